// The lines of `build --steps` that several methods share.
#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/formats.hpp>

namespace kleenecheck::detail {

void narrate_search(const Nfa& result, const Narrator& narrate) {
  if (!narrate) {
    return;
  }
  std::vector<bool> is_found(result.state_count());
  const auto found = [&](State state) {
    const bool is_new = !is_found[index(state)];
    is_found[index(state)] = true;
    const char* remark = result.is_final(state) ? "   new, final" : "   new";
    return result.name(state) + (is_new ? remark : "");
  };
  for (const State start : result.initial()) {
    narrate("start: " + found(start));
  }
  for (const Edge& edge : result.edges()) {
    narrate(fmt::format("{} on {}: {}", result.name(edge.source),
                        edge.symbol == epsilon ? "ε" : result.alphabet().name(edge.symbol),
                        found(edge.target)));
  }
}

void narrate_table(const std::string& heading, const Nfa& automaton, const Narrator& narrate) {
  if (!narrate) {
    return;
  }
  narrate(heading + ":");
  for (const std::string& line : split(format_table(automaton), "\n")) {
    narrate("  " + line);
  }
}

void narrate_missing(const std::string& heading, const Nfa& automaton, const std::vector<bool>& present,
                     const Narrator& narrate) {
  if (!narrate) {
    return;
  }
  Word names;
  for (const State state : automaton.states()) {
    if (!present[index(state)]) {
      names.push_back(automaton.name(state));
    }
  }
  narrate(heading + ": " + (names.empty() ? "none" : join(names, ", ")));
}

}  // namespace kleenecheck::detail
