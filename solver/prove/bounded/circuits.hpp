// Automata whose edges are formulas of Z3, and the operations of a claim on them.
#pragma once

#include <kleenecheck/solver/prove/formulas/formulas.hpp>
#include <kleenecheck/solver/z3/z3.hpp>

namespace kleenecheck::detail::rules {

/// A constant or a formula.
class Wire {
 public:
  Wire() = default;
  explicit Wire(const z3::expr& formula) : formula_(std::make_shared<z3::expr>(formula)) {}

  bool is_no() const { return !formula_ && !is_negated_; }
  z3::expr expr(z3::context& context) const;

  Wire operator~() const;
  Wire operator&(const Wire& other) const;
  Wire operator|(const Wire& other) const { return ~(~*this & ~other); }
  Wire operator^(const Wire& other) const { return (*this & ~other) | (~*this & other); }

 private:
  /// Null for false. It is shared, since moving into a z3::expr leaks what that held.
  std::shared_ptr<const z3::expr> formula_;
  bool is_negated_ = false;
};

using Circuit = Machine<Wire>;

/// Without ε-edges, and with its initial states ε-closed.
Circuit without_epsilon(const Circuit& machine);

/// Reads a word of unknown symbols, one at a time, and says whether it is in a language.
class Reader {  // NOLINT(misc-no-recursion)
 public:
  /// Throws OutOfReach if a complement inside a shuffle or a quotient takes too many sets of states.
  Reader(const Tree& language, const std::vector<Circuit>& operands, const Construction& construction,
         std::size_t symbols, bool is_reversed = false);
  explicit Reader(const Circuit& machine);

  /// The union of the differences.
  Reader(const std::vector<std::pair<Reader, Reader>>& differences, std::size_t symbols);

  /// One wire a symbol, of which exactly one is true.
  void read(const Row<Wire>& symbol);
  Wire accepts() const;

 private:
  bool repeats() const { return op_ == Op::concat || op_ == Op::star; }
  void start_a_copy();

  /// An operation on `parts_`, or else a machine and the states that it is in.
  std::optional<Op> op_;
  std::vector<Reader> parts_;
  Circuit machine_{0, 0};
  Row<Wire> states_;
  /// For a concatenation or a star, the last part is never moved. A copy of it starts after each symbol, and
  /// counts if what came before was accepted. So a complement in it needs no sets of states.
  std::vector<Reader> copies_;
  Row<Wire> counts_;
  bool has_read_ = false;
};

}  // namespace kleenecheck::detail::rules
