// Whatever goes wrong while a witness runs again counts.
#include <gmock/gmock.h>

#include <cmath>

#include <kleenecheck/properties/check.hpp>

#include "tests/planted/simulated.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

Report run_with_saved(const Sandbox& box, const Conduct& conduct, std::optional<double> seconds = {}) {
  SimulatedClock clock;
  SimulatedProcess subject(clock, {Op::star}, conduct);
  return check(subject, {.laws = {"star"}, .cases = 60, .seconds = seconds, .witnesses = box.path("saved")});
}

TEST(SavedWitness, ThatFailsOnlyOnceLeavesTheRunUndecided) {
  const Sandbox box;
  run_with_saved(box, [](const Call& /*call*/, Deed& deed) { deed.value = Nfa(); });
  for (const Deed& once : {Deed{Nfa()}, Deed{Nfa(), for_ever}, Deed{Nfa(), 0, Reply{Reply::Status::crash}}}) {
    const Report report =
        run_with_saved(box, [&](const Call& call, Deed& deed) { deed = call.number == 1 ? once : deed; });
    EXPECT_EQ(report.verdict, Verdict::undecided);
  }
  EXPECT_EQ(run_with_saved(box, [](const Call& /*call*/, Deed& /*deed*/) {}).verdict, Verdict::holds);
}

TEST(SavedWitness, OfATimeOutThatWasNotSettledRefutesNoSlowSubject) {
  const Sandbox box;
  const Conduct slow = [](const Call& call, Deed& deed) {
    deed.seconds = std::pow(2, static_cast<double>(call.states()) - 20);
  };
  const Report cut_short = run_with_saved(box, slow, 4);
  ASSERT_EQ(cut_short.verdict, Verdict::undecided);
  ASSERT_NE(cut_short.failures.at(0).file, "");
  EXPECT_EQ(run_with_saved(box, slow).verdict, Verdict::holds);
}

TEST(Replay, CountsACrashInTheHistoryAndALeakAtTheExit) {
  const Nfa input = nfa("a", 1, "0", "0", "");
  const Witness witness{.file = "",
                        .subject = "",
                        .request = {{input}, {{Op::star}}},
                        .history = {{{input}, {{Op::star}}}, {{input}, {{Op::reverse}}}}};
  const auto replayed = [](const Witness& which, const Conduct& conduct) {
    SimulatedClock clock;
    SimulatedProcess subject(clock, {Op::star, Op::reverse}, conduct);
    return replay(which, subject);
  };
  const Report crashing = replayed(witness, [](const Call& call, Deed& deed) {
    deed.reply = call.op == Op::reverse ? std::optional(Reply{Reply::Status::crash}) : std::nullopt;
  });
  EXPECT_EQ(crashing.verdict, Verdict::refuted);
  EXPECT_EQ(crashing.failures.at(0).op(), Op::reverse);
  const Report leaking = replayed({.file = "", .subject = "", .request = witness.request},
                                  [](const Call& /*call*/, Deed& deed) { deed.leaks = true; });
  EXPECT_EQ(leaking.verdict, Verdict::refuted);
  EXPECT_EQ(replayed(witness, [](const Call& /*call*/, Deed& /*deed*/) {}).verdict, Verdict::holds);
}

}  // namespace
}  // namespace kleenecheck::test
