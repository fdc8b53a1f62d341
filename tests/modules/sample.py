"""A subject with one function for each thing that the module does. Few of them are right."""
import math
import os

from kleenecheck import Answer, Op, Unsupported, numbered, serve


def chatter():
    if "NOISY" in os.environ:
        print("a line\nand half of one", end="", flush=True)
        os.write(1, b"and what C would print")


def throw(error):
    raise error


chatter()
serve({"reduce/idle": Op(lambda a, op=None, method=None: op or method or a, promises=[]),
       "reduce/spoiling": Op(lambda a: a.final.clear() or a, needs=["complete"]),
       "keeps_language": lambda a: chatter() or a,
       "accepts": lambda a, word: word == ["a"],
       "is_empty": lambda a: Answer(False, "ab"),
       "prefix_free": lambda a: False,
       "count_words": lambda a, length: 2 ** length,
       "cardinality": lambda a: math.inf,
       "shortest_word": lambda a: "",
       "longest_word": lambda a: None,
       "star": lambda a: throw(Unsupported("not today")),
       "plus": lambda a: throw(ValueError("half of \ud800")),
       "is_finite": lambda a: None,
       "trim": lambda a: a._replace(states=1)},
      save=lambda a: numbered(range(a.states), a.initial, a.final, a.transitions, a.alphabet),
      name="sample", needs=["no_epsilon"])
