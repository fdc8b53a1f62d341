// The automaton itself, behind the public nfa.hpp, alphabet.hpp, listing.hpp, shape.hpp and graph.hpp. A
// builder checks it once and sorts its edges into one array. Boost.Graph sees that array through an adaptor,
// and names stay in side tables.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <kleenecheck/model/automata/classes.hpp>
#include <kleenecheck/model/automata/spellings.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

/// The symbols of `first`, and then the others of each automaton in turn.
inline Alphabet all_symbols(std::span<const Nfa> automata, Alphabet first = {}) {
  for (const Nfa& automaton : automata) {
    // Most are copies of one alphabet.
    if (automaton.alphabet().names().data() != first.names().data() || first.size() == 0) {
      first = first.merged(automaton.alphabet());
    }
  }
  return first;
}

// Readable names for states. They are for people, so a large automaton gets none.

inline constexpr std::size_t most_named_states = 1000;

/// Whether a result of `states` states should be named after those of `operand`.
inline bool passes_names_on(const Nfa& operand, std::size_t states = 0) {
  return !operand.names().empty() && operand.state_count() <= most_named_states &&
         states <= most_named_states;
}

/// Adds primes to each name that an earlier one has taken.
void make_distinct(std::vector<std::string>& names);

/// One a state, none of them empty, and no two alike.
std::vector<std::string> distinct_names(const Nfa& automaton);

Nfa with_names(const Nfa& automaton, std::span<const std::string> names);

/// With q0, q1, … for its names, if it has any. Sets of sets would be unreadable.
Nfa renumbered(const Nfa& automaton);

/// `{q1,q3}`, or `∅`.
std::string set_name(const Nfa& automaton, std::span<const std::uint32_t> members);

}  // namespace kleenecheck::detail
