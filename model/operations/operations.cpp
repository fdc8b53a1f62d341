#include <kleenecheck/model/operations.hpp>

#include <algorithm>

namespace kleenecheck {
namespace {

using Parameter = Operation::Parameter;
using Result = Operation::Result;
using Promise = Operation::Promise;
using Growth = Operation::Growth;

constexpr std::array table = {
    Operation{Op::union_of, "union", 2, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A) ∪ L(B)"},
    Operation{Op::intersection, "intersection", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::product, "L(A) ∩ L(B)"},
    Operation{Op::difference, "difference", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::exponential, "L(A) \\ L(B)"},
    Operation{Op::symmetric_difference, "symmetric_difference", 2, Parameter::none, Result::automaton,
              Promise::none, Growth::exponential, "L(A) △ L(B)"},
    Operation{Op::concat, "concat", 2, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A)·L(B)"},
    Operation{Op::shuffle, "shuffle", 2, Parameter::none, Result::automaton, Promise::none, Growth::product,
              "L(A) ⧢ L(B)"},
    Operation{Op::left_quotient, "left_quotient", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::product, "{w : uw ∈ L(A) for some u ∈ L(B)}"},
    Operation{Op::right_quotient, "right_quotient", 2, Parameter::none, Result::automaton, Promise::none,
              Growth::product, "{w : wv ∈ L(A) for some v ∈ L(B)}"},
    Operation{Op::star, "star", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum, "L(A)*"},
    Operation{Op::plus, "plus", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum, "L(A)⁺"},
    Operation{Op::optional, "optional", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A) ∪ {ε}"},
    Operation{Op::reverse, "reverse", 1, Parameter::none, Result::automaton, Promise::none, Growth::sum,
              "L(A)ᴿ"},
    Operation{Op::power, "power", 1, Parameter::n, Result::automaton, Promise::none, Growth::sum, "L(A)ⁿ"},
    Operation{Op::complement, "complement", 1, Parameter::alphabet, Result::automaton, Promise::none,
              Growth::exponential, "Σ* \\ L(A)"},
    Operation{Op::determinize, "determinize", 1, Parameter::none, Result::automaton, Promise::deterministic,
              Growth::exponential, "L(A)"},
    Operation{Op::remove_epsilon, "remove_epsilon", 1, Parameter::none, Result::automaton,
              Promise::no_epsilon, Growth::sum, "L(A)"},
    Operation{Op::complete, "complete", 1, Parameter::alphabet, Result::automaton, Promise::complete,
              Growth::sum, "L(A)"},
    Operation{Op::trim, "trim", 1, Parameter::none, Result::automaton, Promise::trimmed, Growth::sum, "L(A)"},
    Operation{Op::minimize, "minimize", 1, Parameter::none, Result::automaton, Promise::minimal,
              Growth::exponential, "L(A)"},
    Operation{Op::reduce, "reduce", 1, Parameter::none, Result::automaton, Promise::no_larger, Growth::sum,
              "L(A)"},
    Operation{Op::from_regex, "from_regex", 0, Parameter::regex, Result::automaton, Promise::none,
              Growth::sum, "L(r)"},
    Operation{Op::from_words, "from_words", 0, Parameter::words, Result::automaton, Promise::none,
              Growth::sum, "W"},
    Operation{Op::accepts, "accepts", 1, Parameter::word, Result::answer, Promise::none, Growth::sum,
              "w ∈ L(A)"},
    Operation{Op::is_empty, "is_empty", 1, Parameter::none, Result::answer, Promise::none, Growth::sum,
              "L(A) = ∅"},
    Operation{Op::is_finite, "is_finite", 1, Parameter::none, Result::answer, Promise::none, Growth::sum,
              "L(A) is finite"},
    Operation{Op::is_universal, "is_universal", 1, Parameter::alphabet, Result::answer, Promise::none,
              Growth::exponential, "L(A) = Σ*"},
    Operation{Op::equivalent, "equivalent", 2, Parameter::none, Result::answer, Promise::none,
              Growth::exponential, "L(A) = L(B)"},
    Operation{Op::included, "included", 2, Parameter::none, Result::answer, Promise::none,
              Growth::exponential, "L(A) ⊆ L(B)"},
    Operation{Op::shortest_word, "shortest_word", 1, Parameter::none, Result::shortest_word, Promise::none,
              Growth::sum, "a shortest word of L(A)"},
    Operation{Op::count_words, "count_words", 1, Parameter::length, Result::count, Promise::none,
              Growth::exponential, "|L(A) ∩ Σⁿ|"},
    Operation{Op::to_regex, "to_regex", 1, Parameter::none, Result::pattern, Promise::none,
              Growth::exponential, "L(A)"},
    Operation{Op::extended_transition, "extended_transition", 1, Parameter::word, Result::states,
              Promise::none, Growth::sum, "the states that w leads to, by any recursion"},
    Operation{Op::pumping, "pumping", 1, Parameter::word, Result::split, Promise::none, Growth::sum,
              "xyz with |xy| ≤ |Q|, y ≠ ε and every xyⁱz ∈ L(A), if w ∈ L(A) and |w| ≥ |Q|"},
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
    default:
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
  constexpr std::array operands = {"", "A", "A, B"};
  constexpr std::array parameters = {"", ", n", ", n", ", w", "", "r", "W"};
  const std::string use = std::string(operation.name) + "(" + operands.at(operation.arity) +
                          parameters.at(static_cast<std::size_t>(operation.parameter)) + ")";
  const std::string meaning(operation.meaning);
  if (operation.is_question() && operation.result != Result::pattern) {
    return use + (operation.result == Result::answer ? " ⇔ " : " = ") + meaning;
  }
  return "L(" + use + ") = " + meaning + std::string(promised(operation.promise));
}

}  // namespace kleenecheck
