#!/usr/bin/env python3
"""A regex tool as a subject for kleenecheck. This one is Python's own `re`: put yours in its place.

A tool that rewrites regexes offers "rewrite", and gives {"regex": …}. Print to standard error alone."""
import json
import re
import sys
from typing import Any, Callable


def matches(regex: str, texts: list[str]) -> dict[str, Any]:
    compiled = re.compile(regex)
    return {"answers": [compiled.fullmatch(text) is not None for text in texts]}


def find(regex: str, texts: list[str]) -> dict[str, Any]:
    return {"spans": [match.span() if match else None for match in map(re.compile(regex).search, texts)]}


OPS: dict[str, Callable[[str, list[str]], dict[str, Any]]] = {"matches": matches, "find": find}
# The syntax that your tool lacks, such as "lookaround" or "word_boundary".
WITHOUT: list[str] = []


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if "protocol" in request:
        return {"protocol": 1, "name": "re", "dialect": "py", "without": WITHOUT,
                "ops": {name: {} for name in OPS}}
    step = request["steps"][0]
    texts = ["".join(word) for word in step.get("words", [])]
    return {"id": request["id"], "values": [OPS[step["op"]](step["regex"], texts)]}


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        try:
            reply = answer(json.loads(line))
        except Exception as error:
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)
