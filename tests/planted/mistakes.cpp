#include "tests/planted/mistakes.hpp"

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::test {

using detail::Draft;

Draft side_by_side(Operands operands) {
  NfaBuilder both(operands.left.alphabet().merged(operands.right.alphabet()));
  both.copy_marks(operands.left, both.add_copy(operands.left));
  both.copy_marks(operands.right, both.add_copy(operands.right));
  return Draft(std::move(both).build());
}

std::unique_ptr<Subject> subject_with(Op op, Planted method, const Needs& needs) {
  Capabilities capabilities = builtin_subject()->capabilities();
  capabilities.name = "planted";
  capabilities.ops[op] = needs;
  return linked_subject(
      capabilities, [op, needs, method = std::move(method)](const Step& step, Operands operands) {
        if (step.op != op) {
          return perform(step, operands);
        }
        if (!has_shape(operands.left, needs.shape) || !has_shape(operands.right, needs.shape)) {
          throw std::invalid_argument("an operand does not meet the needs");
        }
        return method(step, operands);
      });
}

Value star_without_fresh_state(const Step& /*step*/, Operands operands) {
  Draft result(operands.left);
  const State start = operands.left.initial().front();
  result[start].final = true;
  for (const State end : operands.left.final()) {
    result.add_edge(end, epsilon, start);
  }
  return result.build();
}

Value union_by_merging_starts(const Step& /*step*/, Operands operands) {
  Draft result = side_by_side(operands);
  const StateMap right(operands.left.state_count());
  result.merge_state(right[operands.right.initial().front()], operands.left.initial().front());
  return result.build();
}

Value complement_by_swapping(const Step& /*step*/, Operands operands) {
  Draft result(operands.left);
  for (Draft::Marks& marks : result.marks) {
    marks.final = !marks.final;
  }
  return result.build();
}

Value concat_keeping_left_finals(const Step& /*step*/, Operands operands) {
  Draft result = side_by_side(operands);
  const StateMap right(operands.left.state_count());
  for (const State start : operands.right.initial()) {
    result[right[start]].initial = false;
    for (const State end : operands.left.final()) {
      result.add_edge(end, epsilon, right[start]);
    }
  }
  return result.build();
}

Value subsets_without_closing_start(const Step& /*step*/, Operands operands) {
  // A fresh start that has the initial states' marks and edges, all but their ε-edges.
  Draft unclosed(operands.left);
  const State fresh = unclosed.add_state();
  unclosed[fresh].initial = true;
  for (const State start : operands.left.initial()) {
    unclosed[start].initial = false;
    unclosed[fresh].final |= unclosed[start].final;
    for (const Edge& edge : operands.left.edges(start)) {
      if (edge.symbol != epsilon) {
        unclosed.add_edge(fresh, edge.symbol, edge.target);
      }
    }
  }
  return determinize(unclosed.build());
}

Value product_with_epsilon_in_step(const Step& /*step*/, Operands operands) {
  const Alphabet both = operands.left.alphabet().merged(operands.right.alphabet());
  const Nfa a = with_alphabet(operands.left, both);
  const Nfa b = with_alphabet(operands.right, both);
  const auto pair = [&](State p, State q) { return state_at(index(p) * b.state_count() + index(q)); };
  Draft result(both);
  result.marks.resize(a.state_count() * b.state_count());
  for (const State p : a.states()) {
    for (const State q : b.states()) {
      result[pair(p, q)] = {a.is_initial(p) && b.is_initial(q), a.is_final(p) && b.is_final(q)};
      for (const Edge& left : a.edges(p)) {
        for (const Edge& right : b.edges(q, left.symbol)) {
          result.add_edge(pair(p, q), left.symbol, pair(left.target, right.target));
        }
      }
    }
  }
  return result.build();
}

}  // namespace kleenecheck::test
