// Each language is defined here by how a row of the operands' state sets follows a word, and by when that
// row means "yes".
#include <stdexcept>

#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail {

template <typename Next, typename Holds>
std::optional<Word> Judge::compare(Next next, Holds holds) {
  const std::size_t last = start_.size();
  start_.push_back(result_.start());
  return walk_.search(
      start_, alphabet_,
      [&](const Set* from, std::size_t symbol, Set* to) {
        next(from, symbol, to);
        to[last] = result_.step(from[last], symbol);
      },
      [&](const Set* row) { return holds(row) != result_.accepts(row[last]); });
}

template <typename Combine>
std::optional<Word> Judge::boolean(Combine combine) {
  start_ = {left_.start(), right_.start()};
  return compare(
      [&](const Set* from, std::size_t symbol, Set* to) {
        to[0] = left_.step(from[0], symbol);
        to[1] = right_.step(from[1], symbol);
      },
      [&](const Set* row) { return combine(left_.accepts(row[0]), right_.accepts(row[1])); });
}

std::optional<Word> Judge::same_as_left() {
  start_ = {left_.start()};
  return compare([&](const Set* from, std::size_t symbol, Set* to) { to[0] = left_.step(from[0], symbol); },
                 [&](const Set* row) { return left_.accepts(row[0]); });
}

// The right operand starts anew wherever the left one accepts.
std::optional<Word> Judge::concatenation() {
  const auto begun = [&](Set left) { return left_.accepts(left) ? right_.start() : 0; };
  start_ = {left_.start(), begun(left_.start())};
  return compare(
      [&](const Set* from, std::size_t symbol, Set* to) {
        to[0] = left_.step(from[0], symbol);
        to[1] = right_.join(right_.step(from[1], symbol), begun(to[0]));
      },
      [&](const Set* row) { return right_.accepts(row[1]); });
}

// Star, plus and optional. The second cell is 1 for the empty word alone.
std::optional<Word> Judge::repetition(bool again, bool with_empty_word) {
  start_ = {left_.start(), with_empty_word ? 1U : 0U};
  return compare(
      [&](const Set* from, std::size_t symbol, Set* to) {
        const bool starts_anew = again && left_.accepts(from[0]);
        to[0] = left_.step(starts_anew ? left_.join(from[0], left_.start()) : from[0], symbol);
      },
      [&](const Set* row) { return row[1] == 1 || left_.accepts(row[0]); });
}

// Cell 0 is 1 for the empty word alone, and cell i follows the i-th factor.
std::optional<Word> Judge::powers(std::size_t n) {
  const auto ends = [&](const Set* row, std::size_t factors) {
    return factors == 0 ? row[0] == 1 : left_.accepts(row[factors]);
  };
  start_ = {1};
  for (std::size_t factor = 1; factor <= n; ++factor) {
    start_.push_back(ends(start_.data(), factor - 1) ? left_.start() : 0);
  }
  return compare(
      [&](const Set* from, std::size_t symbol, Set* to) {
        for (std::size_t factor = 1; factor <= n; ++factor) {
          to[factor] = left_.join(left_.step(from[factor], symbol), ends(to, factor - 1) ? left_.start() : 0);
        }
      },
      [&](const Set* row) { return ends(row, n); });
}

// The second cell is 1 once the word has left the alphabet.
std::optional<Word> Judge::complementation(const Alphabet& within) {
  const bool has_others = !within.contains(alphabet_);
  start_ = {left_.start(), 0};
  return compare(
      [&](const Set* from, std::size_t symbol, Set* to) {
        to[0] = left_.step(from[0], symbol);
        to[1] = has_others && !within.find(alphabet_.names()[symbol]) ? 1 : from[1];
      },
      [&](const Set* row) { return row[1] == 0 && !left_.accepts(row[0]); });
}

// Cell p holds the states that the right operand can be in while the left one is in p.
std::optional<Word> Judge::interleaving() {
  const std::size_t count = left_.state_count();
  start_.assign(count, 0);
  left_.for_each_state(left_.start(), [&](std::size_t p) { start_[p] = right_.start(); });
  return compare(
      [&](const Set* from, std::size_t symbol, Set* to) {
        for (std::size_t p = 0; p < count; ++p) {
          if (from[p] != 0) {
            to[p] = right_.join(to[p], right_.step(from[p], symbol));
            left_.for_each_state(left_.step(left_.closure_of(p), symbol),
                                 [&](std::size_t q) { to[q] = right_.join(to[q], from[p]); });
          }
        }
      },
      [&](const Set* row) {
        for (std::size_t p = 0; p < count; ++p) {
          if (right_.accepts(row[p]) && left_.accepts(left_.closure_of(p))) {
            return true;
          }
        }
        return false;
      });
}

Set Judge::reached_by_right() {
  Set reached = 0;
  start_ = {left_.start(), right_.start()};
  walk_.search(
      start_, alphabet_,
      [&](const Set* from, std::size_t symbol, Set* to) {
        // Where one operand is stuck nothing more is reached, and the other alone may have very many sets.
        if (from[0] != 0 && from[1] != 0) {
          to[0] = left_.step(from[0], symbol);
          to[1] = right_.step(from[1], symbol);
        }
      },
      [&](const Set* row) {
        reached = right_.accepts(row[1]) ? left_.join(reached, row[0]) : reached;
        return false;
      });
  return reached;
}

std::optional<Word> Judge::without_prefixes() {
  const Set reached = reached_by_right();
  start_ = {reached};
  return compare([&](const Set* from, std::size_t symbol, Set* to) { to[0] = left_.step(from[0], symbol); },
                 [&](const Set* row) { return left_.accepts(row[0]); });
}

std::optional<Word> Judge::without_suffixes(Operands operands) {
  // Read backwards, the suffixes lead to the states from which one of them is accepted.
  std::vector<bool> can_finish(left_.state_count());
  left_.for_each_state(reached_by_right(), [&](std::size_t state) { can_finish[state] = true; });

  left_.load(operands.left, alphabet_);
  start_ = {left_.start()};
  return compare([&](const Set* from, std::size_t symbol, Set* to) { to[0] = left_.step(from[0], symbol); },
                 [&](const Set* row) {
                   bool holds = false;
                   left_.for_each_state(row[0],
                                        [&](std::size_t state) { holds = holds || can_finish[state]; });
                   return holds;
                 });
}

std::optional<Word> Judge::departure(const Step& step, Operands operands, const Nfa& result) {
  if (operation(step.op).arity == 0) {
    return difference(described_by(step), result);
  }
  alphabet_ = result.alphabet()
                  .merged(operands.left.alphabet())
                  .merged(operands.right.alphabet())
                  .merged(step.alphabet);
  const Direction direction =
      step.op == Op::reverse || step.op == Op::right_quotient ? Direction::backwards : Direction::forwards;
  result_.load(result, alphabet_);
  left_.load(operands.left, alphabet_, direction);
  if (operation(step.op).arity == 2) {
    right_.load(operands.right, alphabet_, direction);
  }
  switch (step.op) {
    case Op::union_of:
      return boolean([](bool a, bool b) { return a || b; });
    case Op::intersection:
      return boolean([](bool a, bool b) { return a && b; });
    case Op::difference:
      return boolean([](bool a, bool b) { return a && !b; });
    case Op::symmetric_difference:
      return boolean([](bool a, bool b) { return a != b; });
    case Op::concat:
      return concatenation();
    case Op::shuffle:
      return interleaving();
    case Op::left_quotient:
      return without_prefixes();
    case Op::right_quotient:
      return without_suffixes(operands);
    case Op::star:
    case Op::plus:
    case Op::optional:
      return repetition(step.op != Op::optional, step.op != Op::plus);
    case Op::power:
      return powers(step.number);
    case Op::complement:
      return complementation(step.alphabet);
    case Op::reverse:
    case Op::to_regex:
    case Op::determinize:
    case Op::remove_epsilon:
    case Op::complete:
    case Op::trim:
    case Op::minimize:
    case Op::reduce:
      return same_as_left();
    default:
      throw std::invalid_argument("the judge has no language for " + std::string(operation(step.op).name));
  }
}

std::optional<Word> Judge::difference(const Nfa& left, const Nfa& right) {
  if (left == right) {
    return std::nullopt;
  }
  return std::get<Answer>(answer({Op::equivalent}, {left, right})).word;
}

}  // namespace kleenecheck::detail
