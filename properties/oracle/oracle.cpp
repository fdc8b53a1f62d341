#include <kleenecheck/properties/oracle/oracle.hpp>

#include <algorithm>
#include <set>
#include <stdexcept>

#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail::oracle {
namespace {

using States = std::set<State>;

constexpr Budget budget{1'000'000};

Word operator+(Word left, const Word& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

Word part(const Word& word, std::size_t first, std::size_t end) {
  return {word.begin() + static_cast<std::ptrdiff_t>(first), word.begin() + static_cast<std::ptrdiff_t>(end)};
}

States closed(const Nfa& automaton, States states) {
  for (std::vector<State> pending(states.begin(), states.end()); !pending.empty();) {
    const State state = pending.back();
    pending.pop_back();
    for (const Edge& edge : automaton.edges(state)) {
      if (edge.symbol == epsilon && states.insert(edge.target).second) {
        pending.push_back(edge.target);
      }
    }
  }
  return states;
}

/// The states that one of `symbols` leads to from `states`.
States after(const Nfa& automaton, const States& states, std::span<const std::string> symbols) {
  States next;
  for (const State state : states) {
    for (const Edge& edge : automaton.edges(state)) {
      if (edge.symbol != epsilon && std::find(symbols.begin(), symbols.end(),
                                              automaton.alphabet().name(edge.symbol)) != symbols.end()) {
        next.insert(edge.target);
      }
    }
  }
  return closed(automaton, next);
}

States reached(const Nfa& automaton, const Word& word) {
  States states = closed(automaton, {automaton.initial().begin(), automaton.initial().end()});
  for (const std::string& symbol : word) {
    states = after(automaton, states, {&symbol, 1});
  }
  return states;
}

bool has_final(const Nfa& automaton, const States& states) {
  return std::any_of(states.begin(), states.end(), [&](State state) { return automaton.is_final(state); });
}

/// The first word x, by length and then by the alphabet, for which `wanted(x)` holds. That may depend only on
/// where `prefix` x leads in `a` and where x leads in `b`. Then a word need not be extended if an earlier one
/// leads to the same places, and the search ends.
template <typename Wanted>
std::optional<Word> first_word(const Nfa& a, const Word& prefix, const Nfa& b, const Alphabet& alphabet,
                               Wanted wanted) {
  std::set<std::pair<States, States>> seen;
  std::vector<Word> words = {{}};
  for (std::size_t next = 0; next < words.size(); ++next) {
    budget.admit_states(words.size());
    const Word word = words[next];
    if (wanted(word)) {
      return word;
    }
    if (seen.emplace(reached(a, prefix + word), reached(b, word)).second) {
      for (const std::string& symbol : alphabet.names()) {
        words.push_back(word + Word{symbol});
      }
    }
  }
  return std::nullopt;
}

bool in_concatenation(const Nfa& a, const Nfa& b, const Word& word) {
  for (std::size_t cut = 0; cut <= word.size(); ++cut) {
    if (oracle::accepts(a, part(word, 0, cut)) && oracle::accepts(b, part(word, cut, word.size()))) {
      return true;
    }
  }
  return false;
}

/// Whether `word` is made of `least` to `most` words of `a`.
bool in_powers(const Nfa& a, std::size_t least, std::size_t most, const Word& word) {
  std::set<std::size_t> cuts = {0};  // The lengths of the prefixes that are made of `count` words.
  for (std::size_t count = 0; count <= most; ++count) {
    if (count >= least && cuts.contains(word.size())) {
      return true;
    }
    std::set<std::size_t> next;
    for (const std::size_t cut : cuts) {
      for (std::size_t end = cut; end <= word.size(); ++end) {
        if (!next.contains(end) && oracle::accepts(a, part(word, cut, end))) {
          next.insert(end);
        }
      }
    }
    cuts = next;
  }
  return false;
}

/// Deals each symbol to one operand or the other, in every way.
bool in_shuffle(const Nfa& a, const Nfa& b, const Word& word) {
  std::set<std::pair<States, States>> deals = {{reached(a, {}), reached(b, {})}};
  for (const std::string& symbol : word) {
    std::set<std::pair<States, States>> next;
    for (const auto& [in_a, in_b] : deals) {
      next.emplace(after(a, in_a, {&symbol, 1}), in_b);
      next.emplace(in_a, after(b, in_b, {&symbol, 1}));
    }
    deals = next;
  }
  return std::any_of(deals.begin(), deals.end(),
                     [&](const auto& deal) { return has_final(a, deal.first) && has_final(b, deal.second); });
}

/// By the pumping lemma, a language of n states is infinite exactly if it has a word of length n to 2n - 1.
bool is_finite(const Nfa& a) {
  States states = reached(a, {});
  for (std::size_t length = 0; length < 2 * a.state_count(); ++length) {
    if (length >= a.state_count() && has_final(a, states)) {
      return false;
    }
    states = after(a, states, a.alphabet().names());
  }
  return true;
}

}  // namespace

bool accepts(const Nfa& automaton, const Word& word) {
  return has_final(automaton, reached(automaton, word));
}

bool contains(const Step& step, Operands operands, const Word& word) {
  const Nfa& a = operands.left;
  const Nfa& b = operands.right;
  const auto in_a = [&](const Word& x) { return oracle::accepts(a, x); };
  const auto in_b = [&](const Word& x) { return oracle::accepts(b, x); };
  switch (step.op) {
    case Op::union_of:
      return in_a(word) || in_b(word);
    case Op::intersection:
      return in_a(word) && in_b(word);
    case Op::difference:
      return in_a(word) && !in_b(word);
    case Op::symmetric_difference:
      return in_a(word) != in_b(word);
    case Op::concat:
      return in_concatenation(a, b, word);
    case Op::shuffle:
      return in_shuffle(a, b, word);
    case Op::left_quotient:
      return first_word(a, {}, b, b.alphabet(), [&](const Word& u) { return in_b(u) && in_a(u + word); })
          .has_value();
    case Op::right_quotient:
      return first_word(a, word, b, b.alphabet(), [&](const Word& v) { return in_b(v) && in_a(word + v); })
          .has_value();
    case Op::star:
      return in_powers(a, 0, word.size(), word);
    case Op::plus:
      return in_powers(a, 1, word.size() + 1, word);
    case Op::optional:
      return word.empty() || in_a(word);
    case Op::reverse:
      return in_a(Word(word.rbegin(), word.rend()));
    case Op::power:
      return in_powers(a, step.number, step.number, word);
    case Op::complement:
      return !in_a(word) && std::all_of(word.begin(), word.end(), [&](const std::string& symbol) {
        return step.alphabet.find(symbol);
      });
    case Op::from_regex:
      return matches(regex_to_judge(step.regex, step.alphabet), word);
    case Op::from_words:
      return std::find(step.words.begin(), step.words.end(), word) != step.words.end();
    case Op::to_regex:
    case Op::determinize:
    case Op::remove_epsilon:
    case Op::complete:
    case Op::trim:
    case Op::minimize:
    case Op::reduce:
      return in_a(word);
    default:
      throw std::invalid_argument("the oracle has no language for " + std::string(operation(step.op).name));
  }
}

Value answer(const Step& step, Operands operands) {
  const Nfa& a = operands.left;
  const Nfa& b = operands.right;
  const auto in_a = [&](const Word& x) { return oracle::accepts(a, x); };
  const auto in_b = [&](const Word& x) { return oracle::accepts(b, x); };
  const Alphabet both = a.alphabet().merged(b.alphabet());
  const auto no_word = [&](const Alphabet& alphabet, auto is_counterexample) {
    const std::optional<Word> word = first_word(a, {}, b, alphabet, is_counterexample);
    return Answer{!word, word};
  };
  switch (step.op) {
    case Op::accepts:
      return Answer{in_a(step.word), std::nullopt};
    case Op::is_empty:
      return no_word(both, in_a);
    case Op::is_finite:
      return Answer{oracle::is_finite(a), std::nullopt};
    case Op::is_universal:
      return no_word(step.alphabet, [&](const Word& x) { return !in_a(x); });
    case Op::equivalent:
      return no_word(both, [&](const Word& x) { return in_a(x) != in_b(x); });
    case Op::included:
      return no_word(both, [&](const Word& x) { return in_a(x) && !in_b(x); });
    case Op::shortest_word:
      return ShortestWord{no_word(both, in_a).word};
    case Op::extended_transition: {
      const States states = reached(a, step.word);
      return StateSet{{states.begin(), states.end()}};
    }
    case Op::count_words: {
      const std::vector<Word> words = words_of_length(a.alphabet(), step.number);
      return Count{std::to_string(std::count_if(words.begin(), words.end(), in_a))};
    }
    default:
      throw std::invalid_argument("the oracle has no answer to " + std::string(operation(step.op).name));
  }
}

std::vector<Word> words_of_length(const Alphabet& alphabet, std::size_t length) {
  std::vector<Word> words = {{}};
  for (std::size_t position = 0; position < length; ++position) {
    budget.admit_states(words.size() * alphabet.size() * (position + 1));
    std::vector<Word> longer;
    for (const Word& word : words) {
      for (const std::string& symbol : alphabet.names()) {
        longer.push_back(word + Word{symbol});
      }
    }
    words = std::move(longer);
  }
  return words;
}

}  // namespace kleenecheck::detail::oracle
