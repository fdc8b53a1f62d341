// The two ways in which this library gives up: the input is wrong, or the work outgrows its budget.
// A broken precondition in calling code is a std::invalid_argument.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

#ifdef _GLIBCXX_DEBUG
#error \
    "kleenecheck cannot be linked with -D_GLIBCXX_DEBUG, which gives the standard containers another layout than they have in its libraries and in RapidCheck. Use -D_GLIBCXX_ASSERTIONS, or a subject that is a program of its own (kleenecheck init cpp)."
#endif

namespace kleenecheck {

/// A file or an argument that cannot be used. `what()` reads `file:line: cause`.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  InputError(const std::string& file, const std::string& cause) : runtime_error(file + ": " + cause) {}
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
};

/// Input that may be well formed, but is over a limit of the Budget.
class InputTooLarge : public InputError {
 public:
  using InputError::InputError;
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
  /// The largest file to read.
  std::size_t bytes = std::size_t{1} << 30U;
  /// How deep a regex's groups may be nested.
  std::size_t nesting = 10'000;
  /// The most states in a picture.
  std::size_t drawn = 200;

  /// The most edges of one automaton.
  std::size_t edges() const { return states > SIZE_MAX / 4 ? SIZE_MAX : 4 * states; }

  /// Throws BudgetExceeded if `count` edges are too many.
  void admit_edges(std::size_t count) const {
    if (count > edges()) {
      throw BudgetExceeded("the work needs more than " + std::to_string(edges()) + " edges");
    }
  }

  /// Throws BudgetExceeded if `count` states are too many.
  void admit_states(std::size_t count) const {
    if (count > states) {
      throw BudgetExceeded("the work needs more than " + std::to_string(states) + " states");
    }
  }

  /// Throws BudgetExceeded if `count` 32-bit cells are too many. Few states can fill the memory too, if they
  /// are large sets.
  void admit_cells(std::size_t count) const {
    constexpr std::size_t cells_a_state = 24;
    if (count / cells_a_state > states) {
      throw BudgetExceeded("the work needs more memory than a budget of " + std::to_string(states) +
                           " states allows");
    }
  }
};

}  // namespace kleenecheck
