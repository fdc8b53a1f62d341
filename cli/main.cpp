// Picks the command, and turns what it throws into a message and an exit status.
#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>

#include <kleenecheck/model/tuned/sets/sets.hpp>
#include <kleenecheck/solver/deadlines/deadlines.hpp>

#include "cli/arguments/arguments.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

Exit run(const std::vector<std::string>& words) {
  const std::array commands = {check_command(),   replay_command(),  merge_command(), init_command(),
                               laws_command(),    prove_command(),   pump_command(),  grade_command(),
                               equiv_command(),   include_command(), run_command(),   build_command(),
                               convert_command(), info_command()};
  Command* const command = parse_command_line(words, commands);
  return command == nullptr ? Exit::holds : command->run();
}

Exit give_up(Exit status, const std::string& reason, const std::vector<std::string>& words) {
  const bool is_undecided = status == Exit::undecided;
  print_to_error((is_undecided ? "kleenecheck: undecided: " : "kleenecheck: ") + reason + "\n");
  if (std::find(words.begin(), words.end(), "--json") != words.end()) {
    const detail::Json object = is_undecided ? detail::Json{{"verdict", "undecided"}, {"reason", reason}}
                                             : detail::Json{{"error", reason}};
    std::puts(detail::to_line(object).c_str());
  }
  return status;
}

Exit run_guarded(const std::vector<std::string>& words) {
  try {
    return run(words);
  } catch (const InputError& error) {
    return give_up(Exit::bad_input, error.what(), words);
  } catch (const detail::Undefined& error) {
    return give_up(Exit::undecided, error.what(), words);
  } catch (const detail::OutOfReach& error) {
    return give_up(Exit::undecided, error.what(), words);
  } catch (const BudgetExceeded& error) {
    return give_up(Exit::undecided, std::string(error.what()) + "; --max-states raises the limit", words);
  } catch (const Interrupted& error) {
    return give_up(Exit::undecided, error.what(), words);
  } catch (const std::bad_alloc&) {
    return give_up(Exit::undecided, "the memory ran out", words);
  } catch (const std::exception& error) {
    return give_up(Exit::undecided, std::string("a bug in kleenecheck: ") + error.what(), words);
  }
}

}  // namespace
}  // namespace kleenecheck::cli

int main(int count, char** words) {
  // A file over the size limit is then an error of the write, which is reported and cleaned up. Unlike an
  // ignored signal, a handled one is not passed on to subjects.
  std::signal(SIGXFSZ, [](int /*signal*/) {});
  kleenecheck::detail::keep_freed_memory();
  kleenecheck::cli::offer_modules(count > 0 ? words[0] : "");
  return static_cast<int>(kleenecheck::cli::run_guarded({words, words + count}));
}
