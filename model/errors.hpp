// The two ways in which this library gives up: the input is wrong, or the work outgrows its budget.
// A broken precondition in calling code is a std::invalid_argument.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace kleenecheck {

/// A file or an argument that cannot be used. `what()` reads `file:line: cause`.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  InputError(const std::string& file, const std::string& cause) : runtime_error(file + ": " + cause) {}
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
};

/// The work was stopped at its budget, so nothing is known of the answer.
class BudgetExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A bound on whatever can blow up.
struct Budget {
  /// The most states, sets of states or pairs that one construction or search may make.
  std::size_t states = 10'000'000;

  /// Throws BudgetExceeded if `count` states are too many.
  void admit_states(std::size_t count) const {
    if (count > states) {
      throw BudgetExceeded("the work needs more than " + std::to_string(states) + " states");
    }
  }

  /// Throws BudgetExceeded if `count` 32-bit cells of edges or of sets' members are too many. Few states
  /// can fill the memory too, if they are large sets or have many edges.
  void admit_cells(std::size_t count) const {
    constexpr std::size_t cells_a_state = 24;
    if (count / cells_a_state > states) {
      throw BudgetExceeded("the work needs more memory than a budget of " + std::to_string(states) +
                           " states allows");
    }
  }
};

}  // namespace kleenecheck
