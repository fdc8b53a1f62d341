"""Prints the constant patterns of Python's standard library as lines of JSON, with their flags inline."""
import ast
import json
import pathlib
import re
import sysconfig
import warnings

FLAGS_AT = {"compile": 1, "match": 2, "search": 2, "fullmatch": 2, "findall": 2, "finditer": 2, "split": 3,
            "sub": 4, "subn": 4}
LETTERS = {re.A: "a", re.I: "i", re.M: "m", re.S: "s", re.X: "x"}


def flags_in(node):
    names = [part.attr for part in ast.walk(node) if isinstance(part, ast.Attribute)]
    return {getattr(re, name, 0) for name in names}


def patterns_in(source):
    for call in ast.walk(ast.parse(source)):
        if not (isinstance(call, ast.Call) and isinstance(call.func, ast.Attribute) and call.args
                and getattr(call.func.value, "id", "") == "re" and call.func.attr in FLAGS_AT):
            continue
        pattern = getattr(call.args[0], "value", None)
        if isinstance(pattern, str) and not re.search("[\ud800-\udfff]", pattern):
            named = [keyword.value for keyword in call.keywords if keyword.arg == "flags"]
            given = call.args[FLAGS_AT[call.func.attr]:] + named
            flags = flags_in(given[0]) if given else set()
            letters = "".join(letter for flag, letter in LETTERS.items() if flag in flags)
            yield (f"(?{letters})" if letters else "") + pattern


warnings.simplefilter("ignore")
found = set()
for path in pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py"):
    if not {"test", "tests", "idle_test", "site-packages", "dist-packages"} & set(path.parts):
        source = path.read_bytes()
        found.update(patterns_in(source) if re.search(rb"\bre\.", source) else [])
for pattern in sorted(found):
    print(json.dumps(pattern))
