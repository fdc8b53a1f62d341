// Spreads a few symbols over several hundred.
#include <kleenecheck/generators/automata/automata.hpp>

#include <bit>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

/// `roles[i]` names the old symbol that new symbol i stands for, or is empty.
Nfa widened(const Nfa& automaton, const Alphabet& wide, const Word& roles) {
  Word names;
  std::vector<std::vector<Symbol>> heirs(automaton.alphabet().size());
  for (std::size_t position = 0; position < roles.size(); ++position) {
    const std::optional<Symbol> old = automaton.alphabet().find(roles[position]);
    if (old) {
      heirs[index(*old)].push_back(symbol_at(names.size()));
    }
    if (old || roles[position].empty()) {
      names.push_back(wide.names()[position]);
    }
  }
  Draft draft(automaton);
  draft.alphabet = names.size() == wide.size() ? wide : Alphabet(std::move(names));
  draft.drop_edges([](const Edge& edge) { return edge.symbol != epsilon; });
  for (const Edge& edge : automaton.edges()) {
    for (const Symbol symbol :
         edge.symbol == epsilon ? std::span<const Symbol>() : heirs[index(edge.symbol)]) {
      draft.add_edge(edge.source, symbol, edge.target);
    }
  }
  return draft.build();
}

}  // namespace

Alphabet wide_alphabet(std::size_t count) {
  constexpr std::string_view ascii = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  Word names;
  for (std::size_t position = 0; position < count; ++position) {
    const auto latin_extended = static_cast<char32_t>(0x100 + position - ascii.size());
    names.push_back(position < ascii.size() ? std::string(1, ascii[position]) : encoded(latin_extended));
  }
  std::sort(names.begin(), names.end());
  return Alphabet(std::move(names));
}

void widen(Random& random, std::span<Nfa> automata, std::size_t count, bool use_all) {
  const Alphabet old = all_symbols(automata);
  if (old.size() == 0 || old.size() >= count) {
    return;
  }
  Word roles(count);
  const std::size_t first = random.below(old.size());
  for (std::size_t symbol = 0; symbol < old.size(); ++symbol) {
    std::size_t position = symbol == 0 ? count - 1 : count - 1 - std::bit_floor(count - 1);
    while (!roles[position].empty() || (symbol > 0 && random.one_in(4))) {
      position = random.below(count);
    }
    roles[position] = old.names()[(first + symbol) % old.size()];
  }
  const bool all_alike = random.one_in(2);
  for (std::string& role : roles) {
    if (use_all && role.empty()) {
      role = all_alike ? old.names()[(first + 1) % old.size()] : random.pick(old.names());
    }
  }
  const Alphabet wide = wide_alphabet(count);
  for (Nfa& automaton : automata) {
    automaton = widened(automaton, wide, roles);
  }
}

}  // namespace kleenecheck::detail
