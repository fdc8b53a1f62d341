#include <absl/container/flat_hash_map.h>

#include <kleenecheck/model/detail/names.hpp>

namespace kleenecheck::detail {

void make_distinct(std::vector<std::string>& names) {
  // For each name, how many variants of it have been tried.
  absl::flat_hash_map<std::string, std::size_t> variants;
  variants.reserve(names.size());
  std::vector<std::string*> repeated;
  for (std::string& name : names) {
    if (!variants.emplace(name, 0).second) {
      repeated.push_back(&name);
    }
  }
  for (std::string* name : repeated) {
    const std::string original = *name;
    do {
      const std::size_t count = ++variants[original];
      *name = original + (count <= 3 ? std::string(count, '\'') : "'" + std::to_string(count));
    } while (!variants.emplace(*name, 0).second);
  }
}

std::vector<std::string> distinct_names(const Nfa& automaton) {
  std::vector<std::string> names;
  names.reserve(automaton.state_count());
  for (const State state : automaton.states()) {
    std::string name = automaton.name(state);
    names.push_back(name.empty() ? "q" + std::to_string(index(state)) : std::move(name));
  }
  if (!automaton.names().empty()) {
    make_distinct(names);
  }
  return names;
}

Nfa with_names(const Nfa& automaton, std::span<const std::string> names) {
  NfaBuilder result(automaton.alphabet());
  result.copy_marks(automaton, result.add_copy(automaton));
  result.set_names(names);
  return std::move(result).build();
}

Nfa renumbered(const Nfa& automaton) {
  return automaton.names().empty() ? automaton
                                   : with_names(automaton, distinct_names(with_names(automaton, {})));
}

std::string set_name(const Nfa& automaton, std::span<const std::uint32_t> members) {
  std::string name;
  for (const std::uint32_t member : members) {
    name.append(name.empty() ? "{" : ",").append(automaton.name(state_at(member)));
  }
  return members.empty() ? "∅" : name + "}";
}

}  // namespace kleenecheck::detail
