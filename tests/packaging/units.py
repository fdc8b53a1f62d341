"""Compiles each source file and each header on its own: units.py ROOT BUILD, for scripts/units.

Most of the time would go to the same headers again and again. So what a group of files has in common is
precompiled. A file gets such a prelude only if it includes all of it anyway, so a missing include shows."""
import functools
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT, BUILD = map(Path, sys.argv[1:])
LAYERS = ("model", "generators", "properties", "solver", "cli")
SMALLEST_GROUP = 4


def output_of(command):
    return subprocess.check_output(command, shell=True, cwd=BUILD, text=True)


def included_by(path):
    """Through our own headers. A library's header is a name, and is not looked into."""
    names = re.findall(r'^#include [<"]([^>"]*)[>"]', path.read_text(), re.M)
    return frozenset().union(*(with_header(name) for name in names if not name.endswith(".inc")))


@functools.cache
def with_header(name):
    path = ROOT / name.removeprefix("kleenecheck/")
    return (included_by(path) if name.endswith(".hpp") and path.is_file() else frozenset()) | {name}


def written(name, headers):
    path = BUILD / "alone" / name.replace("/", "_")
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(f"#include <{header}>\n" for header in sorted(headers)))
    return shlex.quote(str(path))


def all_units(compiler):
    """Each command, and what it includes."""
    units = {}
    for start, source in re.findall(r"^(.*) -MD .* -c (.*)$", output_of("ninja -t commands all"), re.M):
        units[f"{start} {source}"] = included_by(BUILD / shlex.split(source)[0])
    assert units, "ninja lists no compilation"
    for layer in LAYERS:
        for header in (ROOT / layer).rglob("*.hpp"):
            name = ("" if layer == "cli" else "kleenecheck/") + str(header.relative_to(ROOT))
            units[f"{compiler} {written(name + '.cpp', [name])}"] = with_header(name)
    return units


def common_parts(units):
    """Of the files that have the same largest header of a folder, and the same test library."""
    groups = defaultdict(list)
    for headers in units:
        of_folders = sorted(name for name in headers if Path(name).stem == Path(name).parent.name)
        largest = max(of_folders, key=lambda name: len(with_header(name)), default="")
        groups[largest, "gmock/gmock.h" in headers].append(headers)
    return {frozenset.intersection(*group) for group in groups.values() if len(group) >= SMALLEST_GROUP}


def all_succeed(commands):
    def succeeds(command):
        ran = subprocess.run(command, shell=True, cwd=BUILD, text=True, stderr=subprocess.PIPE)
        print(ran.stderr, end="", file=sys.stderr)
        return ran.returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return all(list(pool.map(succeeds, commands)))


def main():
    compiler = (f"clang++ -std=c++20 -DNDEBUG -DFMT_SHARED -w -Iinclude -I{shlex.quote(str(ROOT))} "
                + output_of("pkg-config --cflags libgvc").strip())
    units = all_units(compiler)
    parts = sorted(common_parts(units.values()), key=sorted)
    preludes = {headers: written(f"prelude{number}.hpp", headers) for number, headers in enumerate(parts)}
    print(f"{len(units)} files on their own, after {len(preludes)} preludes", flush=True)
    if not all_succeed(f"{compiler} -x c++-header -fpch-instantiate-templates {path} -o {path}.pch"
                       for path in preludes.values()):
        return 1
    sizes = {headers: os.path.getsize(shlex.split(path)[0] + ".pch") for headers, path in preludes.items()}

    def options_for(headers):
        best = max((prelude for prelude in preludes if prelude <= headers), key=sizes.get, default=None)
        return "" if best is None else f"-include-pch {preludes[best]}.pch"

    return 0 if all_succeed(f"{command} -w -O0 -fsyntax-only {options_for(headers)}"
                            for command, headers in units.items()) else 1


sys.exit(main())
