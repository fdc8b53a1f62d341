// The JSON form of an automaton.
#include <fmt/format.h>

#include <set>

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
    const Field label = transition[1];
    const std::optional<Symbol> symbol = label.is_null() ? epsilon : alphabet.find(read_label(label));
    if (!symbol) {
      label.fail(fmt::format("the symbol {} is not in the alphabet{}", quote(label.string(), 40),
                             label.string() == "ε" ? "; write null for ε" : ""));
    }
    result.add_edge(source, *symbol, read_state(transition[2], count));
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
  const std::optional<Field> given = field.find("alphabet");
  NfaBuilder result = read_graph(
      field, given ? read_alphabet(*given) : with_symbols_on_edges(Alphabet(), field["transitions"]), budget);
  if (const std::optional<Field> names = field.find("names")) {
    if (names->size() != result.state_count()) {
      names->fail(counted(names->size(), "name") + " for " + counted(result.state_count(), "state"));
    }
    result.set_names(names->strings());
  }
  return std::move(result).build();
}

Nfa read_exported_automaton(const Field& field, const Alphabet& expected, const Budget& budget) {
  return read_graph(field, with_symbols_on_edges(expected, field["transitions"]), budget).build();
}

Json to_json(const Alphabet& alphabet) { return array_of(alphabet.names()); }

Json to_json(const Nfa& automaton) {
  Json transitions = Json::array();
  for (const Edge& edge : automaton.edges()) {
    transitions.push_back(Json::array_t{
        index(edge.source), edge.symbol == epsilon ? Json() : Json(automaton.alphabet().name(edge.symbol)),
        index(edge.target)});
  }
  Json result;
  result["alphabet"] = to_json(automaton.alphabet());
  result["states"] = automaton.state_count();
  result["initial"] = indices(automaton.initial());
  result["final"] = indices(automaton.final());
  result["transitions"] = std::move(transitions);
  if (!automaton.names().empty()) {
    result["names"] = array_of(automaton.names());
  }
  return result;
}

}  // namespace detail

Nfa parse_json(std::string_view text, const std::string& file, const Budget& budget) {
  Nfa result;
  detail::read_document(text, file, [&](const detail::Field& root) {
    // `build --json` prints its result inside a report, which can so be piped into the next command.
    const detail::Field field = root.find("automaton").value_or(root);
    if (const std::size_t count = field["states"].natural(); count > budget.states) {
      field["states"].fail(fmt::format("{} is more than {}; --max-states raises the limit", count,
                                       detail::counted(budget.states, "state")));
    }
    result = detail::read_automaton(field, budget);
  });
  return result;
}

std::string format_json(const Nfa& automaton) {
  using detail::to_line;
  std::string text = fmt::format("{{\n  \"alphabet\": {},\n  \"states\": {},\n",
                                 to_line(detail::to_json(automaton.alphabet())), automaton.state_count());
  if (!automaton.names().empty()) {
    text += fmt::format("  \"names\": {},\n", to_line(detail::array_of(automaton.names())));
  }
  text +=
      fmt::format("  \"initial\": {},\n  \"final\": {},\n  \"transitions\": [",
                  to_line(detail::indices(automaton.initial())), to_line(detail::indices(automaton.final())));

  std::vector<std::string> labels;
  for (const std::string& name : automaton.alphabet().names()) {
    labels.push_back(to_line(name));
  }
  std::string_view separator;
  for (const Edge& edge : automaton.edges()) {
    fmt::format_to(std::back_inserter(text), "{}\n    [{}, {}, {}]", separator, index(edge.source),
                   edge.symbol == epsilon ? "null" : labels[index(edge.symbol)], index(edge.target));
    separator = ",";
  }
  return text + (automaton.edges().empty() ? "]\n}\n" : "\n  ]\n}\n");
}

}  // namespace kleenecheck
