#include <kleenecheck/properties/detail/investigation.hpp>

#include <kleenecheck/generators/detail/program.hpp>
#include <kleenecheck/generators/generators.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_trials = 20'000;
constexpr double most_seconds = 10;

/// The blamed step alone, with its operands as inputs. Most faults do not need the steps that made them.
Case last_step_alone(const Finding& finding, const Capabilities& capabilities) {
  const Case& whole = finding.failure.witness;
  const std::vector<Alphabet> alphabets = alphabets_of(whole);
  Case alone{{}, {whole.steps.back()}};
  const Operands operands = operands_of(whole, whole.steps.back(), finding.before);
  for (const std::uint32_t value : arguments(whole.steps.back())) {
    const Nfa& operand = alone.inputs.empty() ? operands.left : operands.right;
    alone.steps.back().args[alone.inputs.size()] = static_cast<std::uint32_t>(alone.inputs.size());
    alone.inputs.push_back(with_alphabet(operand, alphabets[value].merged(operand.alphabet())));
  }
  fit(alone, capabilities);
  return alone;
}

}  // namespace

Failure put_to_oracle(const Finding& finding) {
  Failure failure = finding.failure;
  try {
    failure.confirmed = oracle_confirms(finding);
    failure.doubt =
        failure.confirmed ? "" : "the oracle disagrees with the judge, which is a bug in kleenecheck";
  } catch (const BudgetExceeded&) {
    failure.doubt = "it is too large for the oracle";
  }
  return failure;
}

Investigation::Investigation(Session& session, Examiner& examiner, Failure seen, std::vector<Case> history)
    : session_(session), examiner_(examiner), seen_(std::move(seen)) {
  seen_.history = std::move(history);
  result_ = seen_;
  result_.doubt = "the run ended before it was tried again";
}

bool Investigation::has_budget() const { return trials_ < most_trials && watch_.seconds() < most_seconds; }

std::unique_ptr<Finding> Investigation::fails_like(const Case& candidate, const Failure& like,
                                                   const std::vector<Case>* history) {
  ++trials_;
  std::unique_ptr<Finding> finding = examiner_.examine(candidate, history).finding;
  const bool is_like = finding && finding->failure.kind == like.kind && finding->failure.op() == like.op();
  return is_like ? std::move(finding) : nullptr;
}

std::size_t Investigation::shrink(std::unique_ptr<Finding>& finding, const std::vector<Case>* history) {
  for (std::size_t shrinks = 0;; ++shrinks) {
    const Failure& failure = finding->failure;
    rc::Seq<Case> candidates = generators::shrinks(failure.witness, session_.capabilities());
    if (failure.witness.steps.size() > 1) {
      candidates = rc::seq::concat(rc::seq::just(last_step_alone(*finding, session_.capabilities())),
                                   std::move(candidates));
    }
    std::unique_ptr<Finding> simpler;
    while (!simpler) {
      const rc::Maybe<Case> candidate = candidates.next();
      if (!candidate || !has_budget()) {
        return shrinks;
      }
      simpler = fails_like(*candidate, failure, history);
    }
    finding = std::move(simpler);
    if (history == nullptr) {
      finding->failure.doubt = result_.doubt;
      result_ = finding->failure;
    }
  }
}

std::vector<Case> Investigation::shrink_history(const Case& request) {
  // Delta debugging: drop ever shorter runs of requests.
  std::vector<Case> history = seen_.history;
  for (std::size_t length = (history.size() + 1) / 2; length > 0; length /= 2) {
    for (std::size_t first = 0; first < history.size() && has_budget();) {
      std::vector<Case> shorter = history;
      shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(first),
                    shorter.begin() + static_cast<std::ptrdiff_t>(std::min(first + length, history.size())));
      ++trials_;
      if (examiner_.examine(request, &shorter).finding) {
        history = std::move(shorter);
      } else {
        first += length;
      }
    }
  }
  return history;
}

// That an earlier result has changed is seen by comparing two replies, and so could be mere chance.
bool Investigation::is_steady(const Failure& failure, const std::vector<Case>& history) {
  if (failure.kind != Failure::Kind::changed_operand || *failure.value < failure.witness.inputs.size()) {
    return true;
  }
  constexpr int repeats = 12;
  for (int round = 0; round < repeats; ++round) {
    if (!fails_like(failure.witness, failure, history.empty() ? nullptr : &history)) {
      return false;
    }
  }
  return true;
}

bool Investigation::confirm(const Case& request, const std::vector<Case>& history, std::size_t shrinks) {
  session_.set_hurried(false);
  const std::unique_ptr<Finding> finding = examiner_.examine(request, &history).finding;
  if (finding) {
    result_ = put_to_oracle(*finding);
    result_.history = history;
    result_.shrinks = shrinks;
    if (result_.confirmed && !is_steady(result_, history)) {
      result_.confirmed = false;
      result_.doubt = "the subject does not always give the same result for the same steps";
    }
  }
  return finding != nullptr;
}

bool Investigation::shrink_and_confirm(std::unique_ptr<Finding> finding, const std::vector<Case>& history) {
  const std::size_t shrinks = shrink(finding, history.empty() ? nullptr : &history);
  return confirm(finding->failure.witness, history, shrinks);
}

void Investigation::run(std::unique_ptr<Finding> blamed) {
  const bool hangs = seen_.kind == Failure::Kind::timeout;
  session_.set_hurried(hangs);
  if (blamed && (shrink_and_confirm(std::move(blamed), {}) || confirm(seen_.witness, {}, 0))) {
    return;
  }

  // It does not fail on its own. An earlier request may have left something behind.
  if (!seen_.history.empty()) {
    session_.set_hurried(hangs);
    if (examiner_.examine(seen_.witness, &seen_.history).finding) {
      const std::vector<Case> history = shrink_history(seen_.witness);
      std::unique_ptr<Finding> finding = examiner_.examine(seen_.witness, &history).finding;
      if ((finding && shrink_and_confirm(std::move(finding), history)) ||
          confirm(seen_.witness, seen_.history, 0)) {
        return;
      }
    }
  }
  session_.set_hurried(false);
  result_ = seen_;
  result_.doubt = "it did not happen again on a freshly started subject";
}

}  // namespace kleenecheck::detail
