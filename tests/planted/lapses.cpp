// Draws lapses, and spoils a right value by one word.
#include "tests/planted/lapses.hpp"

#include <fmt/format.h>

#include <kleenecheck/generators/cases/needs.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>

namespace kleenecheck::test {
namespace {

constexpr std::array lapse_triggers = {
    "no_initial_state", "epsilon_edge", "several_initial_states", "edge_into_start", "unreachable_state",
    "dead_state",       "choice",       "empty_language",         "empty_word",      "union",
    "reverse"};
constexpr std::array lapse_ways = {"adds a word", "drops a word", "throws", "crashes"};

bool is_triggered(const Call& call, const std::string& trigger) {
  if (const Operation* maker = find_operation(trigger)) {
    return std::ranges::count(call.makers, maker->op) > 0;
  }
  return std::ranges::any_of(call.operands,
                             std::ranges::find(detail::traits(), trigger, &detail::Trait::name)->is_in);
}

bool spoil(Value& value, bool adds) {
  if (auto* answer = std::get_if<Answer>(&value)) {
    const bool was_otherwise = answer->answer != adds;
    *answer = was_otherwise ? Answer{adds, {}} : *answer;
    return was_otherwise;
  }
  constexpr Budget budget{20'000};
  Nfa& result = std::get<Nfa>(value);
  const std::optional<Word> word = (adds ? is_universal(result, budget) : is_empty(result)).word;
  if (word) {
    const Nfa only = finite_language({&*word, 1}, result.alphabet());
    result = adds ? union_of(result, only) : intersection(result, complement(only));
  }
  return word.has_value();
}

}  // namespace

std::string Lapse::name() const {
  return fmt::format("{} {} on {}", operation(op).name, lapse_ways.at(static_cast<std::size_t>(way)),
                     trigger);
}

bool Lapse::strike(const Call& call, Deed& deed) const {
  if (call.op != op || !is_triggered(call, trigger)) {
    return false;
  }
  if (way == Way::throws) {
    deed.reply = {Reply::Status::error, {}, "IndexError: out of range"};
  } else if (way == Way::crashes) {
    deed.reply = {.status = Reply::Status::crash, .message = "it was killed", .cause = "SIGABRT"};
  }
  return deed.reply || spoil(deed.value, way == Way::adds_a_word);
}

const std::vector<Op>& lapsing_ops() {
  static const std::vector<Op> all = {Op::union_of, Op::reverse, Op::star, Op::minimize, Op::is_empty};
  return all;
}

Lapse draw_lapse(detail::Random& random) {
  return {random.pick(lapsing_ops()), random.pick(lapse_triggers),
          static_cast<Lapse::Way>(random.below(lapse_ways.size()))};
}

Lapse draw_lapse_like(const Lapse& first, detail::Random& random) {
  for (;;) {
    const Lapse other = draw_lapse(random);
    Lapse second{random.one_in(4) ? other.op : first.op, random.one_in(3) ? first.trigger : other.trigger,
                 random.one_in(3) ? other.way : first.way};
    if (second != first) {
      return second;
    }
  }
}

Conduct with_lapses(std::vector<Lapse> lapses, std::vector<std::size_t>* strikes) {
  if (strikes != nullptr) {
    strikes->resize(lapses.size());
  }
  return [lapses = std::move(lapses), strikes](const Call& call, Deed& deed) {
    const Deed right = deed;
    std::vector<std::size_t> striking;
    for (std::size_t lapse = lapses.size(); lapse-- > 0;) {
      if (Deed spoilt = right; lapses[lapse].strike(call, spoilt)) {
        deed = std::move(spoilt);
        striking.push_back(lapse);
      }
    }
    if (strikes != nullptr && striking.size() == 1) {
      ++strikes->at(striking.front());
    }
  };
}

}  // namespace kleenecheck::test
