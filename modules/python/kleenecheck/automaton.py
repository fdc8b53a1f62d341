"""An automaton as the protocol has it."""
from __future__ import annotations

from typing import Any, Hashable, Iterable, NamedTuple


class Automaton(NamedTuple):
    """The states are the numbers below `states`. A label is a symbol, a range (low, high), or None for ε."""

    states: int
    initial: list[int]
    final: list[int]
    transitions: list[tuple[int, Any, int]]
    alphabet: list[str] | None = None
    # A subject gets these only if it asks for them, with `names` or `labels`.
    names: list[str] | None = None
    max: int | None = None
    other: list[tuple[int, int]] | None = None


def numbered(states: Iterable[Hashable], initial: Iterable[Hashable], final: Iterable[Hashable],
             transitions: Iterable[tuple[Hashable, Any, Hashable]],
             alphabet: Iterable[str] | None = None) -> Automaton:
    """For a library whose states are not 0, 1, 2 and so on. One that is not among `states` is an error."""
    numbers = {state: number for number, state in enumerate(dict.fromkeys(states))}
    try:
        return Automaton(len(numbers), [numbers[q] for q in initial], [numbers[q] for q in final],
                         [(numbers[p], label, numbers[q]) for p, label, q in transitions],
                         None if alphabet is None else sorted(alphabet))
    except KeyError as unknown:
        raise ValueError(f"{unknown} is not among the automaton's states") from unknown


def from_json(fields: dict[str, Any]) -> Automaton:
    edges = [(p, tuple(label) if isinstance(label, list) else label, q)
             for p, label, q in fields["transitions"]]
    other = [(p, q) for p, q in fields["other"]] if "other" in fields else None
    return Automaton(fields["states"], fields["initial"], fields["final"], edges, fields.get("alphabet"),
                     fields.get("names"), fields.get("max"), other)


def to_json(automaton: Automaton) -> dict[str, Any]:
    if not isinstance(automaton, Automaton):
        raise TypeError(f"expected a kleenecheck.Automaton from save, found {type(automaton).__name__}")
    return {field: value for field, value in zip(Automaton._fields, automaton) if value is not None}
