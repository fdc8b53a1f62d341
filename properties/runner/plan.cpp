// Deals the numbers of the laws in rounds, and decides when a level is begun.
#include <kleenecheck/properties/runner/plan.hpp>

#include <algorithm>
#include <bit>
#include <limits>

namespace kleenecheck::detail {
namespace {

/// Random cases find most bugs well before this round. Each later sweep comes after twice as many.
constexpr std::uint64_t first_sweep = 1024;

/// The sweeps get as much time as all else has had, but at first so much, and in all only a share of the
/// run's.
constexpr double seconds_for_the_first_sweep = 18;
constexpr double share_of_sweeps = 0.6;

/// Beyond the usual levels, a law gets at most so many listed cases for each random one.
constexpr std::uint64_t listed_for_a_drawn_case = 100;

/// The cases of a level are larger than those that have been timed.
constexpr double growth_of_a_level = 1.25;

std::uint64_t all_listed(const LawCases& cases) {
  Levels* levels = cases.levels();
  return levels == nullptr || levels->count() == 0 ? 0 : levels->open(levels->count() - 1).end;
}

}  // namespace

Plan::Plan(std::span<const LawCases> laws, const CheckOptions& options, bool has_opening, std::size_t jobs)
    : options_(options),
      cases_(options.seconds ? UINT64_MAX : CheckOptions::default_cases),
      seconds_(options.seconds.value_or(options.cases || options.exhaustive
                                            ? std::numeric_limits<double>::infinity()
                                            : CheckOptions::default_seconds)),
      jobs_(static_cast<double>(jobs)),
      opening_left_(has_opening ? opening_cases * laws.size() : 0) {
  cases_ = options.cases.value_or(options.exhaustive ? 0 : cases_);
  std::uint64_t listed = 0;
  for (const LawCases& cases : laws) {
    courses_.push_back({&cases, deserves_levels(cases.law())});
    listed += options.exhaustive ? all_listed(cases) : 0;
  }
  // Every law has the first beat.
  for (std::size_t beat = 0; beat < most_turns; ++beat) {
    for (std::size_t law = 0; law < laws.size(); ++law) {
      round_.insert(round_.end(), beat % (most_turns / laws[law].turns()) == 0 ? 1 : 0, law);
    }
  }
  owes_a_forecast_ = options.exhaustive && options.exhaustive->on_forecast;
  if (owes_a_forecast_) {
    options.exhaustive->on_forecast(listed, std::nullopt);
  }
}

// A sweep takes no more than half of a law's random cases away.
bool Plan::is_through(const Course& course) const {
  return course.drawn + course.listed >= cases_ && course.drawn >= cases_ / 2;
}

// Nothing if a sweep comes first, or no law is left.
std::optional<std::size_t> Plan::next_law(double age) {
  if (opening_left_ > 0) {
    return courses_.size() - 1 - --opening_left_ % courses_.size();
  }
  if (place_in_round_ < round_.size()) {
    return round_[place_in_round_++];
  }
  place_in_round_ = 0;
  std::erase_if(round_, [&](std::size_t law) { return is_through(courses_[law]); });
  const bool is_last = round_.empty() && !std::exchange(has_swept_at_the_end_, true);
  const bool is_due = ++rounds_ >= first_sweep && std::has_single_bit(rounds_);
  if (options_.exhaustive ? is_last : !options_.cases && (is_last || is_due)) {
    sweep_since_ = age;
  }
  return std::nullopt;
}

void Plan::deal(Part& part, std::size_t law, std::uint64_t number) {
  ++part.length;
  ++dealt_;
  if (courses_[law].cases->is_ours(number)) {
    part.turns.push_back({law, number, dealt_});
  }
}

// Of the law's next level, if that is no more than `most`. Its forecast may be far too high, if the subject
// has needs that few automata meet.
std::optional<std::uint64_t> Plan::next_end(const Course& course, std::uint64_t most) {
  Levels* levels = course.cases->levels();
  if (levels == nullptr || course.levels == levels->count() ||
      static_cast<double>(course.listed) + (*levels)[course.levels].forecast / 8 >
          static_cast<double>(most)) {
    return std::nullopt;
  }
  const std::uint64_t end = levels->open(course.levels).end;
  return end <= most ? std::optional(end) : std::nullopt;
}

double Plan::seconds_for(const Course& course, std::uint64_t end, double age) const {
  const double each = course.timed > 0 ? course.seconds / static_cast<double>(course.timed) / jobs_
                                       : age / static_cast<double>(dealt_ + 1);
  return growth_of_a_level * each * static_cast<double>(end - course.listed);
}

void Plan::begin_level(std::size_t law, std::uint64_t end) {
  ++courses_[law].levels;
  listing_ = end > courses_[law].listed ? std::optional(law) : std::nullopt;
  end_of_level_ = end;
}

void Plan::take_number(Part& part, std::size_t law, double age) {
  Course& course = courses_[law];
  if (is_through(course)) {
    return;
  }
  const std::uint64_t number = course.number++;
  if (!course.cases->is_listed(number)) {
    ++course.drawn;
    deal(part, law, number);
  } else if (const std::optional<std::uint64_t> end =
                 next_end(course, std::min(position_of_listed(number), cases_ - course.drawn));
             end && seconds_for(course, *end, age) <= seconds_ - age) {
    begin_level(law, *end);
  }
}

std::optional<std::uint64_t> Plan::end_in_a_sweep(const Course& course, double age) const {
  if (options_.exhaustive) {
    return next_end(course, UINT64_MAX);
  }
  if (!course.deserves_levels || course.has_gap || course.cases->levels() == nullptr) {
    return std::nullopt;
  }
  const double spent = seconds_of_sweeps_ + age - sweep_since_.value_or(age);
  const double allowed =
      std::min(std::max(seconds_for_the_first_sweep, age - spent), share_of_sweeps * seconds_);
  const double left = std::min(allowed - spent, seconds_ - age);
  const double each = std::max(seconds_for(course, course.listed + 1, age), 1e-9);
  const std::uint64_t affordable =
      course.listed + static_cast<std::uint64_t>(std::clamp(left / each, 0.0, 1e15));
  if (course.levels < course.cases->levels()->usual_count()) {
    return next_end(course, affordable);
  }
  const bool goes_further = options_.seconds && rounds_ > first_sweep;
  return goes_further ? next_end(course, std::min(affordable, listed_for_a_drawn_case * course.drawn))
                      : std::nullopt;
}

// The smallest levels come first, so that no law is left far behind.
void Plan::sweep_on(double age) {
  std::optional<std::pair<std::uint64_t, std::size_t>> least;
  for (std::size_t law = 0; law < courses_.size(); ++law) {
    if (const std::optional<std::uint64_t> end = end_in_a_sweep(courses_[law], age);
        end && (!least || *end < least->first)) {
      least = {*end, law};
    }
  }
  if (least) {
    begin_level(least->second, least->first);
  } else {
    seconds_of_sweeps_ += age - std::exchange(sweep_since_, {}).value_or(age);
  }
}

void Plan::tell_forecast(double age) {
  std::uint64_t listed = 0;
  double seconds = age;
  for (const Course& course : courses_) {
    listed += all_listed(*course.cases);
    seconds += seconds_for(course, all_listed(*course.cases), age);
  }
  owes_a_forecast_ = false;
  options_.exhaustive.value().on_forecast(listed, seconds);
}

std::optional<Plan::Part> Plan::next(Lengths lengths, double age) {
  constexpr double seconds_to_forecast = 0.5;
  first_age_ = first_age_.value_or(age);
  Part part;
  while (!listing_ && part.length < lengths.random && (sweep_since_ || !has_swept_at_the_end_)) {
    if (sweep_since_) {
      sweep_on(age);
    } else if (const std::optional<std::size_t> law = next_law(age)) {
      take_number(part, *law, age);
    }
  }
  if (listing_ && part.length == 0) {
    part.listed_law = listing_;
    std::uint64_t& listed = courses_[*listing_].listed;
    const std::uint64_t end = std::min(end_of_level_, listed + lengths.listed);
    part.turns.reserve(end - listed);
    while (listed < end) {
      deal(part, *listing_, number_of_listed(listed++));
    }
    listing_ = listed < end_of_level_ ? listing_ : std::nullopt;
  }
  if (owes_a_forecast_ && (part.length == 0 || age > *first_age_ + seconds_to_forecast)) {
    tell_forecast(age);
  }
  return part.length > 0 ? std::optional(std::move(part)) : std::nullopt;
}

void Plan::note(std::size_t law, std::uint64_t length, double seconds) {
  courses_[law].timed += length;
  courses_[law].seconds += seconds;
}

double Plan::share_dealt() const {
  double dealt = 0;
  double all = 0;
  for (const Course& course : courses_) {
    const std::uint64_t own = std::max(cases_, options_.exhaustive ? all_listed(*course.cases) : 0);
    dealt += static_cast<double>(std::min(
        own, course.drawn + (options_.exhaustive ? course.listed : std::min(course.listed, cases_ / 2))));
    all += static_cast<double>(own);
  }
  return all > 0 ? dealt / all : 1;
}

}  // namespace kleenecheck::detail
