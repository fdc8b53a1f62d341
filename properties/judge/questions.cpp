// The right value of each question, found on the operands' sets of states. The table at the end has a row a
// question.
#include <boost/multiprecision/cpp_int.hpp>
#include <set>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail {
namespace {

/// Loads the automaton into `sets`.
Set set_after(const Nfa& automaton, const Word& word, StateSets& sets) {
  sets.load(automaton, automaton.alphabet());
  Set set = sets.start();
  for (const std::string& name : word) {
    const std::optional<Symbol> symbol = automaton.alphabet().find(name);
    set = symbol ? sets.step(set, index(*symbol)) : 0;
  }
  return set;
}

/// Finds the right value of one step.
class Answers {
 public:
  Answers(Workspace& space, const Step& asked, const Automata& operands)
      : step(asked), space_(space), operands_(operands) {}

  const Step& step;

  /// Yes, unless some word is a counterexample. `is_counterexample` gets a function that tells whether the
  /// operand at a position accepts the word. A step that has an alphabet asks only about words over that.
  template <typename IsCounterexample>
  Answer no_word(IsCounterexample is_counterexample) {
    load();
    const bool has_alphabet = operation(step.op).parameter == Operation::Parameter::alphabet;
    space_.start_operands(operands_.size());
    std::optional<Word> word = space_.walk.search(
        space_.start, has_alphabet ? step.alphabet : alphabet_,
        [&](const Set* from, std::size_t symbol, Set* to) {
          space_.step_operands(operands_.size(), from, symbol, to);
        },
        [&](const Set* row) {
          return is_counterexample(
              [&](std::size_t operand) { return space_.operands[operand].accepts(row[operand]); });
        });
    return {!word, std::move(word)};
  }

  Answer membership() {
    const Set set = set_after(operands_[0], step.word, space_.result);
    return {space_.result.accepts(set), std::nullopt};
  }

  StateSet states_reached() {
    StateSet reached;
    space_.result.for_each_state(set_after(operands_[0], step.word, space_.result),
                                 [&](std::size_t state) { reached.states.push_back(state_at(state)); });
    std::sort(reached.states.begin(), reached.states.end());
    return reached;
  }

  // The states that the words of length n or more lead to shrink as n grows. Where they stop shrinking, they
  // are those that ever longer words lead to.
  bool is_finite() {
    load();
    const auto after_any_symbol = [&](Set set) {
      Set next = 0;
      for (std::size_t symbol = 0; symbol < alphabet_.size(); ++symbol) {
        next = left().join(next, left().step(set, symbol));
      }
      return next;
    };
    Set states = left().start();
    for (Set before = 0; states != before;) {
      before = std::exchange(states, left().join(states, after_any_symbol(states)));
    }
    for (Set before = 0; states != before;) {
      before = std::exchange(states, after_any_symbol(states));
    }
    return !left().accepts(states);
  }

  /// The words of exactly that length, or of any up to it.
  Count count(std::size_t length, bool with_shorter = false) {
    load();
    using Counts = std::map<Set, boost::multiprecision::cpp_int>;
    Counts counts = {{left().start(), 1}};
    boost::multiprecision::cpp_int total;
    for (std::size_t size = 0, work = 0; size <= length; ++size) {
      Counts next;
      for (const auto& [set, words] : counts) {
        total += (with_shorter || size == length) && left().accepts(set) ? words : 0;
        for (std::size_t symbol = 0; size < length && set != 0 && symbol < alphabet_.size(); ++symbol) {
          next[left().step(set, symbol)] += words;
        }
      }
      counts = std::move(next);
      work += counts.size();
      Budget{500'000}.admit_states(work);
    }
    return {total.str()};
  }

  // The words of a finite language are shorter than its automaton has states.
  Count cardinality() {
    return is_finite() ? count(operands_[0].state_count(), true) : Count{std::string(infinite_count)};
  }

  /// The accepted words up to that length, in order. Unless `takes_all`, of those of one length that lead to
  /// one set only the first.
  std::vector<Word> listed(std::size_t length, bool takes_all) {
    load();
    std::map<std::string, std::size_t> symbols;
    for (const std::string& name : alphabet_.names()) {
      symbols.emplace(name, symbols.size());
    }
    struct Path {
      std::size_t before;
      const std::string* last;
      std::size_t size;
      Set set;
    };
    std::vector<Word> accepted;
    std::vector<Path> paths = {{0, nullptr, 0, left().start()}};
    std::set<std::pair<std::size_t, Set>> seen;
    for (std::size_t next = 0, work = 0; next < paths.size(); ++next) {
      const Path path = paths[next];
      if (left().accepts(path.set)) {
        Word& word = accepted.emplace_back(path.size);
        for (std::size_t at = next; at != 0; at = paths[at].before) {
          word[paths[at].size - 1] = *paths[at].last;
        }
      }
      for (const auto& [name, symbol] : symbols) {
        const Set target = path.size < length ? left().step(path.set, symbol) : 0;
        if (target != 0 && (takes_all || seen.emplace(path.size, target).second)) {
          paths.push_back({next, &name, path.size + 1, target});
          Budget{1'000'000}.admit_states(work += path.size);
        }
      }
    }
    return accepted;
  }

  ShortestWord longest() {
    const std::vector<Word> words =
        is_finite() ? listed(operands_[0].state_count(), false) : std::vector<Word>();
    return {words.empty() ? std::nullopt : std::optional(words.back())};
  }

 private:
  /// The step's alphabet comes first, so that its symbols are the first positions.
  void load() {
    alphabet_ = all_symbols(operands_, step.alphabet);
    space_.load(operands_, alphabet_);
  }

  StateSets& left() { return space_.operands[0]; }

  Workspace& space_;
  const Automata& operands_;
  Alphabet alphabet_;
};

Answer are_equivalent(Answers& answers) {
  return answers.no_word([](auto in) { return in(0) != in(1); });
}

constexpr auto questions = std::to_array<Defined<Value(Answers&)>>({
    {"accepts", [](auto& a) -> Value { return a.membership(); }},
    {"is_empty", [](auto& a) -> Value { return a.no_word([](auto in) { return in(0); }); }},
    {"is_finite",
     [](auto& a) -> Value {
       return Answer{a.is_finite(), std::nullopt};
     }},
    {"is_universal", [](auto& a) -> Value { return a.no_word([](auto in) { return !in(0); }); }},
    {"equivalent", [](auto& a) -> Value { return are_equivalent(a); }},
    {"included", [](auto& a) -> Value { return a.no_word([](auto in) { return in(0) && !in(1); }); }},
    {"shortest_word",
     [](auto& a) -> Value { return ShortestWord{a.no_word([](auto in) { return in(0); }).word}; }},
    {"count_words", [](auto& a) -> Value { return a.count(a.step.number); }},
    {"list_words", [](auto& a) -> Value { return WordList{a.listed(a.step.number, true)}; }},
    {"cardinality", [](auto& a) -> Value { return a.cardinality(); }},
    {"longest_word", [](auto& a) -> Value { return a.longest(); }},
    {"extended_transition", [](auto& a) -> Value { return a.states_reached(); }},
});

}  // namespace

Value Judge::answer(const Step& step,
                    const Automata& operands) {  // NOLINT(misc-no-recursion): see defined.cpp.
  if (definition_of(step.op) != nullptr) {
    return ruling(step, operands).answer;
  }
  Answers answers(space_, step, operands);
  return row_for(step, questions, "the judge")(answers);
}

std::optional<Word> Judge::difference(const Nfa& left, const Nfa& right) {
  if (left == right) {
    return std::nullopt;
  }
  const Step comparison;
  const bool has_classes = left.alphabet().classes() != nullptr || right.alphabet().classes() != nullptr;
  const Alphabet common = has_classes ? left.alphabet().merged(right.alphabet()) : Alphabet();
  const Automata both = {has_classes ? with_alphabet(left, common) : left,
                         has_classes ? with_alphabet(right, common) : right};
  Answers answers(space_, comparison, both);
  return are_equivalent(answers).word;
}

bool Judge::accepts(const Nfa& automaton, const Word& word) {
  const Set set = set_after(automaton, word, space_.result);
  return space_.result.accepts(set);
}

}  // namespace kleenecheck::detail
