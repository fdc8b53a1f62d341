// Languages as a textbook writes them, { PATTERN | CONDITION }: their syntax and their plain meaning, without
// Z3. Tokens are parsed into a Description, and values.hpp says what its terms and conditions come to for
// given values.
#pragma once

#include <kleenecheck/model/notation/description.hpp>
#include <kleenecheck/model/notation/grammar.hpp>
#include <kleenecheck/model/notation/range.hpp>
#include <kleenecheck/model/notation/values.hpp>
