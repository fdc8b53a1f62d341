"""Wraps the bundle for one way of installing, and prints the file: package.py KIND ROOT BUILD."""
import base64
import csv
import hashlib
import json
import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

from bundle import copy_folder, gather, output_of

KIND, ROOT, BUILD = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
VERSION = output_of(BUILD / "kleenecheck", "--version").split()[-1]
MACHINE = platform.machine()
SUMMARY = "A property tester and verifier for finite automata"


def paths_in(folder: Path) -> list[Path]:
    """With the modes that a package should have, whatever the umask was."""
    paths = sorted(folder.rglob("*"))
    for path in [folder, *paths]:
        if not path.is_symlink():
            path.chmod(0o755 if path.stat().st_mode & 0o100 else 0o644)
    return paths


def write_tar(folder: Path, file: Path) -> Path:
    def ownerless(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        return member

    with tarfile.open(file, "w:gz", compresslevel=6, format=tarfile.USTAR_FORMAT) as tar:
        for path in paths_in(folder):
            tar.add(path, str(path.relative_to(folder)), recursive=False, filter=ownerless)
    return file


def archive(stage: Path) -> Path:
    name = f"kleenecheck-{VERSION}-linux-{MACHINE}"
    gather(ROOT, BUILD, stage / name)
    return write_tar(stage, stage.parent / f"{name}.tar.gz")


def npm(stage: Path) -> Path:
    package = stage / "package"
    copy_folder(ROOT / "modules/javascript/kleenecheck", package)
    gather(ROOT, BUILD, package / "bundle")
    shutil.copy(ROOT / "README.md", package)
    fields = json.loads((package / "package.json").read_text())
    fields.update(version=VERSION, bin={"kleenecheck": "bundle/bin/kleenecheck"}, os=["linux"],
                  cpu=[{"x86_64": "x64", "aarch64": "arm64"}.get(MACHINE, MACHINE)])
    (package / "package.json").write_text(json.dumps(fields, indent=2) + "\n")
    return write_tar(stage, stage.parent / f"kleenecheck-{VERSION}.tgz")


def wheel(stage: Path) -> Path:
    copy_folder(ROOT / "modules/python", stage)
    gather(ROOT, BUILD, stage / "kleenecheck/bundle")
    # It asks nothing of the system's C library, so it has the oldest tags that are in use.
    platforms = [f"{name}_{MACHINE}" for name in ("manylinux2014", "manylinux_2_17", "musllinux_1_1")]
    about = stage / f"kleenecheck-{VERSION}.dist-info"
    about.mkdir()
    (about / "METADATA").write_text(
        f"Metadata-Version: 2.1\nName: kleenecheck\nVersion: {VERSION}\nSummary: {SUMMARY}\n"
        "Requires-Python: >=3.9\nDescription-Content-Type: text/markdown\n\n"
        + (ROOT / "README.md").read_text("utf-8"), "utf-8")
    (about / "WHEEL").write_text("Wheel-Version: 1.0\nGenerator: kleenecheck\nRoot-Is-Purelib: false\n"
                                 + "".join(f"Tag: py3-none-{name}\n" for name in platforms))
    (about / "entry_points.txt").write_text("[console_scripts]\nkleenecheck = kleenecheck.program:main\n\n"
                                            "[pytest11]\nkleenecheck = kleenecheck.pytest_plugin\n")
    files = [path for path in paths_in(stage) if path.is_file()]
    with open(about / "RECORD", "w", newline="") as record:
        rows = csv.writer(record, lineterminator="\n")
        for path in files:
            digest = base64.urlsafe_b64encode(hashlib.sha256(path.read_bytes()).digest()).decode()
            rows.writerow([path.relative_to(stage), f"sha256={digest.rstrip('=')}", path.stat().st_size])
        rows.writerow([f"{about.name}/RECORD", "", ""])
    file = stage.parent / f"kleenecheck-{VERSION}-py3-none-{'.'.join(platforms)}.whl"
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as zipped:
        for path in [*files, about / "RECORD"]:
            zipped.write(path, path.relative_to(stage))
    return file


def deb(stage: Path) -> Path:
    bundle = stage / "usr/lib/kleenecheck"
    gather(ROOT, BUILD, bundle)
    (stage / "usr/share").mkdir()
    for part in ("man", "doc", "bash-completion", "fish"):
        (bundle / "share" / part).rename(stage / "usr/share" / part)
    (stage / "usr/bin").mkdir()
    (stage / "usr/bin/kleenecheck").symlink_to("../lib/kleenecheck/bin/kleenecheck")
    copy_folder(ROOT / "modules/python", stage / "usr/lib/python3/dist-packages")
    architecture = output_of("dpkg", "--print-architecture").strip()
    kibibytes = sum(path.lstat().st_size for path in stage.rglob("*")) // 1024
    (stage / "DEBIAN").mkdir()
    (stage / "DEBIAN/control").write_text(
        f"Package: kleenecheck\nVersion: {VERSION}\nArchitecture: {architecture}\nSection: devel\n"
        f"Priority: optional\nMaintainer: The kleenecheck project\nInstalled-Size: {kibibytes}\n"
        f"Description: {SUMMARY}\n It has all its libraries with it.\n")
    paths_in(stage)
    file = stage.parent / f"kleenecheck_{VERSION}_{architecture}.deb"
    subprocess.check_call(["dpkg-deb", "--build", "--root-owner-group", "-Zgzip", "-z6", stage, file],
                          stdout=subprocess.DEVNULL)
    return file


def main() -> None:
    folder = BUILD / "packages"
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".draft-", dir=folder) as draft:
        stage = Path(draft) / "stage"
        stage.mkdir()
        file = {"archive": archive, "wheel": wheel, "npm": npm, "deb": deb}[KIND](stage)
        os.replace(file, folder / file.name)
    print(folder / file.name)


main()
