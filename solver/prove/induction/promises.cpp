// Proves that the result has the promised shape.
#include <fmt/format.h>

#include <kleenecheck/solver/prove/induction/induction.hpp>

namespace kleenecheck::detail::rules {
namespace {

/// That the states of a copy are on paths of the result where the operand's are.
Trees facts_about_paths(Fresh& fresh, Logic& logic, std::vector<Query>& queries) {
  const Construction& construction = fresh.construction();
  Trees facts;
  for (const Moment moment : {Moment::from_start, Moment::to_end}) {
    for (const Rule& rule : construction.rules) {
      facts.push_back(closure_under(rule, moment, {}, fresh));
    }
    for (std::size_t kind = 0; kind < construction.kinds.size(); ++kind) {
      const Tree state = fresh.state(kind);
      if (state.parts.size() != 1 || state.parts[0].sort.of != Sort::Of::state) {
        continue;
      }
      const Induction induction = along_paths(implies(fresh.is_kept(state), reached(moment, state)),
                                              state.parts[0], moment == Moment::to_end, fresh);
      if (logic.proves(
              fmt::format("the kept states {} follow the operand's paths", format_tree(state, construction)),
              facts, all(induction.premises), queries)) {
        facts.push_back(closed(induction.conclusion));
      }
    }
  }
  return facts;
}

}  // namespace

std::optional<std::string> prove_promises(const Construction& construction, Prover& prover,
                                          std::vector<Query>& queries) {
  Fresh fresh(construction);
  Logic logic(fresh, prover);
  logic.effort = 12;
  for (const Promise promise : construction.promises) {
    const Trees facts = promise == Promise::trimmed ? facts_about_paths(fresh, logic, queries) : Trees();
    if (!logic.proves(fmt::format("the result is {}", name(promise)), facts, keeps(promise, fresh),
                      queries)) {
      return fmt::format("From the rules, this does not follow: the promise `{}`.", name(promise));
    }
  }
  return std::nullopt;
}

}  // namespace kleenecheck::detail::rules
