"""The example subject with a wrong answer, a wrong shape or a stale flag, as its argument says."""
import os
import sys

sys.path.insert(0, os.path.join(os.path.dirname(os.path.realpath(__file__)), "..", "..", "examples"))
import subject  # noqa: E402

mode = sys.argv[1]
reversed_values = []


class Answer:
    def __init__(self, answer):
        self.answer = answer

    def _asdict(self):
        return {"answer": self.answer}


def reverse(a):
    reversed_values[:] = [subject.reverse(a)]
    return reversed_values[0]


def star(a):
    return a if any(a is value for value in reversed_values) else subject.star(a)


subject.OPS.update({
    "answer": {"is_empty": lambda a: Answer(not a.final)},
    "shape": {"trim": lambda a: a},
    "stale": {"reverse": reverse, "star": star},
}[mode])
subject.serve()
