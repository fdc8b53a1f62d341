// To and from plain numbers and strings.
#include <kleenecheck/model/listing.hpp>

#include <set>

namespace kleenecheck {

Listing listing_of(const Nfa& automaton) {
  const Alphabet& alphabet = automaton.alphabet();
  Listing listing{.states = static_cast<unsigned>(automaton.state_count()),
                  .alphabet = {alphabet.names().begin(), alphabet.names().end()}};
  for (const State start : automaton.initial()) {
    listing.initial.push_back(index(start));
  }
  for (const State end : automaton.final()) {
    listing.final.push_back(index(end));
  }
  for (const Edge& edge : automaton.edges()) {
    listing.edges.emplace_back(index(edge.source), edge.symbol == epsilon ? "" : alphabet.name(edge.symbol),
                               index(edge.target));
  }
  return listing;
}

Nfa automaton_from(const Listing& listing) {
  std::set<std::string> on_edges;
  for (const auto& [source, symbol, target] : listing.edges) {
    on_edges.insert(symbol);
  }
  on_edges.erase("");
  const Alphabet alphabet = Alphabet(listing.alphabet).merged(Alphabet({on_edges.begin(), on_edges.end()}));
  NfaBuilder result(alphabet);
  result.add_states(listing.states);
  for (const unsigned start : listing.initial) {
    result.mark_initial(state_at(start));
  }
  for (const unsigned end : listing.final) {
    result.mark_final(state_at(end));
  }
  for (const auto& [source, symbol, target] : listing.edges) {
    result.add_edge(state_at(source), alphabet.find(symbol).value_or(epsilon), state_at(target));
  }
  return std::move(result).build();
}

}  // namespace kleenecheck
