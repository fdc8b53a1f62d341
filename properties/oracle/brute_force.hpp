// A definition, read by trying values for its variables. It shares the trees with the judge, and nothing
// else.
#pragma once

#include <absl/functional/function_ref.h>

#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/oracle/plain_runs.hpp>

namespace kleenecheck::detail::oracle {

/// One attempt, with all words up to a length.
struct Search {
  std::size_t bound = 0;
  std::size_t work = 0;
  /// The word that is asked about.
  Word word{};
  /// Whether a variable was left with values untried.
  bool is_cut = false;

  /// Throws BudgetExceeded.
  void charge(std::size_t amount);

  /// Whether `wanted` holds for one of the words up to the bound, or for `word`.
  bool some_word(const Alphabet& alphabet, absl::FunctionRef<bool(const Word&)> wanted);
};

struct Tester {
  std::function<bool(const Word&)> has;
  Alphabet alphabet{};
  /// Null unless it is an operand.
  const Nfa* automaton = nullptr;
};

Tester tester_of(const Nfa& automaton, Search& search);

/// A built-in operation on languages, and a built-in question about them.
bool in_builtin(const Step& step, std::span<const Tester> operands, const Word& word, Search& search);
bool builtin_holds(const Step& step, std::span<const Tester> operands, Search& search);

/// For an associative operation.
bool in_many(Op op, const Automata& operands, const Word& word);

/// A definition with values for some of its variables.
class BruteForce {
 public:
  BruteForce(const Definition& definition, Search& search, Alphabet sigma)
      : definition_(definition),
        search_(search),
        sigma_(std::move(sigma)),
        values_(definition.variables.size()) {}

  void bind(const Step& step, const Automata& operands);
  bool has(const Word& word) { return language(definition_.body).has(word); }  // NOLINT(misc-no-recursion)
  bool holds() { return holds(definition_.body); }                             // NOLINT(misc-no-recursion)

  Variables variables;

 private:
  using Next = absl::FunctionRef<bool()>;
  using Conjuncts = std::vector<const Node*>;

  // meanings.cpp. Nothing stands for a negative exponent, or a symbol without an image.
  std::optional<Word> spell(const Node& pattern);
  std::optional<std::int64_t> value_of(const Node& term);
  bool compares(const Node& comparison);
  bool holds(const Node& condition);
  Tester language(const Node& tree);
  Step builtin_step(const Node& call, std::vector<Tester>& operands);
  std::shared_ptr<BruteForce> callee_of(const Node& call);

  // brute_force.cpp
  bool with(std::size_t variable, Argument value, Next next);
  bool solve(Conjuncts conjuncts, Next next);
  bool match(std::span<const Node> items, const Word& word, std::size_t place, Next next);
  bool try_values(std::size_t variable, const Conjuncts& conjuncts, Next next);
  bool try_paths(std::size_t variable, const Conjuncts& conjuncts, Next next);
  void note_variables(const Node& some, const Conjuncts& conjuncts);
  bool some_values(const Node& some);
  bool has_blocks(const Node& blocks);
  bool is_block(const Node& blocks, const std::vector<Word>& pieces, Next next);
  Alphabet range_of(std::size_t variable) const {
    return with_symbols(sigma_, definition_.variables[variable].extra);
  }
  Mask open_in(const Node& tree) const { return free_in(tree) & ~known_; }

  const Definition& definition_;
  Search& search_;
  Alphabet sigma_;
  std::vector<Argument> values_;
  std::map<std::size_t, Tester> languages_;
  Mask known_ = 0;
  std::size_t depth_ = 0;
  /// For each block that was last found, the values of all variables.
  std::vector<std::vector<Argument>> blocks_;
};

}  // namespace kleenecheck::detail::oracle
