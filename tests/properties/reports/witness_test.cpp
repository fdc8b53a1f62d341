// Witness files.
#include <gmock/gmock.h>

#include "tests/planted/mistakes.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Witness, ReplaysWithTheBugAndPassesWithout) {
  const Sandbox box;
  const std::unique_ptr<Subject> wrong = subject_with(Op::complement, complement_by_swapping);
  const Failure failure = check(*wrong, {.cases = 50, .witnesses = box.path("saved/here")}).failures.at(0);
  const Witness witness = read_witness(failure.file);
  EXPECT_EQ(witness.request, failure.witness);
  EXPECT_EQ(replay(witness, *wrong).verdict, Verdict::refuted);
  EXPECT_EQ(replay(witness, *builtin_subject()).verdict, Verdict::holds);
  EXPECT_EQ(
      replay(witness, *linked_subject({"idle"}, [](const Step& step,
                                                   Operands operands) { return perform(step, operands); }))
          .verdict,
      Verdict::undecided);
}

TEST(Witness, OfFormat1StillOpens) {
  const Witness witness = read_witness(source("tests/compatibility/format-1/first-witness.json"));
  EXPECT_THAT(witness.request.inputs, ElementsAre(nfa("a", 1, "0", "", "0a0")));
  EXPECT_EQ(replay(witness, *subject_with(Op::star, star_without_fresh_state)).verdict, Verdict::refuted);
}

TEST(Witness, OfALaterFormatIsRefusedAsSuch) {
  const Sandbox box;
  box.write("w.json", "{\n\"format\": 2}");
  EXPECT_THAT(input_error([&] { read_witness(box.path("w.json")); }),
              HasSubstr("w.json:2: format: this file has format 2"));
}

TEST(Witness, ThatCannotBeSavedIsStillReported) {
  const Report report =
      check(*subject_with(Op::concat, concat_keeping_left_finals), {.cases = 50, .witnesses = "/dev/null"});
  EXPECT_EQ(report.verdict, Verdict::refuted);
  EXPECT_THAT(report.problems, ElementsAre(HasSubstr("not saved")));
}

}  // namespace
}  // namespace kleenecheck::test
