// Walks RapidCheck's tree of shrinks down to a case that no edit makes simpler, within a budget. Some moves
// lie outside the tree, since they need the subject's own values or pass through cases that are no simpler.
#include <rapidcheck.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {
namespace {

// The work is the bulk of the cases that are tried, so that the same failure shrinks the same way on any
// machine. The clock is for subjects that are slow to answer or to restart.
constexpr std::size_t most_work = 1'500'000;
constexpr std::size_t most_work_on_one_word = 50'000;
constexpr std::size_t most_work_of_wandering = 100'000;

constexpr std::size_t few_states = 4;
constexpr std::size_t most_fresh_starts = 6000;

/// Whether an edit of one step's inputs drops over half of their states.
bool is_a_leap(const Case& from, const Case& to) {
  return from.steps.size() == 1 && from.inputs.size() == to.inputs.size() &&
         all_states(to) + std::max<std::size_t>(2, all_states(from) / 2) < all_states(from);
}

/// With the targets of the initial states' edges on that symbol for its initial states.
Nfa after_symbol(const Nfa& automaton, const std::string& symbol) {
  Draft draft(automaton);
  std::ranges::for_each(automaton.initial(), [&](State state) { draft[state].initial = false; });
  for (const State state : automaton.initial()) {
    for (const Edge& edge : automaton.edges(state)) {
      draft[edge.target].initial =
          draft[edge.target].initial || automaton.alphabet().find(symbol) == edge.symbol;
    }
  }
  return draft.build();
}

class Shrinker {
 public:
  Shrinker(const Capabilities& capabilities, const Trial& trial, const ShrinkOptions& options)
      : capabilities_(std::make_shared<Capabilities>(capabilities)), trial_(trial), options_(options) {}

  Shrunk run(Fault& best) {
    if (options_.keeps_the_word && best.failure.word) {
      kept_word_ = best.failure.word;
      descend(best);
      kept_word_.reset();
    }
    const bool is_settled = descend(best);
    const Case& witness = best.failure.witness;
    while (is_settled && options_.is_bold && skip_a_symbol(best)) {
    }
    if (is_settled && options_.is_bold && !needs_restart(best.failure.kind) && all_states(witness) > 3 &&
        largest_input(witness) <= 24) {
      wander(best);
    }
    if (is_settled && options_.may_start_afresh && !needs_restart(best.failure.kind) &&
        all_states(witness) > few_states) {
      start_afresh(best);
    }
    return {steps_, is_settled, is_settled || keeps_its_states(best)};
  }

 private:
  /// Ends RapidCheck's walk, which has no budget of its own.
  struct BudgetSpent {};

  /// Whether many cases with one state less have been tried in vain.
  bool has_found_a_cliff() const { return misses_just_below_ >= 24; }

  bool has_budget() const {
    return kept_word_ ? work_ < most_work_on_one_word && watch_.seconds() < options_.seconds / 4
                      : work_ < most_work && watch_.seconds() < options_.seconds;
  }

  std::optional<Fault> attempt(const Case& candidate) {
    // The first edits of a huge case must not use up the budget.
    work_ += 10 + std::min<std::size_t>(bulk_of(candidate), 1000);
    return blows_up(candidate) ? std::nullopt : trial_(candidate);
  }

  /// Replaces `fault`, if the candidate fails like it.
  bool move_to(const Case& candidate, Fault& fault) {
    if (!options_.is_bold && is_a_leap(fault.failure.witness, candidate)) {
      return false;
    }
    std::optional<Fault> simpler = attempt(candidate);
    if (!simpler || (kept_word_ && simpler->failure.word != kept_word_)) {
      misses_just_below_ += all_states(candidate) + 1 == all_states(fault.failure.witness) ? 1U : 0U;
      return false;
    }
    ++steps_;
    const bool keeps_states = all_states(simpler->failure.witness) == all_states(fault.failure.witness);
    misses_just_below_ = keeps_states ? misses_just_below_ : 0;
    steps_at_this_size_ = keeps_states ? steps_at_this_size_ + 1 : 0;
    fault = *std::move(simpler);
    return true;
  }

  /// For a walk that was cut short. Its last edits may just not have been of the kind that drops a state.
  bool keeps_its_states(Fault& fault) {
    Case smaller = fault.failure.witness;
    if (smaller.steps.size() != 1 || has_found_a_cliff() || steps_at_this_size_ < 6) {
      return smaller.steps.size() == 1 && has_found_a_cliff();
    }
    if (largest_input(smaller) < 2) {
      return true;
    }
    Nfa& largest = *std::ranges::max_element(smaller.inputs, {}, &Nfa::state_count);
    Draft draft(largest);
    draft.merge_state(state_at(draft.size() - 1), state_at(draft.size() - 2));
    largest = draft.build();
    fit(smaller, *capabilities_);
    return !is_simpler(smaller, fault.failure.witness) || !move_to(smaller, fault);
  }

  bool isolate_last_step(Fault& fault) {
    const std::vector<Step>& steps = fault.failure.witness.steps;
    const bool has_several = steps.size() > 1;
    const bool takes_twice = !steps.empty() && takes_one_value_twice(steps.back());
    return fault.failure.op() &&
           (((has_several || takes_twice) && move_to(last_step_alone(fault, *capabilities_, true), fault)) ||
            (has_several && takes_twice && move_to(last_step_alone(fault, *capabilities_, false), fault)));
  }

  /// Takes simpler faults until there is none. Returns whether it got that far.
  bool descend(Fault& fault) try {
    const auto still_fails = [&](const Case& candidate) {
      // Each step of a hang costs a wait. At a limit on sizes, the edges say nothing more.
      const bool is_enough = fault.failure.kind == Failure::Kind::timeout && has_found_a_cliff() &&
                             steps_at_this_size_ > 0 &&
                             largest_input(fault.failure.witness) > few_states_or_symbols;
      return has_budget() && !is_enough ? move_to(candidate, fault) : throw BudgetSpent();
    };
    const Replacing replacing = options_.is_bold && !kept_word_ ? Replacing::allowed : Replacing::never;
    isolate_last_step(fault);
    for (bool has_left_the_tree = true; has_left_the_tree;) {
      const Case reached = rc::shrinkable::findLocalMin(
                               shrinkable(fault.failure.witness, capabilities_, replacing), still_fails)
                               .first;
      // A witness ends at its first wrong step, which may come before the last of the case in the tree.
      has_left_the_tree =
          isolate_last_step(fault) || reached.steps.size() != fault.failure.witness.steps.size();
    }
    return true;
  } catch (const BudgetSpent&) {
    return false;
  }

  /// The fault may show only at the end of the wrong word. Then the inputs can start where its first symbol
  /// leads.
  bool skip_a_symbol(Fault& best) {
    if (best.failure.word.value_or(Word()).empty() || best.failure.witness.steps.size() != 1) {
      return false;
    }
    Case later = best.failure.witness;
    for (Nfa& input : later.inputs) {
      input = after_symbol(input, best.failure.word->front());
    }
    fit(later, *capabilities_);
    std::optional<Fault> fault = attempt(later);
    const std::size_t before = steps_;
    if (fault && descend(*fault) && is_simpler(fault->failure.witness, best.failure.witness)) {
      best = *std::move(fault);
      return true;
    }
    steps_ = before;
    return false;
  }

  /// Where no edit helps, a few that are no simpler may lead to one that does.
  void wander(Fault& best) {
    Random random(rc::Random({0, 0, 0, 0}));
    Case here = best.failure.witness;
    const std::size_t end = work_ + most_work_of_wandering;
    for (std::size_t misses = 0; misses < 600 && work_ < end && has_budget(); ++misses) {
      std::optional<Fault> fault = attempt(neighbour_of(here, random, *capabilities_));
      if (!fault) {
        continue;
      }
      const std::size_t before = steps_;
      const bool descends =
          all_states(fault->failure.witness) < all_states(best.failure.witness) || random.one_in(16);
      if (descends) {
        descend(*fault);
      }
      here = fault->failure.witness;
      if (descends && is_simpler(here, best.failure.witness)) {
        best = *std::move(fault);
        misses = 0;
      } else {
        steps_ = before;
      }
    }
  }

  /// A smaller witness may lie nowhere near this one.
  void start_afresh(Fault& best) {
    const Case& witness = best.failure.witness;
    if (witness.steps.size() != 1 || witness.inputs.size() > few_states || is_law(witness.steps[0].op)) {
      return;
    }
    const Program program = program_of(witness.inputs.size(), witness.steps, *capabilities_);
    Random random(rc::Random({0, 0, 0, 0}));
    for (std::size_t tries = 0; tries < most_fresh_starts && watch_.seconds() < options_.seconds / 2;
         ++tries) {
      const Case fresh = draw_small_case(random, program, *capabilities_, few_states);
      const bool is_fit = all_states(fresh) <= few_states && unfitness_of(fresh, *capabilities_).empty();
      if (std::optional<Fault> fault = is_fit ? trial_(fresh) : std::nullopt) {
        ++steps_;
        best = *std::move(fault);
        descend(best);
        return;
      }
    }
  }

  std::shared_ptr<const Capabilities> capabilities_;
  const Trial& trial_;
  ShrinkOptions options_;
  std::optional<Word> kept_word_;
  Stopwatch watch_;
  std::size_t work_ = 0;
  std::size_t steps_ = 0;
  std::size_t steps_at_this_size_ = 0;
  std::size_t misses_just_below_ = 0;
};

}  // namespace

Case last_step_alone(const Fault& fault, const Capabilities& capabilities, bool with_copies) {
  const Case& whole = fault.failure.witness;
  const std::vector<Alphabet> alphabets = alphabets_of(whole);
  Case alone{{}, {whole.steps.back()}};
  for (std::uint32_t& value : arguments(alone.steps.back())) {
    if (with_copies || alone.inputs.empty()) {
      const Nfa& operand = automaton_at(whole, value, fault.before);
      alone.inputs.push_back(with_alphabet(operand, alphabets[value].merged(operand.alphabet())));
    }
    value = static_cast<std::uint32_t>(alone.inputs.size() - 1);
  }
  fit(alone, capabilities);
  return alone;
}

Shrunk shrink(Fault& fault, const Capabilities& capabilities, const Trial& trial,
              const ShrinkOptions& options) {
  return Shrinker(capabilities, trial, options).run(fault);
}

}  // namespace kleenecheck::detail
