// Constructions that are written as rules, behind the public rules.hpp. The parser turns a file into trees,
// and the interpreter runs those on concrete automata. library/ has the shipped files, which are compiled in.
#pragma once

#include <kleenecheck/model/rules.hpp>
#include <kleenecheck/model/rules/interpreter.hpp>
#include <kleenecheck/model/rules/tree.hpp>

namespace kleenecheck::detail {
struct Variable;
}

namespace kleenecheck::detail::rules {

/// The automata and the parameters, in their order.
std::vector<Variable> heading_of(const Construction& construction);

/// Throws InputError if there is none.
void require_a_claim(const Rules& rules);

/// Gives `arguments` all of Σ, and returns the operands over it. Throws InputError unless the rules are for
/// them.
std::vector<Nfa> fit_together(const Rules& rules, std::span<const Nfa> operands, Rules::Arguments& arguments);

}  // namespace kleenecheck::detail::rules
