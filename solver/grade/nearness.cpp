// Counts the words that two languages share, by walking their DFAs together.
#include <map>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/solver/grade/grade.hpp>

namespace kleenecheck::detail {
namespace {

/// Nothing stands for the dead state.
using StatePair = std::pair<std::optional<State>, std::optional<State>>;

/// How many words of one length lead to each pair. The type has room for 200 symbols of all Unicode.
using Arrivals = std::map<StatePair, long double>;

Arrivals after_a_symbol(const Arrivals& arrivals, const Dfa& left, const Dfa& right) {
  Arrivals next;
  for (const Symbol symbol : left.alphabet().symbols()) {
    const std::size_t members =
        symbol == other_symbol(left.alphabet()) ? 1 : member_count(left.alphabet(), symbol);
    for (const auto& [pair, words] : arrivals) {
      const StatePair target(pair.first ? left.next(*pair.first, symbol) : std::nullopt,
                             pair.second ? right.next(*pair.second, symbol) : std::nullopt);
      if (target.first || target.second) {
        next[target] += words * static_cast<long double>(members);
      }
    }
  }
  return next;
}

}  // namespace

double nearness(const Nfa& left, const Nfa& right, std::size_t longest, const Budget& budget) {
  const Alphabet alphabet = left.alphabet().merged(right.alphabet());
  const Dfa first = determinize(with_alphabet(left, alphabet), budget);
  const Dfa second = determinize(with_alphabet(right, alphabet), budget);
  Arrivals arrivals = {{{first.start(), second.start()}, 1}};
  long double shares = 0;
  std::size_t lengths = 0;
  for (std::size_t length = 0; length <= longest; ++length) {
    budget.admit_states(arrivals.size());
    long double in_both = 0;
    long double in_either = 0;
    for (const auto& [pair, words] : arrivals) {
      const bool is_in_first = pair.first && first.is_final(*pair.first);
      const bool is_in_second = pair.second && second.is_final(*pair.second);
      in_both += is_in_first && is_in_second ? words : 0;
      in_either += is_in_first || is_in_second ? words : 0;
    }
    if (in_either > 0) {
      shares += in_both / in_either;
      ++lengths;
    }
    arrivals = after_a_symbol(arrivals, first, second);
  }
  return lengths == 0 ? 0 : static_cast<double>(shares / static_cast<long double>(lengths));
}

}  // namespace kleenecheck::detail
