#include <kleenecheck/solver/pump/encoding/linear.hpp>

namespace kleenecheck::detail {
namespace {

/// `sum + factor * other`.
std::int64_t multiply_add(std::int64_t sum, std::int64_t factor, std::int64_t other) {
  std::int64_t result = 0;
  if (__builtin_mul_overflow(factor, other, &result) || __builtin_add_overflow(result, sum, &result)) {
    throw OutOfReach("a number is too large");
  }
  return result;
}

std::int64_t floor_remainder(std::int64_t value, std::int64_t divisor) {
  const std::int64_t remainder = value % divisor;
  return remainder < 0 ? remainder + divisor : remainder;
}

}  // namespace

z3::expr Linear::expr() const {
  z3::expr_vector parts(*context_);
  for (const auto& [atom, coefficient] : terms_) {
    parts.push_back(coefficient == 1 ? atom : context_->int_val(coefficient) * atom);
  }
  if (constant_ != 0 || parts.empty()) {
    parts.push_back(context_->int_val(constant_));
  }
  return parts.size() == 1 ? parts[0] : z3::sum(parts);
}

Linear& Linear::add(const Linear& other, std::int64_t factor) {
  constant_ = multiply_add(constant_, factor, other.constant_);
  if (other.terms_.empty()) {
    return *this;
  }
  std::vector<std::pair<z3::expr, std::int64_t>> merged;
  auto own = terms_.begin();
  for (const auto& [atom, coefficient] : other.terms_) {
    while (own != terms_.end() && own->first.id() < atom.id()) {
      merged.push_back(*own++);
    }
    const bool is_shared = own != terms_.end() && own->first.id() == atom.id();
    if (const std::int64_t sum = multiply_add(is_shared ? own++->second : 0, factor, coefficient); sum != 0) {
      merged.emplace_back(atom, sum);
    }
  }
  merged.insert(merged.end(), own, terms_.end());
  terms_ = std::move(merged);
  return *this;
}

Linear Linear::divided(std::int64_t divisor) const {
  Linear whole(*context_, (constant_ - floor_remainder(constant_, divisor)) / divisor);
  Linear rest(*context_, floor_remainder(constant_, divisor));
  for (const auto& [atom, coefficient] : terms_) {
    const bool divides = coefficient % divisor == 0;
    (divides ? whole : rest).add(Linear(atom), divides ? coefficient / divisor : coefficient);
  }
  return rest.constant() ? whole : whole + Linear(rest.expr() / context_->int_val(divisor));
}

Linear Linear::modulo(std::int64_t divisor) const {
  Linear rest(*context_, floor_remainder(constant_, divisor));
  for (const auto& [atom, coefficient] : terms_) {
    rest.add(Linear(atom), coefficient % divisor);
  }
  return rest.constant() ? rest : Linear(z3::mod(rest.expr(), context_->int_val(divisor)));
}

z3::expr Linear::is_zero() const { return terms_.empty() ? context_->bool_val(constant_ == 0) : expr() == 0; }
z3::expr Linear::is_natural() const {
  return terms_.empty() ? context_->bool_val(constant_ >= 0) : expr() >= 0;
}

Linear chosen(const z3::expr& condition, const Linear& then, const Linear& otherwise) {
  if (condition.is_true() || condition.is_false() || equals(then, otherwise).is_true()) {
    return condition.is_true() ? then : otherwise;
  }
  return Linear(z3::ite(condition, then.expr(), otherwise.expr()));
}

Linear fresh_integer(Prover& prover, const std::string& stem) {
  return Linear(prover.fresh(stem, prover.context().int_sort()));
}

std::int64_t value_in(const z3::model& model, const Linear& term) {
  std::int64_t value = 0;
  if (!model.eval(term.expr(), true).is_numeral_i64(value)) {
    throw OutOfReach("a number is too large");
  }
  return value;
}

z3::model least_model(Prover& prover, Formulas formulas, z3::model model, const Linear& term,
                      double seconds) {
  // Small values are the likely ones, so the bound doubles before it is halved.
  for (std::int64_t least = 0; least < value_in(model, term);) {
    const std::int64_t bound = least + std::min(least, (value_in(model, term) - 1 - least) / 2);
    formulas.push_back((term * -1 + bound).is_natural());
    const Decision decision = prover.decide(formulas, seconds);
    formulas.pop_back();
    if (decision.model) {
      model = *decision.model;
    } else if (decision.is_unsat()) {
      least = bound + 1;
    } else {
      break;
    }
  }
  return model;
}

}  // namespace kleenecheck::detail
