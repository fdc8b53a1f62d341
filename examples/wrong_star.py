#!/usr/bin/env python3
"""The subject of subject.py, with a classic mistake: its star makes the old start final."""
import subject
from subject import Nfa


def star(a: Nfa) -> Nfa:
    initial = a.initial or [a.states]
    back: list[tuple[int, str | None, int]] = [(end, None, start) for end in a.final for start in initial]
    return Nfa(a.states + (not a.initial), initial, a.final + initial, a.transitions + back)


subject.OPS["star"] = star
subject.serve()
