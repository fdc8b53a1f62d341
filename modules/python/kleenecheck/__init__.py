"""Writes a subject for kleenecheck: two conversions and a table of functions, given to `serve`."""
from .automaton import Automaton, numbered
from .subject import Answer, Op, Unsupported, serve

__all__ = ["Answer", "Automaton", "Op", "Unsupported", "numbered", "serve"]
