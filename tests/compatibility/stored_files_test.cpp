// What users have stored with a release opens, whole, in every later one. The files in format-1/ were written
// for or by commit 90d22a4, and are never changed or written again.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using nlohmann::json;

const std::string format_1 = "tests/compatibility/format-1/";

/// Fields may be added, but none is lost or changed.
void expect_only_additions(const json& stored, const json& opened) {
  for (const json& change : json::diff(stored, opened)) {
    EXPECT_TRUE(change["op"] == "add" && !change["path"].get<std::string>().ends_with("/-")) << change;
  }
}

struct StoredWitness {
  const char* name;
  const char* subject;
};

class WitnessOfFormat1 : public testing::TestWithParam<StoredWitness> {
 protected:
  static std::string path() { return format_1 + "witnesses/" + GetParam().name + ".json"; }
  static std::string subject() { return std::string(" --subject 'python3 ") + GetParam().subject + "'"; }
};

TEST_P(WitnessOfFormat1, ReplaysAsTheFailureThatItRecords) {
  json stored = json::parse(contents_of(source(path())));
  const Ran ran = Sandbox().run("kleenecheck replay --json " + path() + subject());
  ASSERT_EQ(ran.status, 1) << ran.out << ran.error;
  // A replay does not shrink, nor look for conditions.
  for (const char* key :
       {"format", "subject", "builtin", "seed", "timeout", "shrinks", "conditions", "after"}) {
    stored.erase(key);
  }
  expect_only_additions(stored, json::parse(ran.out)["failures"].at(0));
}

TEST_P(WitnessOfFormat1, RunsFirstWithAllThatItRecords) {
  json stored = json::parse(contents_of(source(path())));
  const Ran ran = Sandbox().run("mkdir .kleenecheck && cp " + path() +
                                " .kleenecheck && kleenecheck check --json --cases 1 --jobs 1 --timeout " +
                                stored["timeout"].dump() + subject());
  ASSERT_EQ(ran.status, 1) << ran.out << ran.error;
  for (const char* key : {"format", "subject", "builtin", "seed", "timeout"}) {
    stored.erase(key);
  }
  expect_only_additions(stored, json::parse(ran.out)["failures"].at(0));
}

INSTANTIATE_TEST_SUITE_P(
    EachKind, WitnessOfFormat1,
    testing::Values(StoredWitness{"wrong_language", "examples/wrong_star.py"},
                    StoredWitness{"wrong_answer", "tests/planted/careless.py answer"},
                    StoredWitness{"wrong_shape", "tests/planted/careless.py shape"},
                    StoredWitness{"earlier_steps", "tests/planted/careless.py stale"},
                    StoredWitness{"changed_operand", "tests/planted/unruly.py mutate ids"},
                    StoredWitness{"error", "tests/planted/unruly.py error ids"},
                    StoredWitness{"crash", "tests/planted/unruly.py crash ids"},
                    StoredWitness{"timeout", "tests/planted/unruly.py hang ids"},
                    StoredWitness{"bad_reply", "tests/planted/unruly.py binary ids"},
                    StoredWitness{"round_trip", "tests/planted/unruly.py lossy ids"},
                    StoredWitness{"history", "tests/planted/unruly.py after_reverse ids"}),
    [](const auto& test) { return test.param.name; });

TEST(ShardsOfFormat1, MergeAsTheyDid) {
  const Ran ran = Sandbox().run("kleenecheck merge --json " + format_1 + "shards/[01].json");
  EXPECT_EQ(ran.status, 1);
  expect_only_additions(json::parse(contents_of(source(format_1 + "shards/merged.json"))),
                        json::parse(ran.out));
}

TEST(ConfigOfFormat1, KeepsEverySettingAndItsKnownFailure) {
  const Sandbox box;
  const Ran ran = box.run("kleenecheck check --config " + format_1 + "kleenecheck.toml");
  ASSERT_EQ(ran.status, 0) << ran.out << ran.error;
  const json report = json::parse(box.read("report.json"));
  EXPECT_EQ(report["seed"], 5);
  EXPECT_EQ(report["settings"]["cases"], "60");
  EXPECT_EQ(report["settings"]["states"], "6");
  EXPECT_EQ(report["settings"]["laws"], "star union");
  EXPECT_TRUE(report.contains("stats"));
  EXPECT_EQ(report["failures"].at(0)["known"], "the start is reused");
  EXPECT_THAT(box.read("junit.xml"), testing::HasSubstr("the start is reused"));
  EXPECT_THAT(box.read("report.html"), testing::HasSubstr("the start is reused"));
}

}  // namespace
}  // namespace kleenecheck::test
