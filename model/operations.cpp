#include <kleenecheck/model/operations.hpp>

#include <algorithm>
#include <type_traits>

#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck {
namespace {

using Parameter = Operation::Parameter;
using Result = Operation::Result;
using Promise = Operation::Promise;
using Growth = Operation::Growth;

/// Calls `method`, and passes the budget if it takes one.
template <auto method, typename... Automata>
Value call(const Budget& budget, const Automata&... automata) {
  if constexpr (std::is_invocable_v<decltype(method), const Automata&..., const Budget&>) {
    return method(automata..., budget);
  } else {
    return method(automata...);
  }
}

template <auto method>
Value unary(const Step& /*step*/, Operands operands, const Budget& budget) {
  return call<method>(budget, operands.left);
}

template <auto method>
Value binary(const Step& /*step*/, Operands operands, const Budget& budget) {
  return call<method>(budget, operands.left, operands.right);
}

template <auto method>
Value comparison(const Step& /*step*/, Operands operands, const Budget& budget) {
  return method(operands.left, operands.right, budget, Evidence::shortest);
}

Value apply_power(const Step& step, Operands operands, const Budget& budget) {
  return power(operands.left, step.number, budget);
}

Value apply_accepts(const Step& step, Operands operands, const Budget& /*budget*/) {
  return Answer{accepts(operands.left, step.word), std::nullopt};
}

Value apply_is_finite(const Step& /*step*/, Operands operands, const Budget& /*budget*/) {
  return Answer{is_finite(operands.left), std::nullopt};
}

Value apply_shortest_word(const Step& /*step*/, Operands operands, const Budget& /*budget*/) {
  return ShortestWord{shortest_word(operands.left)};
}

Value apply_count_words(const Step& step, Operands operands, const Budget& budget) {
  return Count{count_words(operands.left, step.number, budget)};
}

constexpr std::array table = {
    Operation{Op::union_of, "union", 2, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A) ∪ L(B)", binary<union_of>},
    Operation{Op::intersection, "intersection", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::product, "L(A) ∩ L(B)", binary<intersection>},
    Operation{Op::difference, "difference", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::exponential, "L(A) \\ L(B)", binary<difference>},
    Operation{Op::symmetric_difference, "symmetric_difference", 2, Parameter::none, Result::automaton,
              Promise::none, Growth::exponential, "L(A) △ L(B)", binary<symmetric_difference>},
    Operation{Op::concat, "concat", 2, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A)·L(B)", binary<concat>},
    Operation{Op::shuffle, "shuffle", 2, Parameter::none, Result::automaton, Promise::none, Growth::product,
              "L(A) ⧢ L(B)", binary<shuffle>},
    Operation{Op::left_quotient, "left_quotient", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::product, "{w : uw ∈ L(A) for some u ∈ L(B)}", binary<left_quotient>},
    Operation{Op::right_quotient, "right_quotient", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::product, "{w : wv ∈ L(A) for some v ∈ L(B)}", binary<right_quotient>},
    Operation{Op::star, "star", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum, "L(A)*",
              unary<star>},
    Operation{Op::plus, "plus", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum, "L(A)⁺",
              unary<plus>},
    Operation{Op::optional, "optional", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A) ∪ {ε}", unary<optional>},
    Operation{Op::reverse, "reverse", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A)ᴿ", unary<reverse>},
    Operation{Op::power, "power", 1, Parameter::n, Result::automaton, Promise::none, Growth::sum, "L(A)ⁿ",
              apply_power},
    Operation{Op::complement, "complement", 1, Parameter::alphabet, Result::automaton, Promise::none,
              Growth::exponential, "Σ* \\ L(A)", unary<complement>},
    Operation{Op::determinize, "determinize", 1, Parameter::none, Result::automaton, Promise::deterministic,
              Growth::exponential, "L(A)", unary<determinize>},
    Operation{Op::remove_epsilon, "remove_epsilon", 1, Parameter::none, Result::automaton,
              Promise::no_epsilon, Growth::sum, "L(A)", unary<remove_epsilon>},
    Operation{Op::complete, "complete", 1, Parameter::alphabet, Result::automaton, Promise::complete,
              Growth::sum, "L(A)", unary<complete>},
    Operation{Op::trim, "trim", 1, Parameter::none, Result::automaton, Promise::trimmed, Growth::sum, "L(A)",
              unary<trim>},
    Operation{Op::minimize, "minimize", 1, Parameter::none, Result::automaton, Promise::minimal,
              Growth::exponential, "L(A)", unary<minimize>},
    Operation{Op::reduce, "reduce", 1, Parameter::none, Result::automaton, Promise::no_larger, Growth::sum,
              "L(A)", unary<reduce>},
    Operation{Op::accepts, "accepts", 1, Parameter::word, Result::answer, Promise::none, Growth::sum,
              "w ∈ L(A)", apply_accepts},
    Operation{Op::is_empty, "is_empty", 1, Parameter::none, Result::answer, Promise::none, Growth::sum,
              "L(A) = ∅", unary<is_empty>},
    Operation{Op::is_finite, "is_finite", 1, Parameter::none, Result::answer, Promise::none, Growth::sum,
              "L(A) is finite", apply_is_finite},
    Operation{Op::is_universal, "is_universal", 1, Parameter::alphabet, Result::answer, Promise::none,
              Growth::exponential, "L(A) = Σ*", unary<is_universal>},
    Operation{Op::equivalent, "equivalent", 2, Parameter::none, Result::answer, Promise::none,
              Growth::exponential, "L(A) = L(B)", comparison<equivalent>},
    Operation{Op::included, "included", 2, Parameter::none, Result::answer, Promise::none,
              Growth::exponential, "L(A) ⊆ L(B)", comparison<included>},
    Operation{Op::shortest_word, "shortest_word", 1, Parameter::none, Result::shortest_word, Promise::none,
              Growth::sum, "a shortest word of L(A)", apply_shortest_word},
    Operation{Op::count_words, "count_words", 1, Parameter::length, Result::count, Promise::none,
              Growth::exponential, "|L(A) ∩ Σⁿ|", apply_count_words},
};

constexpr bool table_is_in_order() {
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (table[row].op != static_cast<Op>(row)) {
      return false;
    }
  }
  return true;
}
static_assert(table_is_in_order(), "an Op is the number of its row");

std::string_view promised(Promise promise) {
  switch (promise) {
    case Promise::deterministic:
      return ", deterministic";
    case Promise::no_epsilon:
      return ", without ε-edges";
    case Promise::complete:
      return ", with no edge missing";
    case Promise::trimmed:
      return ", with no useless state";
    case Promise::minimal:
      return ", a minimal DFA";
    case Promise::no_larger:
      return ", on no more states";
    case Promise::none:
      break;
  }
  return "";
}

}  // namespace

std::span<const Operation> operations() { return table; }

const Operation& operation(Op op) { return table[static_cast<std::size_t>(op)]; }

const Operation* find_operation(std::string_view name) {
  const auto* found =
      std::find_if(table.begin(), table.end(), [&](const Operation& row) { return row.name == name; });
  return found == table.end() ? nullptr : found;
}

std::string equation(const Operation& operation) {
  std::string use = std::string(operation.name) + (operation.arity == 1 ? "(A" : "(A, B");
  if (operation.parameter == Parameter::n || operation.parameter == Parameter::length) {
    use += ", n";
  } else if (operation.parameter == Parameter::word) {
    use += ", w";
  }
  use += ")";
  const std::string meaning(operation.meaning);
  if (operation.is_question()) {
    return use + (operation.result == Result::answer ? " ⇔ " : " = ") + meaning;
  }
  return "L(" + use + ") = " + meaning + std::string(promised(operation.promise));
}

}  // namespace kleenecheck
