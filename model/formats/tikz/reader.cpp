// Follows the statements of a picture. A named node may be a state, and a path from one state to the next is
// an edge, however it gets there.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/dot/dot.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/formats/tikz/tikz.hpp>

namespace kleenecheck::detail {
namespace {

class TikzReader {
 public:
  explicit TikzReader(const Source& source)
      : source_(source),
        code_(without_tex_comments(source.text)),
        cursor_(code_),
        automaton_(source, [this] { return line_at(code_, code_.size() - left_); }),
        labels_(automaton_),
        scopes_(code_.find("{tikzpicture}") == std::string::npos ? 1 : 0) {}

  Nfa read() && {
    while ((left_ = cursor_.rest().size()) > 0) {
      const std::string_view token = cursor_.take_token();
      if (!read_definition(token) && !read_environment(token) && !scopes_.empty()) {
        read_statement(token);
      }
    }
    if (const std::string kind = labels_.other_kind(); !kind.empty()) {
      source_.fail(line_at(code_, code_.size() - left_at_first_edge_), kind);
    }
    if (!has_start_ && source_.text.find(tikz_without_start) == std::string_view::npos) {
      source_.fail(
          1,
          automaton_.state_count() == 0
              ? "there is no \\node[state] in this file; circles and lines between coordinates cannot be read"
              : "no state is marked as initial; give one the option `initial`");
    }
    return std::move(automaton_).build();
  }

 private:
  struct Node {
    std::string shown;
    bool may_be_state;
    std::optional<State> state{};
  };

  /// A path so far. Null stands for any place that is no state.
  struct Path {
    TikzTraits traits;
    Node* place = nullptr;
    /// The line that is being drawn, from the last state on. Labels may follow its end.
    std::optional<TikzTraits> line{};
    Node* origin = nullptr;
    bool awaits_place = false;
  };

  std::string_view group(char open) {
    const std::optional<std::string_view> inside = cursor_.take_group(open);
    if (!inside) {
      automaton_.fail(cursor_.rest().starts_with(open)
                          ? fmt::format("a {} is never closed", open)
                          : fmt::format("expected {}, found {}", open, quote(cursor_.rest(), 20)));
    }
    return *inside;
  }

  void skip_past(std::string_view end) {
    const std::string_view rest = cursor_.rest();
    cursor_ = TexCursor(rest.substr(std::min(rest.find(end), rest.size())));
    cursor_.skip(end);
  }

  void read_options(TikzTraits& traits) {
    while (cursor_.rest().starts_with('[')) {
      traits.apply(group('['), styles_);
    }
  }

  bool read_definition(std::string_view token) {
    if (token == "\\iffalse") {
      skip_past("\\fi");
    } else if (token == "\\tikzset") {
      TikzTraits unused;
      (scopes_.empty() ? unused : scopes_.back()).apply(group('{'), styles_);
    } else if (token == "\\tikzstyle") {
      const std::string_view name = group('{');
      const char* const handler = cursor_.skip("+") ? "append style" : "style";
      cursor_.skip("=");
      TikzTraits().apply(fmt::format("{}/.{}={{{}}}", name, handler, group('[')), styles_);
    } else if (is_one_of(token, {"\\newcommand", "\\renewcommand", "\\providecommand", "\\def"})) {
      cursor_.skip("*");
      const std::string name(trimmed(cursor_.rest().starts_with('{') ? group('{') : cursor_.take_token()));
      while (!cursor_.rest().empty() && !cursor_.rest().starts_with('{')) {
        cursor_.take_token();
      }
      // A macro with one argument mostly just sets its font.
      macros_[name] = replaced(group('{'), "#1", "").substr(0, 1000);
    } else {
      return false;
    }
    return true;
  }

  bool read_environment(std::string_view token) {
    if (token != "\\begin" && token != "\\end") {
      return false;
    }
    const std::string_view name = group('{');
    if (name == "comment" && token == "\\begin") {
      skip_past("\\end{comment}");
    }
    if (name != "tikzpicture" && (name != "scope" || scopes_.empty())) {
      return true;
    }
    if (token == "\\begin") {
      scopes_.push_back(scopes_.empty() ? TikzTraits() : scopes_.back());
      read_options(scopes_.back());
    } else if (!scopes_.empty()) {
      scopes_.pop_back();
      has_ended_ = has_ended_ || (scopes_.empty() && automaton_.state_count() > 0);
    }
    return true;
  }

  void read_statement(std::string_view token) {
    const auto macro = macros_.find(token);
    const bool draws = macro != macros_.end() && macro->second.find(';') != std::string::npos;
    if (draws || is_one_of(token, {"\\foreach", "\\matrix", "\\graph", "\\input", "\\pic", "\\chainin"})) {
      automaton_.fail(
          fmt::format("what {} draws cannot be read; write out the nodes and edges", printable(token)));
    }
    if (is_one_of(token, {"\\node", "\\coordinate", "\\path", "\\draw"})) {
      read_path(token);
    } else if (token.starts_with("\\if") ||
               is_one_of(token, {"\\else", "\\only", "\\onslide", "\\uncover", "\\visible", "\\alt"})) {
      automaton_.warn(fmt::format("all that {} may hide is read too", printable(token)));
    } else if (token.size() > 2 && token.starts_with('\\') && cursor_.rest().find_first_of("{[(") == 0 &&
               !is_one_of(token,
                          {"\\usetikzlibrary", "\\usepackage", "\\useasboundingbox", "\\clip", "\\fill"})) {
      automaton_.warn(fmt::format("{} is not known, and is taken to draw nothing", printable(token)));
    }
  }

  State state_of(Node& node) {
    if (has_ended_) {
      automaton_.fail("a second automaton starts here; a file can hold only one");
    }
    return node.state ? *node.state : node.state.emplace(automaton_.add_state(node.shown));
  }

  Node* declare(const std::string& name, const TikzTraits& traits, std::string_view text) {
    if (traits.has_output || text.find("\\nodepart") != std::string_view::npos) {
      automaton_.fail("this is a Moore machine, not a finite automaton: its states have outputs");
    }
    const std::string shown = text_of_label(label_of_tex(text, macros_), false);
    const bool is_state =
        traits.is_state && shown != "…" && (traits.is_drawn.value_or(true) || !is_caption(shown));
    Node& node =
        nodes_.emplace_back(Node{shown.empty() || !is_utf8(shown) ? name : shown,
                                 is_state || traits.is_initial || traits.is_final || !is_caption(shown)});
    names_[name] = &node;
    if (is_state) {
      state_of(node);
    }
    if (traits.is_initial) {
      mark_initial(node);
    }
    if (traits.is_final) {
      automaton_.mark_final(state_of(node));
    }
    return node.may_be_state ? &node : nullptr;
  }

  void mark_initial(Node& node) {
    automaton_.mark_initial(state_of(node));
    has_start_ = true;
  }

  /// After the word `node` or `coordinate`. On a line, a node that is no state is a label. Returns any other.
  Node* read_node(bool has_text, std::vector<std::string>* labels) {
    TikzTraits traits;
    std::string name;
    std::string_view position;
    while (cursor_.rest().find_first_of("[(") == 0 || cursor_.rest().starts_with("at")) {
      read_options(traits);
      name = trimmed(cursor_.take_group('(').value_or(name));
      if (cursor_.skip("at") || cursor_.rest().starts_with('(')) {
        position = trimmed(group('('));
      }
    }
    const std::string_view text = has_text ? group('{') : "";
    if (labels != nullptr && (name.empty() || !traits.is_state)) {
      labels->emplace_back(text);
      names_[name] = nullptr;
      return nullptr;
    }
    if (const auto below = names_.find(position); traits.is_final && !position.empty() &&
                                                  below != names_.end() && below->second != nullptr &&
                                                  below->second->state) {
      automaton_.mark_final(state_of(*below->second));  // It is drawn over that state.
      return names_[name] = below->second;
    }
    if (has_text && !name.empty()) {
      traits.apply("every node", styles_);
      traits.apply(traits.is_state ? "every state" : "", styles_);
    }
    return declare(name, traits, text);
  }

  /// `(p)`, `(p.east)`, `([yshift=1ex]p)`, or a point. `()` is where the path stands.
  Node* read_place(const Path& path) {
    cursor_.skip("+");
    cursor_.skip("+");
    TexCursor inside(group('('));
    inside.take_group('[');
    const std::string_view text = trimmed(inside.rest());
    for (const std::string_view name : {text, text.substr(0, text.rfind('.'))}) {
      if (const auto found = names_.find(name); !name.empty() && found != names_.end()) {
        return found->second != nullptr && found->second->may_be_state ? found->second : nullptr;
      }
    }
    if (!text.empty() && text.find_first_of(",:$|") == std::string_view::npos &&
        !text.starts_with("current ")) {
      automaton_.fail("there is no node " + quote(text, 40));
    }
    return text.empty() ? path.place : nullptr;
  }

  void add_arrow(Node* from, Node* to, const TikzTraits& traits) {
    if (traits.has_tail && !traits.has_head) {
      std::swap(from, to);
    }
    if (!traits.is_drawn.value_or(false) || traits.is_invisible) {
      return;
    }
    if ((from != nullptr && from->shown == "…") || (to != nullptr && to->shown == "…")) {
      automaton_.fail("this arrow has dots at one end, so the picture leaves out states");
    }
    const std::string label = label_of_tex(join(traits.labels, "\\\\{}"), macros_);
    if (from != nullptr && to != nullptr) {
      return add_edges(*from, *to, label, traits.has_head && traits.has_tail);
    }
    if (from == nullptr && to == nullptr && !traits.has_head && !traits.has_tail) {
      return label.empty() ? void() : automaton_.warn("a line with a label joins no states, and is ignored");
    }
    if (!is_caption(text_of_label(label, false))) {
      automaton_.fail(fmt::format("the arrow with the label {} {} at no state",
                                  quote(text_of_label(label, false), 40),
                                  from == nullptr ? "starts" : "ends"));
    }
    if (to != nullptr) {
      mark_initial(*to);
    } else if (from != nullptr && (traits.has_head || traits.has_tail)) {
      automaton_.warn(
          fmt::format("the arrow out of {} into nowhere is read as a final mark", quote(from->shown, 40)));
      automaton_.mark_final(state_of(*from));
    }
  }

  void add_edges(Node& from, Node& to, const std::string& label, bool is_two_way) {
    const std::optional<std::vector<Symbol>> symbols = labels_.symbols_of(label, false);
    if (!symbols) {
      automaton_.fail(
          fmt::format("the edge from {} to {} has no label; write $\\varepsilon$ if it reads nothing",
                      quote(from.shown, 40), quote(to.shown, 40)));
    }
    left_at_first_edge_ = std::max(left_at_first_edge_, left_);
    const State source = state_of(from);
    for (const Symbol symbol : *symbols) {
      automaton_.add_edge(source, symbol, state_of(to));
      if (is_two_way) {
        automaton_.add_edge(state_of(to), symbol, source);
      }
    }
  }

  void read_edge(const Path& path) {
    TikzTraits traits = path.traits;
    traits.is_drawn = true;
    traits.apply("every edge", styles_);
    read_options(traits);
    while (cursor_.skip("node")) {
      read_node(true, &traits.labels);
    }
    add_arrow(path.place, read_place(path), traits);
  }

  void end_line(Path& path) {
    if (const std::optional<TikzTraits> line = std::exchange(path.line, {})) {
      add_arrow(path.origin, path.place, *line);
    }
  }

  void draw_on(Path& path) {
    if (path.place != nullptr) {
      end_line(path);
    }
    path.origin = path.line ? path.origin : path.place;
    path.line = path.line.value_or(path.traits);
    path.awaits_place = true;
  }

  /// Returns false at what is no part of an automaton, such as `rectangle`.
  bool read_operation(Path& path) {
    if (cursor_.rest().starts_with('[')) {
      read_options(path.line ? *path.line : path.traits);
    } else if (cursor_.rest().find_first_of("+(") == 0) {
      Node* const place = read_place(path);
      if (!std::exchange(path.awaits_place, false)) {
        end_line(path);
      }
      path.place = place;
    } else if (cursor_.skip("edge")) {
      read_edge(path);
    } else if (const bool is_node = cursor_.skip("node"); is_node || cursor_.skip("coordinate")) {
      read_node(is_node, path.line ? &path.line->labels : nullptr);
    } else if (cursor_.skip("controls") || cursor_.skip("and")) {
      read_place(path);
    } else if (cursor_.skip("to") || cursor_.skip("--") || cursor_.skip("-|") || cursor_.skip("|-") ||
               cursor_.skip("..")) {
      if (!path.awaits_place) {
        draw_on(path);
      }
    } else {
      return cursor_.skip("{") || cursor_.skip("}");
    }
    return true;
  }

  void read_path(std::string_view command) {
    Path path{{.is_drawn = command == "\\draw",
               .has_head = scopes_.back().has_head,
               .has_tail = scopes_.back().has_tail}};
    path.traits.apply("every path", styles_);
    if (command == "\\node" || command == "\\coordinate") {
      path.place = read_node(command == "\\node", nullptr);
    }
    while (!cursor_.skip(";")) {
      left_ = cursor_.rest().size();
      if (read_operation(path)) {
        continue;
      }
      const std::string_view token = cursor_.take_token();
      if (token.empty() || token.starts_with('\\')) {
        automaton_.fail(token.empty() ? "a ; is missing at the end"
                                      : fmt::format("{} cannot be read in a path; is a ; missing before it?",
                                                    quote(token, 40)));
      }
      if (path.place != nullptr || (path.line && path.origin != nullptr)) {
        automaton_.fail(
            fmt::format("{} cannot be read in a path from a state; draw edges with `edge`, and final states "
                        "with `accepting`",
                        quote(token, 40)));
      }
    }
    end_line(path);
  }

  const Source& source_;
  std::string code_;
  TexCursor cursor_;
  /// The bytes from the present statement or operation to the end, and the same for the first edge.
  std::size_t left_ = 0;
  std::size_t left_at_first_edge_ = 0;
  Collector automaton_;
  DrawnLabels labels_;
  /// Empty outside of a picture.
  std::vector<TikzTraits> scopes_;
  TexDefinitions styles_;
  TexDefinitions macros_;
  std::deque<Node> nodes_;
  std::map<std::string, Node*, std::less<>> names_;
  bool has_start_ = false;
  bool has_ended_ = false;
};

}  // namespace

Nfa read_tikz(const Source& source) {
  HeldWarnings held(source.options);
  const Source quiet{source.text, source.file, held.options};
  Nfa automaton = TikzReader(quiet).read();
  held.pass_on();
  return automaton;
}

}  // namespace kleenecheck::detail
