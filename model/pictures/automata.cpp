// Draws automata, with the run on a word.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/pictures/pictures.hpp>

namespace kleenecheck {
namespace {

using detail::dot_string;
using detail::escaped_for_label;
using detail::label_of_symbol;

/// The characters as one class, and each other symbol in a line of its own.
std::string lines_of_classes(const Alphabet& alphabet, std::span<const Symbol> symbols, std::size_t longest) {
  Word lines;
  std::vector<Symbol> characters;
  for (const Symbol symbol : symbols) {
    if (symbol == epsilon || symbol == detail::other_symbol(alphabet)) {
      lines.emplace_back(symbol == epsilon ? "ε" : detail::other_label);
    } else if (detail::has_ranges(alphabet) && detail::lone_code(alphabet.name(symbol))) {
      characters.push_back(symbol);
    } else {
      lines.push_back(detail::quote(alphabet.name(symbol)));
    }
  }
  if (!characters.empty()) {
    const std::string text = detail::class_text(detail::characters_of(alphabet, characters));
    lines.insert(lines.begin(), text == "ε" ? "[ε]" : text);
  }
  for (std::string& line : lines) {
    line = escaped_for_label(detail::abridged(line, longest));
  }
  return dot_string(detail::join(lines, "\\n"));
}

/// One automaton's share of the DOT text.
class FigureWriter {
 public:
  FigureWriter(const Figure& figure, std::string prefix, Format format, const Budget& budget)
      : automaton_(figure.automaton), prefix_(std::move(prefix)), format_(format), caption_(figure.title) {
    for (const std::string& name : automaton_.alphabet().classes() == nullptr
                                       ? automaton_.alphabet().names()
                                       : std::span<const std::string>()) {
      labels_.push_back(label_of_symbol(name));
    }
    if (figure.word) {
      highlight(*figure.word, budget);
    }
  }

  /// Returns the number of arrows.
  std::size_t write(std::string& text) const {
    const auto out = std::back_inserter(text);
    if (!caption_.empty()) {
      fmt::format_to(out, "  label={};\n", dot_string(escaped_for_label(caption_)));
    }
    for (const State start : automaton_.initial()) {
      fmt::format_to(out, "  __start{}{} [shape=none, label=\"\", width=0, height=0];\n", prefix_,
                     index(start));
    }
    for (const State state : automaton_.states()) {
      fmt::format_to(out, "  {}{} [label={}{}{}];\n", prefix_, index(state), dot_string(state_label(state)),
                     shape_of(state),
                     visited_.contains(state) ? runs_->state_style(ends_.contains(state)) : "");
    }
    for (const State start : automaton_.initial()) {
      fmt::format_to(out, "  __start{0}{1} -> {0}{1};\n", prefix_, index(start));
    }
    std::size_t arrows = 0;
    for (const State state : automaton_.states()) {
      arrows += write_arrows(state, text);
    }
    return arrows;
  }

 private:
  void highlight(const Word& word, const Budget& budget) {
    const detail::ShownRuns& runs = runs_.emplace(automaton_, word, budget);
    caption_ += (caption_.empty() ? "" : " ") + runs.caption;
    std::optional<State> last;
    for (std::size_t number = 0; number < runs.tree.size(); ++number) {
      const Branch& branch = runs.tree[number];
      if (!runs.is_shown[number]) {
        continue;
      }
      visited_.insert(branch.state);
      last = branch.state;
      if (branch.parent) {
        taken_.emplace(runs.tree[*branch.parent].state, branch.state);
      }
      if (!runs.accepts && branch.position == runs.furthest) {
        ends_.insert(branch.state);
      }
    }
    if (last) {
      ends_.insert(*last);
    }
  }

  std::string state_label(State state) const {
    return escaped_for_label(format_ == Format::dot ? automaton_.name(state)
                                                    : detail::abridged(automaton_.name(state), 80));
  }

  /// A circle around a long name would be huge.
  std::string shape_of(State state) const {
    const bool is_final = automaton_.is_final(state);
    if (format_ != Format::dot && detail::character_count(automaton_.name(state)) > 9) {
      return is_final ? ", shape=ellipse, peripheries=2" : ", shape=ellipse";
    }
    return is_final ? ", shape=doublecircle" : "";
  }

  /// Other programs read DOT text, so only a picture gets ranges and line breaks.
  std::string arrow_label(std::span<const Edge> edges) const {
    if (automaton_.alphabet().classes() != nullptr) {
      std::vector<Symbol> symbols;
      std::ranges::transform(edges, std::back_inserter(symbols), &Edge::symbol);
      return lines_of_classes(automaton_.alphabet(), symbols, format_ == Format::dot ? SIZE_MAX : 40);
    }
    const bool has_epsilon = edges.back().symbol == epsilon;
    Word parts;
    for (const Edge& edge : edges.first(edges.size() - (has_epsilon ? 1 : 0))) {
      parts.push_back(format_ == Format::dot ? labels_[index(edge.symbol)]
                                             : automaton_.alphabet().name(edge.symbol));
    }
    if (format_ != Format::dot) {
      for (const auto& [first, last] : detail::runs_of_characters(std::exchange(parts, {}))) {
        const char* line_break = parts.size() % 6 == 0 && !parts.empty() ? "\\n" : "";
        parts.push_back(line_break + drawn(first) + (first == last ? "" : "–" + drawn(last)));
      }
    }
    if (has_epsilon) {
      parts.emplace_back("ε");
    }
    return dot_string(detail::join(parts, ","));
  }

  static std::string drawn(const std::string& symbol) {
    if (symbol == " ") {
      return "␣";
    }
    const bool is_plain = symbol.find_first_of(", ") == std::string::npos && symbol != "ε";
    return escaped_for_label(is_plain ? detail::printable(symbol) : detail::quote(symbol));
  }

  /// Parallel edges become one arrow.
  std::size_t write_arrows(State source, std::string& text) const {
    std::vector<Edge> edges(automaton_.edges(source).begin(), automaton_.edges(source).end());
    std::stable_sort(edges.begin(), edges.end(),
                     [](const Edge& left, const Edge& right) { return left.target < right.target; });
    std::size_t arrows = 0;
    for (auto first = edges.begin(); first != edges.end(); ++arrows) {
      const State target = first->target;
      const auto end =
          std::find_if(first, edges.end(), [&](const Edge& edge) { return edge.target != target; });
      fmt::format_to(std::back_inserter(text), "  {0}{1} -> {0}{2} [label={3}{4}];\n", prefix_, index(source),
                     index(target), arrow_label({first, end}),
                     taken_.contains({source, target}) ? runs_->edge_style() : "");
      first = end;
    }
    return arrows;
  }

  const Nfa& automaton_;
  std::string prefix_;
  Format format_;
  std::string caption_;
  std::vector<std::string> labels_;
  std::optional<detail::ShownRuns> runs_;
  std::set<State> visited_;
  std::set<State> ends_;
  std::set<std::pair<State, State>> taken_;
};

/// What a drawing does not show, in attributes that Graphviz ignores and our reader takes.
std::string hidden_facts(const Nfa& automaton) {
  const std::string start = automaton.initial().empty() ? "  initial=none;\n" : "";
  if (automaton.alphabet().classes() != nullptr) {
    std::vector<Symbol> all;
    for (const Symbol symbol : automaton.alphabet().symbols()) {
      all.push_back(symbol);
    }
    return "  classes=" + lines_of_classes(automaton.alphabet(), all, SIZE_MAX) + ";\n" + start;
  }
  Word labels;
  for (const std::string& name : automaton.alphabet().names()) {
    labels.push_back(label_of_symbol(name));
  }
  return (detail::unused_symbols(automaton).empty()
              ? ""
              : "  alphabet=" + dot_string(detail::join(labels, ",")) + ";\n") +
         start;
}

}  // namespace

std::string draw(std::span<const Figure> figures, Format format, const Budget& budget) {
  std::string text = "digraph automaton {\n  rankdir=LR;\n" + detail::drawing_style(format);
  std::size_t states = 0;
  std::size_t arrows = 0;
  // Graphviz stacks clusters from the bottom up.
  for (std::size_t number = figures.size(); number-- > 0;) {
    const Figure& figure = figures[number];
    const bool is_alone = figures.size() == 1;
    text += is_alone ? hidden_facts(figure.automaton)
                     : fmt::format("  subgraph cluster{} {{\n  color=\"#bbbbbb\"; labeljust=l; margin=14;\n",
                                   number);
    arrows += FigureWriter(figure, is_alone ? "" : fmt::format("f{}_", number), format, budget).write(text);
    states += figure.automaton.state_count();
    text += is_alone ? "" : "  }\n";
  }
  detail::admit_picture(states, arrows, format, budget);
  return detail::finish_picture(std::move(text.append("}\n")), format);
}

}  // namespace kleenecheck
