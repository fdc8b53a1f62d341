// Linear conditions on lengths, counts and numbers. The lengths of a regular language are ultimately
// periodic, and so are the values that such conditions leave to one unknown, whatever the others are.
#pragma once

#include <kleenecheck/model/definitions/exact/pieces.hpp>

namespace kleenecheck::detail::exact {

/// A number, the length of a word, or how often one symbol is in it.
struct Unknown {
  std::size_t variable = 0;
  Symbol counted = epsilon;

  bool operator==(const Unknown&) const = default;
};

struct Linear {
  std::int64_t constant = 0;
  /// No factor is 0.
  absl::InlinedVector<std::pair<Unknown, std::int64_t>, 2> terms{};
};

// These throw BudgetExceeded beyond 2⁶³.
Linear plus_times(Linear left, std::int64_t factor, const Linear& right);
std::int64_t product_of(std::int64_t left, std::int64_t right);

struct Constraint {
  enum class Is { zero, natural, multiple };

  Linear sum;
  Is is = Is::zero;
  std::int64_t modulus = 0;

  bool holds_for(std::int64_t value) const;
};

/// A conjunction, and a disjunction of those.
using System = std::vector<Constraint>;
using Systems = std::vector<System>;

std::vector<Unknown> unknowns_of(const Systems& systems);

/// A set of naturals. After its last entry, it goes on from `loop`.
struct Lasso {
  std::vector<bool> has = {true};
  std::size_t loop = 0;

  std::size_t next(std::size_t place) const { return place + 1 < has.size() ? place + 1 : loop; }
  bool is_empty() const { return std::ranges::count(has, true) == 0; }
};

/// The lengths of its words, or their counts of one symbol.
Lasso measures_of(Kit& kit, const Piece& piece, Symbol counted);

/// All words with such a measure.
Piece words_measuring(Kit& kit, const Lasso& measures, Symbol counted);

/// The values of `wanted` in the solutions. Each of `unknowns` has its range. Without `wanted`, the result is
/// empty if there is no solution.
Lasso solutions(Kit& kit, const Systems& systems, std::span<const Unknown> unknowns,
                std::span<const Lasso> ranges, std::optional<Unknown> wanted);

}  // namespace kleenecheck::detail::exact
