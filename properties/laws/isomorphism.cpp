// Colours the states of both automata by what surrounds them, and guesses only where that leaves a choice.
#include <algorithm>

#include <kleenecheck/properties/laws/laws.hpp>

namespace kleenecheck::detail {
namespace {

/// Those of the left automaton, and then those of the right one.
using Colours = std::vector<std::uint64_t>;

std::uint64_t mixed(std::uint64_t first, std::uint64_t second) {
  const std::uint64_t product =
      (first ^ (first >> 29U) ^ (second + 0x9e3779b97f4a7c15U)) * 0xbf58476d1ce4e5b9U;
  return (product ^ (product >> 32U)) * 0x94d049bb133111ebU;
}

/// Sorted.
Colours palette(Colours colours) {
  std::sort(colours.begin(), colours.end());
  colours.erase(std::unique(colours.begin(), colours.end()), colours.end());
  return colours;
}

void refine(const Nfa& left, const Nfa& right, Colours& colours) {
  for (std::size_t before = 0, now = palette(colours).size(); before < now; now = palette(colours).size()) {
    before = now;
    const Colours old = colours;
    for (const Nfa* automaton : {&left, &right}) {
      const std::size_t offset = automaton == &left ? 0 : left.state_count();
      for (const Edge& edge : automaton->edges()) {
        colours[offset + index(edge.source)] +=
            mixed(mixed(1, index(edge.symbol)), old[offset + index(edge.target)]);
        colours[offset + index(edge.target)] +=
            mixed(mixed(2, index(edge.symbol)), old[offset + index(edge.source)]);
      }
    }
  }
}

/// Colours are hashes, so the map that they suggest is checked.
bool maps_onto(const Nfa& left, const Nfa& right, const std::vector<State>& image) {
  for (const State state : left.states()) {
    if (left.is_initial(state) != right.is_initial(image[index(state)]) ||
        left.is_final(state) != right.is_final(image[index(state)])) {
      return false;
    }
  }
  return std::ranges::all_of(left.edges(), [&](const Edge& edge) {
    const Edge mapped{image[index(edge.source)], edge.symbol, image[index(edge.target)]};
    const std::span<const Edge> candidates = right.edges(mapped.source, mapped.symbol);
    return std::find(candidates.begin(), candidates.end(), mapped) != candidates.end();
  });
}

/// Maps each state to the first of its colour that is still free. Returns a state that had a choice, if there
/// is one.
std::optional<std::size_t> match_colours(const Colours& colours, std::vector<State>& image) {
  const std::size_t size = colours.size() / 2;
  std::vector<bool> is_taken(size);
  std::optional<std::size_t> with_choice;
  for (std::size_t state = 0; state < size; ++state) {
    for (std::size_t other = 0; other < size; ++other) {
      if (colours[state] == colours[size + other] && image.size() > state) {
        with_choice = with_choice.value_or(state);
      } else if (colours[state] == colours[size + other] && !is_taken[other]) {
        is_taken[other] = true;
        image.push_back(state_at(other));
      }
    }
    if (image.size() == state) {
      return std::nullopt;
    }
  }
  return with_choice;
}

}  // namespace

bool is_isomorphic(const Nfa& left, const Nfa& right) {
  const std::size_t size = left.state_count();
  if (size != right.state_count() || left.edges().size() != right.edges().size()) {
    return false;
  }
  // The two are told apart by their addresses, and may be one object.
  const Nfa copy = right;  // NOLINT(performance-unnecessary-copy-initialization)
  std::vector<Colours> open(1);
  for (const Nfa* automaton : {&left, &copy}) {
    for (const State state : automaton->states()) {
      open[0].push_back(mixed(automaton->is_initial(state) ? 1 : 0, automaton->is_final(state) ? 8 : 0));
    }
  }
  while (!open.empty()) {
    Colours colours = std::move(open.back());
    open.pop_back();
    refine(left, copy, colours);
    std::vector<State> image;
    const std::optional<std::size_t> with_choice = match_colours(colours, image);
    if (image.size() == size && maps_onto(left, copy, image)) {
      return true;
    }
    for (std::size_t other = size; with_choice && other < 2 * size; ++other) {
      if (colours[other] == colours[*with_choice]) {
        Colours& guess = open.emplace_back(colours);
        guess[other] = guess[*with_choice] = mixed(colours[other], 3);
      }
    }
  }
  return false;
}

}  // namespace kleenecheck::detail
