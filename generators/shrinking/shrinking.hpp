// From a case to simpler ones.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail {

// The edits that shrinking tries on one automaton, and the order that says which result is simpler.

using Edit = std::function<void(Draft&)>;

/// Edits of states, edges, marks and names, the boldest first.
std::vector<Edit> structure_edits(const Nfa& automaton);

/// Edits that drop, merge and rename the symbols of `alphabet`. They go by name, so that one edit can be
/// made to all inputs of a case.
std::vector<Edit> symbol_edits(const Alphabet& alphabet);

/// Compared in order. A shrink must lower it, so shrinking ends.
using Weight = std::array<std::size_t, 8>;
Weight weight_of(const Nfa& automaton);

/// The draft with `shape`, and with names if they are wanted.
Nfa finish_edit(Draft draft, Shape shape, bool names);

// The edits that shrinking tries on a step's own fields, and the order that says which result is simpler.

std::vector<Step> edited_steps(const Step& step);

/// Compared in order.
using StepWeight = std::array<std::size_t, 3>;
StepWeight weight_of(const Step& step);

// The simpler cases that one edit of a case leads to, within the subject's needs.

class Shrinks {
 public:
  Shrinks(Case original, Capabilities capabilities);

  /// The number of edits. The boldest come first.
  std::size_t size() const { return edits_.size(); }

  /// Nothing if that edit gives no simpler case.
  std::optional<Case> at(std::size_t position) const;

 private:
  Case original_;
  Capabilities capabilities_;
  std::vector<std::function<void(Case&)>> edits_;
};

/// No chain of ever simpler cases is endless.
bool is_simpler(const Case& left, const Case& right);

// The features of an automaton that bugs tend to hang on. Statistics count them, and a witness is tried
// without each.

struct Trait {
  std::string_view name;
  /// Follows "fails only".
  std::string_view phrase;
  bool (*is_in)(const Nfa&);
  /// Automata that lack it, and are otherwise as like as can be: with the same language, unless the trait is
  /// one of the language. May throw BudgetExceeded.
  std::vector<Nfa> (*without)(const Nfa&);
};

/// Those that can be removed with the least change come first.
std::span<const Trait> traits();

}  // namespace kleenecheck::detail
