// Whether an answer has the form that was asked for.
#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/solver/grade/grade.hpp>

namespace kleenecheck::detail {
namespace {

/// The others are the needs of the protocol.
bool is_graders_own(const std::string& shape, const Definitions& definitions) {
  return (shape == "dfa" || shape == "nfa" || shape == "minimal" || shape == "regex") &&
         definitions.registry().find_shape(shape) == nullptr;
}

/// With its dead state, if it is complete.
bool is_minimal_dfa(const Nfa& automaton, const Budget& budget) {
  if (!has_shape(automaton, Shape::deterministic)) {
    return false;
  }
  const Dfa minimal = minimize(automaton, budget);
  return automaton.state_count() <=
         (has_shape(automaton, Shape::complete) ? complete(minimal, budget) : Nfa(minimal)).state_count();
}

bool has_form(const Nfa& automaton, const std::string& shape, const Definitions& definitions,
              const Budget& budget) {
  if (!is_graders_own(shape, definitions)) {
    return meets(automaton, named_needs({&shape, 1}, definitions), definitions);
  }
  if (shape == "dfa") {
    return has_shape(automaton, Shape::deterministic | Shape::complete);
  }
  return shape == "minimal" ? is_minimal_dfa(automaton, budget) : shape == "nfa";
}

}  // namespace

void Demands::validate() const {
  for (const std::string& shape : shapes) {
    try {
      if (!is_graders_own(shape, definitions)) {
        named_needs({&shape, 1}, definitions);
      }
    } catch (const InputError& error) {
      throw InputError("--must",
                       std::string("expected dfa, nfa, minimal, regex or a need, and ") + error.what());
    }
  }
}

Word Demands::unmet_by(const Operand& answer, const Budget& budget) const {
  const Nfa* automaton = answer.description ? nullptr : std::get_if<Nfa>(&answer.language);
  Word unmet;
  std::ranges::copy_if(shapes, std::back_inserter(unmet), [&](const std::string& shape) {
    return automaton != nullptr ? !has_form(*automaton, shape, definitions, budget)
                                : shape != "regex" || answer.description;
  });
  if (states && (automaton == nullptr || automaton->state_count() > *states)) {
    unmet.emplace_back("states");
  }
  return unmet;
}

}  // namespace kleenecheck::detail
