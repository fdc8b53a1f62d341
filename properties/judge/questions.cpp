#include <boost/multiprecision/cpp_int.hpp>
#include <stdexcept>

#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail {

template <typename IsWanted>
std::optional<Word> Judge::search_operands(IsWanted is_wanted) {
  start_ = {left_.start(), right_.start()};
  return walk_.search(
      start_, alphabet_,
      [&](const Set* from, std::size_t symbol, Set* to) {
        to[0] = left_.step(from[0], symbol);
        to[1] = right_.step(from[1], symbol);
      },
      [&](const Set* row) { return is_wanted(row[0], row[1]); });
}

Set Judge::set_after(const Nfa& automaton, const Word& word) {
  result_.load(automaton, automaton.alphabet());
  Set set = result_.start();
  for (const std::string& name : word) {
    const std::optional<Symbol> symbol = automaton.alphabet().find(name);
    set = symbol ? result_.step(set, index(*symbol)) : 0;
  }
  return set;
}

bool Judge::accepts(const Nfa& automaton, const Word& word) {
  const Set set = set_after(automaton, word);
  return result_.accepts(set);
}

// The states that the words of length n or more lead to shrink as n grows. Where they stop shrinking, they
// are those that ever longer words lead to.
bool Judge::left_is_finite() {
  const auto after_any_symbol = [&](Set set) {
    Set next = 0;
    for (std::size_t symbol = 0; symbol < alphabet_.size(); ++symbol) {
      next = left_.join(next, left_.step(set, symbol));
    }
    return next;
  };
  Set states = left_.start();
  for (Set before = 0; states != before;) {
    before = std::exchange(states, left_.join(states, after_any_symbol(states)));
  }
  for (Set before = 0; states != before;) {
    before = std::exchange(states, after_any_symbol(states));
  }
  return !left_.accepts(states);
}

Count Judge::count_of_left(std::size_t length) {
  using Counts = std::map<Set, boost::multiprecision::cpp_int>;
  Counts counts = {{left_.start(), 1}};
  for (std::size_t work = 0; length > 0; --length) {
    Counts next;
    for (const auto& [set, count] : counts) {
      for (std::size_t symbol = 0; set != 0 && symbol < alphabet_.size(); ++symbol) {
        next[left_.step(set, symbol)] += count;
      }
    }
    counts = std::move(next);
    work += counts.size();
    Budget{500'000}.admit_states(work);
  }
  boost::multiprecision::cpp_int total;
  for (const auto& [set, count] : counts) {
    if (left_.accepts(set)) {
      total += count;
    }
  }
  return {total.str()};
}

Value Judge::answer(const Step& step, Operands operands) {
  if (step.op == Op::accepts) {
    return Answer{accepts(operands.left, step.word), std::nullopt};
  }
  if (step.op == Op::extended_transition) {
    StateSet reached;
    result_.for_each_state(set_after(operands.left, step.word),
                           [&](std::size_t state) { reached.states.push_back(state_at(state)); });
    std::sort(reached.states.begin(), reached.states.end());
    return reached;
  }
  const bool is_binary = operation(step.op).arity == 2;
  // The step's alphabet comes first, so that its symbols are the first positions.
  const Alphabet all = step.alphabet.merged(operands.left.alphabet()).merged(operands.right.alphabet());
  alphabet_ = step.op == Op::is_universal ? step.alphabet : all;
  left_.load(operands.left, all);
  right_.load(is_binary ? operands.right : Nfa(), all);

  const auto no_word = [&](auto is_counterexample) {
    std::optional<Word> word = search_operands(
        [&](Set left, Set right) { return is_counterexample(left_.accepts(left), right_.accepts(right)); });
    return Answer{!word, std::move(word)};
  };
  switch (step.op) {
    case Op::is_empty:
      return no_word([](bool a, bool /*b*/) { return a; });
    case Op::is_finite:
      return Answer{left_is_finite(), std::nullopt};
    case Op::is_universal:
      return no_word([](bool a, bool /*b*/) { return !a; });
    case Op::equivalent:
      return no_word([](bool a, bool b) { return a != b; });
    case Op::included:
      return no_word([](bool a, bool b) { return a && !b; });
    case Op::shortest_word:
      return ShortestWord{no_word([](bool a, bool /*b*/) { return a; }).word};
    case Op::count_words:
      return count_of_left(step.number);
    default:
      throw std::invalid_argument("the judge has no answer to " + std::string(operation(step.op).name));
  }
}

}  // namespace kleenecheck::detail
