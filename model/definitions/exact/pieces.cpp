#include <kleenecheck/model/definitions/exact/pieces.hpp>

#include <algorithm>

namespace kleenecheck::detail::exact {
namespace {

/// Numbers the keys of a search as it finds them.
template <typename Key>
struct Numbering {
  State operator()(Key key) {
    const auto [known, is_new] = numbers.try_emplace(key, state_at(keys.size()));
    if (is_new) {
      keys.push_back(std::move(key));
      builder.add_state();
    }
    return known->second;
  }

  NfaBuilder builder;
  std::vector<Key> keys{};
  absl::flat_hash_map<Key, State> numbers{};
};

bool has(const States& states, State state) { return std::ranges::binary_search(states, state); }

}  // namespace

bool meet(const States& left, const States& right) {
  return std::ranges::any_of(left, [&](State state) { return has(right, state); });
}

Kit::Kit(Alphabet alphabet, const Budget& budget)
    : alphabet_(std::move(alphabet)), work_left_(40 * std::min<std::size_t>(budget.states, 1'000'000)) {}

void Kit::charge(std::size_t work) {
  if (work > work_left_) {
    throw BudgetExceeded("the definition takes too much work on operands of this size");
  }
  work_left_ -= work;
}

Piece Kit::whole(const Nfa& automaton) {
  return {automaton.alphabet() == alphabet_ ? automaton : with_alphabet(automaton, alphabet_),
          {automaton.initial().begin(), automaton.initial().end()},
          {automaton.final().begin(), automaton.final().end()}};
}

Nfa Kit::automaton_of(const Piece& piece) {
  if (std::ranges::equal(piece.from, piece.graph.initial()) &&
      std::ranges::equal(piece.to, piece.graph.final())) {
    return piece.graph;
  }
  NfaBuilder result(alphabet_);
  result.add_states(piece.graph.state_count());
  for (const Edge& edge : piece.graph.edges()) {
    result.add_edge(edge.source, edge.symbol, edge.target);
  }
  std::ranges::for_each(piece.from, [&](State state) { result.mark_initial(state); });
  std::ranges::for_each(piece.to, [&](State state) { result.mark_final(state); });
  return std::move(result).build();
}

Piece Kit::word(const Text& text) {
  charge(4 + text.size());
  NfaBuilder path(alphabet_);
  path.add_states(text.size() + 1);
  for (std::size_t place = 0; place < text.size(); ++place) {
    path.add_edge(state_at(place), text[place], state_at(place + 1));
  }
  return {std::move(path).build(), {State{}}, {state_at(text.size())}};
}

Piece Kit::symbols(const Alphabet& some, bool repeated) {
  charge(4 + some.size());
  NfaBuilder graph(alphabet_);
  const State start = graph.add_state();
  const State end = repeated ? start : graph.add_state();
  for (const std::string& name : some.names()) {
    graph.add_edge(start, alphabet_.find(name).value(), end);
  }
  return {std::move(graph).build(), {start}, {end}};
}

const Piece& Kit::everything() {
  return everything_ ? *everything_ : everything_.emplace(symbols(alphabet_, true));
}

States Kit::closure(const Nfa& graph, const States& states) {
  return spread(graph, states, [](Symbol) { return true; });
}

States Kit::reach(const Nfa& graph, const States& states) {
  return spread(graph, states, [](Symbol) { return false; });
}

States Kit::after(const Nfa& graph, States states, std::span<const Symbol> text) {
  for (const Symbol symbol : text) {
    States next;
    for (const State state : states) {
      for (const Edge& edge : graph.edges(state, symbol)) {
        next.push_back(edge.target);
      }
    }
    charge(states.size() / 8);
    states = closure(graph, next);
  }
  return states;
}

Kit::Product Kit::product(const Piece& left, const Piece& right, bool in_turns) {
  Numbering<std::pair<State, State>> pair{NfaBuilder(alphabet_)};
  charge(8 + left.from.size() * right.from.size());
  States from;
  for (const State p : left.from) {
    for (const State q : right.from) {
      from.push_back(pair({p, q}));
    }
  }
  for (std::size_t next = 0; next < pair.keys.size(); ++next) {
    const auto [p, q] = pair.keys[next];
    const auto add = [&](Symbol symbol, State in_left, State in_right) {
      charge(1);
      pair.builder.add_edge(state_at(next), symbol, pair({in_left, in_right}));
    };
    for (const Edge& edge : left.graph.edges(p)) {
      if (edge.symbol == epsilon || in_turns) {
        add(edge.symbol, edge.target, q);
        continue;
      }
      for (const Edge& other : right.graph.edges(q, edge.symbol)) {
        add(edge.symbol, edge.target, other.target);
      }
    }
    for (const Edge& edge : in_turns ? right.graph.edges(q) : right.graph.edges(q, epsilon)) {
      add(edge.symbol, p, edge.target);
    }
  }
  return {{std::move(pair.builder).build(), from}, std::move(pair.keys)};
}

Piece Kit::intersection(const Piece& left, const Piece& right, bool in_turns) {
  Product both = product(left, right, in_turns);
  for (std::size_t state = 0; state < both.pairs.size(); ++state) {
    if (has(left.to, both.pairs[state].first) && has(right.to, both.pairs[state].second)) {
      both.piece.to.push_back(state_at(state));
    }
  }
  return std::move(both.piece);
}

Piece Kit::reversed(const Piece& piece) {
  charge(4 + piece.graph.edges().size());
  NfaBuilder graph(alphabet_);
  graph.add_states(piece.graph.state_count());
  for (const Edge& edge : piece.graph.edges()) {
    graph.add_edge(edge.target, edge.symbol, edge.source);
  }
  return {std::move(graph).build(), piece.to, piece.from};
}

Piece Kit::without_prefixes(const Piece& piece, const Piece& prefixes) {
  States reached;
  for (const auto& [state, in_prefixes] : product(piece, prefixes).pairs) {
    if (has(prefixes.to, in_prefixes)) {
      reached.push_back(state);
    }
  }
  return {piece.graph, closure(piece.graph, reached), piece.to};
}

Piece Kit::image(const Piece& piece, const Images& images) {
  NfaBuilder graph(alphabet_);
  graph.add_states(piece.graph.state_count());
  const std::optional<Text> silent(std::in_place);
  for (const Edge& edge : piece.graph.edges()) {
    if (const std::optional<Text>& text = edge.symbol == epsilon ? silent : images[index(edge.symbol)]) {
      charge(1 + text->size());
      State here = edge.source;
      for (std::size_t place = 0; place + 1 < text->size(); ++place) {
        const State next = graph.add_state();
        graph.add_edge(std::exchange(here, next), (*text)[place], next);
      }
      graph.add_edge(here, text->empty() ? epsilon : text->back(), edge.target);
    }
  }
  return {std::move(graph).build(), piece.from, piece.to};
}

Nfa Kit::preimage(const Nfa& graph, const Images& images) {
  NfaBuilder result(alphabet_);
  result.add_states(graph.state_count());
  for (const State state : graph.states()) {
    const States closed = closure(graph, {state});
    std::ranges::for_each(graph.edges(state, epsilon),
                          [&](const Edge& edge) { result.add_edge(state, epsilon, edge.target); });
    for (const Symbol symbol : alphabet_.symbols()) {
      for (const State target :
           images[index(symbol)] ? after(graph, closed, *images[index(symbol)]) : States()) {
        charge(1);
        result.add_edge(state, symbol, target);
      }
    }
  }
  return std::move(result).build();
}

std::map<std::vector<bool>, Piece> Kit::classes(std::span<const Piece* const> pieces) {
  // Pieces that differ only in where they end follow a word in one column.
  std::vector<const Piece*> columns;
  std::vector<std::size_t> column_of;
  std::vector<States> start;
  for (const Piece* piece : pieces) {
    charge(1 + columns.size() / 8);
    const auto same = std::ranges::find_if(columns, [&](const Piece* old) {
      return &old->graph.alphabet() == &piece->graph.alphabet() && old->from == piece->from;
    });
    column_of.push_back(static_cast<std::size_t>(same - columns.begin()));
    if (same == columns.end()) {
      columns.push_back(piece);
      start.push_back(closure(piece->graph, piece->from));
    }
  }
  Numbering<std::vector<States>> row{NfaBuilder(alphabet_)};
  std::map<std::vector<bool>, Piece> found;
  row(start);
  for (std::size_t next = 0; next < row.keys.size(); ++next) {
    const std::vector<States> sets = row.keys[next];
    charge(4 + pieces.size());
    std::vector<bool> accepted;
    for (const Piece* piece : pieces) {
      accepted.push_back(meet(piece->to, sets[column_of[accepted.size()]]));
    }
    found[accepted].to.push_back(state_at(next));
    for (const Symbol symbol : alphabet_.symbols()) {
      std::vector<States> targets;
      targets.reserve(columns.size());
      for (const Piece* column : columns) {
        targets.push_back(after(column->graph, sets[targets.size()], {&symbol, 1}));
      }
      row.builder.add_edge(state_at(next), symbol, row(std::move(targets)));
    }
  }
  const Nfa graph = std::move(row.builder).build();
  for (auto& [accepted, piece] : found) {
    piece = {graph, {State{}}, std::move(piece.to)};
  }
  return found;
}

std::vector<std::pair<Text, Piece>> Kit::actions(std::span<const Nfa> graphs) {
  std::vector<const Nfa*> columns;
  std::vector<States> start;
  for (const Nfa& graph : graphs) {
    for (const State state : graph.states()) {
      columns.push_back(&graph);
      start.push_back(closure(graph, {state}));
    }
  }
  Numbering<std::vector<States>> row{NfaBuilder(alphabet_)};
  std::vector<std::pair<Text, Piece>> found(1);
  row(start);
  // Most of the work is still to come, and what is left has to do for trying short words instead.
  const std::size_t reserve = work_left_ - work_left_ / 8;
  for (std::size_t next = 0; next < row.keys.size(); ++next) {
    if (work_left_ < reserve || row.keys.size() * row.keys.size() * alphabet_.size() > reserve) {
      return {};
    }
    const std::vector<States> sets = row.keys[next];
    for (const Symbol symbol : alphabet_.symbols()) {
      std::vector<States> targets;
      targets.reserve(columns.size());
      for (const Nfa* graph : columns) {
        targets.push_back(after(*graph, sets[targets.size()], {&symbol, 1}));
      }
      row.builder.add_edge(state_at(next), symbol, row(std::move(targets)));
      if (found.size() < row.keys.size()) {
        found.emplace_back(Text(found[next].first), Piece()).first.push_back(symbol);
      }
    }
  }
  const Nfa graph = std::move(row.builder).build();
  for (const State state : graph.states()) {
    found[index(state)].second = {graph, {State{}}, {state}};
  }
  return found;
}

Piece Kit::complement(const Piece& piece) {
  std::map<std::vector<bool>, Piece> both = classes(std::array{&piece});
  const auto rejected = both.find({false});
  return rejected != both.end() ? std::move(rejected->second) : Piece{everything().graph};
}

std::vector<Text> Kit::words(const Piece& piece, std::size_t length) {
  std::vector<Text> found;
  std::vector<std::pair<Text, States>> open = {{{}, closure(piece.graph, piece.from)}};
  for (std::size_t next = 0; next < open.size(); ++next) {
    if (meet(open[next].second, piece.to)) {
      found.push_back(open[next].first);
    }
    for (const Symbol symbol : IdRange<Symbol>(open[next].first.size() < length ? alphabet_.size() : 0)) {
      if (States states = after(piece.graph, open[next].second, {&symbol, 1}); !states.empty()) {
        open.emplace_back(Text(open[next].first), std::move(states)).first.push_back(symbol);
      }
    }
  }
  return found;
}

}  // namespace kleenecheck::detail::exact
