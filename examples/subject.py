#!/usr/bin/env python3
"""A subject for kleenecheck. Put your library's automaton in the place of Nfa, and its operations in OPS.

Only translate: an adapter that repairs a result hides the library's bugs. Print to standard error alone."""
import json
import sys
from typing import Any, Callable, NamedTuple


class Nfa(NamedTuple):
    states: int
    initial: list[int]
    final: list[int]
    transitions: list[tuple[int, str | None, int]]  # None is ε.


def union(a: Nfa, b: Nfa) -> Nfa:
    n = a.states
    return Nfa(n + b.states, a.initial + [n + q for q in b.initial], a.final + [n + q for q in b.final],
               a.transitions + [(n + p, symbol, n + q) for p, symbol, q in b.transitions])


def star(a: Nfa) -> Nfa:
    fresh = a.states
    return Nfa(a.states + 1, [fresh], [fresh],
               a.transitions + [(fresh, None, q) for q in a.initial] + [(q, None, fresh) for q in a.final])


def reverse(a: Nfa) -> Nfa:
    return Nfa(a.states, a.final, a.initial, [(q, symbol, p) for p, symbol, q in a.transitions])


OPS: dict[str, Callable[..., Nfa]] = {"union": union, "star": star, "reverse": reverse}
# What your library asks of every input, such as "single_initial" or "no_epsilon".
NEEDS: list[str] = []


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if "protocol" in request:
        return {"protocol": 1, "name": "example", "needs": NEEDS, "ops": {name: {} for name in OPS}}
    values = [Nfa(a["states"], a["initial"], a["final"], a["transitions"]) for a in request["inputs"]]
    for step in request["steps"]:
        values.append(OPS[step["op"]](*(values[i] for i in step["args"])))
    # Export only now, so that a step that has damaged an earlier value shows.
    return {"id": request["id"], "values": [value._asdict() for value in values]}


def serve() -> None:
    for line in sys.stdin:
        try:
            reply = answer(json.loads(line))
        except Exception as error:
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    serve()
