#include <kleenecheck/solver/pump/encoding/formula_writer.hpp>

#include <utility>

// NOLINTBEGIN(misc-no-recursion): see description.hpp.
namespace kleenecheck::detail {
namespace {

Linear absolute(const Linear& value) { return larger(value, value * -1); }

}  // namespace

Linear TermEncoder::term(const Node& node) {
  const auto part = [&](std::size_t place) { return term(node.parts[place]); };
  switch (node.kind) {
    case Kind::constant:
      return zero() + node.value;
    case Kind::number:
      return numbers_[node.index()];
    case Kind::add:
      return part(0) + part(1);
    case Kind::subtract:
      return part(0) - part(1);
    case Kind::multiply:
      return nonlinear_.product(part(0), part(1));
    case Kind::modulo:
      return remainder(part(0), part(1));
    case Kind::power:
      return nonlinear_.power(part(0), exponent(node.parts[1]));
    case Kind::factorial:
      return nonlinear_.factorial(exponent(node.parts[0]));
    case Kind::absolute:
      return absolute(part(0));
    case Kind::length:
      return tally(node.parts[0], std::nullopt);
    default:
      break;
  }
  const Letters factor = fixed_word(node.parts[1]).value();
  const Linear of_first_symbol = tally(node.parts[0], factor[0]);
  return factor.size() == 1 ? of_first_symbol : count_of_factor(node.parts[0], factor);
}

Linear TermEncoder::remainder(const Linear& value, const Linear& by) {
  if (const std::optional<std::int64_t> divisor = absolute(by).constant()) {
    return *divisor == 0 ? absolute(value) : value.modulo(*divisor);
  }
  const Linear quotient(value.expr() / by.expr());
  return chosen(by.is_zero(), absolute(value), value - nonlinear_.product(by, quotient));
}

Linear TermEncoder::exponent(const Node& node) {
  Linear value = term(node);
  definedness_.push_back(value.is_natural());
  return value;
}

Linear TermEncoder::tally(const Node& pattern, std::optional<char> symbol) {
  if (pattern.kind == Kind::symbol) {
    return zero() + (!symbol || *symbol == pattern.value ? 1 : 0);
  }
  if (pattern.is_word()) {
    return tally_of_word(pattern.index(), symbol);
  }
  if (pattern.kind == Kind::repeat) {
    return nonlinear_.product(tally(pattern.parts[0], symbol), exponent(pattern.parts[1]));
  }
  Linear sum = zero();
  for (const Node& part : pattern.parts) {
    sum.add(tally(part, symbol));
  }
  return sum;
}

z3::expr TermEncoder::take_definedness() { return all_of(context(), std::exchange(definedness_, {})); }

z3::expr TermEncoder::comparison(const Node& node) {
  if (node.compares_words()) {
    const z3::expr are_as_long =
        equals(tally(node.parts[0], std::nullopt), tally(node.parts[1], std::nullopt));
    const z3::expr is_same = both(are_as_long, are_same(node.parts[0], node.parts[1]));
    return node.kind == Kind::same ? is_same : negated(is_same);
  }
  const Linear left = term(node.parts[0]);
  const Linear right = term(node.parts[1]);
  if (node.kind == Kind::equal || node.kind == Kind::unequal) {
    return node.kind == Kind::equal ? equals(left, right) : negated(equals(left, right));
  }
  return node.kind == Kind::less ? below(left, right) : at_most(left, right);
}

z3::expr TermEncoder::condition(const Node& node) {
  if (node.kind == Kind::negation) {
    return negated(condition(node.parts[0]));
  }
  if (node.kind == Kind::all || node.kind == Kind::any) {
    Formulas parts;
    for (const Node& part : node.parts) {
      parts.push_back(condition(part));
    }
    return node.kind == Kind::all ? all_of(context(), parts) : any_of(context(), parts);
  }
  Formulas outer = std::exchange(definedness_, {});
  const z3::expr holds = comparison(node);
  const z3::expr is_defined = take_definedness();
  definedness_ = std::move(outer);
  return both(is_defined, holds);
}

Linear TermEncoder::loose_natural(const z3::expr& is_needed) {
  if (is_needed.is_false()) {
    return zero();
  }
  looseness_.push_back(is_needed);
  return absolute(fresh_integer(nonlinear_.prover(), "open"));
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
