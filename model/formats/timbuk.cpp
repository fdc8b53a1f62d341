// Timbuk's format, as VATA and RABIT's tools use it for words. It is one of tree automata, and a word is a
// tree without branches, read from its leaf: `x -> p` makes p initial, and `a(p) -> q` is an edge.
#include <fmt/format.h>

#include <utility>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {
namespace {

class TimbukReader {
 public:
  explicit TimbukReader(const Source& source)
      : source_(source), rest_(source.text), automaton_(source, [this] { return line(); }) {
    advance();
  }

  Nfa read() && {
    expect("Ops");
    while (!is_one_of(token_, {"Automaton", "States", ""})) {
      const auto [name, arity] = with_arity(take_name());
      if (arity == "1") {
        automaton_.typed_symbol(name);
      } else if (arity == "0") {
        leaves_.add(name);
      }
    }
    while (!is_one_of(token_, {"States", ""})) {
      advance();
    }
    expect("States");
    while (!is_one_of(token_, {"Final", "Transitions", ""})) {
      automaton_.state(with_arity(take_name()).first);
    }
    expect("Final");
    expect("States");
    while (!is_one_of(token_, {"Transitions", ""})) {
      automaton_.mark_final(automaton_.state(with_arity(take_name()).first));
    }
    expect("Transitions");
    while (!token_.empty()) {
      read_transition();
    }
    if (leaf_.empty()) {
      automaton_.warn("no rule such as x -> q0 makes a state initial, so no word is accepted");
    }
    return std::move(automaton_).build();
  }

 private:
  std::size_t line() const {
    const std::size_t end = source_.text.find_last_not_of(" \t\n");
    return line_at(source_.text,
                   std::min(end, static_cast<std::size_t>(token_.data() - source_.text.data())));
  }

  void skip_blanks_and_comments() {
    while (true) {
      rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t\n")));
      const bool starts_line =
          rest_.size() == source_.text.size() || source_.text[source_.text.size() - rest_.size() - 1] == '\n';
      std::string_view end = rest_.starts_with("(* ") ? "*)" : "";
      end = rest_.starts_with("/*") ? "*/" : end;
      end = starts_line && (rest_.starts_with("# ") || rest_.starts_with("% ")) ? "\n" : end;
      if (end.empty()) {
        return;
      }
      rest_.remove_prefix(std::min(rest_.find(end, 2), rest_.size() - end.size()) + end.size());
    }
  }

  void advance() {
    skip_blanks_and_comments();
    std::size_t length = 0;
    while (length < rest_.size() &&
           std::string_view(" \t\n(),").find(rest_[length]) == std::string_view::npos &&
           rest_.substr(length, 2) != "->") {
      ++length;
    }
    token_ = rest_.substr(0, rest_.starts_with("->") ? 2 : std::max<std::size_t>(length, 1));
    rest_.remove_prefix(token_.size());
  }

  [[noreturn]] void miss(std::string_view wanted) const {
    automaton_.fail(fmt::format("expected {}, found {}", wanted,
                                token_.empty() ? "the end of the file" : quote(token_, 40)));
  }

  bool skip(std::string_view wanted) {
    const bool is_there = token_ == wanted;
    if (is_there) {
      advance();
    }
    return is_there;
  }

  void expect(std::string_view wanted) {
    if (!skip(wanted)) {
      miss(wanted);
    }
  }

  std::string_view take_name() {
    const std::string_view name = token_;
    if (is_one_of(name, {"", "(", ")", ",", "->"})) {
      miss("a name");
    }
    advance();
    return name;
  }

  static std::pair<std::string_view, std::string_view> with_arity(std::string_view token) {
    const std::size_t colon = token.rfind(':');
    const bool has_arity = colon != std::string_view::npos && colon > 0 && is_number(token.substr(colon + 1));
    return has_arity ? std::pair(token.substr(0, colon), token.substr(colon + 1))
                     : std::pair(token, std::string_view());
  }

  void read_transition() {
    if (token_ == "Automaton" || token_ == "Ops") {
      automaton_.fail("a second automaton starts here; a file can hold only one");
    }
    const std::string_view label = take_name();
    std::optional<State> source;
    const bool has_brackets = skip("(");
    if (has_brackets && !skip(")")) {
      source = automaton_.state(take_name());
      if (token_ == ",") {
        automaton_.fail(fmt::format("this is a tree automaton, not one of words: {} has several children",
                                    quote(label, 40)));
      }
      expect(")");
    }
    const Symbol symbol = source ? automaton_.typed_symbol(label) : epsilon;
    // A state alone on the left is Timbuk's ε-edge.
    source = has_brackets || leaves_.find(label) ? source : automaton_.find_state(label);
    if (!source && !is_one_of(std::exchange(leaf_, label), {"", label})) {
      automaton_.warn("there are several symbols of arity 0, and a word may start from any of them");
    }
    expect("->");
    const State target = automaton_.state(take_name());
    if (source) {
      automaton_.add_edge(*source, symbol, target);
    } else {
      automaton_.mark_initial(target);
    }
  }

  const Source& source_;
  std::string_view rest_;
  std::string_view token_;  // Empty at the end.
  Collector automaton_;
  NameTable leaves_;       // Those that Ops declares.
  std::string_view leaf_;  // The last one used.
};

}  // namespace

Nfa read_timbuk(const Source& source) { return TimbukReader(source).read(); }

}  // namespace kleenecheck::detail
