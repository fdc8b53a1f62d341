"""Gathers what every package holds: the program, all that it loads, our modules, and the notices."""
import re
import shutil
import subprocess
from pathlib import Path

FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
# Their code is in the program itself, as headers or static libraries.
COMPILED_IN = [Path("/usr/include") / header for header in (
    "CLI/CLI.hpp", "absl/base/config.h", "boost/version.hpp", "fmt/format.h", "nlohmann/json.hpp",
    "pugixml.hpp", "rapidcheck.h", "simdjson.h", "toml++/toml.h", "z3++.h")]
LICENCES = Path("/usr/share/common-licenses")


def output_of(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True)


def loaded_by(program: Path) -> tuple[Path, dict[str, Path]]:
    """The loader, and each library under the name by which it is asked for."""
    listing = output_of("ldd", program)
    if "not found" in listing:
        raise SystemExit(f"{program} lacks a library:\n{listing}")
    (loader,) = re.findall(r"^\t(/\S+) \(", listing, re.M)
    return Path(loader), {name: Path(path) for name, path in re.findall(r"(\S+) => (/.*) \(", listing)}


def owners_of(files: list[Path]) -> list[str]:
    """Debian's packages. One may have recorded a file of /usr/lib under /lib."""
    spellings = {file: {str(file.resolve()), str(file.resolve()).removeprefix("/usr")} for file in files}
    found = subprocess.run(["dpkg-query", "--search", *set().union(*spellings.values())], text=True,
                           capture_output=True).stdout
    owner = {path: name for name, path in re.findall(r"^([^\s,]+): (.*)$", found, re.M)}
    if strangers := [str(file) for file, paths in spellings.items() if paths.isdisjoint(owner)]:
        raise SystemExit(f"there is no notice for {', '.join(strangers)}, which no Debian package has")
    return sorted(set(owner.values()))


def write_notices(files: list[Path], folder: Path) -> None:
    folder.mkdir(parents=True)
    row = "${Package} ${source:Package} ${source:Version}\n"
    listing = output_of("dpkg-query", "--show", f"--showformat={row}", *owners_of(files))
    for line in listing.splitlines():
        package = line.split()[0]
        shutil.copyfile(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
    shutil.copytree(LICENCES, folder / LICENCES.name)
    (folder / "README.txt").write_text(
        "kleenecheck comes with the following software, unchanged, as Debian 12 builds it.\n"
        f"Each has its notice in this folder. The texts of {LICENCES} are in {LICENCES.name}/.\n"
        "The libraries in lib/ can be replaced. `apt-get source SOURCE=VERSION` gives the source of each,\n"
        f"and Debian's snapshot archive keeps every version.\n\nPACKAGE SOURCE VERSION\n{listing}")


def copy_folder(source: Path, target: Path) -> None:
    shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__", "build", ".*"),
                    dirs_exist_ok=True)


def gather(root: Path, build: Path, folder: Path) -> None:
    """Fills `folder` with bin/, lib/ and share/. It has no links, since wheels and npm cannot hold them."""
    program = build / "packaging/kleenecheck_bundled"
    loader, libraries = loaded_by(program)
    files = {"bin/kleenecheck": build / "packaging/kleenecheck_launcher", "lib/program": program,
             "lib/kleenecheck": loader, f"lib/{FONT.name}": FONT,
             **{f"lib/{name}": path for name, path in libraries.items()},
             "share/man/man1/kleenecheck.1": build / "kleenecheck.1",
             "share/bash-completion/completions/kleenecheck": build / "kleenecheck.bash",
             "share/fish/vendor_completions.d/kleenecheck.fish": build / "kleenecheck.fish",
             "share/doc/kleenecheck/README.md": root / "README.md"}
    for name, source in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, folder / name)
    subprocess.check_call(["strip", folder / "bin/kleenecheck", folder / "lib/program"])
    copy_folder(root / "modules", folder / "share/kleenecheck")
    for part in ("docs", "examples"):
        copy_folder(root / part, folder / "share/doc/kleenecheck" / part)
    write_notices([loader, FONT, *libraries.values(), *COMPILED_IN], folder / "share/doc/kleenecheck/notices")
