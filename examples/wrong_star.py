#!/usr/bin/env python3
"""The subject of subject.py, with a classic mistake: its star has no fresh start."""
import subject
from subject import Nfa


def star(a: Nfa) -> Nfa:
    start = a.initial[0]
    return Nfa(a.states, [start], a.final + [start], a.transitions + [(q, None, start) for q in a.final])


subject.OPS["star"] = star
subject.NEEDS.append("single_initial")
subject.serve()
