// What `pump` and `prove` share: the time, Ctrl-C, and the queries.
#include "cli/commands/commands.hpp"

namespace kleenecheck::cli {

void Solving::declare(Arguments& arguments, const std::string& time_help) {
  arguments.seconds("--time", seconds_, time_help + " (default: 30)");
  arguments.text("--emit", "DIR", folder_, "Write each query of the proof there, as SMT-LIB");
}

Patience Solving::patience() const { return interruptible(seconds_.value_or(30)); }

void Solving::emit(std::span<const Query> queries, const std::string& stem) const {
  if (folder_) {
    write_queries(queries, *folder_, stem);
  }
}

}  // namespace kleenecheck::cli
