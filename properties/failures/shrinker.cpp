#include <kleenecheck/properties/failures/shrinker.hpp>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>

namespace kleenecheck::detail {
namespace {

// The work is the bulk of the cases that are tried, so that the same failure shrinks the same way on any
// machine. The clock is for subjects that are slow to answer or to restart.
constexpr std::size_t most_work = 1'500'000;
constexpr std::size_t most_work_of_wandering = 100'000;
constexpr double most_seconds = 10;

std::size_t all_states(const Case& request) {
  std::size_t states = 0;
  for (const Nfa& input : request.inputs) {
    states += input.state_count();
  }
  return states;
}

/// One or two random edits of an input, and mostly one state less.
Case neighbour_of(Case request, Random& random, const Capabilities& capabilities) {
  Nfa& input = request.inputs[random.below(request.inputs.size())];
  Draft draft(input);
  for (std::size_t edits = draft.size() == 0 ? 0 : random.between(1, 2); edits > 0; --edits) {
    mutate(draft, random);
  }
  if (draft.size() > 1 && random.one_in(2)) {
    const std::size_t gone = random.between(1, draft.size() - 1);
    draft.merge_state(state_at(gone), state_at(random.below(gone)));
  }
  input = draft.build();
  fit(request, capabilities);
  return request;
}

}  // namespace

Case last_step_alone(const Fault& finding, const Capabilities& capabilities, bool with_copies) {
  const Case& whole = finding.failure.witness;
  const std::vector<Alphabet> alphabets = alphabets_of(whole);
  const Step& last = whole.steps.back();
  Case alone{{}, {last}};
  const Operands operands = operands_of(whole, last, finding.before);
  for (std::size_t side = 0; side < arguments(last).size(); ++side) {
    const Nfa& operand = side == 0 ? operands.left : operands.right;
    if (side == 0 || with_copies) {
      alone.inputs.push_back(
          with_alphabet(operand, alphabets[last.args.at(side)].merged(operand.alphabet())));
    }
    alone.steps.back().args.at(side) = static_cast<std::uint32_t>(alone.inputs.size() - 1);
  }
  fit(alone, capabilities);
  return alone;
}

bool Shrinker::has_budget() const { return work_ < most_work && watch_.seconds() < most_seconds; }

std::unique_ptr<Fault> Shrinker::attempt(const Case& candidate) {
  // The first edits of a huge case must not use up the budget.
  work_ += 10 + std::min<std::size_t>(bulk_of(candidate), 1000);
  // An edit can turn a long path into an automaton whose subsets would keep the subject busy.
  const std::size_t states = largest_input(candidate);
  const bool blows_up = is_demanding(candidate) && !is_tame(candidate, states > 300 ? 200'000 : 1000);
  return blows_up ? nullptr : trial_(candidate);
}

std::unique_ptr<Fault> Shrinker::attempt_last_step(const Fault& finding) {
  const std::vector<Step>& steps = finding.failure.witness.steps;
  const bool takes_twice =
      !steps.empty() && arguments(steps.back()).size() == 2 && steps.back().args[0] == steps.back().args[1];
  std::unique_ptr<Fault> alone =
      steps.size() > 1 || takes_twice ? attempt(last_step_alone(finding, capabilities_, true)) : nullptr;
  return !alone && steps.size() > 1 && takes_twice ? attempt(last_step_alone(finding, capabilities_, false))
                                                   : std::move(alone);
}

bool Shrinker::descend(std::unique_ptr<Fault>& finding) {
  for (std::size_t resume = 0;; ++steps_) {
    const Case& witness = finding->failure.witness;
    std::unique_ptr<Fault> simpler = attempt_last_step(*finding);
    const Shrinks candidates(witness, capabilities_);
    // A large case has too many edits to go back to the first after each success.
    const std::size_t first = bulk_of(witness) > 60 ? resume : 0;
    for (std::size_t tried = 0; !simpler; ++tried) {
      if (tried == candidates.size() || !has_budget()) {
        return tried == candidates.size();
      }
      resume = (first + tried) % candidates.size();
      const std::optional<Case> candidate = candidates.at(resume);
      simpler = candidate ? attempt(*candidate) : nullptr;
    }
    resume = resume > 100 && steps_ % 16 == 0 ? 0 : resume;
    steps_at_this_size_ =
        all_states(simpler->failure.witness) == all_states(witness) ? steps_at_this_size_ + 1 : 0;
    finding = std::move(simpler);
  }
}

void Shrinker::wander() {
  Random random(rc::Random({0, 0, 0, 0}));
  Case here = best_->failure.witness;
  const std::size_t end = work_ + most_work_of_wandering;
  for (std::size_t misses = 0; misses < 600 && work_ < end && has_budget(); ++misses) {
    std::unique_ptr<Fault> finding = attempt(neighbour_of(here, random, capabilities_));
    if (!finding) {
      continue;
    }
    here = finding->failure.witness;
    if (all_states(here) < all_states(best_->failure.witness) || random.one_in(16)) {
      const std::size_t before = steps_;
      descend(finding);
      here = finding->failure.witness;
      if (is_simpler(here, best_->failure.witness)) {
        best_ = std::move(finding);
        misses = 0;
      } else {
        steps_ = before;
      }
    }
  }
}

void Shrinker::run() {
  is_settled_ = descend(best_);
  const Failure& failure = best_->failure;
  const bool is_cheap = failure.kind != Failure::Kind::timeout && failure.kind != Failure::Kind::crash &&
                        failure.kind != Failure::Kind::bad_reply;
  if (is_settled_ && is_cheap && all_states(failure.witness) > 3 && largest_input(failure.witness) <= 24) {
    wander();
  }
}

}  // namespace kleenecheck::detail
