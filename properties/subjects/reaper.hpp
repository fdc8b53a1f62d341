// A subject runs under a reaper: a small process of ours that adopts whatever the subject leaves orphaned,
// and kills all of it once its line to us closes. The line also closes if we are killed, so nothing stays
// behind even then, nor if the subject's children have left its process group.
#pragma once

#include <sys/types.h>

#include <string>

namespace kleenecheck::detail {

/// What the reaper sends down the line when the shell has ended.
struct Ending {
  bool by_signal;
  int number;
};

struct ReaperDescriptors {
  int input;
  int output;
  int error;
  int line;
};

/// Starts a reaper that runs `command` in the shell. Returns its process id, or -1 with errno set.
pid_t start_reaper(const std::string& command, const ReaperDescriptors& descriptors);

}  // namespace kleenecheck::detail
