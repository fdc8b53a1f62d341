// The edits of one automaton, and its weight.
#include <kleenecheck/generators/shrinking/shrinking.hpp>

#include <memory>
#include <set>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

/// Trying all pairs is quadratic, so in a large automaton only the first states are partners.
std::size_t partners(const Nfa& automaton) { return automaton.state_count() > 24 ? 1 : 12; }

/// The states in the order of a depth-first search, in which the states of a path stand together.
std::vector<State> in_search_order(const Nfa& automaton) {
  std::vector<State> pending;
  for (std::size_t state = automaton.state_count(); state-- > 0;) {
    pending.push_back(state_at(state));
  }
  pending.insert(pending.end(), automaton.initial().begin(), automaton.initial().end());
  std::vector<State> order;
  std::vector<bool> is_taken(automaton.state_count());
  while (!pending.empty()) {
    const State state = pending.back();
    pending.pop_back();
    if (!is_taken[index(state)]) {
      is_taken[index(state)] = true;
      order.push_back(state);
      for (const Edge& edge : automaton.edges(state)) {
        pending.push_back(edge.target);
      }
    }
  }
  return order;
}

/// Drops the states. Unless `heir` is among them, it gets their incoming edges and their initial marks.
void drop_run(Draft& draft, std::span<const State> run, State heir) {
  std::vector<bool> unwanted(draft.size());
  for (const State state : run) {
    unwanted[index(state)] = true;
    draft[heir].initial |= draft[state].initial;
  }
  for (Edge& edge : draft.edges) {
    edge.target = unwanted[index(edge.target)] ? heir : edge.target;
  }
  draft.drop_states(unwanted);
}

/// Halves, quarters and so on of the states, so that thousands shrink in few steps.
void add_run_edits(const Nfa& automaton, std::vector<Edit>& edits) {
  const auto order = std::make_shared<const std::vector<State>>(in_search_order(automaton));
  const std::size_t count = order->size();
  for (std::size_t length = count / 2; length > 1; length = length > 3 ? length / 2 : length - 1) {
    for (std::size_t first = 0; first + length <= count; first += length) {
      const auto run = [=] { return std::span(*order).subspan(first, length); };
      edits.emplace_back([=](Draft& draft) { drop_run(draft, run(), run().front()); });
      if (first + length < count) {
        edits.emplace_back([=](Draft& draft) { drop_run(draft, run(), (*order)[first + length]); });
      }
      if (first > 0) {
        edits.emplace_back([=](Draft& draft) {
          draft[(*order)[first - 1]].final = true;
          drop_run(draft, run(), run().front());
        });
      }
    }
  }
}

/// The same language in a plainer form.
void add_rewrites(std::vector<Edit>& edits) {
  using Rewrite = Nfa (*)(const Nfa&);
  constexpr std::array<Rewrite, 3> rewrites = {
      trim,
      [](const Nfa& automaton) -> Nfa { return minimize(automaton, Budget{automaton.state_count() + 1}); },
      [](const Nfa& automaton) { return trim(remove_epsilon(automaton, Budget{automaton.edges().size()})); }};
  for (const Rewrite rewrite : rewrites) {
    edits.emplace_back([=](Draft& draft) {
      try {
        draft.names.clear();
        draft = Draft(rewrite(draft.build()));
      } catch (const BudgetExceeded&) {
        // It would not be simpler.
      }
    });
  }
}

void add_state_edits(const Nfa& automaton, std::vector<Edit>& edits) {
  edits.emplace_back([](Draft& draft) {
    draft.marks.clear();
    draft.edges.clear();
    draft.names.clear();
    draft[draft.add_state()].initial = true;
  });
  add_rewrites(edits);
  add_run_edits(automaton, edits);
  for (const State state : automaton.states()) {
    edits.emplace_back([=](Draft& draft) { draft.drop_state(state); });
  }
  // Contracting an edge shortens a path without leaving a loop behind.
  std::set<std::pair<State, State>> arrows;
  for (const Edge edge : automaton.edges()) {
    if (edge.source != edge.target && arrows.emplace(edge.source, edge.target).second) {
      edits.emplace_back([=](Draft& draft) { drop_run(draft, {&edge.source, 1}, edge.target); });
      edits.emplace_back([=](Draft& draft) {
        draft.drop_edges(
            [&](const Edge& other) { return other.source == edge.source && other.target == edge.target; });
        draft.merge_state(edge.source, edge.target);
      });
    }
  }
  for (const State state : automaton.states()) {
    for (const State into : IdRange<State>(std::min(automaton.state_count(), partners(automaton)))) {
      if (into < state) {
        edits.emplace_back([=](Draft& draft) { draft.merge_state(state, into); });
      }
      // The same, but `into` keeps its own future, as a DFA must.
      if (into != state) {
        edits.emplace_back([=](Draft& draft) {
          draft.drop_edges([&](const Edge& edge) { return edge.source == state; });
          draft[state].final = false;
          draft.merge_state(state, into);
        });
      }
    }
  }
}

void add_edge_edits(const Nfa& automaton, std::vector<Edit>& edits) {
  const std::size_t count = automaton.edges().size();
  for (std::size_t length = count > 16 ? count / 2 : 1; length > 0; length /= 2) {
    for (std::size_t first = 0; first + length <= count; first += length) {
      edits.emplace_back([=](Draft& draft) {
        draft.edges.erase(draft.edges.begin() + first, draft.edges.begin() + first + length);
      });
    }
  }
  for (std::size_t edge = 0; edge < automaton.edges().size(); ++edge) {
    const Edge old = automaton.edges()[edge];
    // Without a path's last edge, its word is one symbol shorter.
    if (automaton.is_final(old.target)) {
      edits.emplace_back([=](Draft& draft) {
        draft.edges.erase(draft.edges.begin() + edge);
        draft[old.target].final = false;
        draft[old.source].final = true;
      });
    }
    if (old.symbol != Symbol{} && automaton.alphabet().size() > 0) {
      edits.emplace_back([=](Draft& draft) { draft.edges[edge].symbol = Symbol{}; });
    }
    for (const State target : IdRange<State>(std::min<std::size_t>(index(old.target), partners(automaton)))) {
      edits.emplace_back([=](Draft& draft) { draft.edges[edge].target = target; });
    }
  }
}

void add_mark_edits(const Nfa& automaton, std::vector<Edit>& edits) {
  for (const State state : automaton.states()) {
    edits.emplace_back([=](Draft& draft) { draft[state].initial = !draft[state].initial; });
    if (automaton.is_final(state)) {
      edits.emplace_back([=](Draft& draft) { draft[state].final = false; });
    }
    if (automaton.is_initial(state) && state != State{}) {
      edits.emplace_back([=](Draft& draft) { draft.swap_states(state, State{}); });
    }
  }
}

void add_name_edits(const Nfa& automaton, std::vector<Edit>& edits) {
  if (!automaton.names().empty()) {
    edits.emplace_back([](Draft& draft) { draft.names.clear(); });
  }
  for (std::size_t state = 0; state < automaton.names().size(); ++state) {
    edits.emplace_back([=](Draft& draft) { draft.names[state].clear(); });
  }
}

/// Unless none would be left.
void drop_symbols(Draft& draft, std::span<const std::string> unwanted) {
  const std::set<std::string> dropped(unwanted.begin(), unwanted.end());
  Word names(draft.alphabet.names().begin(), draft.alphabet.names().end());
  std::erase_if(names, [&](const std::string& name) { return dropped.contains(name); });
  if (!names.empty()) {
    draft.set_alphabet(Alphabet(std::move(names)));
  }
}

void replace_symbol(Draft& draft, const std::string& name, const std::string& replacement) {
  const std::optional<Symbol> old = draft.alphabet.find(name);
  if (!old) {
    return;
  }
  draft.alphabet = draft.alphabet.merged(Alphabet({replacement}));
  for (Edge& edge : draft.edges) {
    if (edge.symbol == *old) {
      edge.symbol = *draft.alphabet.find(replacement);
    }
  }
  drop_symbols(draft, {&name, 1});
}

void sort_symbols(Draft& draft) {
  std::vector<std::string> names(draft.alphabet.names().begin(), draft.alphabet.names().end());
  std::sort(names.begin(), names.end());
  draft.set_alphabet(Alphabet(std::move(names)));
}

}  // namespace

std::vector<Edit> structure_edits(const Nfa& automaton) {
  std::vector<Edit> edits;
  add_state_edits(automaton, edits);
  add_edge_edits(automaton, edits);
  add_mark_edits(automaton, edits);
  add_name_edits(automaton, edits);
  return edits;
}

std::vector<Edit> symbol_edits(const Alphabet& alphabet) {
  if (alphabet.classes() != nullptr) {
    return class_edits(alphabet);
  }
  std::vector<Edit> edits = {sort_symbols};
  for (std::size_t length = alphabet.size() / 2; length > 1; length /= 2) {
    for (std::size_t first = 0; first + length <= alphabet.size(); first += length) {
      edits.emplace_back([=](Draft& draft) { drop_symbols(draft, alphabet.names().subspan(first, length)); });
    }
  }
  for (const std::string& name : alphabet.names()) {
    edits.emplace_back([=](Draft& draft) { drop_symbols(draft, {&name, 1}); });
    for (const std::string& letter : letters(4).names()) {
      if (letter == name || alphabet.size() > 16) {
        break;
      }
      edits.emplace_back([=](Draft& draft) { replace_symbol(draft, name, letter); });
    }
  }
  return edits;
}

Weight weight_of(const Nfa& automaton) {
  const std::span<const std::string> symbols = automaton.alphabet().names();
  std::size_t odd_symbols = std::is_sorted(symbols.begin(), symbols.end()) ? 0 : 1;
  for (const std::string& name : symbols) {
    odd_symbols += 2 * std::size_t{index(letters(4).find(name).value_or(Symbol{4}))};
  }
  std::size_t high_numbers = 0;
  for (const Edge& edge : automaton.edges()) {
    high_numbers += index(edge.target) + (edge.symbol == Symbol{} ? 0 : 1);
  }
  std::size_t odd_names = 0;
  for (std::size_t state = 0; state < automaton.names().size(); ++state) {
    const std::string& name = automaton.names()[state];
    const bool is_plain =
        name.starts_with('q') && name.find_first_not_of("0123456789", 1) == std::string::npos;
    odd_names += (is_plain && name.size() > 1 ? 0U : 2U) + (name == "q" + std::to_string(state) ? 0U : 1U);
  }
  const std::size_t starts = automaton.initial().size();
  return {std::max<std::size_t>(automaton.state_count(), 1),
          (automaton.state_count() == 0 ? 1U : 0U) + (starts == 0 ? 1U : 0U),
          automaton.edges().size(),
          starts + automaton.final().size(),
          symbols.size() + odd_symbols + oddity_of_classes(automaton.alphabet()),
          starts == 0 ? 0 : index(automaton.initial().front()),
          high_numbers,
          odd_names};
}

}  // namespace kleenecheck::detail
