// Products, powers and factorials, which linear arithmetic lacks.
#include <kleenecheck/solver/pump/encoding/formula_writer.hpp>

namespace kleenecheck::detail {
namespace {

Linear times(const Linear& left, const Linear& right) {
  if (left.constant() || right.constant()) {
    return left.constant() ? right * *left.constant() : left * *right.constant();
  }
  return Linear(left.expr() * right.expr());
}

}  // namespace

Nonlinear::Nonlinear(Prover& prover)
    : prover_(prover),
      power_(z3::function("power_of", prover.context().int_sort(), prover.context().int_sort(),
                          prover.context().int_sort())),
      factorial_(z3::function("factorial_of", prover.context().int_sort(), prover.context().int_sort())) {}

Linear Nonlinear::note(std::vector<Made>& list, Made made) {
  for (const Made& earlier : list) {
    if (equals(earlier.value, made.value).is_true()) {
      return earlier.value;
    }
  }
  return list.emplace_back(std::move(made)).value;
}

Linear Nonlinear::product(const Linear& left, const Linear& right) {
  const Linear value = times(left, right);
  return left.constant() || right.constant() ? value : note(products_, {left, right, value});
}

Linear Nonlinear::power(const Linear& base, const Linear& exponent) {
  const std::int64_t most_factors = base.constant() ? 64 : 6;
  if (exponent.constant().value_or(INT64_MAX) > most_factors) {
    return note(powers_, {base, exponent, Linear(power_(base.expr(), exponent.expr()))});
  }
  Linear result(base.context(), 1);
  for (std::int64_t factor = 0; factor < *exponent.constant(); ++factor) {
    result = product(result, base);
  }
  return result;
}

Linear Nonlinear::factorial(const Linear& operand) {
  if (!operand.constant()) {
    // The ratio of the next value to this one stands where a power has its base.
    return note(factorials_, {operand + 1, operand, Linear(factorial_(operand.expr()))});
  }
  Linear result(operand.context(), 1);
  for (std::int64_t factor = 2; factor <= *operand.constant(); ++factor) {
    result = result * factor;
  }
  return result;
}

void Nonlinear::add_product_lemmas(const Made& first, const Made& second, Formulas& lemmas) {
  const z3::expr is_dominated =
      all_of(first.left.context(), {first.left.is_natural(), first.right.is_natural(),
                                    at_most(first.left, second.left), at_most(first.right, second.right)});
  lemmas.push_back(implying(is_dominated, at_most(first.value, second.value)));
}

/// For two powers of one base, or two factorials.
void Nonlinear::add_power_lemmas(const Made& first, const Made& second, Formulas& lemmas) {
  const Linear next = times(first.left, first.value);
  const z3::expr is_natural = first.right.is_natural();
  lemmas.push_back(
      implying(both(is_natural, equals(first.right + 1, second.right)), equals(next, second.value)));
  const z3::expr grows = both(is_natural, (first.left - 1).is_natural());
  lemmas.push_back(implying(both(grows, below(first.right, second.right)), at_most(next, second.value)));
}

void Nonlinear::add_first_values(const Made& made, bool is_factorial, Formulas& lemmas) {
  constexpr std::int64_t largest_value = 1'000'000;
  const std::int64_t known = made.left.constant().value_or(0);
  const std::int64_t base = known >= 2 && known <= largest_value ? known : 0;
  std::int64_t place = 0;
  std::int64_t value = 1;
  for (; place == 0 || ((is_factorial || base >= 2) && value <= largest_value); ++place) {
    lemmas.push_back(implying((made.right - place).is_zero(), (made.value - value).is_zero()));
    value *= is_factorial ? place + 1 : base;
  }
  if (is_factorial || base >= 2) {
    lemmas.push_back(implying((made.right - place).is_natural(), (made.value - value).is_natural()));
  }
  const z3::expr is_natural = made.right.is_natural();
  lemmas.push_back(
      is_factorial ? implying(is_natural, at_most(made.right, made.value))
                   : implying(both(is_natural, (made.left - 2).is_natural()), below(made.right, made.value)));
}

z3::expr Nonlinear::lemmas(std::int64_t small) const {
  Formulas result;
  for (const Made& first : products_) {
    for (std::int64_t value = 0; value < small; ++value) {
      result.push_back(implying((first.left - value).is_zero(), equals(first.value, first.right * value)));
      result.push_back(implying((first.right - value).is_zero(), equals(first.value, first.left * value)));
    }
    for (const Made& second : products_) {
      add_product_lemmas(first, second, result);
    }
  }
  for (const std::vector<Made>* list : {&powers_, &factorials_}) {
    for (const Made& first : *list) {
      add_first_values(first, list == &factorials_, result);
      for (const Made& second : *list) {
        if (list == &factorials_ || equals(first.left, second.left).is_true()) {
          add_power_lemmas(first, second, result);
        }
      }
    }
  }
  return all_of(prover_.context(), result);
}

}  // namespace kleenecheck::detail
