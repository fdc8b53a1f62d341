// Deals stretches of turns to the jobs, and hands them to the tally in order.
#include <kleenecheck/properties/runner/scheduler.hpp>

#include <limits>
#include <thread>

namespace kleenecheck::detail {
namespace {

constexpr std::uint64_t longest_stretch = 1024;
constexpr double seconds_a_stretch = 0.002;

/// The requests that are sent ahead run dry at the end of each stretch.
constexpr double seconds_a_stretch_of_a_process = 0.02;

/// This bounds the memory while one job is held up.
constexpr std::size_t most_waiting = 256;

}  // namespace

Scheduler::Scheduler(std::span<const std::unique_ptr<Job>> jobs, Tally& tally, const CheckOptions& options,
                     const Stopwatch& watch)
    : jobs_(jobs),
      tally_(tally),
      options_(options),
      watch_(watch),
      cases_(options.cases.value_or(options.seconds ? UINT64_MAX : CheckOptions::default_cases)),
      seconds_(options.seconds.value_or(options.cases ? std::numeric_limits<double>::infinity()
                                                      : CheckOptions::default_seconds)) {
  // In each round, a law's turns are spread evenly, and every law has the first.
  const std::vector<LawCases>& laws = jobs.front()->laws();
  std::size_t fewest_turns = most_turns;
  for (std::size_t beat = 0; beat < most_turns; ++beat) {
    for (std::size_t law = 0; law < laws.size(); ++law) {
      fewest_turns = std::min(fewest_turns, laws[law].turns());
      if (const std::size_t beats = most_turns / laws[law].turns(); beat % beats == 0) {
        round_.push_back({law, beat / beats});
      }
    }
  }
  constexpr std::uint64_t most_rounds = std::uint64_t{1} << 50U;
  opening_ = jobs.front()->takes_a_sample() ? opening_cases : 0;
  positions_ = opening_ * laws.size() + (std::min(cases_ / fewest_turns, most_rounds) + 1) * round_.size();
  for (const std::unique_ptr<Job>& job : jobs) {
    // The default time ends the drawing of cases, and leaves more to follow a failure up.
    job->session().set_deadline((options.seconds ? seconds_ : 3 * seconds_) - watch.seconds());
  }
}

std::optional<Turn> Scheduler::turn_at(std::uint64_t position, Job& job, const Bans& bans) const {
  const std::size_t laws = job.laws().size();
  Turn turn{position % laws, position / laws};
  if (turn.number >= opening_) {
    position -= opening_ * laws;
    turn = round_[position % round_.size()];
    turn.number += opening_ + position / round_.size() * job.laws()[turn.law].turns();
  }
  const LawCases& cases = job.laws()[turn.law];
  return turn.number < cases_ && !bans.stopped_laws[turn.law] && cases.is_ours(turn.number)
             ? std::optional(turn)
             : std::nullopt;
}

void Scheduler::finish(Report::End end, bool at_once) {
  const std::lock_guard lock(mutex_);
  end_ = end_ && !(at_once && end_ == Report::End::time) ? end_ : end;
  is_finishing_ = true;
  is_closed_ = is_closed_ || at_once;
  moved_on_.notify_all();
}

template <typename Action>
void Scheduler::guarded(Action action) {
  try {
    action();
  } catch (const Interrupted&) {
    finish(Report::End::interrupt, false);
  } catch (const TimeIsUp&) {
    finish(Report::End::time, false);
  } catch (const InputError& error) {
    finish(Report::End::subject, false);
    const std::lock_guard lock(mutex_);
    problems_.assign(1, error.what());
  } catch (...) {
    // It cannot leave its thread, so `run` throws it again.
    finish(Report::End::subject, true);
    const std::lock_guard lock(mutex_);
    error_ = std::current_exception();
  }
}

std::optional<Scheduler::Stretch> Scheduler::claim(std::uint64_t length) {
  std::unique_lock lock(mutex_);
  moved_on_.wait(lock, [&] { return is_finishing_ || waiting_.size() < most_waiting; });
  if (is_finishing_ || claimed_ == positions_) {
    return std::nullopt;
  }
  const std::uint64_t first = std::exchange(claimed_, std::min(claimed_ + length, positions_));
  return Stretch{first, claimed_, first, bans_};
}

double Scheduler::age() {
  const double now = watch_.seconds();
  if (now >= seconds_) {
    finish(Report::End::time, false);
  }
  return now;
}

void Scheduler::screen(Stretch& stretch, Job& job) {
  guarded([&] {
    job.drop_pending();
    std::uint64_t ahead = stretch.next;
    double now = age();
    while (ahead < stretch.end || !job.is_idle()) {
      // What has been sent ahead is still judged. It may hang, or fail in a way that does not repeat.
      const bool is_last_call = is_finishing_ || stretch.has_fault;
      if (is_closed_ || (is_last_call && job.session().announced() == 0)) {
        return;
      }
      if (!is_last_call && ahead < stretch.end && job.has_room()) {
        if (const std::optional<Turn> turn = turn_at(ahead++, job, *stretch.bans)) {
          // A law that will reach its last case early has no need to save time.
          const double share = static_cast<double>(turn->number) / static_cast<double>(cases_);
          job.submit(
              *turn, *stretch.bans,
              {std::max(now, share * std::min(seconds_, CheckOptions::default_seconds)), seconds_ - now});
        }
        continue;
      }
      while (!turn_at(stretch.next++, job, *stretch.bans)) {
      }
      stretch.has_fault |= stretch.screened.emplace_back(job.collect()).outcome.fault() != nullptr;
      now = age();
    }
    stretch.next = ahead;
  });
}

void Scheduler::enter(Stretch& stretch, Job& job) {
  for (std::uint64_t position = stretch.first; !is_closed_;) {
    for (Screened& screened : stretch.screened) {
      // What was screened under other bans is screened again.
      if (stretch.bans != tally_.bans() || is_closed_) {
        break;
      }
      while (!turn_at(position++, job, *stretch.bans)) {
      }
      guarded([&] { tally_.enter(screened, job); });
      if (const std::optional<Report::End> end = tally_.ending()) {
        finish(*end, true);
      }
    }
    position = stretch.bans == tally_.bans() ? stretch.next : position;
    if (position == stretch.end || is_finishing_) {
      return;
    }
    stretch.screened.clear();
    stretch.has_fault = false;
    stretch.next = position;
    stretch.bans = tally_.bans();
    screen(stretch, job);
  }
}

void Scheduler::show_progress(std::uint64_t position) {
  const double now = watch_.seconds();
  if (options_.on_progress && now >= next_progress_) {
    next_progress_ = now + 0.1;
    tally_.report().seconds = now;
    const std::uint64_t rounds = position / round_.size();
    double done = 0;
    for (const LawCases& cases : jobs_.front()->laws()) {
      done += std::min(1.0, static_cast<double>(rounds * cases.turns()) / static_cast<double>(cases_));
    }
    options_.on_progress(
        std::min(1.0, std::max(now / seconds_, done / static_cast<double>(jobs_.front()->laws().size()))),
        tally_.report());
  }
}

void Scheduler::hand_in(Stretch stretch, Job& job) {
  std::unique_lock lock(mutex_);
  if (stretch.has_fault) {
    moved_on_.wait(lock, [&] { return entered_ == stretch.first; });
  }
  waiting_.emplace(stretch.first, std::move(stretch));
  while (auto next = waiting_.extract(entered_)) {
    lock.unlock();
    enter(next.mapped(), job);
    guarded([&] { show_progress(next.mapped().end); });
    lock.lock();
    entered_ = next.mapped().end;
    bans_ = tally_.bans();
    moved_on_.notify_all();
  }
}

void Scheduler::work(Job& job) {
  const double seconds = job.session().is_process() ? seconds_a_stretch_of_a_process : seconds_a_stretch;
  std::uint64_t length = 1;
  while (std::optional<Stretch> stretch = claim(length)) {
    const Stopwatch watch;
    screen(*stretch, job);
    length =
        watch.seconds() < seconds ? std::min(length + 1 + length / 4, longest_stretch) : (length + 1) / 2;
    hand_in(*std::move(stretch), job);
  }
  guarded([&] {
    job.drop_pending();  // The subject may be used again.
    Reply farewell = job.session().finish();
    const std::lock_guard lock(mutex_);
    farewells_.emplace(&job, std::move(farewell));
  });
}

Report::End Scheduler::run(std::span<const Saved> saved) {
  guarded([&] { tally_.recall(saved, *jobs_.front()); });
  if (const std::optional<Report::End> end = tally_.ending()) {
    finish(*end, true);
  }
  bans_ = tally_.bans();
  {
    std::vector<std::jthread> threads;
    for (const std::unique_ptr<Job>& job : jobs_.subspan(1)) {
      threads.emplace_back([this, &job] { work(*job); });
    }
    work(*jobs_.front());
  }
  for (const auto& entry : farewells_) {
    guarded([&] { tally_.enter_exit(entry.second, *entry.first); });
  }
  if (!is_closed_) {
    guarded([&] { tally_.make_up_for_lost_exits(*jobs_.front()); });
  }
  if (error_) {
    std::rethrow_exception(error_);
  }
  tally_.report().problems.insert(tally_.report().problems.end(), problems_.begin(), problems_.end());
  return end_.value_or(Report::End::cases);
}

}  // namespace kleenecheck::detail
