// `prove`, behind the public prove.hpp. The search in bounded/ races the proof in induction/. A
// counterexample counts only once the rules have been run on it, and the judge and the oracle agree.
#pragma once

#include <kleenecheck/solver/prove.hpp>
