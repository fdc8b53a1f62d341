"""A subject for kleenecheck. Put your library in the place of Nfa: in load, in save, and in the table.

Only translate: a subject that repairs a result hides the library's bugs."""
from typing import NamedTuple, Optional

from kleenecheck import Automaton, Unsupported, serve


class Nfa(NamedTuple):
    size: int
    starts: list[int]
    ends: list[int]
    edges: list[tuple[int, Optional[str], int]]  # None is ε.


def load(a: Automaton) -> Nfa:
    return Nfa(a.states, a.initial, a.final, a.transitions)


def save(a: Nfa) -> Automaton:
    return Automaton(a.size, a.starts, a.ends, a.edges)  # For states of any kind: kleenecheck.numbered.


def union(a: Nfa, b: Nfa) -> Nfa:
    n = a.size
    return Nfa(n + b.size, a.starts + [n + q for q in b.starts], a.ends + [n + q for q in b.ends],
               a.edges + [(n + p, symbol, n + q) for p, symbol, q in b.edges])


def star(a: Nfa) -> Nfa:
    fresh = a.size
    return Nfa(a.size + 1, [fresh], [fresh],
               a.edges + [(fresh, None, q) for q in a.starts] + [(q, None, fresh) for q in a.ends])


def reverse(a: Nfa) -> Nfa:
    return Nfa(a.size, a.ends, a.starts, [(q, symbol, p) for p, symbol, q in a.edges])


def power(a: Nfa, n: int) -> Nfa:  # A parameter comes under its own name.
    if n * a.size > 500:
        raise Unsupported("the result would have over 500 states")  # The case is skipped.
    result = Nfa(1, [0], [0], [])
    for _ in range(n):
        starts = [result.size + q for q in a.starts]
        result = Nfa(result.size + a.size, [0], [result.size + q for q in a.ends],
                     union(result, a).edges + [(p, None, q) for p in result.ends for q in starts])
    return result


def is_empty(a: Nfa) -> bool:  # A question gives its answer.
    reached: set[int] = set()
    new = set(a.starts)
    while new:
        reached |= new
        new = {q for p, _, q in a.edges if p in new} - reached
    return reached.isdisjoint(a.ends)


# In `needs` goes what your library asks of every input, such as "single_initial" or "no_epsilon".
serve({"union": union, "star": star, "reverse": reverse, "power": power, "is_empty": is_empty},
      load=load, save=save, name="example", needs=[])
