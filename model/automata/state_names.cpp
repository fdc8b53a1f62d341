// Readable names for states.
#include <absl/container/flat_hash_map.h>

#include <array>
#include <bitset>

#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

/// Replaces all after the first `length` bytes: the variants of q are q', q'', q''', q'4 and so on.
void make_variant(std::string& name, std::size_t length, std::size_t count) {
  name.erase(length);
  for (std::size_t primes = count <= 3 ? count : 1; primes > 0; --primes) {
    name.push_back('\'');
  }
  if (count > 3) {
    name += std::to_string(count);
  }
}

constexpr std::size_t few_names = 32;

/// Among so few names, a table on the stack costs less than one that allocates.
void make_few_distinct(std::vector<std::string>& names) {
  std::array<std::uint8_t, 4 * few_names> slots{};  // A name's place plus one, or 0.
  const auto is_new = [&](std::size_t place) {
    std::size_t slot = 0;
    for (const char letter : names[place]) {
      slot = 37 * slot + static_cast<unsigned char>(letter);
    }
    for (slot %= slots.size(); slots[slot] != 0; slot = (slot + 1) % slots.size()) {
      if (names[slots[slot] - 1U] == names[place]) {
        return false;
      }
    }
    slots[slot] = static_cast<std::uint8_t>(place + 1);
    return true;
  };
  std::bitset<few_names> is_repeated;
  for (std::size_t place = 0; place < names.size(); ++place) {
    is_repeated[place] = !is_new(place);
  }
  for (std::size_t place = 0; place < names.size(); ++place) {
    const std::size_t length = names[place].size();
    for (std::size_t count = 1; is_repeated[place]; ++count) {
      make_variant(names[place], length, count);
      is_repeated[place] = !is_new(place);
    }
  }
}

}  // namespace

void make_distinct(std::vector<std::string>& names) {
  if (names.size() <= few_names) {
    return make_few_distinct(names);
  }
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
      make_variant(*name, original.size(), ++variants[original]);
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
