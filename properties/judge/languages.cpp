// Each language is defined here by how a row of the operands' sets of states follows a word, and by when that
// row means "yes". The table at the end has a row an operation.

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail {
namespace {

using Departure = std::optional<Word>;

/// Holds the result of one step against a definition. `left_` and `right_` have the sets of the first two
/// operands, and `space_.operands` those of all.
class Languages {
 public:
  Languages(Workspace& space, const Step& judged, const Automata& operands, const Nfa& result,
            Alphabet alphabet)
      : step(judged), space_(space), operands_(operands), given_(result), alphabet_(std::move(alphabet)) {}

  const Step& step;

  /// `combine` gets a function that tells whether the operand at a position accepts the word.
  template <typename Combine>
  Departure boolean(Combine combine) {
    space_.start_operands(operands_.size());
    return compare(
        [&](const Set* from, std::size_t symbol, Set* to) {
          space_.step_operands(operands_.size(), from, symbol, to);
        },
        [&](const Set* row) {
          return combine([&](std::size_t operand) { return space_.operands[operand].accepts(row[operand]); });
        });
  }

  Departure same_as(const Nfa& automaton) {
    alphabet_ = alphabet_.merged(automaton.alphabet());
    space_.load({automaton}, alphabet_);
    return same_as_left();
  }

  Departure reversal() {
    load_backwards();
    return same_as_left();
  }

  Departure same_as_left() {
    start_ = {left_.start()};
    return compare([&](const Set* from, std::size_t symbol, Set* to) { to[0] = left_.step(from[0], symbol); },
                   [&](const Set* row) { return left_.accepts(row[0]); });
  }

  // The right operand starts anew wherever the left one accepts.
  Departure concatenation() {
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
  Departure repetition(bool again, bool with_empty_word) {
    start_ = {left_.start(), with_empty_word ? 1U : 0U};
    return compare(
        [&](const Set* from, std::size_t symbol, Set* to) {
          const bool starts_anew = again && left_.accepts(from[0]);
          to[0] = left_.step(starts_anew ? left_.join(from[0], left_.start()) : from[0], symbol);
        },
        [&](const Set* row) { return row[1] == 1 || left_.accepts(row[0]); });
  }

  // Cell 0 is 1 for the empty word alone, and cell i follows the i-th factor.
  Departure powers() {
    const std::size_t n = step.number;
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
            to[factor] =
                left_.join(left_.step(from[factor], symbol), ends(to, factor - 1) ? left_.start() : 0);
          }
        },
        [&](const Set* row) { return ends(row, n); });
  }

  // The second cell is 1 once the word has left the alphabet.
  Departure complementation() {
    const Alphabet& within = step.alphabet;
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
  Departure interleaving() {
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

  /// The states of the left operand that the words of the right one lead to.
  Set reached_by_right() {
    Set reached = 0;
    start_ = {left_.start(), right_.start()};
    space_.walk.search(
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

  Departure without_prefixes() {
    const Set reached = reached_by_right();
    start_ = {reached};
    return compare([&](const Set* from, std::size_t symbol, Set* to) { to[0] = left_.step(from[0], symbol); },
                   [&](const Set* row) { return left_.accepts(row[0]); });
  }

  Departure without_suffixes() {
    // Read backwards, the suffixes lead to the states from which one of them is accepted.
    load_backwards();
    std::vector<bool> can_finish(left_.state_count());
    left_.for_each_state(reached_by_right(), [&](std::size_t state) { can_finish[state] = true; });

    left_.load(operands_[0], alphabet_);
    start_ = {left_.start()};
    return compare([&](const Set* from, std::size_t symbol, Set* to) { to[0] = left_.step(from[0], symbol); },
                   [&](const Set* row) {
                     bool holds = false;
                     left_.for_each_state(row[0],
                                          [&](std::size_t state) { holds = holds || can_finish[state]; });
                     return holds;
                   });
  }

 private:
  /// Walks a definition beside the result. Its row of sets starts as `start_`, `next` fills in the row after
  /// one more symbol, and `holds` says whether a row means "yes". A cell may also be a flag.
  template <typename Next, typename Holds>
  Departure compare(Next next, Holds holds) {
    StateSets& result = space_.result;
    result.load(given_, alphabet_);
    const std::size_t last = start_.size();
    start_.push_back(result.start());
    return space_.walk.search(
        start_, alphabet_,
        [&](const Set* from, std::size_t symbol, Set* to) {
          next(from, symbol, to);
          to[last] = result.step(from[last], symbol);
        },
        [&](const Set* row) { return holds(row) != result.accepts(row[last]); });
  }

  void load_backwards() { space_.load(operands_, alphabet_, StateSets::Direction::backwards); }

  Workspace& space_;
  const Automata& operands_;
  const Nfa& given_;
  Alphabet alphabet_;
  StateSets& left_ = space_.operands[0];
  StateSets& right_ = space_.operands[1];
  std::vector<Set>& start_ = space_.start;
};

/// An operation that keeps the language needs no row.
constexpr auto languages = std::to_array<Defined<Departure(Languages&)>>({
    {"union", [](auto& d) { return d.boolean([](auto in) { return in(0) || in(1); }); }},
    {"intersection", [](auto& d) { return d.boolean([](auto in) { return in(0) && in(1); }); }},
    {"difference", [](auto& d) { return d.boolean([](auto in) { return in(0) && !in(1); }); }},
    {"symmetric_difference", [](auto& d) { return d.boolean([](auto in) { return in(0) != in(1); }); }},
    {"concat", [](auto& d) { return d.concatenation(); }},
    {"shuffle", [](auto& d) { return d.interleaving(); }},
    {"left_quotient", [](auto& d) { return d.without_prefixes(); }},
    {"right_quotient", [](auto& d) { return d.without_suffixes(); }},
    {"star", [](auto& d) { return d.repetition(true, true); }},
    {"plus", [](auto& d) { return d.repetition(true, false); }},
    {"optional", [](auto& d) { return d.repetition(false, true); }},
    {"reverse", [](auto& d) { return d.reversal(); }},
    {"power", [](auto& d) { return d.powers(); }},
    {"complement", [](auto& d) { return d.complementation(); }},
    {"from_regex", [](auto& d) { return d.same_as(automaton_for(regex_of(d.step.regex, d.step.alphabet))); }},
    {"from_words", [](auto& d) { return d.same_as(automaton_for(d.step.words, d.step.alphabet)); }},
});

}  // namespace

std::optional<Word> Judge::departure(const Step& step, const Automata& operands, const Nfa& result) {
  if (const Entry& entry = entry_of(step.op);
      entry.definition ? !keeps_language(entry.operation) : entry.is_associative && operands.size() != 2) {
    return defined_departure(step, operands, result);
  }
  Alphabet alphabet = operands.empty() ? step.alphabet.merged(result.alphabet())
                                       : all_symbols(operands, result.alphabet()).merged(step.alphabet);
  space_.load(operands, alphabet);
  Languages defined(space_, step, operands, result, std::move(alphabet));
  return keeps_language(operation(step.op)) ? defined.same_as_left()
                                            : row_for(step, languages, "the judge")(defined);
}

}  // namespace kleenecheck::detail
