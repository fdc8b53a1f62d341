"""The known faults of Python 3.11's `re`, without kleenecheck. Run: scripts/adapter --findings python-re"""
import re

# The manual has \B for the opposite of \b, and here neither matches.
print("no_boundary_in_nothing: right is one match, got", re.match(r"\b", ""), "and", re.match(r"\B", ""))
# Beyond U+FFFF, a letter in a class is not lowered, though the text is.
print("astral_case_in_class: right is a match, got", re.match("(?i)[\U00010400a]", "\U00010400"))
