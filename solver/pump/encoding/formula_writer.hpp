// Terms and conditions as formulas. What words are is left to a subclass.
#pragma once

#include <kleenecheck/model/notation/notation.hpp>
#include <kleenecheck/solver/pump/encoding/linear.hpp>

namespace kleenecheck::detail {

/// Products, powers and factorials. To Z3 the last two are unknown functions, so only `unsat` means anything
/// of a query that has them.
class Nonlinear {
 public:
  explicit Nonlinear(Prover& prover);

  Prover& prover() const { return prover_; }

  Linear product(const Linear& left, const Linear& right);
  Linear power(const Linear& base, const Linear& exponent);
  Linear factorial(const Linear& operand);

  bool is_used() const { return !products_.empty() || has_unknown_function(); }
  bool has_unknown_function() const { return !powers_.empty() || !factorials_.empty(); }

  /// The instances, for the terms made so far, of the trusted lemmas that docs/pump.md lists. A product is
  /// also spelled out for each value of a factor below `small`.
  z3::expr lemmas(std::int64_t small = 0) const;

 private:
  struct Made {
    Linear left;
    Linear right;
    Linear value;
  };

  static Linear note(std::vector<Made>& list, Made made);
  static void add_product_lemmas(const Made& first, const Made& second, Formulas& lemmas);
  static void add_power_lemmas(const Made& first, const Made& second, Formulas& lemmas);
  static void add_first_values(const Made& made, bool is_factorial, Formulas& lemmas);

  Prover& prover_;
  z3::func_decl power_;
  z3::func_decl factorial_;
  std::vector<Made> products_;
  std::vector<Made> powers_;
  std::vector<Made> factorials_;
};

class TermEncoder {
 public:
  TermEncoder(Nonlinear& nonlinear, std::vector<Linear> numbers)
      : nonlinear_(nonlinear), numbers_(std::move(numbers)) {}
  TermEncoder(const TermEncoder&) = delete;
  TermEncoder& operator=(const TermEncoder&) = delete;
  virtual ~TermEncoder() = default;

  Linear term(const Node& node);
  z3::expr condition(const Node& node);

  /// Like `term`, and notes that it must not be negative.
  Linear exponent(const Node& node);

  /// The length of a pattern, or how often it has the symbol.
  Linear tally(const Node& pattern, std::optional<char> symbol);

  /// That no exponent since the last call is negative.
  z3::expr take_definedness();

  /// That no loose value was needed. Otherwise the formulas may hold where the description does not.
  z3::expr is_exact() const { return negated(any_of(context(), looseness_)); }

 protected:
  virtual Linear tally_of_word(std::size_t word, std::optional<char> symbol) = 0;

  // Both may return what they like by `loose_natural` and `loose_truth`.
  virtual Linear count_of_factor(const Node& pattern, const Letters& factor) = 0;
  virtual z3::expr are_same(const Node& left, const Node& right) = 0;

  /// A value that nothing is known of, in the place of one that has no encoding if `is_needed` holds.
  Linear loose_natural(const z3::expr& is_needed);
  z3::expr loose_truth(const z3::expr& is_needed) { return loose_natural(is_needed).is_zero(); }

  Nonlinear& nonlinear() const { return nonlinear_; }
  z3::context& context() const { return nonlinear_.prover().context(); }
  Linear zero() const { return {context(), 0}; }

 private:
  Linear remainder(const Linear& value, const Linear& by);
  z3::expr comparison(const Node& node);

  Nonlinear& nonlinear_;
  std::vector<Linear> numbers_;
  Formulas definedness_;
  Formulas looseness_;
};

}  // namespace kleenecheck::detail
