#include <kleenecheck/properties/laws/aims.hpp>

#include <kleenecheck/generators/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

/// `.` is small, `h` hard and `s` scattered. A digit is large, around that power of two, and `w` and `W` are
/// wide. The first large cases grow, so that a slow subject is known before it gets the largest.
constexpr std::string_view pattern_of_aims = ".h.3.4h.5w.h6.s7.h.W8.h8.s6h.8..";

/// After this many rounds of the pattern, a limit on sizes would have shown. Large cases, which cost a
/// hundred times as much as small ones, then come only in every sixteenth round.
constexpr std::uint64_t dense_rounds = 24;

/// These have intricate algorithms, whose slips few inputs show.
bool is_intricate(Op op) {
  constexpr std::array ops = {Op::determinize, Op::minimize, Op::reduce,     Op::is_universal,
                              Op::equivalent,  Op::included, Op::from_regex, Op::to_regex};
  return std::find(ops.begin(), ops.end(), op) != ops.end();
}

/// Mostly a little above the threshold, since that is where an overflow shows.
std::size_t around(std::size_t threshold, std::uint64_t round) {
  constexpr std::array<std::size_t, 8> above = {4, 1, 7, 2, 5, 3, 6, 4};
  const std::size_t step = above.at(round % above.size());
  return round % 7 == 6 ? threshold + round / 7 % 3 - 1 : threshold + step + step * (threshold / 50);
}

}  // namespace

Aims::Aims(const Law& law, const Plan& plan, const CheckOptions& options)
    : family_(law.family),
      options_(&options),
      small_states_(std::min(plan.small_states(), usual_states)),
      uses_corpus_(!options.corpus.empty() && law.family != Law::Family::rules &&
                   !(plan.program() && plan.program()->shapes.empty())) {
  if (family_ == Law::Family::definition || family_ == Law::Family::tuned) {
    op_ = plan.program()->steps.front().op;
    turns_ = family_ == Law::Family::definition && is_intricate(*op_) ? 12 : 4;
  } else if (family_ == Law::Family::programs) {
    // Few operations have few combinations.
    const std::size_t tier = (plan.operation_count() > 5 ? 1U : 0U) + (plan.operation_count() > 14 ? 1U : 0U);
    turns_ = (law.name == "stale_state" ? std::array<std::size_t, 3>{2, 12, most_turns}
                                        : std::array<std::size_t, 3>{1, 4, 9})
                 .at(tier);
  }
}

// The size jumps about instead of growing, so that even a short run gets all. The least sizes are left to the
// enumerated cases.
Aim Aims::small(std::uint64_t number) const {
  const auto size = static_cast<int>(25 + number * 31 % 76);
  return {Aim::Kind::small, scaled(small_states_, size), options_->states};
}

Aim Aims::hard(std::uint64_t count) const {
  std::size_t size = op_ ? 5 + count * 7 % 13 : 6;
  if (op_ == Op::minimize || op_ == Op::reduce) {
    // The larger a DFA, the likelier a slip shows. A method that is exponential gets slow long before it
    // hangs.
    const std::size_t most = std::min<std::size_t>(10 + count / 6, 44);
    size = most - count * 7 % (most - 6) * (count % 4 == 0 ? 2 : 1) / 2;
  }
  return {Aim::Kind::hard, std::min(options_->states, size), options_->states};
}

Aim Aims::scattered(std::uint64_t count) const {
  const std::size_t size = std::min(options_->states, around(count % 2 == 0 ? 256 : 64, count / 2));
  return size <= usual_states || op_ == Op::to_regex || op_ == Op::from_regex || op_ == Op::from_words
             ? hard(count)
             : Aim{Aim::Kind::scattered, size, options_->states};
}

Aim Aims::from_corpus(std::uint64_t count) const {
  const std::vector<Nfa>& corpus = options_->corpus;
  const bool as_it_is = op_ && count % 2 == 0 && count / 2 < corpus.size();
  const std::size_t first = count / 2 % corpus.size();
  // Files that are neighbours by name often belong together.
  const std::size_t second = (first + 1 + count / 2 / corpus.size()) % corpus.size();
  constexpr std::array<std::size_t, 7> sizes = {8, 16, 6, 40, 12, 300, 4};
  return {as_it_is ? Aim::Kind::given : Aim::Kind::mutated,
          std::min(options_->states, sizes.at(op_ ? count % sizes.size() : 2 + count % 2 * 4)),
          options_->states,
          {&corpus[first], &corpus[second]}};
}

Aim Aims::by_pattern(std::uint64_t count) const {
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
    return symbols > options_->states ? small(count) : Aim{Aim::Kind::wide, symbols, options_->states};
  }
  const std::size_t threshold = sign == 'h' ? 0 : std::size_t{1} << static_cast<unsigned>(sign - '0');
  if (sign == 'h' || op_ == Op::to_regex || options_->states <= usual_states) {
    return hard(count);
  }
  // Where more is allowed than the pattern has, its largest cases go to that limit in turn.
  const bool goes_beyond = sign == '8' && options_->states > CheckOptions().states && round % 2 == 1;
  const std::string_view before = pattern_of_aims.substr(0, count % pattern_of_aims.size());
  const auto times_in = [&](std::string_view signs) {
    return static_cast<std::size_t>(std::count(signs.begin(), signs.end(), sign));
  };
  return {.kind = Aim::Kind::large,
          .size = goes_beyond ? options_->states : std::min(around(threshold, phase), options_->states),
          .most_states = options_->states,
          .turn = round * times_in(pattern_of_aims) + times_in(before) +
                  (round == 0 ? 0 : 3 * static_cast<std::size_t>('8' - sign))};
}

Aim Aims::aim_at(std::uint64_t number) const {
  if (uses_corpus_ && number % 4 == 3) {
    return from_corpus(number / 4);
  }
  const std::uint64_t count = number / (uses_corpus_ ? 4 : 2);
  if (number % 2 == 0 || family_ == Law::Family::rules || family_ == Law::Family::programs) {
    return small(number);
  }
  if (!op_) {
    return count % 16 == 7 ? hard(count) : small(number);
  }
  if (!is_intricate(*op_)) {
    return by_pattern(count);
  }
  if (count % 3 == 0) {
    return by_pattern(count / 3);
  }
  return count % 24 == 23 && count < 1500 ? scattered(count / 24) : hard(count);
}

}  // namespace kleenecheck::detail
