// DOT describes a drawing, so the automaton is read off it as a person would: a double circle is final, and
// an arrow out of nowhere marks a start.
#include <algorithm>

#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/dot/dot.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/formats/table/table.hpp>

namespace kleenecheck::detail {
namespace {

bool has_style(void* object, std::string_view style) {
  return attribute(object, "style").find(style) != std::string_view::npos;
}

bool is_drawn_final(Agnode_t* node) {
  return attribute(node, "shape").starts_with("double") ||
         is_one_of(attribute(node, "peripheries"), {"2", "3"});
}

bool is_hidden(Agnode_t* node) {
  return is_one_of(attribute(node, "shape"), {"none", "point", "plaintext", "plain"}) ||
         has_style(node, "invis") || attribute(node, "peripheries") == "0" ||
         attribute(node, "penwidth") == "0" || is_one_of(attribute(node, "color"), {"white", "transparent"});
}

bool is_named_like_a_start(Agnode_t* node) {
  const std::string name = lower_case(trimmed(agnameof(node)));
  return is_one_of(name, {"", "dfa", "nfa"}) || name.find("start") != std::string::npos ||
         name.find("init") != std::string::npos;
}

bool reads_nothing(Agedge_t* edge) {
  return is_one_of(lower_case(trimmed(attribute(edge, "label"))), {"", "start", "initial"});
}

class DotReader {
 public:
  DotReader(const Source& source, Agraph_t* graph)
      : source_(source),
        graph_(graph),
        automaton_(source, [this] { return line_of(current_); }),
        // fstdraw gives its graphs this name, unless it is told otherwise.
        is_from_openfst_(std::string_view(agnameof(graph)) == "FST") {}

  Nfa read() && {
    if (agisdirected(graph_) == 0) {
      source_.fail(1, "this graph is undirected; an automaton is a digraph");
    }
    if (agisstrict(graph_) != 0) {
      source_.warn(1, "a strict graph keeps only one of the edges from one state to another");
    }
    is_from_foma_ = looks_like_fomas();
    const Word declared = symbols_of_label(attribute(graph_, "alphabet"), false);
    for (const std::string& symbol : declared) {
      automaton_.symbol(symbol);
    }
    for (const std::string& line : split(text_of_label(attribute(graph_, "classes"), false), "\n")) {
      has_classes_ = true;
      symbol_of_line(line, nullptr);
    }
    library_max_ = max_of_library();
    if (library_max_) {
      automaton_.class_symbol({0, *library_max_});
    }
    for_each_node([&](Agnode_t* node) { declare(node); });
    for_each_node([&](Agnode_t* node) {
      for (current_ = agfstout(graph_, node); current_ != nullptr; current_ = agnxtout(graph_, current_)) {
        read_edge(current_);
      }
    });
    if (!has_start_) {
      take_bold_states_as_starts();
    }
    if (!has_start_ && attribute(graph_, "initial") != "none") {
      source_.fail(1,
                   "no state is marked as initial; add an arrow such as `start [shape=point]; start -> q0`");
    }
    return std::move(automaton_)
        .build(declared.empty() ? Collector::SymbolOrder::sorted : Collector::SymbolOrder::as_mentioned);
  }

 private:
  template <typename Visit>
  void for_each_node(Visit visit) const {
    for (Agnode_t* node = agfstnode(graph_); node != nullptr; node = agnxtnode(graph_, node)) {
      visit(node);
    }
  }

  /// Graphviz keeps no positions. This is the first line that has an arrow between the edge's ends.
  std::size_t line_of(Agedge_t* edge) const {
    for (Lines lines(source_.text); edge != nullptr && lines.next();) {
      const Word words = split(replaced(lines.text(), "->", " "), " \t\"[;{}");
      const Word ends = {agnameof(agtail(edge)), agnameof(aghead(edge))};
      if (std::search(words.begin(), words.end(), ends.begin(), ends.end()) != words.end()) {
        return lines.number();
      }
    }
    return 1;
  }

  /// Whether the node is only there to hold an arrow that leads into a start, or out of a final state.
  bool is_marker(Agnode_t* node) const {
    const bool is_entered = agfstin(graph_, node) != nullptr;
    const bool is_left = agfstout(graph_, node) != nullptr;
    if ((is_entered && is_left) || is_drawn_final(node) ||
        (!is_hidden(node) && (!is_left || !is_named_like_a_start(node)))) {
      return false;
    }
    for (Agedge_t* edge = agfstedge(graph_, node); edge != nullptr; edge = agnxtedge(graph_, edge, node)) {
      if (!reads_nothing(edge)) {
        return false;
      }
    }
    return true;
  }

  void declare(Agnode_t* node) {
    if (is_marker(node)) {
      return;
    }
    const std::string_view label = attribute(node, "label");
    const std::string shown = label == "\\N" ? "" : text_of_label(label, has_html_label(node));
    const State state = automaton_.add_state(shown.empty() ? agnameof(node) : shown);
    states_.emplace(node, state);
    if (is_drawn_final(node)) {
      automaton_.mark_final(state);
    }
    if (is_from_foma_ && std::string_view(agnameof(node)) == "0") {
      mark_initial(state);
    }
  }

  void mark_initial(State state) {
    automaton_.mark_initial(state);
    has_start_ = true;
  }

  void take_bold_states_as_starts() {
    for (const auto& [node, state] : states_) {
      if (has_style(node, "bold")) {
        mark_initial(state);
      }
    }
  }

  /// foma calls its graph A, fills the states, marks no start, and ends each symbol with a blank or a line
  /// break.
  bool looks_like_fomas() const {
    bool fits = std::string_view(agnameof(graph_)) == "A";
    for_each_node([&](Agnode_t* node) {
      fits = fits && is_number(agnameof(node)) && has_style(node, "filled");
      for (Agedge_t* edge = agfstout(graph_, node); fits && edge != nullptr; edge = agnxtout(graph_, edge)) {
        fits = attribute(edge, "label").ends_with(' ') || attribute(edge, "label").ends_with("\\n");
      }
    });
    return fits;
  }

  Word symbols_of_foma(Agedge_t* edge) const {
    const std::string label = replaced(attribute(edge, "label"), "\\n", " ");
    Word symbols = split(label, " ");
    const auto is_special = [](const std::string& name) {
      return name == "?" || (name.size() > 2 && name.starts_with('<'));
    };
    if (std::ranges::any_of(symbols, is_special) || label.starts_with(' ') ||
        label.find("  ") != std::string::npos) {
      source_.fail(line_of(edge), "foma's label " + quote(label, 40) +
                                      " may hold a wildcard, a pair or a blank; use its `write att`");
    }
    return symbols;
  }

  /// dk.brics and Lucene call their graph Automaton, and give each edge one range. If one of those is wide,
  /// the automaton is over all of the library's characters.
  std::optional<char32_t> max_of_library() {
    bool fits = std::string_view(agnameof(graph_)) == "Automaton";
    bool is_wide = false;
    for_each_node([&](Agnode_t* node) {
      for (Agedge_t* edge = agfstout(graph_, node); fits && edge != nullptr; edge = agnxtout(graph_, edge)) {
        const std::optional<CharRange> range = range_of_label(attribute(edge, "label"));
        fits = range || reads_nothing(edge);
        is_wide = is_wide || (range && (range->last - range->first >= most_listed_characters ||
                                        is_surrogate(range->first) || is_surrogate(range->last)));
      }
    });
    const bool is_lucene = source_.text.find("\\\\U00") != std::string_view::npos;
    is_library_ = fits;
    return fits && is_wide ? std::optional<char32_t>(is_lucene ? last_code_point : 0xFFFF) : std::nullopt;
  }

  /// One line of a label or of the attribute `classes`, as our own writer has them.
  Symbol symbol_of_line(const std::string& line, Agedge_t* edge) {
    if (line == "ε" || line == other_label) {
      return line == "ε" ? epsilon : automaton_.other_symbol();
    }
    try {
      return is_quoted(line) ? automaton_.symbol(unquoted(line))
                             : automaton_.class_symbol(parse_class_text({source_.file, 1, line, 0, {}}));
    } catch (const RegexError& error) {
      source_.fail(line_of(edge), fmt::format("in the class {}, {}", quote(line, 40), error.summary));
    }
  }

  std::vector<Symbol> symbols_of(Agedge_t* edge) {
    const std::string_view label = attribute(edge, "label");
    std::vector<Symbol> symbols;
    if (has_classes_) {
      for (const std::string& line : split(text_of_label(label, false), "\n")) {
        symbols.push_back(symbol_of_line(line, edge));
      }
      return symbols;
    }
    CharSet wide;
    Word names;
    if (const std::optional<CharRange> range = is_library_ ? range_of_label(label) : std::nullopt;
        range && !is_epsilon_label(label)) {
      wide = library_max_ ? CharSet(range->first, range->last) : CharSet();
      names = library_max_ ? Word() : character_range(range->first, range->last);
    } else if (is_from_foma_ || is_from_openfst_) {
      names = is_from_foma_ ? symbols_of_foma(edge) : symbols_of_openfst(edge);
    } else {
      names = symbols_of_label(label, has_html_label(edge), &wide);
    }
    for (const std::string& name : names) {
      if (is_from_foma_ && name == "@") {
        symbols.push_back(automaton_.other_symbol());
      } else {
        symbols.push_back(name.empty() ? epsilon : automaton_.typed_symbol(name));
      }
    }
    if (!wide.empty()) {
      symbols.push_back(automaton_.class_symbol(wide));
    }
    return symbols;
  }

  /// fstdraw writes `input:output/weight`, and 0 for ε if it has no table of symbols.
  Word symbols_of_openfst(Agedge_t* edge) const {
    std::string_view label = attribute(edge, "label");
    label = label.substr(0, label.find('/', 1));
    const std::string_view input = label.substr(0, label.find(':', 1));
    if (input != label && label.substr(input.size() + 1) != input) {
      source_.fail(line_of(edge), "this is a transducer: an arc has the labels " + quote(label, 40));
    }
    const bool is_epsilon = is_epsilon_label(input) || input == "@0@" ||
                            (input == "0" && source_.options.att != AttFlavour::foma);
    if (input == "0" && source_.options.att == AttFlavour::detect) {
      source_.fail(line_of(edge), "the label 0 may be ε or a symbol; say --att openfst for ε, or --att foma");
    }
    return input.empty() ? Word() : Word{std::string(is_epsilon ? "" : input)};
  }

  void read_edge(Agedge_t* edge) {
    const auto source = states_.find(agtail(edge));
    const auto target = states_.find(aghead(edge));
    if (source == states_.end() || target == states_.end()) {
      if (target != states_.end()) {
        mark_initial(target->second);
      } else if (source != states_.end() && !has_style(edge, "invis")) {
        automaton_.mark_final(source->second);
      }
      return;
    }
    // An invisible edge only steers the layout.
    if (has_style(edge, "invis")) {
      return;
    }
    const std::vector<Symbol> symbols = symbols_of(edge);
    const std::string_view direction = attribute(edge, "dir");
    if (symbols.empty()) {
      source_.fail(line_of(edge),
                   fmt::format("the edge from {} to {} has no label; write ε if it reads nothing",
                               quote(agnameof(agtail(edge)), 40), quote(agnameof(aghead(edge)), 40)));
    }
    for (const Symbol symbol : symbols) {
      if (direction != "back") {
        automaton_.add_edge(source->second, symbol, target->second);
      }
      if (direction == "back" || direction == "both") {
        automaton_.add_edge(target->second, symbol, source->second);
      }
    }
  }

  const Source& source_;
  Agraph_t* graph_;
  Agedge_t* current_ = nullptr;
  Collector automaton_;
  bool is_from_openfst_;
  bool is_from_foma_ = false;
  bool is_library_ = false;
  std::optional<char32_t> library_max_;
  bool has_classes_ = false;
  absl::flat_hash_map<Agnode_t*, State> states_;
  bool has_start_ = false;
};

}  // namespace

Nfa read_dot(const Source& source) {
  Nfa automaton;
  with_graph(source, [&](Agraph_t* graph) { automaton = DotReader(source, graph).read(); });
  return automaton;
}

}  // namespace kleenecheck::detail
