// Searches that run side by side in a Worker, until one settles the question or the time is up.
#pragma once

#include <functional>
#include <mutex>
#include <vector>

#include <kleenecheck/solver/deadlines/packing.hpp>
#include <kleenecheck/solver/deadlines/worker.hpp>

namespace kleenecheck::detail {

/// What the runners have found so far. The caller gets a copy after each change.
template <typename Findings>
class Board {
 public:
  /// Without an outbox, it is for one runner in the caller's own process.
  explicit Board(Findings start, Outbox* outbox = nullptr) : findings_(std::move(start)), outbox_(outbox) {}

  void change(const std::function<void(Findings&)>& edit) {
    const std::lock_guard lock(mutex_);
    edit(findings_);
    if (outbox_ != nullptr) {
      outbox_->send(packed(findings_));
    }
  }

  Findings read() {
    const std::lock_guard lock(mutex_);
    return findings_;
  }

  /// Ends the race if the findings pass the test.
  void finish_if(const std::function<bool(const Findings&)>& is_settled) {
    const std::lock_guard lock(mutex_);
    if (is_settled(findings_) && outbox_ != nullptr) {
      outbox_->finish();
    }
  }

 private:
  std::mutex mutex_;
  Findings findings_;
  Outbox* outbox_;
};

/// Returns whether it has settled the question, which ends the others. It may let OutOfTime out.
template <typename Findings>
using Runner = std::function<bool(Board<Findings>&, const Deadline&)>;

template <typename Findings>
struct Raced {  // NOLINT(bugprone-exception-escape): only the JSON library's destructor allocates.
  Findings findings;
  /// If the search has crashed, a clause that says so. What it had found until then stands.
  std::string crash;
};

/// Gives each of `count` calls a thread, and waits for them. In a Worker only.
void run_side_by_side(std::size_t count, const std::function<bool(std::size_t)>& run, Outbox& outbox);

/// The last message, which is null if there is none. Runners get a moment beyond the deadline for theirs.
Raced<Json> last_words(const std::function<void(Outbox&)>& work, const Deadline& deadline);

template <typename Findings>
Raced<Findings> race(Findings start, const std::vector<Runner<Findings>>& runners, const Deadline& deadline) {
  const Raced<Json> last = last_words(
      [&](Outbox& outbox) {
        Board<Findings> board(start, &outbox);
        run_side_by_side(
            runners.size(), [&](std::size_t place) { return runners[place](board, deadline); }, outbox);
      },
      deadline);
  return {last.findings.is_null() ? std::move(start) : unpacked<Findings>(last.findings), last.crash};
}

}  // namespace kleenecheck::detail
