// Collects states and edges, checks them, and lays them out in flat arrays.
#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <stdexcept>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck {
namespace {

void require(bool condition, const char* otherwise) {
  if (!condition) {
    throw std::invalid_argument(otherwise);
  }
}

bool before_in_row(const Edge& left, const Edge& right) {
  return (std::uint64_t{index(left.symbol)} << 32U | index(left.target)) <
         (std::uint64_t{index(right.symbol)} << 32U | index(right.target));
}

bool comes_first(const Edge& left, const Edge& right) {
  // Adding the order within a row as a carry takes no branch.
  return index(left.source) < std::uint64_t{index(right.source)} + (before_in_row(left, right) ? 1 : 0);
}

}  // namespace

// The builder fills the very arrays that the automaton keeps. A small one fits inside this one allocation.
struct NfaBuilder::Storage : detail::NfaArrays {
  using Edges = absl::InlinedVector<Edge, 40>;

  explicit Storage(Alphabet symbols) { alphabet = std::move(symbols); }

  void mark(State state, std::uint8_t bit) {
    require(index(state) < own_marks.size(), "a mark is on a state that the automaton does not have");
    own_marks[index(state)] |= bit;
  }

  /// Most constructions add their edges nearly in order. This moves the few others to their places, and gives
  /// up once that is no longer cheap. All edges are then still there, and some perhaps twice.
  bool straighten_edges() {
    Edge* const first = own_edges.data();
    Edge* end = first;
    auto allowance = static_cast<std::ptrdiff_t>(2 * own_edges.size() + 100);
    for (const Edge& next : std::span(first, own_edges.size())) {
      if (end == first || comes_first(end[-1], next)) {
        *end++ = next;
        continue;
      }
      const Edge edge = next;
      Edge* place = end;
      while (place != first && comes_first(edge, place[-1])) {
        --place;
      }
      allowance -= end - place;
      if (allowance < 0) {
        return false;
      }
      if (place == first || place[-1] != edge) {
        std::copy_backward(place, end, end + 1);
        *place = edge;
        ++end;
      }
    }
    own_edges.erase(end, own_edges.end());
    own_offsets.assign(own_marks.size() + 1, 0);
    std::uint32_t* const ends = own_offsets.data();
    bool any_epsilon = false;
    for (const Edge* edge = first; edge != end; ++edge) {
      ends[index(edge->source) + 1] = static_cast<std::uint32_t>(edge + 1 - first);
      any_epsilon |= edge->symbol == epsilon;
    }
    for (std::size_t row = 0; row < own_marks.size(); ++row) {
      ends[row + 1] = std::max(ends[row + 1], ends[row]);
    }
    has_epsilon = any_epsilon;
    return true;
  }

  /// Orders the edges by source, in linear time, and leaves each row's end in the next row's offset.
  void group_edges() {
    own_offsets.assign(own_marks.size() + 2, 0);
    std::uint32_t* const next = own_offsets.data() + 1;
    const Edges unsorted = std::move(own_edges);
    for (const Edge& edge : unsorted) {
      ++next[index(edge.source) + 1];
    }
    for (std::size_t row = 0; row < own_marks.size(); ++row) {
      next[row + 1] += next[row];
    }
    own_edges.resize(unsorted.size());
    Edge* const sorted = own_edges.data();
    for (const Edge& edge : unsorted) {
      sorted[next[index(edge.source)]++] = edge;
    }
    own_offsets.pop_back();
  }

  /// Sorts each row and closes the gaps that repeated edges leave.
  void sort_rows() {
    Edge* const all = own_edges.data();
    Edge* kept = all;
    Edge* first = all;
    for (std::size_t row = 0; row < own_marks.size(); ++row) {
      Edge* const last = all + own_offsets[row + 1];
      if (!std::is_sorted(first, last, before_in_row)) {
        std::sort(first, last, before_in_row);
      }
      for (; first != last; ++first) {
        if (kept == all || kept[-1] != *first) {
          has_epsilon = has_epsilon || first->symbol == epsilon;
          *kept++ = *first;
        }
      }
      own_offsets[row + 1] = static_cast<std::uint32_t>(kept - all);
    }
    own_edges.resize(static_cast<std::size_t>(kept - all));
  }

  void list_marked(std::uint8_t bit) {
    for (std::size_t state = 0; state < own_marks.size(); ++state) {
      if ((own_marks[state] & bit) != 0) {
        marked.push_back(state_at(state));
      }
    }
  }

  void finish_inherited_names() {
    names.resize(own_marks.size());
    for (auto& [state, role] : roles) {
      names[index(state)] = std::move(role);
    }
    for (std::size_t state = 0; state < names.size(); ++state) {
      if (names[state].empty()) {
        names[state] = "q" + std::to_string(state);
      }
    }
    detail::make_distinct(names);
  }

  bool inherits_names = false;
  absl::InlinedVector<std::pair<State, std::string>, 1> roles;
  Edges own_edges;
  absl::InlinedVector<std::uint32_t, 24> own_offsets;
  absl::InlinedVector<std::uint8_t, 24> own_marks;
  absl::InlinedVector<State, 16> marked;  // The initial states, then the final ones.
};

NfaBuilder::NfaBuilder(Alphabet alphabet) : storage_(std::make_shared<Storage>(std::move(alphabet))) {}

std::size_t NfaBuilder::state_count() const { return storage_->own_marks.size(); }

std::size_t NfaBuilder::edge_count() const { return storage_->own_edges.size(); }

State NfaBuilder::add_state() {
  const std::size_t number = state_count();
  if (number >= UINT32_MAX - 1) {
    throw BudgetExceeded("an automaton cannot have 2³² states");
  }
  storage_->own_marks.push_back(0);
  return state_at(number);
}

State NfaBuilder::add_state(std::string_view role) {
  return storage_->roles.emplace_back(add_state(), role).first;
}

StateMap NfaBuilder::add_states(std::size_t count) {
  const std::size_t offset = state_count();
  if (count >= UINT32_MAX - offset) {
    throw BudgetExceeded("an automaton cannot have 2³² states");
  }
  storage_->own_marks.resize(offset + count);
  return StateMap(offset);
}

// NOLINTNEXTLINE(misc-no-recursion): once, for an operand with other classes.
StateMap NfaBuilder::add_copy(const Nfa& operand) {
  absl::InlinedVector<Symbol, 8> renamed;
  const bool same_ids = operand.alphabet() == storage_->alphabet;
  if (!same_ids && (operand.alphabet().classes() != nullptr || storage_->alphabet.classes() != nullptr)) {
    require(storage_->alphabet.contains(operand.alphabet()),
            "a copied automaton has a class that the alphabet lacks");
    return add_copy(detail::restricted(operand, storage_->alphabet));
  }
  if (!same_ids) {
    for (const std::string& name : operand.alphabet().names()) {
      const std::optional<Symbol> symbol = storage_->alphabet.find(name);
      require(symbol.has_value(), "a copied automaton has a symbol that the alphabet lacks");
      renamed.push_back(*symbol);
    }
  }
  if (detail::passes_names_on(operand, state_count())) {
    storage_->inherits_names = true;
    if (storage_->names.empty()) {
      storage_->names.reserve(state_count() +
                              2 * operand.state_count());  // A second operand tends to follow.
    }
    storage_->names.resize(state_count());
    storage_->names.insert(storage_->names.end(), operand.names().begin(), operand.names().end());
  }
  const StateMap copy = add_states(operand.state_count());
  Storage::Edges& edges = storage_->own_edges;
  edges.insert(edges.end(), operand.edges().data(), operand.edges().data() + operand.edges().size());
  for (Edge& edge : std::span(edges.data(), edges.size()).last(operand.edges().size())) {
    const Symbol symbol = same_ids || edge.symbol == epsilon ? edge.symbol : renamed[index(edge.symbol)];
    edge = {copy[edge.source], symbol, copy[edge.target]};
  }
  return copy;
}

void NfaBuilder::add_edge(State source, Symbol symbol, State target) {
  require(index(source) < state_count() && index(target) < state_count(),
          "an edge ends at a state that the automaton does not have");
  require(symbol == epsilon || index(symbol) < storage_->alphabet.size(),
          "an edge has a symbol that the alphabet lacks");
  // Built in its place: a copy of three fields that have just been stored one by one would stall.
  Edge& edge = storage_->own_edges.emplace_back();
  edge.source = source;
  edge.symbol = symbol;
  edge.target = target;
}

void NfaBuilder::mark_initial(State state) { storage_->mark(state, detail::initial_mark); }

void NfaBuilder::mark_final(State state) { storage_->mark(state, detail::final_mark); }

void NfaBuilder::copy_marks(const Nfa& operand, StateMap copy) {
  for (const State start : operand.initial()) {
    mark_initial(copy[start]);
  }
  for (const State end : operand.final()) {
    mark_final(copy[end]);
  }
}

void NfaBuilder::set_names(std::span<const std::string> names) {
  storage_->inherits_names = false;
  storage_->names.assign(names.begin(), names.end());
}

Nfa NfaBuilder::build() && {
  Storage& storage = *storage_;
  if (storage.inherits_names && state_count() > detail::most_named_states) {
    storage.names.clear();
  } else if (storage.inherits_names) {
    storage.finish_inherited_names();
  }
  require(storage.names.empty() || storage.names.size() == state_count(),
          "the number of names is not the number of states");
  if (edge_count() >= UINT32_MAX) {
    throw BudgetExceeded("an automaton cannot have 2³² edges");
  }
  if (!storage.straighten_edges()) {
    storage.group_edges();
    storage.sort_rows();
  }
  storage.list_marked(detail::initial_mark);
  const std::size_t initial_count = storage.marked.size();
  storage.list_marked(detail::final_mark);

  const std::span<const State> marked(storage.marked.data(), storage.marked.size());
  storage.initial = marked.first(initial_count);
  storage.final = marked.subspan(initial_count);
  storage.edges = {storage.own_edges.data(), storage.own_edges.size()};
  storage.offsets = {storage.own_offsets.data(), storage.own_offsets.size()};
  storage.marks = {storage.own_marks.data(), storage.own_marks.size()};
  return Nfa(std::move(storage_));
}

}  // namespace kleenecheck
