// The search for a counterexample. Operands of a fixed size become circuits whose edges are unknowns, and Z3
// picks the edges and the word. Sizes grow in turn, so the first one found is a smallest.
#pragma once

#include <kleenecheck/solver/prove/bounded/boolean_solver.hpp>
#include <kleenecheck/solver/prove/bounded/circuits.hpp>

namespace kleenecheck::detail::rules {

/// Z3's word for it. Without a word, a promise is broken.
struct Suspect {
  Instance instance;
  std::optional<Word> word;
};

/// All operands of up to `states` states each, over up to `symbols` symbols and any of the fixed ones. A word
/// of the heading, or of a map, has up to two symbols.
class Universe {
 public:
  /// Throws OutOfReach if the formulas would be too large.
  Universe(const Construction& construction, std::size_t states, std::size_t symbols, Prover& prover);

  /// That the rules break a promise, for question 0, or get a word wrong of length `question - 1`.
  z3::expr question(std::size_t number);

  /// That an operand has exactly so many states, and the alphabet so many symbols.
  Formulas has_states(std::size_t operand, std::size_t count) const;
  Formulas has_symbols(std::size_t count) const;

  /// The edges and marks, each of which is better left out.
  Formulas features() const;

  /// After `sat`, `suspect` and `is_true` read the model.
  z3::check_result check(const Formulas& assumptions, double seconds);
  Suspect suspect(std::size_t question) const;
  bool is_true(const z3::expr& formula) const { return model_->eval(formula, true).is_true(); }

  /// Notes an answer of `unsat`.
  void rule_out(std::size_t number) { solver_.add(!question(number)); }

 private:
  Wire unknown(const std::string& stem);
  void require(const Wire& wire) { solver_.add(wire.expr(prover_.context())); }
  void require_one_of(const Row<Wire>& wires, const Wire& when);
  Row<Wire> presence(std::size_t count, const std::string& stem);
  Formulas exactly(const Row<Wire>& present, std::size_t count) const;
  Circuit unknown_operand(std::size_t states, bool is_dfa);
  void order_states(const Circuit& operand);
  Wire breaks_a_promise(Grounding<Wire>& grounding, const Circuit& result, Fresh& fresh) const;
  void add_question(const Wire& wire);
  bool is_true(const Wire& wire) const { return is_true(wire.expr(prover_.context())); }
  Matrix<Wire> unknown_word(bool is_symbol);
  Grounding<Wire> grounding_of(const Construction& construction) const;
  Reader reader_of_claim(Fresh& fresh, std::size_t most_states) const;

  const Construction& construction_;
  Prover& prover_;
  BooleanSolver solver_;
  /// Which are in Σ: the letters, and then the fixed symbols.
  Row<Wire> symbols_;
  std::size_t letters_;
  std::vector<Circuit> operands_;
  std::vector<std::vector<Matrix<Wire>>> arguments_;
  /// Of the result, and of the claim.
  std::vector<Reader> readers_;
  Matrix<Wire> word_;
  Formulas questions_;
  std::optional<z3::model> model_;
};

struct SearchLimits {
  std::optional<std::size_t> states{};
  std::optional<std::size_t> length{};
};

struct SearchProgress {
  /// No counterexample has at most so many states an operand, so long a word, and so many symbols.
  struct Bound {
    std::size_t states = 0;
    std::size_t length = 0;
    std::size_t symbols = 0;
  };

  std::optional<Bound> bound{};
  /// The smallest so far.
  std::optional<Suspect> suspect{};
  /// The limits that were given have been reached.
  bool is_complete = false;
};

/// `note` hears of each step. Returns with the smallest counterexample, or at the limits.
void search_for_counterexample(const Construction& construction, const SearchLimits& limits, Prover& prover,
                               const std::function<void(const SearchProgress&)>& note);

}  // namespace kleenecheck::detail::rules
