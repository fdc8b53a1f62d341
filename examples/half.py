#!/usr/bin/env python3
"""The subject of subject.py, with the operation of half.laws, and a mistake in it.

A state is a pair: p reads the word, and q walks back from a final state, one edge a symbol.
They should meet."""
import subject
from subject import Nfa


def first_half(a: Nfa) -> Nfa:
    n = a.states
    return Nfa(n * n, [p * n + q for p in a.initial for q in a.final], [p * n + p for p in range(n)],
               [(p * n + q, symbol, p2 * n + q2) for p, symbol, p2 in a.transitions
                for q2, other, q in a.transitions if other == symbol])  # The mistake: any symbol will do.


subject.OPS = {"first_half": first_half}
subject.NEEDS = ["no_epsilon"]
subject.serve()
