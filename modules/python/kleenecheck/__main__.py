"""python3 -m kleenecheck runs the program, with this Python for its subjects."""
import os

from .program import environment, main

os.environ.update(environment())
main()
