// The oracle's own way to Z3, for numbers that no word bounds, as in a^(i-j). It knows only polynomials and
// remainders, and its every model is evaluated again.
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

// NOLINTBEGIN(misc-no-recursion): see description.hpp.
namespace kleenecheck::detail {
namespace {

class PlainTranslation {
 public:
  PlainTranslation(z3::context& context, const Values& values) : context_(context), values_(values) {}

  z3::expr number(std::size_t place) const {
    return context_.int_const(("n" + std::to_string(place)).c_str());
  }

  z3::expr condition(const Node& node) {
    if (const Truth truth = truth_of(node, values_); truth != Truth::maybe) {
      return context_.bool_val(truth == Truth::yes);
    }
    if (node.kind == Kind::all || node.kind == Kind::any || node.kind == Kind::negation) {
      Formulas parts;
      for (const Node& part : node.parts) {
        parts.push_back(condition(part));
      }
      if (node.kind == Kind::negation) {
        return !parts[0];
      }
      return node.kind == Kind::all ? all_of(context_, parts) : any_of(context_, parts);
    }
    exponents_are_natural_.clear();
    const z3::expr gap = term(node.parts[1]) - term(node.parts[0]);
    const z3::expr is_defined = all_of(context_, exponents_are_natural_);
    if (node.kind == Kind::equal || node.kind == Kind::unequal) {
      return is_defined && (node.kind == Kind::equal ? gap == 0 : gap != 0);
    }
    return is_defined && (node.kind == Kind::less ? gap > 0 : gap >= 0);
  }

 private:
  static z3::expr size_of(const z3::expr& value) { return z3::ite(value < 0, -value, value); }

  z3::expr term(const Node& node) {
    if (node.kind <= Kind::repeat) {
      throw OutOfReach("words are compared");
    }
    if (const std::optional<std::int64_t> value = value_of(node, values_)) {
      return context_.int_val(*value);
    }
    const auto part = [&](std::size_t place) { return term(node.parts[place]); };
    switch (node.kind) {
      case Kind::number:
        return number(node.index());
      case Kind::add:
        return part(0) + part(1);
      case Kind::subtract:
        return part(0) - part(1);
      case Kind::multiply:
        return part(0) * part(1);
      case Kind::modulo:
        return z3::ite(part(1) == 0, size_of(part(0)), z3::mod(part(0), part(1)));
      case Kind::absolute:
        return size_of(part(0));
      case Kind::power:
        return power(part(0), value_of(node.parts[1], values_).value_or(-1));
      case Kind::length:
        return tally(node.parts[0], std::nullopt);
      default:
        if (node.kind != Kind::count || node.parts[1].parts.size() > 1) {
          throw OutOfReach("this is no polynomial");
        }
        return tally(node.parts[0], node.parts[1].parts[0]);
    }
  }

  z3::expr power(const z3::expr& base, std::int64_t exponent) const {
    if (exponent < 0 || exponent > 8) {
      throw OutOfReach("this is no small power");
    }
    return exponent == 0 ? context_.int_val(1) : base * power(base, exponent - 1);
  }

  z3::expr tally(const Node& pattern, const std::optional<Node>& symbol) {
    if (pattern.kind == Kind::repeat) {
      const z3::expr times = term(pattern.parts[1]);
      exponents_are_natural_.push_back(times >= 0);
      return times * tally(pattern.parts[0], symbol);
    }
    if (pattern.kind != Kind::sequence) {
      const Node measure = symbol ? node(Kind::count, {pattern, *symbol}) : node(Kind::length, {pattern});
      return context_.int_val(value_of(measure, values_).value());
    }
    Formulas parts = {context_.int_val(0), context_.int_val(0)};
    for (const Node& part : pattern.parts) {
      parts.push_back(tally(part, symbol));
    }
    return z3::sum(vector_of(context_, parts));
  }

  z3::context& context_;
  const Values& values_;
  Formulas exponents_are_natural_;
};

}  // namespace

Truth solve_numbers(const std::vector<const Node*>& conditions, Values& values, Prover& prover) {
  PlainTranslation translation(prover.context(), values);
  Formulas formulas;
  try {
    for (const Node* condition : conditions) {
      formulas.push_back(translation.condition(*condition));
    }
  } catch (const OutOfReach&) {
    return Truth::maybe;
  }
  for (std::size_t place = 0; place < values.numbers.size(); ++place) {
    const Span span = values.numbers[place];
    const z3::expr least = prover.context().int_val(span.least);
    formulas.push_back(span.is_point() ? translation.number(place) == least
                                       : translation.number(place) >= least);
  }
  const Decision decision = prover.decide(formulas, 1);
  if (!decision.model) {
    return decision.is_unsat() ? Truth::no : Truth::maybe;
  }
  for (std::size_t place = 0; place < values.numbers.size(); ++place) {
    std::int64_t value = 0;
    if (!decision.model->eval(translation.number(place), true).is_numeral_i64(value) ||
        value == Span::unbounded) {
      return Truth::maybe;
    }
    values.numbers[place] = {value, value};
  }
  for (const Node* condition : conditions) {
    if (truth_of(*condition, values) != Truth::yes) {
      return Truth::maybe;
    }
  }
  return Truth::yes;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
