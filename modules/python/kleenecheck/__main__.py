"""python3 -m kleenecheck runs the program."""
from .program import main

main()
