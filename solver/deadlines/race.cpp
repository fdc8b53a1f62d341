#include <kleenecheck/solver/deadlines/race.hpp>

#include <thread>

namespace kleenecheck::detail {

void run_side_by_side(std::size_t count, const std::function<bool(std::size_t)>& run, Outbox& outbox) {
  const auto run_one = [&](std::size_t place) {
    try {
      if (run(place)) {
        outbox.finish();
      }
    } catch (const OutOfTime&) {
      // What the runner had shown by then, it has already handed over.
    } catch (...) {
      outbox.finish(std::current_exception());
    }
  };
  std::vector<std::jthread> threads;
  while (threads.size() < count) {
    threads.emplace_back(run_one, threads.size());
  }
}

Raced<Json> last_words(const std::function<void(Outbox&)>& work, const Deadline& deadline) {
  constexpr double grace_seconds = 0.7;
  const Deadline end = deadline.extended(grace_seconds);
  Worker worker(work);
  Raced<Json> last;
  while (std::optional<Json> message = worker.next(end)) {
    last.findings = *std::move(message);
  }
  last.crash = worker.crash().empty() ? "" : "the search has crashed: " + worker.crash();
  return last;
}

}  // namespace kleenecheck::detail
