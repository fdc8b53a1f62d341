// Constructions that are written as rules, behind the public rules.hpp. The parser turns a file into trees,
// and the interpreter runs those on concrete automata. library/ has the shipped files, which are compiled in.
#pragma once

#include <kleenecheck/model/rules.hpp>
#include <kleenecheck/model/rules/interpreter.hpp>
#include <kleenecheck/model/rules/tree.hpp>
