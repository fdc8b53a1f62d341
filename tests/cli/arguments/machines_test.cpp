// The shard and the jobs that a launcher's variables give a process.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

constexpr const char* automatic_shard = " kleenecheck check --law star --cases 20 --shard auto --json ";

std::string array_element(int id, int first, int last, int count) {
  return "SLURM_PROCID=0 SLURM_NTASKS=1 SLURM_ARRAY_TASK_ID=" + std::to_string(id) +
         " SLURM_ARRAY_TASK_MIN=" + std::to_string(first) + " SLURM_ARRAY_TASK_MAX=" + std::to_string(last) +
         " SLURM_ARRAY_TASK_COUNT=" + std::to_string(count);
}

TEST(Shards, TakeTheirRankFromSlurm) {
  const auto shard = [](const std::string& variables) {
    return json::parse(Sandbox().run(variables + automatic_shard).out)["shard"];
  };
  EXPECT_EQ(shard("SLURM_PROCID=2 SLURM_NTASKS=4"), json({{"index", 2}, {"count", 4}}));
  EXPECT_EQ(shard("SLURM_PROCID=0 SLURM_NTASKS=8 SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4"),
            json({{"index", 0}, {"count", 4}}));
  EXPECT_EQ(shard(array_element(3, 1, 5, 5)), json({{"index", 2}, {"count", 5}}));
  for (const std::string text : {"auto", "2/2", "1", "-1/2", "0/0"}) {
    EXPECT_EQ(Sandbox().run("kleenecheck check --shard=" + text).status, 2) << text;
  }
}

TEST(Shards, AreNotGuessedInABatchScriptWithoutSrun) {
  const Ran ran = Sandbox().run(std::string("SLURM_PROCID=0 SLURM_NTASKS=8") + automatic_shard);
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.out, HasSubstr("Put srun before the command"));
}

TEST(Shards, OfAnArrayThatIsSubmittedAgainInPartReplaceNoReport) {
  const Sandbox box;
  const std::string check = automatic_shard + std::string("--report 'r{shard}.json'");
  constexpr int elements = 4;
  for (int id = 0; id < elements; ++id) {
    ASSERT_EQ(box.run(array_element(id, 0, elements - 1, elements) + check).status, 0);
  }
  const std::string before = box.run("cat r?.json").out;
  for (unsigned part = 1; part + 1 < 1U << elements; ++part) {
    for (int id = 0; id < elements; ++id) {
      const std::string variables = array_element(
          id, std::countr_zero(part), static_cast<int>(std::bit_width(part)) - 1, std::popcount(part));
      EXPECT_TRUE((part >> id & 1U) == 0 || box.run(variables + check).status == 2) << variables;
    }
  }
  EXPECT_EQ(box.run("cat r?.json").out, before);
}

TEST(Jobs, OfTheRanksOnOneMachineShareItsCores) {
  const auto subjects_started = [](const std::string& variables, const std::string& flags = "") {
    return Sandbox()
        .run(variables + " kleenecheck check --law star --cases 4 " + flags +
             " --subject 'echo >>starts; python3 examples/subject.py' >&2; wc -l <starts")
        .out;
  };
  EXPECT_EQ(subjects_started("OMPI_COMM_WORLD_LOCAL_SIZE=$(nproc)"), "1\n");
  EXPECT_EQ(subjects_started("MPI_LOCALNRANKS=$(nproc)"), "1\n");
  EXPECT_EQ(subjects_started("SLURM_STEP_NUM_TASKS=8"), "1\n");
  EXPECT_EQ(subjects_started("OMPI_COMM_WORLD_LOCAL_SIZE=$(nproc)", "--jobs 3"), "3\n");
}

}  // namespace
}  // namespace kleenecheck::test
