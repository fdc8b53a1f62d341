// Runs searches side by side, until one settles the question or the time is up.
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include <kleenecheck/solver/deadlines/deadlines.hpp>

namespace kleenecheck::detail {
namespace {

std::atomic<int> running_runners = 0;

struct FinishLine {
  std::mutex mutex;
  std::condition_variable crossed;
  std::size_t finished = 0;
  std::exception_ptr error;
};

void run_to(const std::shared_ptr<FinishLine>& line, const Runner& runner, const Deadline& deadline) {
  std::exception_ptr error;
  try {
    if (runner(deadline)) {
      deadline.call_off();
    }
  } catch (const OutOfTime&) {
    // What the runner had shown by then, it has already handed over.
  } catch (...) {
    error = std::current_exception();
    deadline.call_off();
  }
  --running_runners;
  const std::lock_guard lock(line->mutex);
  ++line->finished;
  line->error = line->error ? line->error : error;
  line->crossed.notify_all();
}

}  // namespace

void race(std::vector<Runner> runners, const Patience& patience) {
  const Deadline deadline(patience.seconds);
  const auto line = std::make_shared<FinishLine>();
  std::vector<std::thread> threads;
  for (Runner& runner : runners) {
    ++running_runners;
    threads.emplace_back(run_to, line, std::move(runner), deadline);
  }

  constexpr double grace_seconds = 0.7;
  std::optional<Deadline> grace;
  std::unique_lock lock(line->mutex);
  while (line->finished < threads.size() && !(grace && grace->has_passed())) {
    if (patience.interrupt != nullptr && *patience.interrupt) {
      deadline.call_off();
    }
    if (!grace && deadline.has_passed()) {
      grace.emplace(grace_seconds);
    }
    line->crossed.wait_for(lock, std::chrono::milliseconds(10));
  }
  const bool all_finished = line->finished == threads.size();
  const std::exception_ptr error = line->error;
  lock.unlock();
  for (std::thread& thread : threads) {
    all_finished ? thread.join() : thread.detach();
  }
  if (error) {
    std::rethrow_exception(error);
  }
}

bool has_stragglers() { return running_runners > 0; }

}  // namespace kleenecheck::detail
