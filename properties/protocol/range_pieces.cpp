// The ranges of an input, as a subject gets them. A file has each range as wide as it can be, but a library
// must also cope with several between the same two states, which it is likely to merge.
#include <algorithm>
#include <map>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

using Pieces = std::vector<CharRange>;

/// Only then can the subject be expected to take two edges on one character.
bool has_two_edges_on_a_symbol(const Nfa& automaton) {
  return std::ranges::adjacent_find(automaton.edges(), [](const Edge& first, const Edge& second) {
           return first.source == second.source && first.symbol == second.symbol && first.symbol != epsilon;
         }) != automaton.edges().end();
}

/// Widens the outer ones of pieces that touch, so that they overlap or nest. Every end stays an end, so the
/// input is sent in the same way when it is read back from a witness.
void widen(std::span<CharRange> row) {
  const CharRange first = row.front();
  const CharRange last = row.back();
  switch ((first.last + row.size()) % 3) {
    case 0:
      row.front().last = last.last;
      row.back() = row.size() > 2 ? row[row.size() - 2] : last;
      break;
    case 1:
      if (row.size() > 2) {
        row[0].last = row[1].last;
        row[1] = row[2] = {row[1].first, row[2].last};
      } else {
        row[1].first = first.first;
      }
      break;
    default:
      break;
  }
}

void widen_each_row(Pieces& pieces) {
  for (auto start = pieces.begin(); start != pieces.end();) {
    const auto gap = std::adjacent_find(
        start, pieces.end(), [](CharRange left, CharRange right) { return left.last + 1 != right.first; });
    const auto end = gap == pieces.end() ? gap : gap + 1;
    if (end - start > 1) {
      widen({start, end});
    }
    start = end;
  }
  pieces.erase(std::unique(pieces.begin(), pieces.end()), pieces.end());
}

}  // namespace

Json input_to_json(const Nfa& input) {
  Json result = to_json(input);
  if (!has_ranges(input.alphabet())) {
    return result;
  }
  const bool may_overlap = has_two_edges_on_a_symbol(input);
  Json transitions = Json::array();
  for (const State source : input.states()) {
    std::map<State, Pieces> pieces_to;
    for (const Edge& edge : input.edges(source)) {
      if (edge.symbol == epsilon) {
        transitions.push_back(Json::array_t{index(source), nullptr, index(edge.target)});
      } else {
        std::ranges::copy(input.alphabet().classes()->sets[index(edge.symbol)].ranges(),
                          std::back_inserter(pieces_to[edge.target]));
      }
    }
    for (auto& [target, pieces] : pieces_to) {
      std::ranges::sort(pieces, {}, &CharRange::first);
      if (may_overlap) {
        widen_each_row(pieces);
      }
      for (const CharRange piece : pieces) {
        transitions.push_back(
            Json::array_t{index(source), Json::array({std::uint32_t{piece.first}, std::uint32_t{piece.last}}),
                          index(target)});
      }
    }
  }
  result["transitions"] = std::move(transitions);
  return result;
}

}  // namespace kleenecheck::detail
