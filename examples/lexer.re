# Two tokens of a programming language, from named definitions.
letter = re:[a-zA-Z]
digit = re:[0-9]
identifier = sipser:<letter> (<letter> ∪ <digit>)*
signed integer = re:[+-]?<digit>+
re:<identifier>|<signed integer>
