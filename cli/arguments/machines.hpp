// How many cores a run may use, and which shard of a run this process is.
#pragma once

#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::cli {

/// Those that this process is bound to, or fewer if its container has a quota.
std::size_t usable_cores();

/// `I/N`, or `auto` for the rank that Open MPI or Slurm has given this process. Throws InputError.
Shard parse_shard(const std::string& text);

}  // namespace kleenecheck::cli
