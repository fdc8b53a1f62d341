// Searches for a word that one automaton accepts and another rejects. It walks pairs of a state of the first
// and a set of states of the second, so only the second is determinized.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <optional>
#include <vector>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck::detail {

class InclusionSearch {
 public:
  /// Both automata must have equal alphabets.
  InclusionSearch(Nfa accepting, Nfa rejecting, const Budget& budget, Evidence evidence);

  /// Whether a word was found, or there is none.
  bool finished() const { return found_.has_value() || pending_.empty(); }

  /// Tries the words that are one symbol longer. For Evidence::any, it extends the newest word only.
  void advance();

  const std::optional<std::vector<Symbol>>& found() const { return found_; }

 private:
  /// A word, with the set that it leads to in the second automaton. Its states in the first automaton are
  /// only those that no earlier word has paired with that set.
  struct Node {
    std::uint32_t parent;
    Symbol symbol;
    SubsetAutomaton::Set set;
    std::uint32_t first_state;
    std::uint32_t end_state;
  };

  void expand(std::uint32_t node);
  void add_node(std::uint32_t parent, Symbol symbol, SubsetAutomaton::Set set);

  Nfa accepting_;
  SubsetAutomaton rejecting_;
  Budget budget_;
  Evidence evidence_;
  Closure closure_;
  absl::InlinedVector<Node, 16> nodes_;
  absl::InlinedVector<State, 32> states_;
  absl::InlinedVector<std::uint32_t, 16> pending_;
  absl::flat_hash_set<std::uint64_t> seen_;
  std::optional<std::vector<Symbol>> found_;
};

}  // namespace kleenecheck::detail
