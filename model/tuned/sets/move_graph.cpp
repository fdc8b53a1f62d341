#include <kleenecheck/model/tuned/sets/move_graph.hpp>

#include <numeric>

#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck::detail {
namespace {

MoveGraph blank_graph(std::uint32_t states, std::uint32_t classes) {
  MoveGraph graph;
  graph.states = states;
  graph.classes = classes;
  const std::uint32_t words = states / 32 + (states % 32 != 0 || states == 0 ? 1 : 0);
  graph.shift = static_cast<std::uint32_t>(std::bit_width(words - 1));
  graph.final = Buffer<std::uint32_t>(words, 0);
  return graph;
}

/// Appends `next` to the chunks before `end`, of which `latest` is the last, and returns their new end.
/// Whether the two share a word is hard to predict, so there is no branch.
Chunk* merged_in(Chunk* end, Chunk& latest, Chunk next) {
  const auto joins = static_cast<std::uint32_t>(next.word == latest.word);
  latest = {next.word, next.bits | (latest.bits & (0U - joins))};
  end += 1 - joins;
  end[-1] = latest;
  return end;
}

void copy_moves(MoveGraph& graph, const Nfa& automaton, const Buffer<std::uint32_t>& led) {
  const std::uint32_t shift = graph.shift;
  Buffer<std::uint32_t> labels_into(graph.states, 0);  // One bit a label, or for a few in a wide alphabet.
  std::size_t edges_read = 0;
  std::array<std::size_t, 2> cells{};
  for (const State state : automaton.states()) {
    const std::span<const Edge> edges = automaton.edges(state);
    Chunk* const first = graph.moves.room_for(edges.size() + 1);
    Chunk* end = first;
    Chunk latest{UINT32_MAX, 0};
    bool is_sorted = true;
    std::uint32_t labels = 0;
    for (const Edge& edge : edges) {
      const std::uint32_t number = led[index(edge.symbol)];
      if (number == SymbolClasses::none) {
        continue;
      }
      const Chunk target = chunk_of(index(edge.target));
      const std::uint32_t word = number << shift | target.word;
      is_sorted &= word + 1 >= latest.word + 1;
      end = merged_in(end, latest, {word, target.bits});
      labels |= 1U << (number % 32);
      labels_into[index(edge.target)] |= 1U << (number % 32);
      ++edges_read;
    }
    cells[0] += count_of(labels);
    graph.moves.end_at(is_sorted ? end : tidy(first, end));
    graph.offsets.push_back(static_cast<std::uint32_t>(graph.moves.size()));
  }
  for (const std::uint32_t labels : labels_into) {
    cells[1] += count_of(labels);
  }
  for (std::size_t direction = 0; direction < 2; ++direction) {
    graph.branching[direction] = static_cast<float>(edges_read) / static_cast<float>(cells[direction] + 1);
  }
}

bool close_moves(MoveGraph& graph, const Nfa& automaton, const Buffer<std::uint32_t>& led) {
  const std::size_t most_work =
      std::min<std::size_t>(32 * automaton.edges().size() + 4'000'000, UINT32_MAX / 2);
  std::size_t work = 0;
  Closure closure(automaton);
  for (const State state : automaton.states()) {
    const std::size_t first = graph.moves.size();
    const std::span<const Edge> edges = automaton.edges(state);
    for (std::size_t place = 0; place < edges.size() && edges[place].symbol != epsilon; ++place) {
      const std::uint32_t number = led[index(edges[place].symbol)];
      if (number == SymbolClasses::none) {
        continue;
      }
      closure.add(edges[place].target);
      if (place + 1 < edges.size() && edges[place + 1].symbol == edges[place].symbol) {
        continue;
      }
      for (const std::uint32_t target : closure.members()) {
        graph.moves.push_back({number << graph.shift | chunk_of(target).word, chunk_of(target).bits});
        work += 1 + automaton.edges(state_at(target), epsilon).size();
      }
      closure.clear();
      if (work > most_work) {
        return false;
      }
    }
    graph.moves.end_at(tidy(graph.moves.begin() + first, graph.moves.end()));
    graph.offsets.push_back(static_cast<std::uint32_t>(graph.moves.size()));
  }
  return true;
}

}  // namespace

Chunk* tidy(Chunk* first, Chunk* end) {
  if (end - first < 2) {
    return end;
  }
  std::sort(first, end, [](Chunk left, Chunk right) { return left.word < right.word; });
  Chunk* last = first;
  for (const Chunk chunk : std::span(first + 1, end)) {
    if (chunk.word == last->word) {
      last->bits |= chunk.bits;
    } else {
      *++last = chunk;
    }
  }
  return last + 1;
}

std::optional<MoveGraph> move_graph(const Nfa& automaton, const Buffer<std::uint32_t>& led,
                                    std::size_t classes) {
  MoveGraph graph =
      blank_graph(static_cast<std::uint32_t>(automaton.state_count()), static_cast<std::uint32_t>(classes));
  if (std::uint64_t{classes} << graph.shift >= UINT32_MAX) {
    return std::nullopt;
  }
  graph.offsets.room_for(automaton.state_count() + 1);
  graph.offsets.push_back(0);
  if (!automaton.has_epsilon()) {
    graph.moves.room_for(
        automaton.edges().size() * classes /
            std::max<std::size_t>(automaton.alphabet().size(), classes + (classes == 0 ? 1 : 0)) +
        MoveGraph::overhang + 1);
    copy_moves(graph, automaton, led);
    for (const State start : automaton.initial()) {
      graph.start.push_back(chunk_of(index(start)));
    }
  } else if (close_moves(graph, automaton, led)) {
    Closure closure(automaton);
    for (const State start : automaton.initial()) {
      closure.add(start);
    }
    for (const std::uint32_t start : closure.members()) {
      graph.start.push_back(chunk_of(start));
    }
  } else {
    return std::nullopt;
  }
  graph.moves.room_for(MoveGraph::overhang);
  graph.start.end_at(tidy(graph.start.begin(), graph.start.end()));
  for (const State end : automaton.final()) {
    graph.final[chunk_of(index(end)).word] |= chunk_of(index(end)).bits;
  }
  return graph;
}

MoveGraph reversed(const MoveGraph& graph) {
  MoveGraph result = blank_graph(graph.states, graph.classes);
  for (const Chunk chunk : graph.start) {
    result.final[chunk.word] = chunk.bits;
  }
  for (std::uint32_t word = 0; word < graph.final.size(); ++word) {
    if (graph.final[word] != 0) {
      result.start.push_back({word, graph.final[word]});
    }
  }

  // Two passes of a counting sort, by class and then by target, put each row in order.
  Buffer<std::uint32_t> next_of_class(std::size_t{graph.classes} + 1, 0);
  result.offsets = Buffer<std::uint32_t>(std::size_t{graph.states} + 1, 0);
  for (const Chunk move : graph.moves) {
    ++next_of_class[graph.class_of(move) + 1];
    const Chunk targets = graph.targets_of(move);
    for_each_member({&targets, 1}, [&](std::uint32_t target) { ++result.offsets[target + 1]; });
  }
  std::partial_sum(next_of_class.begin(), next_of_class.end(), next_of_class.begin());
  std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
  struct Origin {
    std::uint32_t source;
    std::uint32_t move;
  };
  Buffer<Origin> by_class(graph.moves.size());
  for (std::uint32_t source = 0; source < graph.states; ++source) {
    for (std::uint32_t move = graph.offsets[source]; move < graph.offsets[source + 1]; ++move) {
      by_class[next_of_class[graph.class_of(graph.moves[move])]++] = {source, move};
    }
  }
  Chunk* const moves = result.moves.room_for(result.offsets.back() + MoveGraph::overhang);
  for (const Origin origin : by_class) {
    const Chunk move = graph.moves[origin.move];
    const Chunk targets = graph.targets_of(move);
    const Chunk back{(move.word ^ targets.word) | chunk_of(origin.source).word, chunk_of(origin.source).bits};
    for_each_member({&targets, 1}, [&](std::uint32_t target) { moves[result.offsets[target]++] = back; });
  }

  // Each offset is now at the end of its row.
  Chunk* end = moves;
  for (std::uint32_t state = 0, first = 0; state < graph.states; ++state) {
    const std::uint32_t last = std::exchange(result.offsets[state], static_cast<std::uint32_t>(end - moves));
    for (Chunk latest{UINT32_MAX, 0}; first < last; ++first) {
      end = merged_in(end, latest, moves[first]);
    }
  }
  result.offsets.back() = static_cast<std::uint32_t>(end - moves);
  result.moves.end_at(end);
  return result;
}

}  // namespace kleenecheck::detail
