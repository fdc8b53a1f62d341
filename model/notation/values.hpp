// The meaning of terms and conditions, straight from the definitions, and a plain search for numbers that
// meet a condition. This is the oracle's arithmetic. It shares nothing with the encodings.
#pragma once

#include <kleenecheck/model/notation/description.hpp>

namespace kleenecheck::detail {

enum class Truth { no, yes, maybe };

inline Truth truth_of(bool is_true) { return is_true ? Truth::yes : Truth::no; }

/// The values that a number may still have.
struct Span {
  static constexpr std::int64_t unbounded = INT64_MAX;

  std::int64_t least = 0;
  std::int64_t most = unbounded;

  bool is_point() const { return least == most; }
};

/// What is known of the names of a description.
struct Values {
  std::vector<Span> numbers{};
  std::vector<std::optional<Letters>> words{};

  /// Nothing is known.
  static Values of(const Description& description);
  static Values at(const std::vector<std::int64_t>& numbers);
  std::vector<std::int64_t> least_numbers() const;
};

/// Nothing unless the term has one value, and that is at most 2⁶² in size.
std::optional<std::int64_t> value_of(const Node& term, const Values& values);

/// Nothing unless the pattern stands for one word, of at most `longest` symbols.
std::optional<Letters> word_of(const Node& pattern, const Values& values, std::size_t longest);

/// `yes` and `no` are certain for all that `values` leaves open.
Truth truth_of(const Node& condition, const Values& values);

/// Halves the spans, lower half first, until the conditions hold for all that is left. On `yes`, `values` is
/// that rest. Each step costs one of `steps`, and the answer is `maybe` when they are used up.
Truth search_numbers(const std::vector<const Node*>& conditions, Values& values, std::int64_t& steps);

/// That the pattern has no negative exponent.
Node has_a_word(const Node& pattern);

}  // namespace kleenecheck::detail
