// Deals stretches of turns to the jobs, and hands them to the tally in order.
#include <kleenecheck/properties/runner/scheduler.hpp>

#include <thread>

namespace kleenecheck::detail {
namespace {

constexpr std::uint64_t longest_stretch = 4096;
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
      plan_(jobs.front()->laws(), options, jobs.front()->takes_a_sample(), jobs.size()) {
  for (const std::unique_ptr<Job>& job : jobs) {
    // The default time ends the drawing of cases, and leaves more to follow a failure up.
    job->session().set_deadline((options.seconds ? 1 : 3) * plan_.seconds() - watch.seconds());
  }
}

std::size_t Scheduler::Stretch::first_from(std::size_t turn) const {
  while (turn < turns.size() && bans->stopped_laws[turns[turn].law]) {
    ++turn;
  }
  return turn;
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

std::optional<Scheduler::Stretch> Scheduler::claim(Plan::Lengths lengths) {
  std::optional<Stretch> stretch;
  guarded([&] {
    std::unique_lock lock(mutex_);
    moved_on_.wait(lock, [&] { return is_finishing_ || waiting_.size() < most_waiting; });
    if (std::optional<Plan::Part> part =
            is_finishing_ ? std::nullopt : plan_.next(lengths, watch_.seconds())) {
      stretch = Stretch{*std::move(part), claimed_++, bans_};
    }
  });
  return stretch;
}

double Scheduler::age() {
  const double now = watch_.seconds();
  if (now >= plan_.seconds()) {
    finish(Report::End::time, false);
  }
  return now;
}

TimeLimits::Progress Scheduler::progress_at(Turn turn, double now) const {
  // A law that will reach its last case early has no need to save time.
  const double share =
      static_cast<double>(std::min(turn.number, plan_.cases())) / (static_cast<double>(plan_.cases()) + 1);
  return {std::max(now, share * std::min(plan_.seconds(), CheckOptions::default_seconds)),
          plan_.seconds() - now};
}

void Scheduler::screen(Stretch& stretch, Job& job) {
  job.drop_pending();
  std::size_t ahead = stretch.next = stretch.first_from(stretch.next);
  for (double now = age(); stretch.next < stretch.turns.size();) {
    // What has been sent ahead is still judged. It may hang, or fail in a way that does not repeat.
    const bool is_last_call = is_finishing_ || stretch.has_fault;
    if (is_closed_ || (is_last_call && job.session().announced() == 0)) {
      return;
    }
    if (job.is_idle() && job.can_run_through(stretch.turns[ahead], *stretch.bans)) {
      stretch.screened.push_back(job.run_through(std::span(stretch.turns).subspan(ahead)));
      ahead += stretch.screened.back().count;
    } else if (!is_last_call && ahead < stretch.turns.size() && job.has_room()) {
      job.submit(stretch.turns[ahead], *stretch.bans, progress_at(stretch.turns[ahead], now));
      ahead = stretch.first_from(ahead + 1);
      continue;
    } else {
      stretch.screened.push_back(job.collect());
    }
    stretch.next = stretch.first_from(stretch.next + stretch.screened.back().count);
    stretch.has_fault |= stretch.screened.back().outcome.fault() != nullptr;
    now = age();
  }
}

void Scheduler::enter(Stretch& stretch, Job& job) {
  for (std::size_t turn = 0; !is_closed_;) {
    for (Screened& screened : stretch.screened) {
      // What was screened under other bans is screened again.
      if (stretch.bans != tally_.bans() || is_closed_) {
        break;
      }
      turn = stretch.first_from(turn) + screened.count;
      guarded([&] { tally_.enter(screened, job); });
      if (const std::optional<Report::End> end = tally_.ending()) {
        finish(*end, true);
      }
    }
    turn = stretch.bans == tally_.bans() ? stretch.next : turn;
    if (turn == stretch.turns.size() || is_finishing_) {
      return;
    }
    stretch.screened.clear();
    stretch.has_fault = false;
    stretch.next = turn;
    stretch.bans = tally_.bans();
    guarded([&] { screen(stretch, job); });
  }
}

void Scheduler::show_progress() {
  const double now = watch_.seconds();
  if (options_.on_progress && now >= next_progress_) {
    next_progress_ = now + 0.1;
    tally_.report().seconds = now;
    std::unique_lock lock(mutex_);
    const double share = std::min(1.0, std::max(now / plan_.seconds(), plan_.share_dealt()));
    lock.unlock();
    options_.on_progress(share, tally_.report());
  }
}

void Scheduler::hand_in(Stretch stretch, Job& job, double seconds) {
  std::unique_lock lock(mutex_);
  if (stretch.listed_law && stretch.next == stretch.turns.size()) {
    plan_.note(*stretch.listed_law, stretch.length, seconds);
  }
  if (stretch.has_fault) {
    moved_on_.wait(lock, [&] { return entered_ == stretch.number; });
  }
  waiting_.emplace(stretch.number, std::move(stretch));
  while (auto next = waiting_.extract(entered_)) {
    lock.unlock();
    enter(next.mapped(), job);
    guarded([&] { show_progress(); });
    lock.lock();
    ++entered_;
    bans_ = tally_.bans();
    for (const std::size_t law : tally_.take_laws_with_gaps()) {
      plan_.note_gap(law);
    }
    moved_on_.notify_all();
  }
}

void Scheduler::work(Job& job) {
  const double wanted = job.session().is_process() ? seconds_a_stretch_of_a_process : seconds_a_stretch;
  Plan::Lengths lengths;
  while (std::optional<Stretch> stretch = claim(lengths)) {
    const Stopwatch watch;
    guarded([&] { screen(*stretch, job); });
    const double seconds = watch.seconds();
    std::uint64_t& length = stretch->listed_law ? lengths.listed : lengths.random;
    length = seconds < wanted
                 ? std::max(length, std::min(stretch->length + 1 + stretch->length / 4, longest_stretch))
                 : (stretch->length + 1) / 2;
    hand_in(*std::move(stretch), job, seconds);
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
