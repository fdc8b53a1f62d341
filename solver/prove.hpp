// Is a construction right for automata of every size? docs/prove.md has the method and what is trusted.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <kleenecheck/model/rules.hpp>
#include <kleenecheck/properties/subject.hpp>
#include <kleenecheck/solver/query.hpp>

namespace kleenecheck {

/// Operands on which running the rules gives a wrong result.
struct Counterexample {
  std::vector<Nfa> inputs{};
  Nfa result{};
  /// A word that it gets wrong, and whether that should be accepted. Without one, it breaks a promise.
  std::optional<Word> word{};
  bool should_accept = false;
  /// What is wrong, as the rest of a sentence about the result.
  std::string message{};
  Rules::Arguments arguments{};
};

struct ProofReport {
  enum class Verdict { proved, refuted, bounded, undecided };

  /// The bounded search found nothing with at most so many states an operand, so long a word, and so many
  /// symbols.
  struct Bound {
    std::size_t states = 0;
    std::size_t length = 0;
    std::size_t symbols = 0;
    /// Of a word of the heading, and of each word of a map. 0 if the rules have neither.
    std::size_t argument_length = 0;
  };

  std::string name{};
  std::string claim{};
  /// Such as `deterministic`.
  std::vector<std::string> promises{};
  Verdict verdict = Verdict::undecided;
  Bound bound{};
  std::optional<Counterexample> counterexample{};
  /// Where it was saved, if it was.
  std::string witness{};

  /// For `proved`: the obligations, and what the prover found that no hint gave it.
  std::vector<Query> queries{};
  std::vector<std::string> invariants{};
  /// The obligations that failed. With `proved`, they are those of hints that the proof did without.
  std::vector<std::string> failures{};
  double seconds = 0;
};

struct ProveOptions {
  /// The limits of the bounded search. Without them it goes on until there is a proof or the time is up.
  std::optional<std::size_t> states{};
  std::optional<std::size_t> length{};
  /// Try no proof.
  bool only_bounded = false;
  Patience patience{30};
};

/// Z3 runs in two threads of a forked process, which has ended when this returns. Throws InputError if the
/// rules claim nothing.
ProofReport prove(const Rules& rules, const ProveOptions& options = {});

/// Runs the rules on the operands, without Z3. Nothing if the result has the right language and keeps the
/// promises. `word` is reported if it is wrong, and otherwise a shortest one. Throws InputError and
/// BudgetExceeded.
std::optional<Counterexample> try_rules(const Rules& rules, const std::vector<Nfa>& inputs,
                                        const std::optional<Word>& word = {},
                                        const Rules::Arguments& arguments = {});

/// The operands, the result, and one sentence on what is wrong with it.
std::string explain(const Counterexample& counterexample, const Rules& rules);

/// A saved counterexample. It holds the text of its rules.
struct RulesWitness {
  Rules rules;
  std::vector<Nfa> inputs;
  std::optional<Word> word;
  Rules::Arguments arguments{};
};

/// Returns the file's path. Throws InputError.
std::string save_witness(const Counterexample& counterexample, const Rules& rules, const std::string& folder);

/// Nothing if it is a witness of `check`. Throws InputError.
std::optional<RulesWitness> parse_rules_witness(std::string_view text, const std::string& file);

std::string_view name(ProofReport::Verdict verdict);

/// The first that any has of refuted, undecided, bounded and proved. Undecided if there is none.
ProofReport::Verdict overall(std::span<const ProofReport> reports);

/// One JSON object, on one line.
std::string format_json(std::span<const ProofReport> reports);

/// The same for a replay, with the fields of a report of `check`.
std::string format_json(const Rules& rules, const std::optional<Counterexample>& replayed,
                        const std::string& witness, double seconds);

}  // namespace kleenecheck
