// What each random case of a law aims at.
#include <bit>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/properties/laws/laws.hpp>

namespace kleenecheck::detail {
namespace {

/// `.` is small, `h` hard and `s` scattered. A digit is large, around that power of two, and `w` and `W` are
/// wide. The first large cases grow, so that a slow subject is known before it gets the largest.
constexpr std::string_view pattern_of_aims = ".h.3.4h.5w.h6.s7.h.W8.h8.s6h.8..";

/// After this many rounds of the pattern, a limit on sizes would have shown. Large cases, which cost a
/// hundred times as much as small ones, then come only in every sixteenth round.
constexpr std::uint64_t dense_rounds = 24;

/// Its hard cases are DFAs that are slow to minimize.
bool merges_states(const Entry* entry) {
  return entry != nullptr && (entry->operation.promise == Operation::Promise::minimal ||
                              entry->operation.promise == Operation::Promise::no_larger);
}

/// A regex can be exponentially longer than its automaton.
bool gives_regex(const Entry* entry) { return entry->operation.result == Operation::Result::pattern; }

/// Mostly a little above the threshold, since that is where an overflow shows.
std::size_t around(std::size_t threshold, std::uint64_t round) {
  constexpr std::array<std::size_t, 8> above = {4, 1, 7, 2, 5, 3, 6, 4};
  const std::size_t step = above.at(round % above.size());
  return round % 7 == 6 ? threshold + round / 7 % 3 - 1 : threshold + step + step * (threshold / 50);
}

}  // namespace

// The size jumps about instead of growing, so that even a short run gets all. The least sizes are left to the
// enumerated cases.
Aim LawGenerator::small(std::uint64_t number) const {
  const auto size = static_cast<int>(25 + number * 31 % 76);
  return {Aim::Kind::small, scaled(std::min(small_states_, usual_states), size), states_};
}

Aim LawGenerator::hard(std::uint64_t count) const {
  std::size_t size = entry_ != nullptr ? 5 + count * 7 % 13 : 6;
  if (merges_states(entry_)) {
    // The larger a DFA, the likelier a slip shows. A method that is exponential gets slow long before it
    // hangs.
    const std::size_t most = std::min<std::size_t>(10 + count / 6, 44);
    size = most - count * 7 % (most - 6) * (count % 4 == 0 ? 2 : 1) / 2;
  }
  return {Aim::Kind::hard, std::min(states_, size), states_};
}

Aim LawGenerator::scattered(std::uint64_t count) const {
  const std::size_t size = std::min(states_, around(count % 2 == 0 ? 256 : 64, count / 2));
  return size <= usual_states || gives_regex(entry_) || entry_->operation.arity == 0
             ? hard(count)
             : Aim{Aim::Kind::scattered, size, states_};
}

Aim LawGenerator::from_corpus(std::uint64_t count) const {
  const bool as_it_is = entry_ != nullptr && count % 2 == 0 && count / 2 < corpus_.size();
  const std::size_t first = count / 2 % corpus_.size();
  // Files that are neighbours by name often belong together.
  const std::size_t second = (first + 1 + count / 2 / corpus_.size()) % corpus_.size();
  constexpr std::array<std::size_t, 7> sizes = {8, 16, 6, 40, 12, 300, 4};
  return {as_it_is ? Aim::Kind::given : Aim::Kind::mutated,
          std::min(states_, sizes.at(entry_ != nullptr ? count % sizes.size() : 2 + count % 2 * 4)),
          states_,
          {&corpus_[first], &corpus_[second]}};
}

Aim LawGenerator::by_pattern(std::uint64_t count) const {
  const std::uint64_t round = count / pattern_of_aims.size();
  const char sign = pattern_of_aims[count % pattern_of_aims.size()];
  if (sign == '.' || (round >= dense_rounds && round % (sign == 'h' ? 4 : 16) != 0)) {
    return small(count);
  }
  const std::uint64_t phase = round + round / 16 + count % pattern_of_aims.size();
  if (sign == 's') {
    return scattered(phase);
  }
  if (sign == 'w' || sign == 'W') {
    const std::size_t symbols = around(sign == 'W' ? 256 : std::size_t{128} >> phase % 5, phase / 2);
    return symbols > states_ ? small(count) : Aim{Aim::Kind::wide, symbols, states_};
  }
  const std::size_t threshold = sign == 'h' ? 0 : std::size_t{1} << static_cast<unsigned>(sign - '0');
  if (sign == 'h' || gives_regex(entry_) || states_ <= usual_states) {
    return hard(count);
  }
  // Where more is allowed than the pattern has, its largest cases go to that limit in turn.
  const bool goes_beyond = sign == '8' && states_ > CheckOptions().states && round % 2 == 1;
  const std::string_view before = pattern_of_aims.substr(0, count % pattern_of_aims.size());
  const auto times_in = [&](std::string_view signs) {
    return static_cast<std::size_t>(std::count(signs.begin(), signs.end(), sign));
  };
  return {.kind = Aim::Kind::large,
          .size = goes_beyond ? states_ : std::min(around(threshold, phase), states_),
          .most_states = states_,
          .turn = round * times_in(pattern_of_aims) + times_in(before) +
                  (round == 0 ? 0 : 3 * static_cast<std::size_t>('8' - sign))};
}

// Each doubling of the size comes after four times as many cases, and half as often.
std::optional<Aim> LawGenerator::far(std::uint64_t count) const {
  const Operation& row = entry_->operation;
  if (row.result == Operation::Result::count && row.parameter == Operation::Parameter::length &&
      count % 16 == 5 && count > 256) {
    // The count passes 2³², 2⁵³, 2⁶⁴ and 2¹²⁸.
    constexpr std::array<std::size_t, 8> lengths = {18, 36, 58, 70, 33, 65, 140, 54};
    return Aim{.kind = Aim::Kind::lengthy,
               .size = lengths.at(count / 16 % lengths.size()),
               .most_states = states_,
               .is_far = true};
  }
  constexpr std::uint64_t first = 768;
  const std::uint64_t gap = count < 4 * first ? 256 : 1024;
  if (!sizes_grow_ || count < first || count % gap != 131 || gives_regex(entry_) || !row.is_in_protocol() ||
      row.parameter == Operation::Parameter::regex) {
    return std::nullopt;
  }
  const std::uint64_t turn = count / gap + (gap == 256 ? 0 : 9) - 3;
  const auto earned = static_cast<int>(std::bit_width(count / (16 * first)) + 1) / 2;
  // Judging minimality is quadratic.
  const int doublings = std::min({earned, std::countr_zero(turn), merges_states(entry_) ? 0 : 3});
  const std::size_t size = around(std::size_t{1024} << doublings, turn % 6);
  return Aim{
      .kind = Aim::Kind::large, .size = size, .most_states = size + 2, .turn = 4 * turn, .is_far = true};
}

std::vector<std::size_t> sizes_before(const Aim& far, std::size_t from) {
  const bool is_length = far.kind == Aim::Kind::lengthy;
  std::vector<std::size_t> sizes;
  for (std::size_t size = is_length ? 12 : 280; (is_length ? size + 1 : size * 3 / 2) < far.size;
       size += is_length ? 3 : size) {
    sizes.insert(sizes.end(), size > from ? 1 : 0, size);
  }
  return sizes;
}

Aim LawGenerator::aim_at(std::uint64_t number) const {
  if (is_on_text()) {
    const bool is_given = !patterns_.empty() && number % 4 == 3;
    return {.kind = is_given ? Aim::Kind::given : Aim::Kind::small,
            .size = 1 + number % 7 + (number % 23 == 22 ? 6 : 0),
            .turn = number / 4};
  }
  if (!corpus_.empty() && number % 4 == 3) {
    return from_corpus(number / 4);
  }
  const std::uint64_t count = number / (corpus_.empty() ? 2 : 4);
  if (number % 2 == 0 || family_ == Law::Family::rules || family_ == Law::Family::programs) {
    return small(number);
  }
  if (entry_ == nullptr) {
    return count % 16 == 7 ? hard(count) : small(number);
  }
  if (const std::optional<Aim> aim = far(count)) {
    return *aim;
  }
  if (!entry_->is_intricate) {
    return by_pattern(count);
  }
  if (count % 3 == 0) {
    return by_pattern(count / 3);
  }
  return count % 24 == 23 && count < 1500 ? scattered(count / 24) : hard(count);
}

}  // namespace kleenecheck::detail
