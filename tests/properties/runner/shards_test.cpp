// Jobs, shards and merged reports give what one process gives.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <kleenecheck/properties/check.hpp>

#include "tests/planted/bugs.hpp"
#include "tests/planted/simulated.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

/// A corner, a stale flag and a fault that two operations have.
std::unique_ptr<Subject> thrice_wrong() {
  const auto library = [](const Step& step, Object& left, Object& right) {
    const char* bug = step.op == Op::star ? "star_of_nothing" : "reverse_stays_deterministic";
    return planted_bug(step.op == Op::is_finite ? "finite_counts_epsilon_cycles" : bug)
        .library(step, left, right);
  };
  return subject_with(Bug{"thrice", {}, library});
}

CheckOptions short_run(Shard shard = {}) {
  return {.laws = {"union", "star", "is_finite", "from_regex", "star_of_star", "stale_state"},
          .seed = 3,
          .cases = 150,
          .states = 20,
          .statistics = true,
          .shard = shard};
}

json timeless(const std::string& text) {
  json report = json::parse(text);
  report.erase("seconds");
  return report;
}

Report shard_of(std::size_t index, std::size_t count) {
  return parse_reports(format_json(check(*thrice_wrong(), short_run({index, count}))), "shard").at(0);
}

TEST(Jobs, ChangeNoResult) {
  const Report alone = check(*thrice_wrong(), short_run());
  ASSERT_EQ(alone.failures.size(), 3);
  const std::array subjects = {thrice_wrong(), thrice_wrong(), thrice_wrong()};
  const Report together =
      check(std::array{subjects[0].get(), subjects[1].get(), subjects[2].get()}, short_run());
  EXPECT_EQ(timeless(format_json(together)), timeless(format_json(alone)));
}

TEST(Jobs, ChangeNoResultOfASubjectThatCrashes) {
  const auto report = [](const std::string& jobs) {
    return timeless(Sandbox()
                        .run("kleenecheck check --seed 1 --cases 60 --states 8 --json --subject 'python3 "
                             "tests/planted/unruly.py crash ids' --jobs " +
                             jobs)
                        .out);
  };
  EXPECT_EQ(report("3"), report("1"));
}

TEST(Shards, MergeToTheReportOfOneProcess) {
  json alone = timeless(format_json(check(*thrice_wrong(), short_run())));
  json merged = timeless(
      format_json(merge(std::array{shard_of(2, 3), shard_of(0, 3), shard_of(1, 3), shard_of(0, 3)})));
  for (json* report : {&alone, &merged}) {
    std::sort((*report)["stats"].begin(), (*report)["stats"].end());
  }
  EXPECT_EQ(merged, alone) << json::diff(alone, merged);
}

TEST(Shards, WithOneMissingNeverHold) {
  const auto shard = [](std::size_t index) {
    return check(*builtin_subject(), {.laws = {"star"}, .cases = 200, .shard = {index, 2}});
  };
  const Report half = merge(std::array{shard(1), shard(1)});
  EXPECT_EQ(half.verdict, Verdict::undecided);
  EXPECT_TRUE(half.laws.at(0).exhaustive.empty());
  EXPECT_THAT(half.problems, testing::ElementsAre(HasSubstr("missing: 0")));
  EXPECT_THAT(format_junit(half), HasSubstr("errors=\"1\""));
  EXPECT_EQ(merge(std::array{shard(0), shard(1)}).verdict, Verdict::holds);
}

TEST(Shards, OfDifferentRunsAreRefused) {
  const Sandbox box;
  const std::string check = "kleenecheck check --law star --shard 1/2 --report b.json ";
  box.run("kleenecheck check --law star --shard 0/2 --seed 1 --cases 20 --report a.json");
  for (const char* flags : {"--seed 2 --cases 20", "--seed 1 --cases 22", "--seed 1 --cases 20 --law plus",
                            "--seed 1 --cases 20 --states 3"}) {
    const Ran ran = box.run(check + flags + " >/dev/null; kleenecheck merge a.json b.json");
    EXPECT_EQ(ran.status, 2) << flags;
    EXPECT_THAT(ran.error, HasSubstr("b.json: the reports are of different runs"));
  }
}

TEST(Shards, UnderMpirunGiveTheCasesAndFailuresOfOneProcess) {
  const std::string check =
      "kleenecheck check --subject 'python3 examples/wrong_star.py' --seed 4 --cases 100 --states 20 ";
  const Sandbox box;
  // Both ranks save into one folder, and the slower may then run the other's witness first.
  const Ran ran =
      box.run("mpirun --allow-run-as-root --oversubscribe --mca plm_rsh_agent '' -n 2 sh -c \"" + check +
              "--shard auto --witnesses w\\$OMPI_COMM_WORLD_RANK --report 'shard-{shard}.json'; true\" >&2; "
              "kleenecheck merge shard-*.json --json");
  ASSERT_EQ(ran.status, 1) << ran.error;
  json merged = timeless(ran.out);
  json alone = timeless(box.run(check + "--json").out);
  // A shard does not know the other's witnesses, so it may shrink a case that one process takes as explained.
  for (; merged["failures"].size() > 1; merged["failures"].erase(1)) {
    EXPECT_EQ(merged["failures"][1]["op"], "star");
  }
  merged["failures"].at(0).erase("file");
  alone["failures"].at(0).erase("file");
  EXPECT_EQ(merged, alone) << json::diff(alone, merged);
}

enum class Try { passes, declines_all, fails_once, fails, is_cut_short, hangs_at_the_end };

Report report_of_try(Try kind, Shard shard) {
  const auto conduct = [kind](const Call& call, Deed& deed) {
    deed.seconds = kind == Try::is_cut_short ? 1 : 0;
    deed.seconds = kind == Try::hangs_at_the_end && call.number >= 4 ? for_ever : deed.seconds;
    if (kind == Try::declines_all) {
      deed.reply = Reply{Reply::Status::unsupported};
    } else if (kind == Try::fails || (kind == Try::fails_once && call.number == 5)) {
      deed.reply = Reply{Reply::Status::error};
    }
  };
  SimulatedClock clock;
  SimulatedProcess subject(clock, {Op::star}, conduct);
  const Report report =
      check(subject, {.laws = {"star"}, .cases = 90, .seconds = 1.5, .states = 4, .shard = shard});
  return parse_reports(format_json(report), "shard").at(0);
}

TEST(Shards, MergeToAPassOnlyIfEachHasPassedAndNoTryHasFailed) {
  std::set<Verdict> seen;
  for_rounds(40, [&](detail::Random& random) {
    const std::size_t count = random.between(1, 3);
    std::vector<Report> reports;
    std::set<std::size_t> passed;
    std::set<Try> tries;
    while (reports.size() < count || random.one_in(2)) {
      const std::size_t index =
          reports.size() < count && !random.one_in(8) ? reports.size() : random.below(count);
      const Try kind = random.one_in(2) ? Try::passes : static_cast<Try>(random.below(6));
      reports.push_back(report_of_try(kind, {index, count}));
      tries.insert(kind);
      if (kind == Try::passes) {
        passed.insert(index);
      }
    }
    const std::size_t doubts = tries.count(Try::fails_once) + tries.count(Try::hangs_at_the_end);
    const Verdict otherwise = std::array{Verdict::undecided, Verdict::holds}.at(
        static_cast<std::size_t>(count - passed.size() + doubts == 0));
    const Report merged = merge(reports);
    EXPECT_EQ(merged.verdict, tries.contains(Try::fails) ? Verdict::refuted : otherwise)
        << format_text(merged);
    EXPECT_EQ(merged.failures.empty(), doubts + tries.count(Try::fails) == 0);
    seen.insert(merged.verdict);
  });
  EXPECT_EQ(seen.size(), 3);
}

TEST(Report, OfFormat1StillOpensAndALaterFormatIsRefusedAsSuch) {
  const std::string text = contents_of(source("tests/compatibility/format-1/report.json"));
  const Report report = parse_reports(text, "old").at(0);
  const json opened = json::parse(format_json(report));
  const json stored = json::parse(text);
  // Fields may be added, but none is lost or changed.
  for (const json& change : json::diff(stored, opened)) {
    EXPECT_EQ(change["op"], "add") << change;
  }
  EXPECT_THAT(input_error([] { parse_reports("{\"format\": 2}", "new.json"); }),
              HasSubstr("new.json:1: format: this file has format 2"));
}

}  // namespace
}  // namespace kleenecheck::test
