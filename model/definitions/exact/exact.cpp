// Sets a Solver up for one step.
#include <kleenecheck/model/definitions/exact/solver.hpp>

namespace kleenecheck::detail {
namespace {

template <typename Ask>
auto ask_solver(const Application& use, Consult consult, const Budget& budget, Ask ask) {
  exact::Kit kit(with_symbols(sigma_of(use.step, use.operands), use.definition.all_symbols), budget);
  exact::Solver solver(kit, use.definition, consult);
  solver.bind(use);
  return ask(kit, solver);
}

Ruling answer_to(const Node& condition, const Application& use, Consult consult, const Budget& budget) {
  const exact::Verity verity = ask_solver(
      use, consult, budget, [&](auto&, exact::Solver& solver) { return solver.verity(condition); });
  if (verity.surely != verity.possibly) {
    return {{verity.by_short_words ? *verity.by_short_words : throw Unsettled(), std::nullopt}, {}, true};
  }
  return {{verity.surely, verity.surely ? std::nullopt : verity.evidence}, verity.accepted};
}

constexpr Budget small_budget{5000};

}  // namespace

Enclosure defined_language(const Application& use, Consult consult, const Budget& budget) {
  return ask_solver(use, consult, budget, [](exact::Kit& kit, exact::Solver& solver) {
    const exact::Bounds bounds = solver.language();
    return Enclosure{kit.automaton_of(bounds.lower),
                     bounds.upper ? std::optional(kit.automaton_of(*bounds.upper)) : std::nullopt};
  });
}

Ruling defined_answer(const Application& use, Consult consult, const Budget& budget) {
  return answer_to(use.definition.body, use, consult, budget);
}

bool meets_guard(const Application& use, Consult consult) {
  if (use.definition.guard.parts.empty()) {
    return true;
  }
  const Ruling ruling = answer_to(use.definition.guard, use, consult, small_budget);
  return ruling.is_bounded ? throw Unsettled() : ruling.answer.answer;
}

Argument argument_of(const Application& use, const Node& tree, Variable::Type type, Consult consult) {
  return ask_solver(use, consult, small_budget,
                    [&](auto&, exact::Solver& solver) { return solver.argument(tree, type); });
}

Nfa folded(Op op, const Automata& operands, const Budget& budget) {
  exact::Kit kit(sigma_of({}, operands), budget);
  std::vector<exact::Piece> pieces;
  std::vector<const exact::Piece*> pointers;
  pieces.reserve(operands.size());
  for (const Nfa& operand : operands) {
    pointers.push_back(&pieces.emplace_back(kit.whole(operand)));
  }
  return kit.automaton_of(exact::combined(kit, operation(op).name, pointers));
}

}  // namespace kleenecheck::detail
