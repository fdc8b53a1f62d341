// JFLAP 4 to 7 share one schema, and JFLAP 8 has another. A label means here what it means to JFLAP's
// simulator, which is often not what its author meant.
#include <fmt/format.h>

#include <pugixml.hpp>

#include <set>
#include <utility>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck::detail {
namespace {

using pugi::xml_node;

std::string what_it_holds(std::string_view type) {
  constexpr std::array<std::pair<std::string_view, const char*>, 11> kinds = {
      {{"pda", "a pushdown automaton"},
       {"turing", "a Turing machine"},
       {"turingbb", "a Turing machine with building blocks"},
       {"tm", "a Turing machine"},
       {"block_tm", "a Turing machine with building blocks"},
       {"grammar", "a grammar"},
       {"mealy", "a Mealy machine"},
       {"moore", "a Moore machine"},
       {"lsystem", "an L-system"},
       {"regular pumping lemma", "a pumping lemma game"},
       {"context-free pumping lemma", "a pumping lemma game"}}};
  for (const auto& [name, description] : kinds) {
    if (name == type) {
      return fmt::format("{} (type {})", description, name);
    }
  }
  return "something of type " + quote(type, 40);
}

xml_node part_of(xml_node parent, const char* type) {
  return parent.find_child_by_attribute("structure", "type", type);
}

std::string escaped_in_a_regex(std::string_view symbol) {
  std::string text;
  for (const std::string& character : characters(symbol)) {
    text += (is_letter_or_digit(character[0]) ? "" : "\\") + character;
  }
  return character_count(symbol) > 1 ? "<" + text + ">" : text;
}

/// JFLAP 8 cuts a regex into the symbols of its alphabet, which may be long, and skips blanks. Its
/// preferences offer other signs for union and groups. This gives the text as it would stand after `jflap:`.
std::string with_symbols_marked(std::string_view regex, const std::set<std::string, std::less<>>& symbols) {
  constexpr std::size_t longest_symbol = 100;
  std::string text;
  while (!(regex = trimmed(regex)).empty()) {
    std::string_view symbol = regex.substr(0, longest_symbol);
    while (!symbol.empty() && !symbols.contains(symbol)) {
      symbol.remove_suffix(1);
    }
    regex.remove_prefix(symbol.size());
    const std::string_view sign = symbol.empty() ? take_character(regex) : "";
    if (const std::size_t other = std::string_view("|[]{}").find(sign);
        !sign.empty() && other != std::string_view::npos) {
      text += "+()()"[other];
    } else {
      text += is_one_of(sign, {"", "<", "\\"}) ? escaped_in_a_regex(sign.empty() ? symbol : sign) : sign;
    }
  }
  return text;
}

class JflapReader {
 public:
  explicit JflapReader(const Source& source)
      : source_(source), automaton_(source, [this] { return line_of(current_); }) {}

  Language read() && {
    admit_parts(source_, static_cast<std::size_t>(std::ranges::count(source_.text, '<')), 24'000'000,
                "XML tags");
    // A label may be a single blank.
    constexpr unsigned flags = pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;
    const pugi::xml_parse_result parsed =
        document_.load_buffer(source_.text.data(), source_.text.size(), flags, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) {
      throw std::bad_alloc();
    }
    if (!parsed) {
      source_.fail(line_at(source_.text, static_cast<std::size_t>(parsed.offset)),
                   "not valid XML: " + lower_case(parsed.description()));
    }
    xml_node root = document_.document_element();
    if (std::string_view(root.name()) != "structure") {
      fail(root,
           fmt::format("a JFLAP file has the root <structure>, and this one has {}", quote(root.name(), 40)));
    }
    while (is_one_of(root.attribute("type").value(), {"editor_panel", "transition_graph"}) &&
           !root.child("structure").empty()) {
      root = root.child("structure");
    }
    is_version_8_ = root.child("type").empty();
    const std::string_view type =
        trimmed(is_version_8_ ? root.attribute("type").value() : root.child("type").text().get());
    if (type == "re" || type == "regex") {
      return type == "re" ? read_expression(root) : read_expression_8(root);
    }
    if (type.empty()) {
      fail(root, "<type> is missing");
    }
    if (type != "fa" && type != "fsa") {
      fail(is_version_8_ ? root : root.child("type"),
           fmt::format("this is {}, not a finite automaton", what_it_holds(type)));
    }
    if (!(is_version_8_ ? read_version_8(root) : read_version_7(root))) {
      fail(root, "the automaton has no initial state");
    }
    return std::move(automaton_).build();
  }

 private:
  std::size_t line_of(xml_node node) const {
    return line_at(source_.text, static_cast<std::size_t>(node.offset_debug()));
  }
  [[noreturn]] void fail(xml_node node, const std::string& cause) const {
    source_.fail(line_of(node), cause);
  }

  Regex read_expression(xml_node root) const {
    const xml_node expression = root.child("expression");
    if (expression.empty()) {
      fail(root, "<expression> is missing");
    }
    const NamedRegex only{
        "", {source_.file, line_of(expression), expression.text().get(), 0, Dialect::jflap, false}};
    return parse_named_regexes({&only, 1}, source_.options);
  }

  Regex read_expression_8(xml_node root) const {
    const xml_node part = part_of(root, "exp");
    const xml_node expression = part.child("exp").empty() ? part.child("value") : part.child("exp");
    if (expression.empty()) {
      fail(root, "the expression is missing");
    }
    std::set<std::string, std::less<>> symbols;
    for (const xml_node node : part_of(root, "input_alph").children("symbol")) {
      const std::string_view name = trimmed(node.text().get());
      if (!is_utf8(name)) {
        fail(node, "this symbol is not UTF-8");
      }
      if (!is_one_of(name, {"", "!", "λ", "ε", "∅", "+", "*", "(", ")"})) {
        symbols.emplace(name);
      }
    }
    ReadOptions options = source_.options;
    options.alphabet = Alphabet({symbols.begin(), symbols.end()}).merged(options.alphabet);
    const std::string text = with_symbols_marked(expression.text().get(), symbols);
    const NamedRegex only{"", {source_.file, line_of(expression), text, 0, Dialect::jflap}};
    return parse_named_regexes({&only, 1}, options);
  }

  State declare(xml_node node, std::string_view id, std::string_view name) {
    current_ = node;
    id = trimmed(id);
    if (id.empty() || ids_.find(id)) {
      fail(node, id.empty() ? "this state has no id"
                            : fmt::format("another state has the id {} too", quote(id, 40)));
    }
    ids_.add(id);
    return automaton_.add_state(name.empty() ? "q" + std::string(id) : std::string(name));
  }

  State state_in(xml_node owner, const char* tag) const {
    const xml_node node = owner.child(tag);
    if (node.empty()) {
      fail(owner, fmt::format("<{}> is missing here", tag));
    }
    const std::string_view id = trimmed((is_version_8_ ? node.child("id") : node).text().get());
    const std::optional<std::uint32_t> number = ids_.find(id);
    if (!number) {
      fail(node, "there is no state with the id " + quote(id, 40));
    }
    return state_at(*number);
  }

  /// Returns whether there is an initial state.
  bool read_version_7(xml_node root) {
    const xml_node body = root.child("automaton").empty() ? root : root.child("automaton");
    std::optional<State> start;
    for (const xml_node node : body.children("state")) {
      const State state = declare(node, node.attribute("id").value(), node.attribute("name").value());
      if (!node.child("initial").empty() && std::exchange(start, state)) {
        warn_once(node, "initial", "JFLAP keeps only one initial state; the last is taken");
      }
      if (!node.child("final").empty()) {
        automaton_.mark_final(state);
      }
    }
    for (const xml_node transition : body.children("transition")) {
      read_transition(transition, transition.child("read"));
    }
    if (start) {
      automaton_.mark_initial(*start);
    }
    return start.has_value();
  }

  bool read_version_8(xml_node root) {
    for (const xml_node node : part_of(root, "state_set").children("state")) {
      declare(node, node.child("id").text().get(), node.child("name").text().get());
    }
    for (const xml_node node : part_of(root, "input_alph").children("symbol")) {
      for (const std::string& character : characters(node.text().get())) {
        automaton_.symbol(character);
      }
    }
    xml_node finals = part_of(root, "final_states");
    for (; !finals.child("state").empty(); finals.remove_child("state")) {
      automaton_.mark_final(state_in(finals, "state"));
    }
    for (const xml_node transition : part_of(root, "transition_set").children("fsa_trans")) {
      read_transition(transition, transition.child("input"));
    }
    const xml_node start = part_of(root, "start_state");
    const bool has_start = !start.child("state").child("id").empty();
    if (has_start) {
      automaton_.mark_initial(state_in(start, "state"));
    }
    return has_start;
  }

  /// A file repeats its labels, and finding a line takes a pass over the text.
  void warn_once(xml_node node, std::string_view key, const std::string& message) {
    constexpr std::size_t most_warnings = 10;
    if (!warned_of_.find(key) && warned_of_.names().size() < most_warnings) {
      warned_of_.add(key);
      source_.warn(line_of(node), message);
    }
  }

  void warn_of_label(xml_node node, std::string_view label, const std::string& meaning) {
    warn_once(node, label, fmt::format("as in JFLAP, the label {} reads {}", quote(label, 40), meaning));
  }

  /// JFLAP looks only at the first and the third character after the first bracket. Where they are missing it
  /// throws, so there the bracket is a symbol.
  bool read_range(xml_node node, const Word& label, State source, State target) {
    const auto bracket = std::find(label.begin(), label.end(), "[");
    if (is_version_8_ || label.end() - bracket < 4) {
      return false;
    }
    if (label.size() != 5 || label[0] != "[" || label[2] != "-" || label[4] != "]" || label[3] < label[1]) {
      warn_of_label(node, join(label, ""),
                    fmt::format("only one character, from {} to {}", quote(bracket[1]), quote(bracket[3])));
    }
    for (const std::string& symbol : character_range(code_of(bracket[1]), code_of(bracket[3]))) {
      automaton_.add_edge(source, automaton_.symbol(symbol), target);
    }
    return true;
  }

  void read_transition(xml_node transition, xml_node read) {
    current_ = transition;
    State source = state_in(transition, "from");
    const State target = state_in(transition, "to");
    const std::string_view text = read.text().get();
    if (!is_utf8(text)) {
      fail(read, "this label is not UTF-8");
    }
    // The attribute is our own: it keeps a symbol of several characters in one piece.
    const Word label = read.attribute("whole").as_bool() ? Word{std::string(text)} : characters(text);
    if (label.empty()) {
      return automaton_.add_edge(source, epsilon, target);
    }
    if (read_range(read, label, source, target)) {
      return;
    }
    if (is_epsilon_label(text) && read.attribute("whole").empty()) {
      warn_of_label(read, text, "that very text; only an empty label is the empty word");
    } else if (label.size() > 1 &&
               (text.find_first_of(", |+[") != std::string_view::npos ||
                text.find("..") != std::string_view::npos || (label.size() == 3 && label[1] == "-"))) {
      warn_of_label(
          read, text,
          fmt::format("its {} characters one after another, and is no choice of symbols", label.size()));
    }
    for (const std::string& symbol : label) {
      const State next =
          &symbol == &label.back() ? target : automaton_.add_state(fmt::format("t{}", ++states_between_));
      automaton_.add_edge(std::exchange(source, next), automaton_.symbol(symbol), next);
    }
  }

  const Source& source_;
  pugi::xml_document document_;
  xml_node current_;
  Collector automaton_;
  bool is_version_8_ = false;
  NameTable ids_;
  NameTable warned_of_;
  std::size_t states_between_ = 0;
};

}  // namespace

Language read_jflap(const Source& source) { return JflapReader(source).read(); }

}  // namespace kleenecheck::detail
