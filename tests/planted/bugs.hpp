// Planted bugs of the kinds that the fix histories of automata libraries show. Each is one slip in an
// otherwise right library. They are the measure by which the generators and the shrinker are tuned.
#pragma once

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/constructions.hpp>

#include "tests/planted/mistakes.hpp"

namespace kleenecheck::test {

/// A value as the library holds it between the steps.
struct Object {
  Value value;
  /// Whatever the library remembers about it.
  bool flag = false;
  std::optional<Value> cached{};
  const Object* shares_states_with = nullptr;

  const Nfa& automaton() const { return std::get<Nfa>(value); }
};

/// Carries out any step. An operand that the step lacks is an automaton without states.
using Routine = std::function<Object(const Step&, Object& left, Object& right)>;

struct Bug {
  std::string name;
  /// The operations in whose result the slip can show first.
  std::vector<Op> blamed;
  Routine library;
  /// Those of the blamed operations.
  Shape needs = Shape::any;
  bool names = false;
};

/// A right library, but for `method` in the place of `op`.
Bug bug_in(Op op, std::string name, Planted method, Shape needs = Shape::any);

std::vector<Bug> corner_bugs();
std::vector<Bug> carried_bugs();
std::vector<Bug> name_bugs();
std::vector<Bug> minimizer_bugs();
std::vector<Bug> limit_bugs();
std::vector<Bug> inclusion_bugs();
std::vector<Bug> regex_bugs();

/// All of the above.
const std::vector<Bug>& planted_bugs();
const Bug& planted_bug(const std::string& name);

/// Slips of `limit_bugs` again, at limits from 8 to 256. No small witness can show these.
const std::vector<Bug>& bugs_at_thresholds();

/// Limits of 1,024, and counts that overflow. Only the late cases of a run reach these.
const std::vector<Bug>& far_bugs();

/// It has every operation of the protocol.
std::unique_ptr<Subject> subject_with(const Bug& bug);

}  // namespace kleenecheck::test
