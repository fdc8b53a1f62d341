// The usual lines of the protocol, without a tree of JSON values.
#include <kleenecheck/properties/protocol/protocol.hpp>

#include <absl/container/inlined_vector.h>
#include <simdjson.h>

#include <algorithm>
#include <charconv>

#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::detail {
namespace {

using Element = simdjson::dom::element;

constexpr std::size_t most_digits = 20;

void append_number(std::string& text, std::uint64_t number) {
  std::array<char, most_digits> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

std::string quoted_text(std::string_view text) {
  const bool is_plain = std::ranges::all_of(
      text, [](char letter) { return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\'; });
  return is_plain ? std::string(1, '"').append(text).append(1, '"') : to_line(std::string(text));
}

template <typename Range, typename Append>
void append_list(std::string& text, std::string_view before, const Range& range, Append append) {
  text.append(before).push_back('[');
  for (const auto& element : range) {
    append(element);
    text.push_back(',');
  }
  if (text.back() == ',') {
    text.pop_back();
  }
  text.push_back(']');
}

void append_automaton(std::string& text, const Nfa& automaton) {
  if (automaton.alphabet().classes() != nullptr) {
    text += to_line(input_to_json(automaton));
    return;
  }
  absl::InlinedVector<std::string, 4> labels;
  append_list(text, R"({"alphabet":)", automaton.alphabet().names(),
              [&](const std::string& name) { text += labels.emplace_back(quoted_text(name)); });
  text += R"(,"states":)";
  append_number(text, automaton.state_count());
  const auto append_state = [&](State state) { append_number(text, index(state)); };
  append_list(text, R"(,"initial":)", automaton.initial(), append_state);
  append_list(text, R"(,"final":)", automaton.final(), append_state);
  append_list(text, R"(,"transitions":)", automaton.edges(), [&](const Edge& edge) {
    text.push_back('[');
    append_state(edge.source);
    text.push_back(',');
    text += edge.symbol == epsilon ? std::string_view("null") : labels[index(edge.symbol)];
    text.push_back(',');
    append_state(edge.target);
    text.push_back(']');
  });
  if (!automaton.names().empty()) {
    append_list(text, R"(,"names":)", automaton.names(),
                [&](const std::string& name) { text += quoted_text(name); });
  }
  text.push_back('}');
}

void append_step(std::string& text, const Step& step) {
  const Operation& row = operation(step.op);
  if (row.parameter != Operation::Parameter::none || !step.method.empty() || !step.rules.empty() ||
      !step.dialect.empty()) {
    text += to_line(to_json(step));
    return;
  }
  text.append(R"({"op":")").append(row.name);
  append_list(text, R"(","args":)", arguments(step),
              [&](std::uint32_t value) { append_number(text, value); });
  text.push_back('}');
}

/// The values of these keys. Of a key that is repeated, the last counts, and a null counts as absent.
template <std::size_t count>
std::array<std::optional<Element>, count> fields_of(Element value,
                                                    const std::array<std::string_view, count>& keys) {
  std::array<std::optional<Element>, count> fields;
  if (simdjson::dom::object object; value.get(object) == simdjson::SUCCESS) {
    for (const auto [key, field] : object) {
      if (const auto place =
              static_cast<std::size_t>(std::find(keys.begin(), keys.end(), key) - keys.begin());
          place < count) {
        fields[place] = field.is_null() ? std::nullopt : std::optional(field);
      }
    }
  }
  return fields;
}

template <typename T>
bool holds(const std::optional<Element>& element, T& value) {
  return element && element->get(value) == simdjson::SUCCESS;
}

std::optional<State> usual_state(Element element, std::size_t count) {
  std::uint64_t state = 0;
  return holds(element, state) && state < count ? std::optional(state_at(state)) : std::nullopt;
}

/// `latest` is tried first, with its successor, since edges tend to come in order.
std::optional<Symbol> usual_label(Element element, const Alphabet& alphabet, std::uint32_t& latest) {
  std::string_view name;
  if (!holds(element, name)) {
    return element.is_null() ? std::optional(epsilon) : std::nullopt;
  }
  for (const std::uint32_t guess : {latest, latest + 1, 0U}) {
    if (guess < alphabet.size() && alphabet.names()[guess] == name) {
      latest = guess;
      return symbol_at(guess);
    }
  }
  const std::optional<Symbol> symbol = alphabet.find(name);
  latest = index(symbol.value_or(Symbol{}));
  return symbol;
}

bool add_usual_edges(NfaBuilder& result, simdjson::dom::array transitions, const Alphabet& alphabet) {
  const std::size_t count = result.state_count();
  std::uint32_t latest = 0;
  for (const Element transition : transitions) {
    simdjson::dom::array triple;
    if (!holds(transition, triple) || triple.size() != 3) {
      return false;
    }
    auto part = triple.begin();
    const std::optional<State> source = usual_state(*part, count);
    const std::optional<Symbol> symbol = usual_label(*++part, alphabet, latest);
    const std::optional<State> target = usual_state(*++part, count);
    if (!source || !symbol || !target) {
      return false;
    }
    result.add_edge(*source, *symbol, *target);
  }
  return true;
}

std::optional<Value> usual_automaton(Element value, const Alphabet& alphabet) {
  const auto fields = fields_of<4>(value, {"states", "initial", "final", "transitions"});
  std::uint64_t count = 0;
  std::array<simdjson::dom::array, 3> lists;
  if (!holds(fields[0], count) || count > value_budget.states || !holds(fields[1], lists[0]) ||
      !holds(fields[2], lists[1]) || !holds(fields[3], lists[2])) {
    return std::nullopt;
  }
  NfaBuilder result(alphabet);
  result.add_states(count);
  for (const bool is_final : {false, true}) {
    for (const Element element : lists[is_final ? 1 : 0]) {
      const std::optional<State> state = usual_state(element, count);
      if (!state) {
        return std::nullopt;
      }
      is_final ? result.mark_final(*state) : result.mark_initial(*state);
    }
  }
  return add_usual_edges(result, lists[2], alphabet) ? std::optional<Value>(std::move(result).build())
                                                     : std::nullopt;
}

std::optional<Value> usual_value(Element value, Operation::Result result, const Alphabet& alphabet) {
  if (result == Operation::Result::automaton && alphabet.classes() == nullptr) {
    return usual_automaton(value, alphabet);
  }
  const auto [answer, word] = fields_of<2>(value, {"answer", "word"});
  if (bool is_yes = false; result == Operation::Result::answer && holds(answer, is_yes) && !word) {
    return Answer{is_yes, std::nullopt};
  }
  // The other values are short, or rare.
  try {
    const nlohmann::json tree = nlohmann::json::parse(simdjson::minify(value), nullptr, false);
    return read_value(Field(tree), result, alphabet);
  } catch (const FieldError&) {
    return std::nullopt;
  }
}

}  // namespace

void append_request(std::string& text, const Case& request, std::uint64_t id) {
  text += R"({"id":)";
  append_number(text, id);
  append_list(text, R"(,"inputs":)", request.inputs,
              [&](const Nfa& input) { append_automaton(text, input); });
  append_list(text, R"(,"steps":)", request.steps, [&](const Step& step) { append_step(text, step); });
  text += "}\n";
}

std::optional<Reply> usual_reply(std::string_view line, const Case& request, std::uint64_t id) {
  thread_local simdjson::dom::parser parser;
  Element root;
  if (parser.parse(line.data(), line.size()).get(root) != simdjson::SUCCESS) {
    return std::nullopt;
  }
  const auto [echoed, error, unsupported, listed] =
      fields_of<4>(root, {"id", "error", "unsupported", "values"});
  const std::vector<Alphabet> alphabets = alphabets_of(request);
  std::uint64_t number = id;
  simdjson::dom::array values;
  if ((echoed && !holds(echoed, number)) || number != id || error || unsupported || !holds(listed, values) ||
      values.size() != alphabets.size()) {
    return std::nullopt;
  }
  Reply reply;
  reply.values.reserve(alphabets.size());
  for (const Element element : values) {
    const std::size_t place = reply.values.size();
    std::optional<Value> value = usual_value(element, kind_of_value(request, place), alphabets[place]);
    if (!value || !fits_its_words(*value, request)) {
      return std::nullopt;
    }
    reply.values.push_back(*std::move(value));
  }
  return reply;
}

}  // namespace kleenecheck::detail
