// The subset construction, done lazily. It serves determinization, inclusion, equivalence, universality
// and counting. Each ε-closed set of states is interned once, and its successors are computed once, in one
// pass over its edges, for classes of symbols that no edge tells apart.
#pragma once

#include <absl/container/inlined_vector.h>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/subroutines/closure.hpp>
#include <kleenecheck/model/subroutines/sequence_table.hpp>

namespace kleenecheck::detail {

class SubsetAutomaton {
 public:
  /// Sets are numbered in the order of their discovery.
  using Set = std::uint32_t;
  static constexpr Set empty = 0;

  SubsetAutomaton(Nfa automaton, const Budget& budget);

  Set start() const { return start_; }
  std::size_t size() const { return sets_.size(); }
  /// In ascending order, and valid until the next set is found.
  std::span<const std::uint32_t> members(Set set) const { return sets_[set]; }
  bool accepts(Set set) const { return notes_[set].accepts; }

  Set next(Set set, Symbol symbol) {
    if (notes_[set].row == unexpanded) {
      expand(set);
    }
    return successors_[std::size_t{notes_[set].row} * first_of_class_.size() + class_of_[index(symbol)]];
  }

 private:
  static constexpr std::uint32_t unexpanded = UINT32_MAX;
  struct Note {
    std::uint32_t row;
    bool accepts;
  };

  void classify_symbols();
  Set intern_closure();
  void expand(Set set);

  Nfa automaton_;
  Budget budget_;
  Closure closure_;
  SequenceTable sets_;
  absl::InlinedVector<Note, 16> notes_;
  absl::InlinedVector<Set, 64> successors_;
  absl::InlinedVector<std::uint32_t, 4> class_of_;
  absl::InlinedVector<Symbol, 4> first_of_class_;
  absl::InlinedVector<absl::InlinedVector<State, 16>, 4> targets_;  // By class, while a set is expanded.
  std::uint32_t rows_ = 0;
  Set start_ = empty;
};

}  // namespace kleenecheck::detail
