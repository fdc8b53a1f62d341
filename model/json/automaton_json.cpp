// The JSON form of an automaton.
#include <fmt/format.h>

#include <set>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/json/json.hpp>

namespace kleenecheck {
namespace detail {
namespace {

State read_state(const Field& field, std::size_t count) {
  const std::uint64_t state = field.natural();
  if (state >= count) {
    field.fail(fmt::format("there is no state {}: the automaton has {}, numbered from 0", state,
                           counted(count, "state")));
  }
  return state_at(state);
}

void expect_triple(const Field& transition) {
  if (transition.size() != 3) {
    transition.fail("a transition is [source, symbol, target], with null for ε");
  }
}

const std::string& read_label(const Field& label) {
  if (label.string().empty()) {
    label.fail("a symbol cannot be the empty string; write null for ε");
  }
  return label.string();
}

/// `known`, followed by the other symbols on the edges in the order of their names.
Alphabet with_symbols_on_edges(const Alphabet& known, const Field& transitions) {
  std::set<std::string> others;
  for (std::size_t position = 0; position < transitions.size(); ++position) {
    const Field transition = transitions[position];
    expect_triple(transition);
    if (const Field label = transition[1]; !label.is_null() && !known.find(read_label(label))) {
      others.insert(label.string());
    }
  }
  return others.empty() ? known : known.merged(Alphabet({others.begin(), others.end()}));
}

CharSet read_range(const Field& label, char32_t max) {
  if (!label.is_array() || label.size() != 2 || label[0].natural() > label[1].natural(max)) {
    label.fail("a label is a range of code points such as [97, 122], or null for ε");
  }
  return {static_cast<char32_t>(label[0].natural()), static_cast<char32_t>(label[1].natural())};
}

/// The characters that lead from one state to another are one set, so a class is not cut by its own gaps.
/// Ranges that touch or overlap there keep their ends, since a witness may hang on those.
Alphabet classes_on_edges(const Field& transitions, char32_t max, char32_t most) {
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::vector<CharRange>> ranges;
  for (std::size_t position = 0; position < transitions.size(); ++position) {
    const Field transition = transitions[position];
    expect_triple(transition);
    if (const Field label = transition[1]; !label.is_null()) {
      ranges[{transition[0].natural(), transition[2].natural()}].push_back(
          read_range(label, most).ranges()[0]);
    }
  }
  std::vector<CharSet> sets;
  sets.reserve(ranges.size());
  for (auto& [ends, listed] : ranges) {
    const CharSet joined(listed);
    for (const CharRange range :
         std::span(listed).first(joined.ranges().size() < listed.size() ? listed.size() : 0)) {
      if (!std::ranges::binary_search(joined.ranges(), range, std::less())) {
        sets.emplace_back(range.first, range.last);
      }
    }
    sets.push_back(joined);
  }
  return alphabet_for(std::move(sets), max);
}

void add_labelled_edge(NfaBuilder& result, const Alphabet& alphabet, State source, const Field& label,
                       State target) {
  if (label.is_null()) {
    return result.add_edge(source, epsilon, target);
  }
  if (has_ranges(alphabet)) {
    for (const Symbol symbol : symbols_within(alphabet, read_range(label, last_code_point))) {
      result.add_edge(source, symbol, target);
    }
    return;
  }
  const std::optional<Symbol> symbol = alphabet.find(read_label(label));
  if (!symbol || symbol == other_symbol(alphabet)) {
    label.fail(fmt::format("the symbol {} is not in the alphabet{}", quote(label.string(), 40),
                           label.string() == "ε" ? "; write null for ε" : ""));
  }
  result.add_edge(source, *symbol, target);
}

NfaBuilder read_graph(const Field& field, const Alphabet& alphabet, const Budget& budget) {
  const std::size_t count = field["states"].natural(budget.states);
  NfaBuilder result(alphabet);
  result.add_states(count);

  const Field initial = field["initial"];
  for (std::size_t position = 0; position < initial.size(); ++position) {
    result.mark_initial(read_state(initial[position], count));
  }
  const Field final = field["final"];
  for (std::size_t position = 0; position < final.size(); ++position) {
    result.mark_final(read_state(final[position], count));
  }
  const Field transitions = field["transitions"];
  for (std::size_t position = 0; position < transitions.size(); ++position) {
    const Field transition = transitions[position];
    expect_triple(transition);
    const State source = read_state(transition[0], count);
    add_labelled_edge(result, alphabet, source, transition[1], read_state(transition[2], count));
    budget.admit_edges(has_ranges(alphabet) ? result.edge_count() : 0);
  }
  const std::optional<Field> others = other_symbol(alphabet) ? field.find("other") : std::nullopt;
  for (std::size_t position = 0; others && position < others->size(); ++position) {
    const Field ends = (*others)[position];
    if (ends.size() != 2) {
      ends.fail("an edge for any other symbol is [source, target]");
    }
    result.add_edge(read_state(ends[0], count), *other_symbol(alphabet), read_state(ends[1], count));
  }
  return result;
}

Json indices(std::span<const State> states) {
  Json result = Json::array();
  for (const State state : states) {
    result.push_back(index(state));
  }
  return result;
}

/// Calls `add` with the source, the label and the target of each edge. Those for any other symbol are left
/// out.
template <typename Add>
void for_each_transition(const Nfa& automaton, Add add) {
  const Alphabet& alphabet = automaton.alphabet();
  for (const RangeEdge& edge : has_ranges(alphabet) ? range_edges(automaton) : std::vector<RangeEdge>()) {
    add(edge.source, Json::array({std::uint32_t{edge.range.first}, std::uint32_t{edge.range.last}}),
        edge.target);
  }
  for (const Edge& edge : automaton.edges()) {
    if (edge.symbol == epsilon || (!has_ranges(alphabet) && edge.symbol != other_symbol(alphabet))) {
      add(edge.source, edge.symbol == epsilon ? Json() : Json(alphabet.name(edge.symbol)), edge.target);
    }
  }
}

Json other_edges(const Nfa& automaton) {
  Json edges = Json::array();
  for (const Edge& edge : automaton.edges()) {
    if (edge.symbol == other_symbol(automaton.alphabet())) {
      edges.push_back(Json::array({index(edge.source), index(edge.target)}));
    }
  }
  return edges;
}

Alphabet own_alphabet(const Field& field) {
  const std::optional<Field> given = field.find("alphabet");
  if (const std::optional<Field> max = field.find("max")) {
    if (given || field.find("other")) {
      max->fail("an automaton over characters has neither `alphabet` nor `other`");
    }
    const auto greatest = static_cast<char32_t>(max->natural(last_code_point));
    return classes_on_edges(field["transitions"], greatest, greatest);
  }
  const Alphabet listed =
      given ? read_alphabet(*given) : with_symbols_on_edges(Alphabet(), field["transitions"]);
  return field.find("other") ? open_alphabet(listed_symbols(listed)) : listed;
}

Json array_of(std::span<const std::string> strings) { return Json::array_t(strings.begin(), strings.end()); }

}  // namespace

Alphabet read_alphabet(const Field& field) {
  try {
    return Alphabet(field.strings());
  } catch (const std::invalid_argument& error) {
    field.fail(error.what());
  }
}

Nfa read_automaton(const Field& field, const Budget& budget) {
  field["states"].natural();  // The field that tells an automaton from other JSON is asked for first.
  NfaBuilder result = read_graph(field, own_alphabet(field), budget);
  if (const std::optional<Field> names = field.find("names")) {
    if (names->size() != result.state_count()) {
      names->fail(counted(names->size(), "name") + " for " + counted(result.state_count(), "state"));
    }
    result.set_names(names->strings());
  }
  return std::move(result).build();
}

Nfa read_exported_automaton(const Field& field, const Alphabet& expected, const Budget& budget) {
  if (has_ranges(expected)) {
    const Alphabet classes =
        classes_on_edges(field["transitions"], characters_of(expected).greatest(), last_code_point);
    return read_graph(field, expected.merged(classes), budget).build();
  }
  if (other_symbol(expected)) {
    const std::optional<Field> others = field.find("other");
    const Alphabet own = others && others->size() > 0 ? read_alphabet(field["alphabet"]) : Alphabet();
    const Alphabet open = open_alphabet(listed_symbols(with_symbols_on_edges(own, field["transitions"])));
    return with_alphabet(read_graph(field, open, budget).build(), expected.merged(open));
  }
  return read_graph(field, with_symbols_on_edges(expected, field["transitions"]), budget).build();
}

Json to_json(const Alphabet& alphabet) { return listed_symbols(alphabet); }

void add_alphabet(Json& object, const Alphabet& alphabet) {
  if (has_ranges(alphabet)) {
    object["max"] = std::uint32_t{characters_of(alphabet).greatest()};
  } else {
    object["alphabet"] = to_json(alphabet);
  }
}

Json to_json(const Nfa& automaton) {
  Json transitions = Json::array();
  for_each_transition(automaton, [&](State source, Json label, State target) {
    transitions.push_back(Json::array_t{index(source), std::move(label), index(target)});
  });
  Json result;
  add_alphabet(result, automaton.alphabet());
  result["states"] = automaton.state_count();
  result["initial"] = indices(automaton.initial());
  result["final"] = indices(automaton.final());
  result["transitions"] = std::move(transitions);
  if (other_symbol(automaton.alphabet()) && !has_ranges(automaton.alphabet())) {
    result["other"] = other_edges(automaton);
  }
  if (!automaton.names().empty()) {
    result["names"] = array_of(automaton.names());
  }
  return result;
}

}  // namespace detail

std::string format_json(const Nfa& automaton) {
  using detail::to_line;
  detail::Json head;
  detail::add_alphabet(head, automaton.alphabet());
  std::string text = fmt::format("{{\n  \"{}\": {},\n  \"states\": {},\n", head.begin().key(),
                                 to_line(head.front()), automaton.state_count());
  if (detail::other_symbol(automaton.alphabet()) && !head.contains("max")) {
    text += fmt::format("  \"other\": {},\n", to_line(detail::other_edges(automaton)));
  }
  if (!automaton.names().empty()) {
    text += fmt::format("  \"names\": {},\n", to_line(detail::array_of(automaton.names())));
  }
  text +=
      fmt::format("  \"initial\": {},\n  \"final\": {},\n  \"transitions\": [",
                  to_line(detail::indices(automaton.initial())), to_line(detail::indices(automaton.final())));

  std::string_view separator;
  const auto add = [&](State source, std::string_view label, State target) {
    fmt::format_to(std::back_inserter(text), "{}\n    [{}, {}, {}]", separator, index(source), label,
                   index(target));
    separator = ",";
  };
  if (automaton.alphabet().classes() != nullptr) {
    detail::for_each_transition(automaton, [&](State source, const detail::Json& label, State target) {
      add(source, to_line(label), target);
    });
  } else {
    // Each name is escaped once, however many edges it is on.
    std::vector<std::string> labels;
    for (const std::string& name : automaton.alphabet().names()) {
      labels.push_back(to_line(name));
    }
    for (const Edge& edge : automaton.edges()) {
      add(edge.source, edge.symbol == epsilon ? std::string_view("null") : labels[index(edge.symbol)],
          edge.target);
    }
  }
  return text + (separator.empty() ? "]\n}\n" : "\n  ]\n}\n");
}

}  // namespace kleenecheck
