// A subject runs under a reaper: a small process of ours that adopts whatever the subject leaves orphaned,
// and kills all of it once its line to us closes. The line also closes if we are killed, so nothing stays
// behind even then, nor if the subject's children have left its process group.
#pragma once

#include <sys/types.h>

#include <functional>

namespace kleenecheck::detail {

/// What the reaper sends down the line when the subject has ended.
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

/// What a subject's freshly forked process does. If it returns, the process exits with 127.
using Launch = std::function<void()>;

/// Starts a reaper, and the subject under it. Returns the reaper's process id, or -1 with errno set.
pid_t start_reaper(const Launch& launch, const ReaperDescriptors& descriptors);

}  // namespace kleenecheck::detail
