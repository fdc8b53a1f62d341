#!/usr/bin/env python3
"""A regex tool as a subject for kleenecheck. This one is Python's own `re`: put yours in its place.

A tool that rewrites regexes offers "rewrite", which takes `regex` and gives another."""
import re
from typing import Optional

from kleenecheck import serve


def matches(regex: str, words: list[list[str]]) -> list[bool]:
    compiled = re.compile(regex)
    return [compiled.fullmatch("".join(word)) is not None for word in words]


def find(regex: str, words: list[list[str]]) -> list[Optional[tuple[int, int]]]:
    found = map(re.compile(regex).search, map("".join, words))
    return [match.span() if match else None for match in found]


# In `without` goes the syntax that your tool lacks, such as "lookaround" or "word_boundary".
serve({"matches": matches, "find": find}, name="re", dialect="py", without=[])
