// JFLAP 7's schema. It is written as text, since a document tree would take ten times the memory.
#include <fmt/format.h>

#include <numbers>
#include <utility>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {
namespace {

struct Point {
  double x;
  double y;
};

/// JFLAP draws an edge as a straight line, whatever is in its way. No line between two points of a circle
/// meets a third, so few states go on one, with the start on the left. More go in columns that zigzag.
std::vector<Point> lay_out(const Nfa& automaton) {
  constexpr std::size_t most_on_circle = 12;
  constexpr double margin = 100;
  const auto count = static_cast<double>(automaton.state_count());
  const double radius = std::max(110.0, 27 * count);
  std::vector<Point> points(automaton.state_count());
  double angle = 0;
  std::size_t column = 0;
  for (const std::vector<State>& layer : layers_of(automaton)) {
    double y = margin + static_cast<double>(column % 3) * 45;
    for (const State state : layer) {
      points[index(state)] =
          automaton.state_count() <= most_on_circle
              ? Point{margin + 1.4 * radius * (1 - std::cos(angle)), margin + radius * (1 - std::sin(angle))}
              : Point{margin + 160 * static_cast<double>(column), y};
      angle += 2 * std::numbers::pi / count;
      y += 135;
    }
    ++column;
  }
  return points;
}

/// Nothing if XML cannot hold the text.
std::optional<std::string> xml_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::string_view character = take_character(text);
    const char32_t code = code_of(character);
    if (const std::size_t markup = std::u32string_view(U"&<>\"").find(code);
        markup != std::u32string_view::npos) {
      escaped += std::array{"&amp;", "&lt;", "&gt;", "&quot;"}.at(markup);
    } else if (code == '\t' || code == '\n' || code == '\r' || reorders_text(code)) {
      escaped += fmt::format("&#{};", std::uint32_t{code});
    } else if (code < 0x20 || code == 0xFFFE || code == 0xFFFF) {
      return std::nullopt;
    } else {
      escaped += character;
    }
  }
  return escaped;
}

std::vector<std::string> read_elements(const Alphabet& alphabet, const Warn& warn) {
  std::vector<std::string> elements;
  bool has_warned = !warn;
  for (const std::string& name : alphabet.names()) {
    // A lone bracket makes JFLAP throw, but a range can hold it.
    const std::optional<std::string> text = xml_text(name == "[" ? "[[-[]" : name);
    if (!text) {
      throw InputError("XML cannot hold the symbol " + quote(name, 40));
    }
    const bool is_long = character_count(name) > 1;
    if (is_long && !std::exchange(has_warned, true)) {
      warn(fmt::format("JFLAP will read the symbol {} as one character after another", quote(name, 40)));
    }
    elements.push_back(
        fmt::format("<read{}>{}</read>", is_long || is_epsilon_label(name) ? " whole=\"true\"" : "", *text));
  }
  return elements;
}

/// A bracket is written as a range, and after a range JFLAP's usual simulator follows no ε-edge.
Nfa without_epsilon_after_a_range(const Nfa& automaton, const WriteOptions& options) {
  const std::optional<Symbol> bracket = automaton.alphabet().find("[");
  if (!bracket || std::ranges::none_of(automaton.edges(), [&](const Edge& edge) {
        return edge.symbol == *bracket && !automaton.edges(edge.target, epsilon).empty();
      })) {
    return automaton;
  }
  if (options.warn) {
    options.warn(
        "JFLAP follows no ε-edge after the symbol [, so they are replaced by edges that keep the language");
  }
  return remove_epsilon(automaton, options.budget);
}

}  // namespace

std::string write_jflap(const Nfa& automaton, const WriteOptions& options) {
  const Nfa single = with_one_start(without_epsilon_after_a_range(automaton, options));
  const std::vector<std::string> reads = read_elements(single.alphabet(), options.warn);
  const std::vector<std::string> names = distinct_names(single);
  const std::vector<Point> points = lay_out(single);
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\" "
      "standalone=\"no\"?>\n<structure>\n<type>fa</type>\n<automaton>\n";
  for (const State state : single.states()) {
    const std::uint32_t id = index(state);
    fmt::format_to(std::back_inserter(text),
                   "\t<state id=\"{}\" name=\"{}\"><x>{:.0f}.0</x><y>{:.0f}.0</y>{}{}</state>\n", id,
                   xml_text(names[id]).value_or(fmt::format("q{}", id)), points[id].x, points[id].y,
                   single.is_initial(state) ? "<initial/>" : "", single.is_final(state) ? "<final/>" : "");
  }
  for (const Edge& edge : single.edges()) {
    fmt::format_to(std::back_inserter(text), "\t<transition><from>{}</from><to>{}</to>{}</transition>\n",
                   index(edge.source), index(edge.target),
                   edge.symbol == epsilon ? std::string_view("<read/>") : reads[index(edge.symbol)]);
  }
  return text.append("</automaton>\n</structure>\n");
}

}  // namespace kleenecheck::detail
