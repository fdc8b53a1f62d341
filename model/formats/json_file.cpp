// A JSON file holds our own form, with numbered states, or one of the many with named states that libraries
// and courses make up. Those differ in what they call the fields and in how they nest the transitions.
#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/json/json.hpp>

namespace kleenecheck {
namespace detail {
namespace {

using Keys = std::initializer_list<std::string_view>;

/// `initial_states`, `initialState` and `Initial State` are all `initial`.
std::string stem_of(std::string_view key) {
  std::string stem = lower_case(key);
  std::erase_if(stem, [](char sign) { return sign == '_' || sign == '-' || sign == ' '; });
  stem.resize(stem.size() - (stem.size() > 1 && stem.ends_with('s') ? 1 : 0));
  stem.resize(stem.size() - (stem.size() > 5 && stem.ends_with("state") ? 5 : 0));
  return stem;
}

std::optional<Field> field_among(const Field& object, Keys stems) {
  std::optional<Field> found;
  for (const std::string& key : object.keys()) {
    if (!is_one_of(stem_of(key), stems)) {
      continue;
    }
    if (found) {
      object[key].fail("another field says the same, so it is not clear which one counts");
    }
    found = object[key];
  }
  return found;
}

Field required_among(const Field& object, Keys stems) {
  const std::optional<Field> found = field_among(object, stems);
  if (!found) {
    object.fail(fmt::format("the field {} is missing", quote(*stems.begin())));
  }
  return *found;
}

std::optional<Field> start_in(const Field& object) {
  return field_among(object, {"initial", "start", "starting", "init", "q0"});
}

void refuse_other_machines(const Field& object) {
  if (const auto field =
          field_among(object, {"output", "out", "outputalphabet", "outputsymbol", "outputfunction"})) {
    field->fail("this is a Mealy or Moore machine, not a finite automaton");
  }
  if (const auto field = field_among(object, {"stackalphabet", "stacksymbol", "stack", "push", "pop"})) {
    field->fail("this is a pushdown automaton, not a finite automaton");
  }
  if (const auto field = field_among(object, {"tapealphabet", "tapesymbol", "write", "move"})) {
    field->fail("this is a Turing machine, not a finite automaton");
  }
}

/// Calls `visit` with each element of an array, or with any other value itself unless it is null.
template <typename Visit>
void for_one_or_all(const Field& field, Visit visit) {
  for (std::size_t position = 0; field.is_array() && position < field.size(); ++position) {
    visit(field[position]);
  }
  if (!field.is_array() && !field.is_null()) {
    visit(field);
  }
}

std::string name_in(const Field& field) { return field.is_number() ? field.text() : field.string(); }

std::size_t line_of_string(const Source& source, const std::string& text) {
  const std::size_t at = source.text.find("\"" + text + "\"");
  return at == std::string_view::npos ? 1 : line_at(source.text, at);
}

class NamedJsonReader {
 public:
  explicit NamedJsonReader(const Source& source)
      : automaton_(source, [this, &source] { return line_of_string(source, label_); }) {}

  Nfa read(const Field& root) && {
    refuse_other_machines(root);
    if (const std::optional<Field> states = field_among(root, {"state", "q"})) {
      for_one_or_all(*states, [&](const Field& state) { automaton_.state(name_in(state)); });
      has_states_ = true;
    }
    if (const std::optional<Field> alphabet = field_among(
            root, {"alphabet", "inputsymbol", "inputalphabet", "symbol", "input", "letter", "sigma"});
        alphabet && alphabet->is_array()) {
      for_one_or_all(*alphabet, [&](const Field& symbol) { declare(name_in(symbol)); });
      has_alphabet_ = true;
    }
    for_one_or_all(start_in(root) ? *start_in(root) : root["initial"],
                   [&](const Field& state) { automaton_.mark_initial(state_of(name_in(state), state)); });
    const Field transitions =
        required_among(root, {"transition", "transitionfunction", "transitiontable", "delta", "edge"});
    if (transitions.is_object()) {
      read_nested(transitions);
    } else {
      for_one_or_all(transitions, [&](const Field& transition) { read_listed(transition); });
    }
    for_one_or_all(required_among(root, {"final", "accept", "accepting", "accepted", "terminal", "end", "f"}),
                   [&](const Field& state) { mark_final(state); });
    for (const std::string& key : root.keys()) {
      if (const std::string stem = stem_of(key); stem.find("eps") != std::string::npos ||
                                                 stem.find("lambda") != std::string::npos ||
                                                 stem.find("empty") != std::string::npos) {
        root[key].fail("this field cannot be read; an ε-edge is a transition with the symbol \"\"");
      }
    }
    return std::move(automaton_)
        .build(has_alphabet_ ? Collector::SymbolOrder::as_mentioned : Collector::SymbolOrder::sorted);
  }

 private:
  void declare(const std::string& symbol) {
    label_ = symbol;
    if (!symbol.empty()) {
      automaton_.typed_symbol(symbol);
    }
  }

  void mark_final(const Field& state) {
    label_ = name_in(state);
    if (!has_states_ && !automaton_.find_state(label_)) {
      automaton_.warn(fmt::format("the final state {} occurs nowhere else", quote(label_, 40)));
    }
    automaton_.mark_final(state_of(name_in(state), state));
  }

  State state_of(const std::string& name, const Field& place) {
    if (!has_states_ && name.find(',') != std::string::npos && name.find_first_of("{([") != 0) {
      label_ = name;
      automaton_.warn(quote(name, 40) + " is read as one state; several go in a list");
    }
    if (has_states_ && !automaton_.find_state(name)) {
      place.fail(quote(name, 40) + " is not among the states");
    }
    return automaton_.state(name);
  }

  Symbol symbol_of(const std::string& label, const Field& place) {
    label_ = label;
    if (const std::optional<Symbol> known = automaton_.find_symbol(label)) {
      return *known;
    }
    if (is_epsilon_label(label) && !has_alphabet_) {
      automaton_.warn(quote(label) + " is read as the empty word, since no alphabet lists it");
    }
    if (label.empty() || is_epsilon_label(label)) {
      return epsilon;
    }
    if (has_alphabet_) {
      place.fail(fmt::format("the symbol {} is not in the alphabet", quote(label, 40)));
    }
    return automaton_.typed_symbol(label);
  }

  void add_edges(State source, Symbol symbol, const Field& targets) {
    for_one_or_all(targets, [&](const Field& target) {
      automaton_.add_edge(source, symbol, state_of(name_in(target), target));
    });
  }

  /// `{"p": {"a": "q", "b": ["p", "q"]}}`
  void read_nested(const Field& transitions) {
    for (const std::string& name : transitions.keys()) {
      const Field row = transitions[name];
      const Word labels = row.keys();
      const State source = state_of(name, row);
      for (const std::string& label : labels) {
        const Field targets = row[label];
        add_edges(source, symbol_of(label, targets), targets);
      }
    }
  }

  /// `["p", "a", "q"]` or `{"from": "p", "symbol": "a", "to": "q"}`
  void read_listed(const Field& transition) {
    const bool is_triple = transition.is_array();
    if (is_triple && (transition.size() != 3 || !has_states_)) {
      transition.fail(
          has_states_ ? "a transition is [source, symbol, target]"
                      : "the field \"states\" is missing, without which the order of a triple is a guess");
    }
    if (!is_triple) {
      refuse_other_machines(transition);
    }
    const Field from =
        is_triple ? transition[0] : required_among(transition, {"from", "source", "src", "state", "current"});
    const Field labels =
        is_triple ? transition[1]
                  : required_among(transition, {"symbol", "input", "label", "read", "on", "letter", "char"});
    const Field targets =
        is_triple ? transition[2]
                  : required_among(transition, {"to", "target", "dst", "dest", "destination", "next"});
    const State source = state_of(name_in(from), from);
    if (labels.is_null()) {
      add_edges(source, epsilon, targets);
    }
    for_one_or_all(labels,
                   [&](const Field& label) { add_edges(source, symbol_of(name_in(label), label), targets); });
  }

  Collector automaton_;
  std::string label_;  // The last one met, by which a warning finds its line.
  bool has_states_ = false;
  bool has_alphabet_ = false;
};

Nfa read_numbered(const Field& field, const Source& source) {
  const Budget& budget = source.options.budget;
  if (const std::size_t count = field["states"].natural(); count > budget.states) {
    field["states"].fail(fmt::format("{} is more than {}; --max-states raises the limit", count,
                                     counted(budget.states, "state")));
  }
  Nfa automaton = read_automaton(field, budget);
  for (const std::string& name : automaton.alphabet().names()) {
    if (!has_ranges(automaton.alphabet()) && is_epsilon_label(name)) {
      source.warn(line_of_string(source, name),
                  quote(name) + " is read as one ordinary symbol; write null for the empty word");
    }
  }
  return automaton;
}

}  // namespace

Nfa read_json(const Source& source) {
  Nfa result;
  read_document(source.text, source.file, [&](const Field& root) {
    // `build --json` prints its result inside a report, which can so be piped into the next command.
    const Field field = root.find("automaton").value_or(root);
    const std::optional<Field> states = field.find("states");
    const bool has_names = states ? states->is_array() : start_in(field).has_value();
    result = has_names ? NamedJsonReader(source).read(field) : read_numbered(field, source);
  });
  return result;
}

}  // namespace detail

Nfa parse_json(std::string_view text, const std::string& file, const Budget& budget) {
  return detail::read_json({text, file, {.budget = budget}});
}

}  // namespace kleenecheck
