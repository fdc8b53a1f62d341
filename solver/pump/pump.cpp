// Runs the searches of `pump`, and gathers what they find in one report.
#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>
#include <kleenecheck/solver/pump/pump.hpp>
#include <kleenecheck/solver/pump/regular/regular.hpp>

namespace kleenecheck {

auto fields_of(LeavingSplit& split) {
  auto& [x, y, i] = split;
  return std::tie(x, y, i);
}

auto fields_of(Defeat& defeat) {
  auto& [length, word, splits] = defeat;
  return std::tie(length, word, splits);
}

auto fields_of(FamilyFlaw& flaw) {
  auto& [kind, p, word, x, y] = flaw;
  return std::tie(kind, p, word, x, y);
}

auto fields_of(PumpReport::Bound& bound) {
  auto& [length, i] = bound;
  return std::tie(length, i);
}

auto fields_of(PumpReport& report) {
  auto& [verdict, alphabet, method, family, proof, automaton, pumping_length, defeats, bound, flaw, reason,
         queries, seconds] = report;
  return std::tie(verdict, alphabet, method, family, proof, automaton, pumping_length, defeats, bound, flaw,
                  reason, queries, seconds);
}

namespace {

using namespace detail;
using Outcome = PumpReport::Verdict;

constexpr std::size_t longest_asked_length = 2000;

/// What a runner works on.
struct Inquiry {
  const Description& language;
  const PumpOptions& options;
  Board<PumpReport>& board;

  void change(const std::function<void(PumpReport&)>& edit) const { board.change(edit); }

  /// Runs one method, and notes why it ended if it gave up.
  bool attempt(const std::function<bool()>& method) const {
    const auto give_up = [&](const std::string& reason) {
      change([&](PumpReport& report) { report.reason += (report.reason.empty() ? "" : "; ") + reason; });
      return false;
    };
    try {
      return method();
    } catch (const OutOfReach& error) {
      return give_up(error.what());
    } catch (const BudgetExceeded& error) {
      return give_up(error.what());
    } catch (const z3::exception& error) {
      return give_up(std::string("Z3 says: ") + error.msg());
    }
  }
};

void adopt(const NonregularProof& proof, PumpReport& report) {
  if (report.automaton) {
    throw std::logic_error("a language was proved both regular and not regular");
  }
  report.verdict = Outcome::nonregular;
  report.method = proof.method;
  report.family = proof.family;
  report.proof = proof.sentences;
  report.queries = proof.queries;
  report.defeats.clear();
}

/// Has the oracle confirm what the DFA gave.
void confirm(const Description& language, const Defeat& defeat, Prover& prover) {
  const Letters word = language.letters_of(defeat.word);
  bool is_right = certain_membership(language, word, prover).truth == Truth::yes;
  for (const LeavingSplit& split : defeat.splits) {
    is_right =
        is_right &&
        certain_membership(language, pumped(word, split.x, split.y, split.i), prover).truth == Truth::no;
  }
  if (!is_right) {
    throw std::logic_error("the oracle disagrees with a DFA that was proved right");
  }
}

/// `check` sees a defeat before it is reported.
bool answer_by_automaton(const Inquiry& inquiry, const RegularProof& proof, const Deadline& deadline,
                         const std::function<void(const Defeat&)>& check) {
  inquiry.change([&](PumpReport& report) {
    if (report.verdict == Outcome::nonregular) {
      throw std::logic_error("a language was proved both regular and not regular");
    }
    report.automaton = inquiry.options.length ? std::nullopt : std::optional(proof.automaton);
  });
  Outcome verdict = Outcome::regular;
  std::optional<Defeat> defeat;
  if (inquiry.options.length) {
    defeat = shortest_defeat(proof.automaton, *inquiry.options.length, deadline, inquiry.options.budget);
    verdict = defeat ? Outcome::refuted : Outcome::holds;
  } else {
    search_longest_defeat(proof.automaton, deadline, inquiry.options.budget, [&](const Defeat& longer) {
      defeat = longer;
      inquiry.change([&](PumpReport& report) { report.defeats = {longer}; });
    });
  }
  if (defeat) {
    check(*defeat);
  }
  inquiry.change([&](PumpReport& report) {
    if (report.verdict == (defeat ? Outcome::holds : Outcome::refuted)) {
      throw std::logic_error("a length was both proved to pump and refuted");
    }
    report.verdict = verdict;
    report.defeats = defeat ? std::vector{*defeat} : std::vector<Defeat>();
    report.bound.reset();
    report.queries = proof.queries;
    if (verdict == Outcome::regular) {
      report.pumping_length = defeat ? defeat->length + 1 : 1;
    } else if (verdict == Outcome::holds) {
      report.proof = {fmt::format("L is accepted by a DFA of {}, on which no word defeats this length.",
                                  counted(proof.automaton.state_count(), "state"))};
    }
  });
  return true;
}

bool run_learner(const Inquiry& inquiry, const Deadline& deadline) {
  Prover prover(deadline);
  return answer_by_automaton(inquiry, prove_regular(inquiry.language, prover), deadline,
                             [&](const Defeat& defeat) { confirm(inquiry.language, defeat, prover); });
}

/// Gets a share of the time, and leaves the rest to what comes next.
bool within(const Deadline& deadline, double share, const std::function<bool(Prover&)>& method) {
  try {
    Prover prover(deadline.within(share * deadline.seconds_left()));
    return method(prover);
  } catch (const OutOfTime&) {
    deadline.check();
    return false;
  }
}

bool is_adopted(const Inquiry& inquiry, const std::optional<NonregularProof>& proof) {
  if (proof) {
    inquiry.change([&](PumpReport& report) { adopt(*proof, report); });
  }
  return proof.has_value();
}

bool run_refuter(const Inquiry& inquiry, const Deadline& deadline) {
  if (within(deadline, 0.7, [&](Prover& prover) {
        return is_adopted(inquiry, search_for_proof(inquiry.language, prover));
      })) {
    return true;
  }
  constexpr std::size_t longest_shown = 8;
  Prover prover(deadline);
  for (std::size_t length = 1; length <= longest_shown; ++length) {
    Defeat defeat;
    search_for_defeat(inquiry.language, length, prover,
                      [&](const BoundedProgress& progress) { defeat = progress.defeat.value_or(defeat); });
    inquiry.change([&](PumpReport& report) {
      if (!report.automaton) {
        report.defeats.push_back(defeat);
      }
    });
    if (is_adopted(inquiry, prove_with(inquiry.language,
                                       families_from(inquiry.language.letters_of(defeat.word)), prover))) {
      return true;
    }
  }
  return false;
}

bool run_bounded(const Inquiry& inquiry, const Deadline& deadline) {
  const std::size_t length = *inquiry.options.length;
  bool is_refuted = false;
  const auto note = [&](const BoundedProgress& progress) {
    is_refuted = progress.defeat.has_value();
    inquiry.change([&](PumpReport& report) {
      if (report.verdict == Outcome::holds && is_refuted) {
        throw std::logic_error("a length was both proved to pump and refuted");
      }
      // The learner's answer has no bound, and is the better one.
      if (report.verdict != Outcome::bounded && !report.bound) {
        return;
      }
      report.bound = is_refuted || !report.bound || report.bound->length < progress.bound.length
                         ? progress.bound
                         : report.bound;
      if (is_refuted) {
        report.verdict = Outcome::refuted;
        report.defeats = {*progress.defeat};
        report.queries = progress.queries;
      }
    });
  };
  const auto search = [&](Prover& prover) {
    search_for_defeat(inquiry.language, length, prover, note);
    return true;
  };
  // Most words are found at once. Only then is it worth trying to prove that there is none.
  if (within(deadline, std::min(0.05, 0.5 / deadline.seconds_left()), search)) {
    return true;
  }
  Prover prover(deadline);
  const auto prove = [&] {
    const std::optional<Query> proof = prove_pumping_length(inquiry.language, length, prover);
    inquiry.change([&](PumpReport& report) {
      if (proof && report.verdict == Outcome::bounded) {
        report.verdict = Outcome::holds;
        report.bound.reset();
        report.queries = {*proof};
        report.proof = {"For all values of the names, some split of the word stays in L for every i."};
      }
    });
    return proof.has_value();
  };
  // A search that was cut short starts again even if it has a word, which may not be the first of its length.
  return (!is_refuted && inquiry.attempt(prove)) || search(prover);
}

bool run_judge(const Inquiry& inquiry, const Deadline& deadline) {
  Prover prover(deadline);
  judge_family(inquiry.language, *inquiry.options.family, prover, [&](const FamilyJudgement& judgement) {
    inquiry.change([&](PumpReport& report) {
      report.family = *inquiry.options.family;
      report.flaw = judgement.flaw;
      report.queries = judgement.queries;
      report.reason = judgement.flaw ? "this family proves nothing" : judgement.remark;
      if (judgement.proof) {
        adopt(*judgement.proof, report);
      }
    });
  });
  return true;
}

bool run_primes(const Inquiry& inquiry, const Deadline& /*deadline*/) {
  if (inquiry.options.length || inquiry.options.family ||
      !is_adopted(inquiry, prove_by_primes(inquiry.language))) {
    throw OutOfReach(
        "with `is prime` or `gcd`, all that is tried is a proof that those make the language not regular");
  }
  return true;
}

using Approach = std::function<bool(const Inquiry&, const Deadline&)>;

/// One approach that needs no Z3 runs in this process.
Raced<PumpReport> findings_of(const Description& language, const PumpOptions& options,
                              const std::vector<Approach>& approaches, bool needs_z3) {
  const PumpReport start{options.length ? Outcome::bounded : Outcome::undecided, language.alphabet};
  const Deadline deadline(options.patience.seconds, options.patience.interrupt);
  std::vector<Runner<PumpReport>> runners;
  runners.reserve(approaches.size());
  for (const Approach& approach : approaches) {
    runners.emplace_back([&](Board<PumpReport>& board, const Deadline& end) {
      const Inquiry inquiry{language, options, board};
      return inquiry.attempt([&] { return approach(inquiry, end); });
    });
  }
  if (needs_z3) {
    return race(start, runners, deadline);
  }
  Board board(start);
  try {
    runners.at(0)(board, deadline);
  } catch (const OutOfTime&) {
    // What was shown by then is on the board.
  }
  return {board.read(), ""};
}

PumpReport inquire(const Description& language, const PumpOptions& options,
                   const std::vector<Approach>& approaches, bool needs_z3 = true) {
  if (options.length && (*options.length == 0 || *options.length > longest_asked_length)) {
    throw InputError("a pumping length to ask about is from 1 to 2,000");
  }
  if (options.length && options.family) {
    throw InputError("ask about one length or about a family, not both");
  }
  const Stopwatch watch;
  auto [result, crash] = findings_of(language, options, approaches, needs_z3);
  result.seconds = watch.seconds();
  if (result.verdict == Outcome::bounded && !result.bound) {
    result.verdict = Outcome::undecided;
  }
  if (result.verdict != Outcome::undecided && result.verdict != Outcome::bounded) {
    result.reason.clear();
  } else if (options.patience.interrupt != nullptr && *options.patience.interrupt) {
    result.reason = "interrupted";
  } else if (!crash.empty()) {
    result.reason = crash;
  } else if (result.seconds >= options.patience.seconds && !result.flaw) {
    result.reason = "the time ran out" + (result.reason.empty() ? "" : "; " + result.reason);
  }
  return std::move(result);
}

}  // namespace

PumpReport detail::settle_regularity(const Description& language, const Patience& patience) {
  const auto learn = [](const Inquiry& inquiry, const Deadline& deadline) {
    Prover prover(deadline);
    const RegularProof proof = prove_regular(inquiry.language, prover);
    inquiry.change([&](PumpReport& report) {
      report.verdict = Outcome::regular;
      report.automaton = proof.automaton;
    });
    return true;
  };
  if (has_number_theory(language)) {
    return pump_description(language, {.patience = patience});
  }
  return inquire(language, {.patience = patience}, {learn, run_refuter});
}

PumpReport detail::pump_description(const Description& language, const PumpOptions& options) {
  if (has_number_theory(language)) {
    return inquire(language, options, {run_primes}, false);
  }
  if (options.family) {
    if (has_number_theory(parse_family(*options.family, language.alphabet))) {
      throw InputError("<word>", 1, "a family cannot have gcd");
    }
    return inquire(language, options, {run_judge});
  }
  return inquire(language, options, {run_learner, options.length ? run_bounded : run_refuter});
}

PumpReport pump(const Nfa& automaton, const PumpOptions& options) {
  if (options.family) {
    throw InputError(
        "an automaton or a regex has a regular language, so no family of words can show otherwise");
  }
  const auto exactly = [&](const Inquiry& inquiry, const Deadline& deadline) {
    return answer_by_automaton(inquiry, {minimize(automaton, inquiry.options.budget), {}}, deadline,
                               [](const Defeat& /*defeat*/) {});
  };
  return inquire({automaton.alphabet()}, options, {exactly}, false);
}

}  // namespace kleenecheck
