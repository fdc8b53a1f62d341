// To and from plain numbers and strings.
#include <kleenecheck/model/listing.hpp>

#include <set>

#include <kleenecheck/model/automata/classes.hpp>

namespace kleenecheck {

Listing listing_of(const Nfa& automaton) {
  const std::optional<Nfa> plain = detail::spelled_out(automaton, detail::last_code_point + 1);
  const Nfa& listed =
      plain ? *plain : throw std::invalid_argument("a listing has no edge for any other symbol");
  const Alphabet& alphabet = listed.alphabet();
  Listing listing{.states = static_cast<unsigned>(listed.state_count()),
                  .alphabet = {alphabet.names().begin(), alphabet.names().end()}};
  for (const State start : listed.initial()) {
    listing.initial.push_back(index(start));
  }
  for (const State end : listed.final()) {
    listing.final.push_back(index(end));
  }
  for (const Edge& edge : listed.edges()) {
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
