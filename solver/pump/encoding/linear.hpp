// Integer terms for Z3, kept as sums, so that constants fold and equal parts cancel before Z3 sees them.
#pragma once

#include <kleenecheck/solver/z3/z3.hpp>

namespace kleenecheck::detail {

/// Throws OutOfReach if a coefficient outgrows 64 bits.
class Linear {
 public:
  Linear(z3::context& context, std::int64_t constant) : context_(&context), constant_(constant) {}
  explicit Linear(const z3::expr& atom) : context_(&atom.ctx()), terms_{{atom, 1}} {}

  z3::context& context() const { return *context_; }
  std::optional<std::int64_t> constant() const {
    return terms_.empty() ? std::optional(constant_) : std::nullopt;
  }
  z3::expr expr() const;

  /// Adds `factor` times `other`.
  Linear& add(const Linear& other, std::int64_t factor = 1);

  /// Rounded down, and the remainder. The divisor is positive.
  Linear divided(std::int64_t divisor) const;
  Linear modulo(std::int64_t divisor) const;

  z3::expr is_zero() const;
  z3::expr is_natural() const;

 private:
  z3::context* context_;
  /// By the atoms' ids. No coefficient is 0.
  std::vector<std::pair<z3::expr, std::int64_t>> terms_;
  std::int64_t constant_ = 0;
};

inline Linear operator+(Linear left, const Linear& right) { return std::move(left.add(right)); }
inline Linear operator-(Linear left, const Linear& right) { return std::move(left.add(right, -1)); }
inline Linear operator+(const Linear& left, std::int64_t right) {
  return left + Linear(left.context(), right);
}
inline Linear operator-(const Linear& left, std::int64_t right) {
  return left - Linear(left.context(), right);
}
inline Linear operator*(const Linear& left, std::int64_t right) {
  return Linear(left.context(), 0).add(left, right);
}

inline z3::expr equals(const Linear& left, const Linear& right) { return (left - right).is_zero(); }
inline z3::expr at_most(const Linear& left, const Linear& right) { return (right - left).is_natural(); }
inline z3::expr below(const Linear& left, const Linear& right) { return (right - left - 1).is_natural(); }

Linear chosen(const z3::expr& condition, const Linear& then, const Linear& otherwise);
inline Linear larger(const Linear& left, const Linear& right) {
  return chosen(at_most(left, right), right, left);
}
inline Linear smaller(const Linear& left, const Linear& right) {
  return chosen(at_most(left, right), left, right);
}

Linear fresh_integer(Prover& prover, const std::string& stem);

/// Throws OutOfReach if it outgrows 64 bits.
std::int64_t value_in(const z3::model& model, const Linear& term);

/// A model of the formulas in which `term`, a natural, is least, as far as Z3 answers in `seconds` each time.
z3::model least_model(Prover& prover, Formulas formulas, z3::model model, const Linear& term, double seconds);

}  // namespace kleenecheck::detail
