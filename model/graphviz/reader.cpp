// DOT describes a drawing, so the automaton is read off it as a person would: a double circle is final, and
// an arrow out of nowhere marks a start.
#include <algorithm>

#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>

#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/graphviz/graphviz.hpp>

namespace kleenecheck::detail {
namespace {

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

bool reads_nothing(Agedge_t* edge) { return is_caption(attribute(edge, "label")); }

class DotReader {
 public:
  DotReader(const Source& source, Agraph_t* graph)
      : source_(source),
        graph_(graph),
        automaton_(source, [this] { return line_of(current_); }),
        labels_(source, graph, automaton_) {}

  Nfa read() && {
    if (agisdirected(graph_) == 0) {
      source_.fail(1, "this graph is undirected; an automaton is a digraph");
    }
    if (agisstrict(graph_) != 0) {
      source_.warn(1, "a strict graph keeps only one of the edges from one state to another");
    }
    for (Agnode_t* node : nodes_of(graph_)) {
      declare(node);
    }
    const std::vector<Agedge_t*> edges = edges_of(graph_);
    std::ranges::for_each(edges, [&](Agedge_t* edge) { read_edge(current_ = edge); });
    refuse_other_machines(edges);
    std::ranges::for_each(entries_, [&](Agedge_t* edge) { check_entry(current_ = edge); });
    if (!has_start_) {
      take_bold_states_as_starts();
    }
    if (!has_start_ && attribute(graph_, "initial") != "none") {
      source_.fail(1,
                   "no state is marked as initial; add an arrow such as `start [shape=point]; start -> q0`");
    }
    return std::move(automaton_)
        .build(attribute(graph_, "alphabet").empty() ? Collector::SymbolOrder::sorted
                                                     : Collector::SymbolOrder::as_mentioned);
  }

 private:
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
      const bool enters_from_nowhere = is_left && is_hidden(node) && !is_hidden(aghead(edge));
      if (!reads_nothing(edge) && !enters_from_nowhere) {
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
    const bool shows_output = !is_drawn_final(node) && shown.find_first_of("/|", 1) < shown.size() - 1;
    has_plain_state_ = has_plain_state_ || !shows_output;
    if (labels_.owner() == DotLabels::Owner::foma && std::string_view(agnameof(node)) == "0") {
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

  void refuse_other_machines(const std::vector<Agedge_t*>& edges) const {
    // Spot puts the acceptance condition there.
    for (const char* condition : {"Büchi]", "Inf(", "Fin("}) {
      if (labels_.owner() == DotLabels::Owner::unknown &&
          attribute(graph_, "label").find(condition) != std::string_view::npos) {
        source_.fail(1, "this is an automaton on infinite words, as the graph's label says");
      }
    }
    if (const std::string kind = labels_.other_kind(); !kind.empty()) {
      const auto labelled = std::ranges::find_if_not(edges, reads_nothing);
      source_.fail(line_of(labelled == edges.end() ? nullptr : *labelled), kind);
    }
    if (labels_.owner() == DotLabels::Owner::unknown && !states_.empty() && !has_plain_state_) {
      source_.fail(
          1,
          "this is a Moore machine, not a finite automaton: each state shows an output, and none is final");
    }
  }

  void check_entry(Agedge_t* edge) {
    const std::string label = text_of_label(attribute(edge, "label"), has_html_label(edge));
    for (const LabelItem& item : items_of_label(attribute(edge, "label"), has_html_label(edge))) {
      if (automaton_.find_symbol(item.text) || character_count(item.text) == 1) {
        automaton_.fail(
            fmt::format("the entry arrow has the label {}, but an arrow out of nowhere reads nothing; "
                        "drop the label, or draw the state that it leaves",
                        quote(label, 40)));
      }
      if (!item.text.empty()) {
        automaton_.warn(fmt::format("the label {} on the entry arrow is ignored", quote(label, 40)));
      }
    }
  }

  void read_edge(Agedge_t* edge) {
    const auto source = states_.find(agtail(edge));
    const auto target = states_.find(aghead(edge));
    if (source == states_.end() || target == states_.end()) {
      if (target != states_.end()) {
        mark_initial(target->second);
        entries_.insert(entries_.end(), reads_nothing(edge) ? 0 : 1, edge);
      } else if (source != states_.end() && !has_style(edge, "invis")) {
        automaton_.mark_final(source->second);
      }
      return;
    }
    // An invisible edge only steers the layout.
    if (has_style(edge, "invis")) {
      return;
    }
    const std::optional<std::vector<Symbol>> symbols = labels_.symbols_of(edge);
    const std::string_view direction = attribute(edge, "dir");
    if (!symbols) {
      source_.fail(line_of(edge),
                   fmt::format("the edge from {} to {} has no label; write ε if it reads nothing",
                               quote(agnameof(agtail(edge)), 40), quote(agnameof(aghead(edge)), 40)));
    }
    for (const Symbol symbol : *symbols) {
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
  DotLabels labels_;
  std::vector<Agedge_t*> entries_;  // Those with a label.
  bool has_plain_state_ = false;
  absl::flat_hash_map<Agnode_t*, State> states_;
  bool has_start_ = false;
};

}  // namespace

Nfa read_dot(const Source& source) {
  std::size_t arrows = 0;
  for (std::size_t at = source.text.find("->"); at != std::string_view::npos;
       at = source.text.find("->", at + 2)) {
    ++arrows;
  }
  const std::size_t lines = line_at(source.text, source.text.size());
  admit_parts(source, std::max(arrows, lines - std::min(lines, arrows)), 2'000'000, "arrows or other lines");
  // What is refused as another kind of machine needs no warnings about its labels.
  HeldWarnings held(source.options);
  const Source quiet{source.text, source.file, held.options};
  Nfa automaton;
  with_graph(quiet, [&](Agraph_t* graph) { automaton = DotReader(quiet, graph).read(); });
  held.pass_on();
  return automaton;
}

}  // namespace kleenecheck::detail
