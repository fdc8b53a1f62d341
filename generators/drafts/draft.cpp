// The edits of a draft, and its way to and from an Nfa.
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/automata/automata.hpp>

#include <array>
#include <set>

namespace kleenecheck::detail {
namespace {

template <typename Rename>
void rename_ends(Draft& draft, Rename rename) {
  for (Edge& edge : draft.edges) {
    edge = {rename(edge.source), edge.symbol, rename(edge.target)};
  }
}

}  // namespace

Draft::Draft(const Nfa& automaton)
    : alphabet(automaton.alphabet()),
      edges(automaton.edges().begin(), automaton.edges().end()),
      names(automaton.names().begin(), automaton.names().end()) {
  for (const State state : automaton.states()) {
    marks.push_back({automaton.is_initial(state), automaton.is_final(state)});
  }
}

State Draft::add_state() {
  marks.emplace_back();
  if (!names.empty()) {
    name_the_rest();
  }
  return state_at(size() - 1);
}

void Draft::drop_state(State state) {
  drop_edges([&](const Edge& edge) { return edge.source == state || edge.target == state; });
  rename_ends(*this, [&](State end) { return end > state ? state_at(index(end) - 1) : end; });
  marks.erase(marks.begin() + index(state));
  if (!names.empty()) {
    names.erase(names.begin() + index(state));
  }
}

void Draft::drop_states(const std::vector<bool>& unwanted) {
  drop_edges([&](const Edge& edge) { return unwanted[index(edge.source)] || unwanted[index(edge.target)]; });
  const auto kept = static_cast<std::size_t>(std::count(unwanted.begin(), unwanted.end(), false));
  std::array<std::size_t, 2> next = {0, kept};
  absl::InlinedVector<State, 16> numbers;
  for (const bool goes : unwanted) {
    numbers.push_back(state_at(next[goes ? 1 : 0]++));
  }
  renumber(numbers);
  marks.resize(kept);
  names.resize(names.empty() ? 0 : kept);
}

void Draft::renumber(std::span<const State> numbers) {
  rename_ends(*this, [&](State end) { return numbers[index(end)]; });
  const auto old_marks = marks;
  const std::vector<std::string> old_names = names;
  for (std::size_t state = 0; state < size(); ++state) {
    (*this)[numbers[state]] = old_marks[state];
    if (!names.empty()) {
      names[index(numbers[state])] = old_names[state];
    }
  }
}

void Draft::merge_state(State state, State into) {
  (*this)[into].initial |= (*this)[state].initial;
  (*this)[into].final |= (*this)[state].final;
  rename_ends(*this, [&](State end) { return end == state ? into : end; });
  drop_state(state);
}

void Draft::swap_states(State first, State second) {
  std::swap((*this)[first], (*this)[second]);
  rename_ends(*this, [&](State end) {
    if (end == first) {
      return second;
    }
    return end == second ? first : end;
  });
}

void Draft::set_alphabet(const Alphabet& symbols) {
  if (symbols == alphabet) {
    return;
  }
  if (alphabet.classes() != nullptr || symbols.classes() != nullptr) {
    *this = Draft(restricted(build(), symbols));
    return;
  }
  drop_edges(
      [&](const Edge& edge) { return edge.symbol != epsilon && !symbols.find(alphabet.name(edge.symbol)); });
  for (Edge& edge : edges) {
    if (edge.symbol != epsilon) {
      edge.symbol = *symbols.find(alphabet.name(edge.symbol));
    }
  }
  alphabet = symbols;
}

void Draft::name_the_rest() {
  names.resize(size());
  const std::set<std::string> taken(names.begin(), names.end());
  std::size_t next = 0;
  for (std::string& name : names) {
    while (name.empty()) {
      const std::string plain = "q" + std::to_string(next++);
      name = taken.contains(plain) ? "" : plain;
    }
  }
}

Nfa Draft::build() const {
  NfaBuilder result(alphabet);
  result.add_states(size());
  for (std::size_t state = 0; state < size(); ++state) {
    if (marks[state].initial) {
      result.mark_initial(state_at(state));
    }
    if (marks[state].final) {
      result.mark_final(state_at(state));
    }
  }
  for (const Edge& edge : edges) {
    result.add_edge(edge.source, edge.symbol, edge.target);
  }
  result.set_names(names);
  return std::move(result).build();
}

}  // namespace kleenecheck::detail
