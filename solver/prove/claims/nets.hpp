// A net is an automaton that is given by rules about the operands, like a construction. Each edge rule either
// has ε for its label or says that its label is a symbol. Nets are put together as automata are.
//
// A variable belongs to one rule, and an unknown is the same in all of them. What grows too large throws
// OutOfReach.
#pragma once

#include <kleenecheck/solver/prove/formulas/formulas.hpp>

namespace kleenecheck::detail::rules {

/// `{ pattern | conditions }`, for people. No verdict rests on it.
struct Meaning {
  Trees pattern{};
  Trees conditions{};
};

/// The parts stand at the line ends of the text.
Tree phrase(std::string text, Trees parts = {});
Meaning meaning_of(Tree language, const std::string& name = "w");
Tree language_of(const Meaning& meaning);

struct Net {
  struct Kind {
    Trees places{};
    /// The words that lead there.
    Meaning meaning{};
  };

  std::vector<Kind> kinds{};
  std::vector<Rule> rules{};
  Meaning whole{};
  /// If it is just this run of an operand.
  std::optional<Tree> run{};

  Tree state(std::size_t kind) const { return tree(Form::state, kinds[kind].places, kind); }
  /// The words that lead to that state.
  Tree language_at(const Tree& state) const;
  void add(Rule::Says says, Trees head, Tree condition = all({}));
};

inline bool is_silent(const Rule& rule) {
  return rule.says == Rule::Says::edge && rule.head[1].form == Form::epsilon;
}
inline bool is_reading(const Rule& rule) { return rule.says == Rule::Says::edge && !is_silent(rule); }

// One rule at a time.

/// With fresh variables.
Rule renamed(const Rule& rule, Fresh& fresh);

/// With its states' kinds moved up.
Rule shifted(Rule rule, std::size_t offset);

/// Uses its equations up.
Rule simplified(Rule rule);

// The simplest nets.

Net only_the_empty_word();
Net net_of_run(const Tree& run, Fresh& fresh);

/// The word of one symbol.
Net net_of_label(const Tree& label);

/// That the label is a symbol of Σ, or one of these.
Tree is_among(const Tree& label, const Trees& fixed, const Construction& construction);

/// One such symbol, or any number of them.
Net net_of_symbols(const Trees& fixed, bool is_starred, Fresh& fresh);

/// The construction's own rules.
Net net_of_rules(Fresh& fresh);

/// For the interpreter and the search.
Construction construction_of(const Net& net, Fresh& fresh);

// Operations.

/// With that name for the word in its meanings.
Net named(Net net, const std::string& name);

/// Adds the kinds and the edges of `more`, and returns its other rules.
std::vector<Rule> absorb(Net& net, const Net& more);

Net one_of(const Net& left, const Net& right);
Net in_a_row(const Net& left, Net right, Fresh& fresh);

/// It has the kind `l * right.kinds.size() + r` for each pair, with the places of both.
Net paired(const Net& left, const Net& right, bool in_turns, Fresh& fresh);

/// One or more times.
Net repeated(Net net, Fresh& fresh);
Net reversed(Net net, Fresh& fresh);

/// ε, if the net has a word.
Net erased(Net net);

/// Its words, if the condition holds.
Net provided(Net net, const Tree& condition, const Meaning& shown);

/// The words from one of its states to another. Without one, from an initial state or to a final one.
Net between(Net net, const std::optional<Tree>& from, const std::optional<Tree>& to, Fresh& fresh);

/// For a forward run: the words whose image under the map it has, and that it has this word.
Net preimage_of(const Net& net, std::size_t map, Fresh& fresh);
Tree has_given_word(const Net& net, const Tree& word, Fresh& fresh);

// Fewer kinds and unknowns.

/// The union over all values of the unknowns. A kind from `first` on holds one for as long as it is needed.
Net for_any_values(Net net, const Trees& unknowns, std::size_t first = 0);

/// Without the kinds that no rules lead to or from.
Net pruned(Net net);

/// Also without those that an edge can skip, with a condition on the operands' paths.
Net coarsened(Net net, Fresh& fresh);

/// Where such a condition can say what the silent loops of a kind do, the rules that lead there say it.
Net without_silent_loops(Net net, Fresh& fresh);

}  // namespace kleenecheck::detail::rules
