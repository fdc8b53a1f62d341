// Descriptions as operands. A description need not be regular, so it is compared with an automaton or with
// another description in two ways at once: the oracle tries words by length, and Z3 proves that there is no
// word that tells them apart, or finds a long one. The oracle confirms every word.
#pragma once

#include <variant>

#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/solver/deadlines/deadlines.hpp>

namespace kleenecheck::detail {

// Reading.

struct Operand {
  /// For a description, ∅ over its alphabet.
  Language language;
  std::optional<Description> description{};
  /// A description or a regex as it was written.
  std::string text{};
};

/// As `read_operands`, and each may be a description, typed or in a file.
std::vector<Operand> read_with_descriptions(std::span<const std::string> operands,
                                            const ReadOptions& options);

/// A language: an automaton, or a description whose automaton is not known.
using Side = std::variant<Nfa, Description>;

Side side_of(const Operand& operand, const Budget& budget);
const Alphabet& symbols_of(const Side& side);

// One description.

struct Regularity {
  /// Minimal, and proved equal to the description.
  std::optional<Dfa> automaton{};
  bool is_nonregular = false;
  /// With neither: why.
  std::string reason{};
};

Regularity regularity_of(const Description& language, const Deadline& deadline);

/// Whether each is in the language. Throws OutOfReach unless that is settled in time.
std::vector<bool> are_members(const Description& language, std::span<const Word> words,
                              const Deadline& deadline);

/// The words of that length, in the order of the alphabet. Throws OutOfReach if there are too many to try.
std::vector<Word> members_of_length(const Description& language, std::size_t length,
                                    const Deadline& deadline);

// Two languages.

/// What is known of the words that one side has and the other lacks.
struct Surplus {
  static constexpr std::size_t unlimited = SIZE_MAX;

  std::optional<Word> word{};
  /// It has no word that is shorter.
  std::size_t least_length = 0;

  bool is_empty() const { return least_length == unlimited; }
  bool has_shortest() const { return word && word->size() <= least_length; }
};

enum class Wanted { left_surplus, shortest_of_both, both };

struct Difference {
  /// Of the left side, and of the right.
  std::vector<Surplus> surpluses = std::vector<Surplus>(2);

  /// The side with the shorter word, if there is a word.
  std::optional<std::size_t> side_with_a_word() const;

  /// The length below which a word of that side's surplus is still wanted.
  std::size_t wanted_below(std::size_t side, Wanted wanted) const;
  bool is_settled(Wanted wanted) const;
};

/// Exact for two automata. Otherwise a search: once it has a word, it goes on for a second at most. Throws
/// BudgetExceeded.
Difference difference_of(const Side& left, const Side& right, Wanted wanted, const Deadline& deadline,
                         const Budget& budget);

}  // namespace kleenecheck::detail
