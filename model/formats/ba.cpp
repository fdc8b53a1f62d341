// RABIT's .ba, over finite words as with its -finite: the initial state, lines `symbol,source->target`, and
// the final states. A state's name is any text, such as `[0|1 0][2]`.
#include <utility>

#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {
namespace {

struct BaTransition {
  std::string_view symbol;
  std::string_view source;
  std::string_view target;
};

std::optional<BaTransition> ba_transition_in(std::string_view line) {
  const std::size_t comma = line.find(',', 1);
  const std::size_t arrow = line.find("->", comma);
  if (arrow == std::string_view::npos) {
    return std::nullopt;
  }
  const BaTransition parts{trimmed(line.substr(0, comma)), trimmed(line.substr(comma + 1, arrow - comma - 1)),
                           trimmed(line.substr(arrow + 2))};
  const bool is_whole = !parts.source.empty() && !parts.target.empty() && !parts.source.ends_with(',') &&
                        parts.target.find("->") == std::string_view::npos;
  return is_whole ? std::optional(parts) : std::nullopt;
}

}  // namespace

bool looks_like_ba(std::string_view text) {
  std::size_t count = 0;
  for (Lines lines(text); count < 3 && lines.next();) {
    const std::string_view line = trimmed(lines.text());
    count += line.empty() ? 0U : 1U;
    // A table's title may have a comma and an arrow too, but then with blanks, and its cells only in quotes.
    if (line.find("->") != std::string_view::npos) {
      return ba_transition_in(line) && line.find(" ->") == std::string_view::npos &&
             line.find_first_of("#,") != 0 && line.find_first_of("\"\t") == std::string_view::npos;
    }
  }
  return false;
}

Nfa read_ba(const Source& source) {
  Lines lines(source.text);
  Collector automaton(source, [&] { return lines.number(); });
  std::vector<State> named;  // Since the last transition.
  bool has_transition = false;
  while (lines.next()) {
    const std::string_view line = trimmed(lines.text());
    if (line.find("->") == std::string_view::npos) {
      if (!line.empty()) {
        named.push_back(automaton.state(line));
      }
      continue;
    }
    const std::optional<BaTransition> transition = ba_transition_in(line);
    if (!transition || (has_transition && !named.empty())) {
      automaton.fail(transition ? "a transition follows a final state; those come last"
                                : "a transition is symbol,source->target");
    }
    const State from = automaton.state(transition->source);
    if (!std::exchange(has_transition, true)) {
      if (named.size() > 1) {
        automaton.warn("RABIT has only one initial state; all that stand before this line are taken");
      }
      named.resize(std::max<std::size_t>(named.size(), 1), from);
      std::ranges::for_each(std::exchange(named, {}), [&](State start) { automaton.mark_initial(start); });
    }
    automaton.add_edge(from, automaton.typed_symbol(transition->symbol), automaton.state(transition->target));
  }
  if (!has_transition) {
    if (named.empty()) {
      source.fail(1, "the file is empty");
    }
    automaton.mark_initial(named.front());
    named.erase(named.begin());
  }
  if (named.empty()) {
    automaton.warn("no final state is listed, which to RABIT means that all states are final");
    for (std::size_t state = 0; state < automaton.state_count(); ++state) {
      named.push_back(state_at(state));
    }
  }
  std::ranges::for_each(named, [&](State state) { automaton.mark_final(state); });
  return std::move(automaton).build();
}

}  // namespace kleenecheck::detail
