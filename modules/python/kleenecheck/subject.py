"""Speaks the protocol for a table of functions."""
from __future__ import annotations

import inspect
import json
import math
import os
import sys
import traceback
from typing import Any, BinaryIO, Callable, Iterable, Mapping, NamedTuple, Sequence, TypeVar

from .automaton import Automaton, from_json, to_json

T = TypeVar("T")


class Unsupported(Exception):
    """Raise it for a case that the library cannot represent. The case is then skipped."""


class Answer(NamedTuple):
    """The answer to a question, with the word that shows a "no"."""

    answer: bool
    word: Iterable[str] | None = None


def _given(**fields: Any) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None}


class Op:
    """A function with what it needs of its operands, promises of its result, and how many it takes."""

    def __init__(self, run: Callable[..., Any], *, needs: Sequence[str] | None = None,
                 promises: Sequence[str] | None = None, operands: tuple[int, int] | None = None) -> None:
        self.run = run
        self.declared = _given(needs=needs, promises=promises, operands=operands)
        try:
            self._parameters = list(inspect.signature(run).parameters.values())
        except ValueError:  # A compiled function may not tell.
            self._parameters = []

    def __call__(self, operands: list[Any], step: dict[str, Any]) -> Any:
        """The function gets those fields of the step that it names, after its operands."""
        fields = {}
        step = {key: value for key, value in step.items() if key not in ("op", "args", "method")}
        for place, parameter in enumerate(self._parameters):
            if parameter.kind is parameter.VAR_KEYWORD:
                fields.update(step)
            elif parameter.name in step and (parameter.kind is parameter.KEYWORD_ONLY or (
                    parameter.kind is parameter.POSITIONAL_OR_KEYWORD and place >= len(operands))):
                fields[parameter.name] = step[parameter.name]
        return self.run(*operands, **fields)


def _truth(result: Any) -> bool:
    if result not in (True, False):
        raise TypeError(f"expected True or False, found {result!r}")
    return bool(result)


def _answer(result: Any) -> dict[str, Any]:
    answer, word = result if isinstance(result, Answer) else (result, None)
    return {"answer": _truth(answer), **({} if word is None else {"word": list(word)})}


def _count(count: Any) -> dict[str, Any]:
    if isinstance(count, float) and count.is_integer():
        if count >= 2 ** 53:
            raise Unsupported("a float cannot hold this count exactly")
        count = int(count)
    return {"count": "infinite" if count == math.inf else str(count)}


# The reply's value for each result that is no automaton.
_VALUES: dict[str, Callable[[Any], dict[str, Any]]] = {
    **dict.fromkeys(("accepts", "is_empty", "is_finite", "is_universal", "equivalent", "included"), _answer),
    **dict.fromkeys(("shortest_word", "longest_word"), lambda w: {"word": None if w is None else list(w)}),
    **dict.fromkeys(("count_words", "cardinality"), _count),
    **dict.fromkeys(("to_regex", "rewrite"), lambda regex: {"regex": regex}),
    "list_words": lambda words: {"words": [list(word) for word in words]},
    "matches": lambda answers: {"answers": [_truth(answer) for answer in answers]},
    "find": lambda spans: {"spans": list(spans)},
}


def _declared(ops: dict[str, Op]) -> dict[str, Any]:
    declared: dict[str, Any] = {}
    for key, op in ops.items():
        name, _, method = key.partition("/")
        if not method:
            declared[name] = op.declared
        elif name in ops:
            raise ValueError(f"there are both {name} and {key}; give each of them a method's name")
        else:
            declared.setdefault(name, {"methods": {}})["methods"][method] = op.declared
    return declared


def _values_for(request: dict[str, Any], ops: dict[str, Op], load: Callable[[Automaton], Any],
                save: Callable[[Any], Automaton]) -> list[dict[str, Any]]:
    values = [load(from_json(fields)) for fields in request["inputs"]]
    answers = {}
    for step in request["steps"]:
        name = step["op"]
        op = ops[f"{name}/{step['method']}" if "method" in step else name]
        result = op([values[number] for number in step["args"]], step)
        if name in _VALUES or isinstance(result, (bool, Answer)):
            answers[len(values)] = _VALUES.get(name, _answer)(result)
        values.append(result)
    # Only now, so that a step that has damaged an earlier value shows.
    return [answers.get(number) or to_json(save(value)) for number, value in enumerate(values)]


def _line(reply: dict[str, Any]) -> bytes:
    def plain(value: Any) -> Any:
        return value.__index__() if hasattr(value, "__index__") else list(value)

    return json.dumps(reply, separators=(",", ":"), default=plain).encode() + b"\n"


def _text(message: str) -> str:
    """A message may quote half of a character, which UTF-8 cannot hold."""
    return message.encode(errors="replace").decode()


def _take_over_streams() -> tuple[BinaryIO, BinaryIO]:
    """From here on, what the library prints goes to standard error, even from C, and it reads nothing."""
    streams = open(os.dup(0), "rb"), open(os.dup(1), "wb")
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    return streams


def _same(automaton: Any) -> Any:
    return automaton


def serve(ops: Mapping[str, Callable[..., Any] | Op], *, load: Callable[[Automaton], T] = _same,
          save: Callable[[T], Automaton] = _same, name: str = "subject", needs: Sequence[str] | None = None,
          states: int | None = None, labels: str | None = None, max: int | None = None,
          names: bool | None = None, dialect: str | None = None,
          without: Sequence[str] | None = None) -> None:
    """Answers kleenecheck until it is done.

    A key of `ops` is an operation, or "operation/method". `name` and what follows go into the greeting."""
    greeting = _given(needs=needs, states=states, labels=labels, max=max, names=names, dialect=dialect,
                      without=without)
    table = {key: op if isinstance(op, Op) else Op(op) for key, op in ops.items()}
    hello = _line({"after_noise": True, "protocol": 1, "name": name, **greeting, "ops": _declared(table)})

    def reply_to(request: dict[str, Any]) -> bytes:
        if "protocol" in request:
            return hello
        try:
            values = _values_for(request, table, load, save)
            return _line({"id": request["id"], "values": values} if "id" in request else {"values": values})
        except Unsupported as reason:
            return _line({"unsupported": _text(str(reason))})
        except Exception as error:
            traceback.print_exc(limit=-8)
            return _line({"error": _text(f"{type(error).__name__}: {error}")})

    requests, replies = _take_over_streams()
    with requests, replies:
        for line in requests:
            replies.write(reply_to(json.loads(line)))
            replies.flush()
