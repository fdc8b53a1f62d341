// Writes a picture that needs only the automata library, in the style in which people edit one.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/formats/tikz/tikz.hpp>

namespace kleenecheck::detail {
namespace {

struct TikzArrow {
  Word symbols;
  bool has_epsilon = false;
  std::string tex;
  std::size_t width = 0;  // In characters.

  void set_label() {
    Word parts;
    for (const auto& [first, last] : runs_of_characters(symbols)) {
      const bool is_range = first != last && is_letter_or_digit(first[0]) && is_letter_or_digit(last[0]);
      for (const std::string& symbol :
           first == last || is_range ? Word{first} : character_range(code_of(first), code_of(last))) {
        parts.push_back(tex_of_symbol(symbol) + (is_range ? "\\mbox{--}" + last : ""));
        width += character_count(symbol) + (is_range ? 3 : 1);
      }
    }
    parts.insert(parts.end(), has_epsilon ? 1 : 0, "\\varepsilon");

    tex = join(parts, ", ");
  }
};

using TikzArrows = std::map<std::pair<State, State>, TikzArrow>;

TikzArrows arrows_of(const Nfa& automaton, const Budget& budget) {
  TikzArrows arrows;
  for (const Edge& edge : automaton.edges()) {
    TikzArrow& arrow = arrows[{edge.source, edge.target}];
    arrow.has_epsilon = arrow.has_epsilon || edge.symbol == epsilon;
    if (edge.symbol != epsilon) {
      arrow.symbols.push_back(automaton.alphabet().name(edge.symbol));
    }
    if (arrows.size() / 4 > budget.drawn) {
      break;
    }
  }
  if (automaton.state_count() > budget.drawn || arrows.size() / 4 > budget.drawn) {
    throw InputError(
        fmt::format("a TikZ picture cannot hold more than {} and {}; --max-drawn raises the limit",
                    counted(budget.drawn, "state"), counted(4 * budget.drawn, "arrow")));
  }
  for (auto& [ends, arrow] : arrows) {
    arrow.set_label();
  }
  return arrows;
}

std::string edge_lines(const TikzArrows& arrows, TikzLayout& layout) {
  // Short arrows have the first claim to being straight.
  std::multimap<double, const TikzArrows::value_type*> by_length;
  for (const auto& entry : arrows) {
    const auto [source, target] = entry.first;
    const double length = std::abs(layout.point_of(source).x - layout.point_of(target).x) +
                          std::abs(layout.point_of(source).y - layout.point_of(target).y);
    by_length.emplace(source == target ? INFINITY : length, &entry);
  }
  std::map<std::pair<State, State>, std::string> options;
  for (const auto& [length, entry] : by_length) {
    const auto [source, target] = entry->first;
    if (source == target) {
      options[entry->first] = fmt::format("[loop {}]", layout.place_loop(source));
    } else if (const int degrees = layout.place_arrow(source, target); degrees != 0) {
      options[entry->first] = degrees > 0 ? fmt::format("[bend left={}]", degrees)
                                          : fmt::format("[bend right={}, swap]", -degrees);
    }
  }
  std::string text;
  for (const auto& [ends, arrow] : arrows) {
    text += fmt::format("  \\path (s{}) edge{} node {{${}$}} (s{});\n", index(ends.first), options[ends],
                        arrow.tex, index(ends.second));
  }
  return text;
}

}  // namespace

std::string write_tikz(const Nfa& automaton, const WriteOptions& options) {
  constexpr double width_of_a_character = 0.19;
  constexpr std::size_t most_in_a_circle = 4;
  const TikzArrows arrows = arrows_of(automaton, options.budget);
  const Word names = distinct_names(automaton);
  std::size_t longest_name = 0;
  std::size_t longest_label = 0;
  for (const std::string& name : names) {
    longest_name = std::max(longest_name, character_count(name));
  }
  for (const auto& [ends, arrow] : arrows) {
    longest_label =
        std::max(longest_label, ends.first == ends.second ? 0 : std::min<std::size_t>(arrow.width, 20));
  }
  TikzLayout layout(automaton, std::max(0.9, 0.3 + width_of_a_character * static_cast<double>(longest_name)),
                    width_of_a_character * static_cast<double>(longest_label));
  std::string text = "% \\usepackage{tikz} \\usetikzlibrary{automata}\n";
  text += automaton.initial().empty() ? std::string(tikz_without_start) + "\n" : "";
  text += "\\begin{tikzpicture}[->, >=stealth, shorten >=1pt, auto, initial text={}]\n";
  for (const State state : automaton.states()) {
    const std::string& name = names[index(state)];
    text += fmt::format("  \\node[state{}{}{}] (s{}) at ({:.1f}, {:.1f}) {{${}$}};\n",
                        automaton.is_initial(state) ? ", initial" : "",
                        automaton.is_final(state) ? ", accepting" : "",
                        character_count(name) > most_in_a_circle ? ", rectangle, rounded corners=8pt" : "",
                        index(state), layout.point_of(state).x, layout.point_of(state).y, tex_of_name(name));
  }
  text += edge_lines(arrows, layout) + "\\end{tikzpicture}\n";
  if (options.warn && std::ranges::any_of(text, [](char byte) { return (byte & 0x80) != 0; })) {
    options.warn(
        "characters beyond ASCII stand in the picture as they are, so it may need XeLaTeX or LuaLaTeX");
  }
  return text;
}

}  // namespace kleenecheck::detail
