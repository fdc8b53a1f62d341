// How many cores a run may use, and which shard of a run this process is.
#include "cli/arguments/arguments.hpp"

#include <sched.h>

#include <charconv>
#include <cstdlib>
#include <fstream>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::cli {
namespace {

std::optional<std::size_t> whole_number(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

std::optional<std::size_t> variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? std::nullopt : whole_number(value);
}

std::optional<Shard> rank_in(const char* index_name, const char* count_name, std::size_t first = 0) {
  const std::optional<std::size_t> index = variable(index_name);
  const std::optional<std::size_t> count = variable(count_name);
  return index && count ? std::optional(Shard{*index - first, *count}) : std::nullopt;
}

/// Each element of a Slurm array is a job of its own, which may start several tasks in turn.
std::optional<Shard> rank_of_this_process() {
  std::optional<Shard> task = rank_in("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE");
  task = task ? task : rank_in("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
  const std::optional<Shard> element =
      rank_in("SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT", variable("SLURM_ARRAY_TASK_MIN").value_or(0));
  if (!element) {
    return task ? task : rank_in("SLURM_PROCID", "SLURM_NTASKS");
  }
  const Shard within = task.value_or(Shard());
  return Shard{element->index * within.count + within.index, element->count * within.count};
}

}  // namespace

std::size_t usable_cores() {
  cpu_set_t cores{};
  std::size_t count =
      ::sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<std::size_t>(CPU_COUNT(&cores)) : 1;
  std::size_t quota = 0;
  std::size_t period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && period > 0) {
    count = std::min(count, (quota + period - 1) / period);
  }
  return std::max<std::size_t>(count, 1);
}

Shard parse_shard(const std::string& text) {
  std::optional<Shard> shard;
  if (text == "auto") {
    shard = rank_of_this_process();
    if (!shard) {
      throw InputError("--shard",
                       "auto needs mpirun, srun or a Slurm array, and none of them has started this process");
    }
  } else if (const std::size_t slash = text.find('/'); slash != std::string::npos) {
    const std::optional<std::size_t> index = whole_number(text.substr(0, slash));
    const std::optional<std::size_t> count = whole_number(text.substr(slash + 1));
    shard = index && count ? std::optional(Shard{*index, *count}) : std::nullopt;
  }
  if (!shard || shard->index >= shard->count || shard->count > 1'000'000) {
    throw InputError("--shard",
                     "expected I/N, with I from 0 to N - 1, or auto with ranks that have no gaps; found " +
                         detail::quote(text, 40));
  }
  return *shard;
}

}  // namespace kleenecheck::cli
