// No bug hides behind another, nor behind a mark.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/properties/check.hpp>

#include "tests/planted/lapses.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

class Hiding : public testing::Test {
 protected:
  /// With a folder of its own for the witnesses.
  Report run(const Conduct& conduct, const std::vector<Known>& marks = {}, std::uint64_t seed = 1) {
    SimulatedProcess subject(clock_, lapsing_ops(), conduct);
    return check(subject, {.seed = seed,
                           .cases = 200,
                           .states = 8,
                           .witnesses = box_.path(std::to_string(++runs_)),
                           .known = marks});
  }

  /// As a user does: marks what a run reports, until it is green.
  std::vector<Known> marks_for(const Conduct& conduct) {
    std::vector<Known> marks;
    for (std::size_t before = SIZE_MAX; before != marks.size() && marks.size() < 10;) {
      before = marks.size();
      for (const Failure& failure : run(conduct, marks).failures) {
        if (failure.known.empty()) {
          marks.push_back({failure.file, "known"});
        }
      }
    }
    return marks;
  }

  /// Whether one of the new witnesses fails on a subject that has only this lapse.
  bool shows(const Report& report, const Lapse& lapse) {
    SimulatedProcess subject(clock_, lapsing_ops(), with_lapses({lapse}));
    return std::ranges::any_of(report.failures, [&](const Failure& failure) {
      return failure.confirmed && failure.known.empty() &&
             replay(read_witness(failure.file), subject).verdict == Verdict::refuted;
    });
  }

 private:
  SimulatedClock clock_;
  Sandbox box_;
  int runs_ = 0;
};

TEST_F(Hiding, OneRunReportsBothOfTwoGeneratedLapses) {
  std::size_t pairs = 0;
  for_rounds(25, [&](detail::Random& random) {
    const Lapse first = draw_lapse(random);
    const Lapse second = draw_lapse_like(first, random);
    if (find_operation(first.trigger) != nullptr && find_operation(second.trigger) != nullptr) {
      return;  // Those that both need earlier steps are taken for one stale flag.
    }
    std::vector<std::size_t> strikes;
    const Report report = run(with_lapses({first, second}, &strikes));
    EXPECT_TRUE(strikes[0] == 0 || shows(report, first)) << first.name() << ", beside " << second.name();
    EXPECT_TRUE(strikes[1] == 0 || shows(report, second)) << second.name() << ", behind " << first.name();
    pairs += strikes[0] > 0 && strikes[1] > 0 ? 1U : 0U;
  });
  EXPECT_GE(pairs, 15);
}

TEST_F(Hiding, AMarkCoversItsLapseAndNotAnother) {
  std::size_t pairs = 0;
  for_rounds(20, [&](detail::Random& random) {
    const Lapse first = draw_lapse(random);
    const Lapse second = draw_lapse_like(first, random);
    const std::vector<Known> marks = marks_for(with_lapses({first}));
    EXPECT_LE(marks.size(), 3) << first.name();
    EXPECT_EQ(run(with_lapses({first}), marks, 2).verdict, Verdict::holds) << first.name();
    std::vector<std::size_t> strikes;
    const Report report = run(with_lapses({first, second}, &strikes), marks);
    EXPECT_TRUE(strikes[1] == 0 || shows(report, second)) << second.name() << ", behind " << first.name();
    pairs += !marks.empty() && strikes[1] > 0 ? 1U : 0U;
  });
  EXPECT_GE(pairs, 12);
}

TEST_F(Hiding, NoMarkCoversACrashOrAHangThatHappensOnce) {
  const Conduct known = with_lapses({{Op::star, "empty_language", Lapse::Way::drops_a_word}});
  const std::vector<Known> marks = marks_for(known);
  ASSERT_EQ(run(known, marks).verdict, Verdict::holds);
  for_rounds(30, [&](detail::Random& random) {
    // Most calls of star are those of following the known one up.
    const std::size_t fatal = random.between(1, 3000);
    const bool hangs = random.one_in(2);
    std::size_t calls = 0;
    const Conduct conduct = [&](const Call& call, Deed& deed) {
      known(call, deed);
      if (call.op == Op::star && ++calls == fatal) {
        deed.seconds = hangs ? for_ever : 0;
        deed.reply = Reply{Reply::Status::crash};
      }
    };
    EXPECT_NE(run(conduct, marks).verdict, Verdict::holds) << "call " << fatal;
  });
}

TEST_F(Hiding, AKnownCrashDoesNotTakeALeakWithIt) {
  const Conduct known = with_lapses({{Op::star, "no_initial_state", Lapse::Way::crashes}});
  const std::vector<Known> marks = marks_for(known);
  ASSERT_EQ(run(known, marks).verdict, Verdict::holds);
  // Only a case or two of the run have no state at all.
  const Report report = run(
      [&](const Call& call, Deed& deed) {
        known(call, deed);
        deed.leaks = call.op == Op::union_of && call.states() == 0 && call.makers.empty();
      },
      marks);
  EXPECT_EQ(report.verdict, Verdict::refuted) << format_text(report);
  EXPECT_TRUE(report.failures.back().at_exit);
  EXPECT_EQ(report.failures.back().op(), Op::union_of);
}

TEST_F(Hiding, AMarkCoversAFaultThatNeedsAnEarlierRequest) {
  std::uint64_t poisoned_process = UINT64_MAX;
  const Conduct poisoning = [&](const Call& call, Deed& deed) {
    const std::uint64_t process = call.number - call.since_start;
    poisoned_process = call.op == Op::minimize ? process : poisoned_process;
    if (call.op == Op::is_empty && process == poisoned_process) {
      deed.reply = Reply{Reply::Status::error, {}, "poisoned"};
    }
  };
  const Report report = run(poisoning, marks_for(poisoning));
  EXPECT_EQ(report.verdict, Verdict::holds) << format_text(report);
}

TEST_F(Hiding, AMarkOnOneUseOfAResultCoversNoOtherUse) {
  const Lapse known{Op::is_empty, "union", Lapse::Way::adds_a_word};
  const std::vector<Known> marks = marks_for(with_lapses({known}));
  ASSERT_EQ(run(with_lapses({known}), marks).verdict, Verdict::holds);
  for (const Lapse& fresh :
       {Lapse{Op::minimize, "union", Lapse::Way::drops_a_word}, Lapse{Op::star, "union", Lapse::Way::crashes},
        Lapse{Op::is_empty, "reverse", Lapse::Way::adds_a_word}}) {
    EXPECT_TRUE(shows(run(with_lapses({known, fresh}), marks), fresh)) << fresh.name();
  }
}

TEST_F(Hiding, AMarkEndsWhenItsWitnessFailsInAnotherWay) {
  const auto star_of_nothing_is = [](const Nfa& result) {
    return [result](const Call& call, Deed& deed) {
      if (call.op == Op::star && is_empty(call.operands[0])) {
        deed.value = with_alphabet(result, result.alphabet().merged(call.operands[0].alphabet()));
      }
    };
  };
  const std::vector<Known> marks = marks_for(star_of_nothing_is(Nfa()));
  ASSERT_EQ(run(star_of_nothing_is(Nfa()), marks).verdict, Verdict::holds);
  // The second still rejects ε, as the mark says.
  for (const char* bad_fix : {"re:a*", "re:aa"}) {
    const Report report = run(star_of_nothing_is(language(bad_fix)), marks);
    EXPECT_EQ(report.verdict, Verdict::refuted) << bad_fix;
    EXPECT_THAT(format_text(report), testing::HasSubstr("now fails in another way")) << bad_fix;
  }
}

TEST_F(Hiding, AMarkWithoutAConditionDoesNotCoverItsWholeOperation) {
  const auto dropping_words_at = [](const std::function<bool(std::size_t)>& is_such) {
    return [is_such](const Call& call, Deed& deed) {
      deed.value = call.op == Op::reverse && is_such(call.states()) ? Nfa() : deed.value;
    };
  };
  const Conduct known = dropping_words_at([](std::size_t states) { return states <= 2; });
  const std::vector<Known> marks = marks_for(known);
  const Report green = run(known, marks);
  ASSERT_EQ(green.verdict, Verdict::holds);
  ASSERT_THAT(green.failures.at(0).conditions, testing::IsEmpty());
  const Report red =
      run(dropping_words_at([](std::size_t states) { return states <= 2 || states > 6; }), marks);
  EXPECT_EQ(red.verdict, Verdict::refuted);
  EXPECT_EQ(red.failures.back().witness.inputs.at(0).state_count(), 7);
}

TEST_F(Hiding, ARareWrongYesDoesNotShrinkIntoACommonWrongNo) {
  const Report report = run([](const Call& call, Deed& deed) {
    if (call.op == Op::is_empty) {
      deed.value = Answer{!is_empty(call.operands[0]) && call.states() >= 4, {}};
    }
  });
  const auto giving = [](bool answer) {
    return testing::ResultOf([](const Failure& failure) { return std::get<Answer>(*failure.actual).answer; },
                             answer);
  };
  EXPECT_THAT(report.failures, testing::UnorderedElementsAre(giving(true), giving(false)));
}

}  // namespace
}  // namespace kleenecheck::test
