// How many cores a run may use, and which shard of a run this process is.
#include "cli/arguments/arguments.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <fstream>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/system/system.hpp>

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

InputError cannot_tell(const std::string& why) { return {"--shard", "auto cannot tell the shard: " + why}; }

/// A batch script gets these two variables too, though it runs only once. It is rank 0, and in no step.
std::optional<Shard> rank_without_step() {
  const std::optional<Shard> task = rank_in("SLURM_PROCID", "SLURM_NTASKS");
  if (task && task->index == 0 && task->count > 1 && !variable("SLURM_STEP_ID") &&
      !variable("SLURM_STEPID")) {
    throw cannot_tell(fmt::format(
        "the job has {} tasks, but srun has not started this process, so one shard would run and no other. "
        "Put srun before the command",
        task->count));
  }
  return task;
}

/// An array that is submitted again in part knows nothing of the whole, and would number itself from 0.
std::optional<Shard> element_of_array() {
  const std::size_t first = variable("SLURM_ARRAY_TASK_MIN").value_or(0);
  const std::optional<Shard> element = rank_in("SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT", first);
  if (!element) {
    return std::nullopt;
  }
  const std::size_t last = variable("SLURM_ARRAY_TASK_MAX").value_or(first + element->count - 1);
  if (element->count == 1 || first > 1 || last + 1 != first + element->count) {
    throw cannot_tell(
        "this array looks like a part of another, since it has one element, has gaps, or starts above 1. "
        "Give --shard I/N, with I from $SLURM_ARRAY_TASK_ID");
  }
  return element;
}

/// Each element of a Slurm array is a job of its own, which may start several tasks in turn.
std::optional<Shard> rank_of_this_process() {
  std::optional<Shard> task = rank_in("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE");
  task = task ? task : rank_in("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
  const std::optional<Shard> element = element_of_array();
  if (!element) {
    return task ? task : rank_without_step();
  }
  const Shard within = task.value_or(Shard());
  return Shard{element->index * within.count + within.index, element->count * within.count};
}

/// A launcher may bind all of a machine's ranks to the same cores.
std::size_t share_of_a_rank(std::size_t cores) {
  for (const char* name : {"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS"}) {
    if (const std::size_t ranks = variable(name).value_or(0); ranks > 0) {
      return cores / ranks;
    }
  }
  return variable("SLURM_STEP_NUM_TASKS") > 1U ? std::min(cores, variable("SLURM_CPUS_PER_TASK").value_or(1))
                                               : cores;
}

}  // namespace

std::size_t usable_cores() { return std::max<std::size_t>(share_of_a_rank(detail::os::cores()), 1); }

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
