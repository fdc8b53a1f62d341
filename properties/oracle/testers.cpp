// The built-in operations and questions on languages that can only be asked about one word at a time.
#include <kleenecheck/properties/oracle/brute_force.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::oracle {

namespace {

using Testers = std::span<const Tester>;

bool in_a_row(std::span<const Tester* const> factors, const Word& word) {
  std::set<std::size_t> cuts = {0};
  for (const Tester* factor : factors) {
    for (const std::size_t cut : std::exchange(cuts, {})) {
      for (std::size_t end = cut; end <= word.size(); ++end) {
        if (!cuts.contains(end) && factor->has(part(word, cut, end))) {
          cuts.insert(end);
        }
      }
    }
  }
  return cuts.contains(word.size());
}

/// Deals the symbols from `place` on to the hands, in every way.
bool can_be_dealt(Testers operands, std::vector<Word>& hands, const Word& word, std::size_t place) {
  if (place == word.size()) {
    return std::ranges::equal(operands, hands,
                              [](const Tester& operand, const Word& hand) { return operand.has(hand); });
  }
  return std::ranges::any_of(hands, [&](Word& hand) {
    hand.push_back(word[place]);
    const bool is_dealt = can_be_dealt(operands, hands, word, place + 1);
    hand.pop_back();
    return is_dealt;
  });
}

bool in_repetition(std::string_view name, const Step& step, Testers operands, const Word& word) {
  const Tester or_nothing{[&](const Word& x) { return x.empty() || operands[0].has(x); }};
  std::vector<const Tester*> factors;
  if (name == "concat") {
    std::ranges::transform(operands, std::back_inserter(factors),
                           [](const Tester& operand) { return &operand; });
  } else {
    factors.assign(name == "power" ? step.number : static_cast<std::size_t>(name == "plus"), operands.data());
    factors.insert(factors.end(), name == "power" ? 0 : word.size(), &or_nothing);
  }
  return in_a_row(factors, word);
}

Automata automata_of(Testers operands) {
  Automata automata;
  for (const Tester& operand : operands) {
    if (operand.automaton == nullptr) {
      return {};
    }
    automata.push_back(with_alphabet(*operand.automaton, operand.alphabet));
  }
  return automata;
}

}  // namespace

void Search::charge(std::size_t amount) {
  work -= amount <= work ? amount : throw BudgetExceeded("there are too many values to try");
}

bool Search::some_word(const Alphabet& alphabet, absl::FunctionRef<bool(const Word&)> wanted) {
  std::vector<Word> words = {{}};
  for (std::size_t next = 0; next < words.size(); ++next) {
    if (wanted(Word(words[next]))) {
      return true;
    }
    for (const std::string& symbol :
         alphabet.names().first(words[next].size() < bound ? alphabet.size() : 0)) {
      charge(1);
      words.push_back(words[next] + Word{symbol});
    }
  }
  is_cut = is_cut || alphabet.size() > 0;
  return word.size() > bound && with_symbols(alphabet, word).size() == alphabet.size() && wanted(word);
}

Tester tester_of(const Nfa& automaton, Search& search) {
  const auto has = [&](const Word& word) {
    search.charge(1 + word.size());
    return oracle::accepts(automaton, word);
  };
  return {has, automaton.alphabet(), &automaton};
}

bool in_quotient(const Step& step, Testers operands, const Word& word, Search& search) {
  if (const Automata automata = automata_of(operands); !automata.empty()) {
    search.charge(50);
    return contains(step, automata, word);
  }
  return search.some_word(operands[1].alphabet, [&](const Word& x) {
    return operands[1].has(x) && operands[0].has(step.op == Op::left_quotient ? x + word : word + x);
  });
}

bool in_builtin(const Step& step, Testers operands, const Word& word, Search& search) {
  const std::string_view name = operation(step.op).name;
  const auto has_it = [&](const Tester& operand) { return operand.has(word); };
  search.charge(1);
  if (name == "left_quotient" || name == "right_quotient") {
    return in_quotient(step, operands, word, search);
  }
  if (name == "concat" || name == "star" || name == "plus" || name == "power") {
    return in_repetition(name, step, operands, word);
  }
  if (name == "shuffle") {
    std::vector<Word> hands(operands.size());
    return can_be_dealt(operands, hands, word, 0);
  }
  if (name == "union" || name == "optional") {
    return (name == "optional" && word.empty()) || std::ranges::any_of(operands, has_it);
  }
  if (name == "difference" || name == "symmetric_difference") {
    return name == "difference" ? has_it(operands[0]) && !has_it(operands[1])
                                : has_it(operands[0]) != has_it(operands[1]);
  }
  if (name == "complement") {
    return with_symbols(step.alphabet, word).size() == step.alphabet.size() && !has_it(operands[0]);
  }
  // The others keep the language.
  return name == "reverse" ? operands[0].has({word.rbegin(), word.rend()})
                           : std::ranges::all_of(operands, has_it);
}

bool builtin_holds(const Step& step, Testers operands, Search& search) {
  if (const Automata automata = automata_of(operands); !automata.empty()) {
    search.charge(50);
    return std::get<Answer>(answer(step, automata)).answer;
  }
  const std::string_view name = operation(step.op).name;
  if (name == "accepts") {
    return operands[0].has(step.word);
  }
  const bool holds = !search.some_word(step.alphabet, [&](const Word& x) {
    std::vector<bool> accepted;
    std::ranges::transform(operands, std::back_inserter(accepted),
                           [&](const Tester& operand) { return operand.has(x); });
    // A word in the longer half of those that are tried is taken for one of infinitely many.
    return (name != "is_finite" || 2 * x.size() > search.bound) && entry_of(step.op).shows_no(accepted);
  });
  search.is_cut = search.is_cut || name == "is_finite";
  return holds;
}

bool in_many(Op op, const Automata& operands, const Word& word) {
  Search search{.work = 2'000'000};
  std::vector<Tester> testers;
  std::ranges::transform(operands, std::back_inserter(testers),
                         [&](const Nfa& operand) { return tester_of(operand, search); });
  return in_builtin({op}, testers, word, search);
}

}  // namespace kleenecheck::detail::oracle
// NOLINTEND(misc-no-recursion)
