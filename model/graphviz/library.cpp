// Graphviz's reader and renderer. Both keep global state, so only one thread is let in at a time.
#include <kleenecheck/model/graphviz/graphviz.hpp>

#include <gvc.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <memory>
#include <mutex>

#include <kleenecheck/model/base/base.hpp>

// Graphviz frees neither its plugins, nor its fonts, nor what its parser holds at an error.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" [[gnu::weak]] void __lsan_disable();
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" [[gnu::weak]] void __lsan_enable();

namespace kleenecheck::detail {
namespace {

using Graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

constexpr const char* never_closed = "a string or a comment is never closed";

std::mutex graphviz_mutex;
std::string graphviz_complaints;

/// While it lives, this thread has Graphviz to itself, and Graphviz's messages are collected.
class GraphvizTurn {
 public:
  GraphvizTurn()
      : lock_(graphviz_mutex),
        previous_(agseterrf([](char* message) {  // NOLINT(readability-non-const-parameter): cgraph's type.
          graphviz_complaints += graphviz_complaints.size() < 1000 ? message : "";
          return 0;
        })) {
    graphviz_complaints.clear();
    if (__lsan_disable != nullptr) {
      __lsan_disable();
    }
  }
  GraphvizTurn(const GraphvizTurn&) = delete;
  GraphvizTurn& operator=(const GraphvizTurn&) = delete;

  ~GraphvizTurn() {
    if (__lsan_enable != nullptr) {
      __lsan_enable();
    }
    agreseterrors();
    agseterrf(previous_);
  }

 private:
  std::lock_guard<std::mutex> lock_;
  agusererrf previous_;
};

/// It stops after each closing brace, so that what follows a graph is still there when the graph has been
/// read.
int feed(void* channel, char* buffer, int size) {
  std::string_view& rest = *static_cast<std::string_view*>(channel);
  const std::string_view next = rest.substr(0, static_cast<std::size_t>(size));
  const std::size_t count = next.copy(buffer, std::min(next.find('}'), next.size()) + 1);
  rest.remove_prefix(count);
  return static_cast<int>(count);
}

Graph next_graph(std::string_view& rest) {
  static Agiodisc_t input = {feed, AgIoDisc.putstr, AgIoDisc.flush};
  static Agdisc_t discipline = [] {
    Agdisc_t usual = AgDefaultDisc;
    usual.io = &input;
    return usual;
  }();
  return {agread(&rest, &discipline), agclose};
}

/// The type in which this version gives the size of a picture.
template <typename Size>
Size size_type_of(int (*)(GVC_t*, graph_t*, const char*, char**, Size*));

/// In older versions, the scanner remembers an open comment or string from one text to the next. This tries
/// to close each kind, until a graph gets through again. Returns whether one was open.
bool reset_scanner(std::size_t deepest_html) {
  bool was_open = false;
  for (const std::string& closer : {std::string("*/"), std::string("\""), std::string(deepest_html, '>')}) {
    std::string_view probe = "digraph {}";
    if (next_graph(probe)) {
      next_graph(probe);
      break;
    }
    was_open = true;
    next_graph(probe = closer);
  }
  graphviz_complaints.clear();
  return was_open;
}

/// Graphviz says "Error: syntax error in line 3 near 'x'". Its warnings, of a number that runs into a name,
/// also mean that the graph is not what was written.
[[noreturn]] void report_complaint(const Source& source, std::string complaint) {
  complaint.erase(std::min(complaint.size(), complaint.find('\n')));
  complaint.erase(0, complaint.find(": ") == std::string::npos ? 0 : complaint.find(": ") + 2);
  const std::size_t last_line = line_at(source.text, source.text.size());
  std::size_t line = line_at(source.text, source.text.size() - 1);
  constexpr std::string_view marker = " in line ";
  if (const std::size_t start = complaint.find(marker); start != std::string::npos) {
    const char* const end =
        std::from_chars(&complaint[start + marker.size()], complaint.data() + complaint.size(), line).ptr;
    complaint.erase(start, static_cast<std::size_t>(end - &complaint[start]));
  }
  source.fail(std::min(line, last_line), "not valid DOT: " + printable(complaint.substr(0, 200)));
}

/// The first graph of `rest`, which begins on the given line, and is left with what follows. Null if it has
/// none.
Graph first_graph(const Source& source, std::string& rest, std::size_t line) {
  // A directive sets the scanner's count of lines in every version, and no function does.
  rest.insert(0, "#line " + std::to_string(line) + "\n");
  std::string_view unread = rest;
  Graph graph = next_graph(unread);
  // Meeting the end leaves nothing of this text in the scanner.
  std::string_view nothing;
  next_graph(nothing);
  const std::string complaint = graphviz_complaints;
  const bool was_open = reset_scanner(static_cast<std::size_t>(std::ranges::count(rest, '<')));
  if (!complaint.empty() || was_open) {
    report_complaint(source, complaint.empty() ? never_closed : complaint);
  }
  rest.erase(0, rest.size() - unread.size());
  return graph;
}

Graph read_graph(const Source& source) {
  std::string rest(source.text);
  Graph graph = first_graph(source, rest, 1);
  if (!graph) {
    source.fail(1, "there is no graph in this file");
  }
  // Only comments may follow, and then the next graph is one that we add.
  const std::size_t line = line_at(source.text, source.text.size() - rest.size());
  const Graph next = first_graph(source, rest.append("\nstrict digraph {}"), line);
  if (!next) {
    report_complaint(source, never_closed);
  }
  if (!rest.empty()) {
    source.fail(1, "there are several graphs; a file can hold only one");
  }
  return graph;
}

}  // namespace

void with_graph(const Source& source, const std::function<void(Agraph_t*)>& use) {
  const GraphvizTurn turn;
  use(read_graph(source).get());
}

std::string render(const std::string& dot, Format format) {
  const GraphvizTurn turn;
  // Making the context also sets the defaults that a graph must be read with.
  static GVC_t* const context = gvContext();
  const Graph graph = read_graph({dot, "<picture>", {}});
  char* data = nullptr;
  decltype(size_type_of(gvRenderData)) size = 0;
  const bool is_drawn =
      gvLayout(context, graph.get(), "dot") == 0 &&
      gvRenderData(context, graph.get(), format == Format::svg ? "svg" : "png", &data, &size) == 0;
  std::string picture = is_drawn ? std::string(data, size) : "";
  gvFreeRenderData(data);
  gvFreeLayout(context, graph.get());
  if (picture.empty()) {
    throw InputError("Graphviz cannot draw this: " + printable(trimmed(graphviz_complaints)));
  }
  return picture;
}

// cgraph does not write to the name, though it does not take it as const.
std::string_view attribute(void* object, const char* name) {
  const char* const value = agget(object, const_cast<char*>(name));
  return value == nullptr ? "" : value;
}

bool has_style(void* object, std::string_view style) {
  return attribute(object, "style").find(style) != std::string_view::npos;
}

std::vector<Agnode_t*> nodes_of(Agraph_t* graph) {
  std::vector<Agnode_t*> nodes;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    nodes.push_back(node);
  }
  return nodes;
}

std::vector<Agedge_t*> edges_of(Agraph_t* graph) {
  std::vector<Agedge_t*> edges;
  for (Agnode_t* node : nodes_of(graph)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      edges.push_back(edge);
    }
  }
  return edges;
}

bool has_html_label(void* object) {
  char* const value = agget(object, const_cast<char*>("label"));
  return value != nullptr && aghtmlstr(value) != 0;
}

}  // namespace kleenecheck::detail
