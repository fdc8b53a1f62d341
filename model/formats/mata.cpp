// Mata's explicit format, and the older .vtf form of it.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {
namespace {

struct MataToken {
  std::string text;
  bool is_quoted = false;

  bool is(std::string_view bare) const { return !is_quoted && text == bare; }
  bool is_constant() const { return !is_quoted && is_one_of(text, {"\\true", "\\false", "true", "false"}); }
  bool is_operator() const { return !is_quoted && text.find_first_of("()&|!") == 0; }
};
using MataTokens = std::vector<MataToken>;

/// Appends the line's tokens. Returns false if a quote is never closed.
bool cut_tokens(std::string_view line, MataTokens& tokens) {
  for (std::size_t at = line.find_first_not_of(" \t"); at < line.size() && line[at] != '#';
       at = line.find_first_not_of(" \t", at)) {
    if (line[at] != '"') {
      const std::size_t end = std::max(at + 1, std::min(line.find_first_of(" \t#()&|!", at), line.size()));
      tokens.push_back({std::string(line.substr(at, end - at))});
      at = end;
      continue;
    }
    // Only `\"` is an escape. Any other backslash stays, with the character after it.
    std::string& text = tokens.emplace_back(MataToken{"", true}).text;
    for (++at; at < line.size() && line[at] != '"'; at += line[at] == '\\' ? 2U : 1U) {
      text += line.substr(at, 2) == "\\\"" ? "\"" : line.substr(at, line[at] == '\\' ? 2 : 1);
    }
    if (at++ >= line.size()) {
      return false;
    }
  }
  return true;
}

class MataReader {
 public:
  explicit MataReader(const Source& source)
      : source_(source), lines_(source.text), automaton_(source, [this] { return line_; }) {}

  Nfa read() && {
    read_header();
    // Keys may follow the transitions that they are about, so they get a pass of their own.
    const Lines body = lines_;
    for (MataTokens tokens; next(tokens, true);) {
      read_key(tokens);
    }
    lines_ = body;
    for (MataTokens tokens; next(tokens, false);) {
      read_transition(tokens);
    }
    if (initial_.empty()) {
      source_.warn(1, "there is no %Initial line, so no word is accepted");
    }
    for (std::vector<Selection>* selections : {&initial_, &final_}) {
      std::ranges::for_each(*selections, [&](Selection& selection) { take_punctuated(selection); });
    }
    for (const State state : states_of(initial_)) {
      automaton_.mark_initial(state);
    }
    for (const State state : states_of(final_)) {
      automaton_.mark_final(state);
    }
    return std::move(automaton_)
        .build(has_alphabet_ ? Collector::SymbolOrder::as_mentioned : Collector::SymbolOrder::sorted);
  }

 private:
  /// The states of one %Initial or %Final line.
  struct Selection {
    std::vector<State> listed;
    bool all_but = false;
    std::size_t line = 0;
    /// Tokens such as `q1,`, which only the transitions can tell from names.
    Word punctuated{};
  };

  [[noreturn]] void fail(const std::string& cause) const { source_.fail(line_, cause); }

  /// The tokens of the next line that has any, joined with those that a backslash continues it with.
  bool next_line(MataTokens& tokens) {
    tokens.clear();
    while (lines_.next()) {
      line_ = tokens.empty() ? lines_.number() : line_;
      std::string_view text = lines_.text().substr(0, lines_.text().find_last_not_of(" \t") + 1);
      const bool goes_on = text.ends_with('\\');
      text.remove_suffix(goes_on ? 1 : 0);
      if (!cut_tokens(text, tokens)) {
        source_.fail(lines_.number(), "a quote is never closed");
      }
      if (!goes_on && !tokens.empty()) {
        break;
      }
    }
    return !tokens.empty();
  }

  bool next(MataTokens& tokens, bool wants_key) {
    while (next_line(tokens)) {
      const MataToken& first = tokens.front();
      if (!first.is_quoted && first.text.starts_with('@')) {
        fail("a second automaton starts here; a file can hold only one");
      }
      if ((!first.is_quoted && first.text.starts_with('%')) == wants_key) {
        return true;
      }
    }
    return false;
  }

  void read_header() {
    MataTokens tokens;
    if (!next_line(tokens) || !tokens.front().text.starts_with('@')) {
      fail("a Mata file starts with its kind, such as @NFA-explicit");
    }
    const std::string& kind = tokens.front().text;
    if (!is_one_of(kind, {"@NFA-explicit", "@NFA", "@DFA-explicit", "@DFA"})) {
      fail(fmt::format("the kind {} cannot be read; only @NFA-explicit and @NFA can",
                       printable(kind.substr(0, 40))));
    }
    if (tokens.size() > 1) {
      fail("states after the kind are FAdo's format, which is none of the known formats");
    }
    is_vtf_ = !kind.ends_with("explicit");
  }

  void read_key(const MataTokens& tokens) {
    const std::string& key = tokens.front().text;
    const std::span<const MataToken> values = std::span(tokens).subspan(1);
    if (key == "%Initial" || key == "%Final") {
      (key == "%Initial" ? initial_ : final_).push_back(selection_of(values));
    } else if (key == "%States" || key == "%States-enum") {
      for (const MataToken& value : values) {
        automaton_.state(without_rank(value));
      }
    } else if (key == "%Alphabet" || key == "%Alphabet-enum") {
      has_alphabet_ = has_alphabet_ || !values.empty();
      for (const MataToken& value : values) {
        // A symbol of rank 0 is a leftover of tree automata, and is on no edge.
        if (without_rank(value) == value.text || !value.text.ends_with(":0")) {
          automaton_.symbol(without_rank(value));
        }
      }
    } else if (key == "%Epsilon") {
      for (const MataToken& value : values) {
        epsilons_.add(value.text);
      }
    } else if (lower_case(key).starts_with("%fin") || lower_case(key).starts_with("%init")) {
      automaton_.warn(quote(key, 40) + " is ignored, as in Mata; the keys are %Initial and %Final");
    }
  }

  std::string_view without_rank(const MataToken& token) const {
    const std::string_view text = token.text;
    const std::size_t colon = text.rfind(':');
    const bool has_rank =
        is_vtf_ && !token.is_quoted && colon != std::string_view::npos && is_number(text.substr(colon + 1));
    return has_rank ? text.substr(0, colon) : text;
  }

  /// A list, `p | q`, `!p & !q`, `\true` or `\false`.
  Selection selection_of(std::span<const MataToken> values) {
    if (values.size() == 1 && values.front().is_constant()) {
      return {{}, values.front().text.ends_with("true")};
    }
    Selection selection{
        {}, std::ranges::any_of(values, [](const MataToken& value) { return value.is("!"); }), line_};
    bool is_negated = false;
    for (const MataToken& value : values) {
      const bool fits = value.is_operator() ? !is_negated && !value.is(selection.all_but ? "|" : "&")
                                            : is_negated == selection.all_but && !value.is_constant();
      if (!fits) {
        fail("this formula cannot be read; write a list of states, or !p & !q for all but those");
      }
      is_negated = value.is("!");
      if (!value.is_quoted && value.text.find_first_of(",;{}") != std::string::npos) {
        selection.punctuated.push_back(value.text);
      } else if (!value.is_operator()) {
        selection.listed.push_back(automaton_.state(value.text));
      }
    }
    return selection;
  }

  void take_punctuated(Selection& selection) {
    line_ = selection.line;
    for (const std::string& token : selection.punctuated) {
      const bool is_name = automaton_.find_state(token).has_value();
      if (!is_name) {
        automaton_.warn("this is read as a list of states, though in Mata only blanks part one");
      }
      for (const std::string& name : is_name ? Word{token} : split(token, ",;{}")) {
        selection.listed.push_back(automaton_.state(name));
      }
    }
  }

  std::vector<State> states_of(const std::vector<Selection>& selections) const {
    // A state is left out only if no line lists it and every line of exceptions does.
    std::vector<bool> is_listed(automaton_.state_count());
    std::vector<std::size_t> excepted(automaton_.state_count());
    std::size_t rounds = 0;
    for (const Selection& selection : selections) {
      for (const State state : selection.listed) {
        is_listed[index(state)] = is_listed[index(state)] || !selection.all_but;
        excepted[index(state)] += selection.all_but && excepted[index(state)] == rounds ? 1U : 0U;
      }
      rounds += selection.all_but ? 1 : 0;
    }
    std::vector<State> states;
    for (std::size_t state = 0; state < is_listed.size(); ++state) {
      if (is_listed[state] || excepted[state] < rounds) {
        states.push_back(state_at(state));
      }
    }
    return states;
  }

  void read_transition(const MataTokens& tokens) {
    const bool is_silent = tokens.size() == 4 && tokens[1].is("(") && tokens[2].is(")");
    if ((tokens.size() != 3 && !is_silent) || tokens.front().is_operator() || tokens.back().is_operator()) {
      fail(fmt::format("a transition is a source, a symbol and a target, and this line has {}",
                       counted(tokens.size(), "token")));
    }
    const std::string& label = tokens[1].text;
    const bool is_epsilon = is_silent || epsilons_.find(label);
    if (!is_epsilon && has_alphabet_ && !automaton_.find_symbol(label)) {
      fail(fmt::format("the symbol {} is not in the alphabet", quote(label, 40)));
    }
    const State source = automaton_.state(tokens.front().text);
    automaton_.add_edge(source, is_epsilon ? epsilon : automaton_.typed_symbol(label),
                        automaton_.state(tokens.back().text));
  }

  const Source& source_;
  Lines lines_;
  std::size_t line_ = 1;
  Collector automaton_;
  bool is_vtf_ = false;
  bool has_alphabet_ = false;
  NameTable epsilons_;
  std::vector<Selection> initial_;
  std::vector<Selection> final_;
};

/// Nothing if no token reads back as `name`. Mata forgets the quotes before it looks for a formula's parts.
std::optional<std::string> mata_token(const std::string& name) {
  if (name.find_first_of(std::string_view("\n\r\0", 3)) != std::string::npos ||
      name.find_first_of("&|!") == 0 || is_one_of(name, {"(", ")", "\\true", "\\false"})) {
    return std::nullopt;
  }
  if (name.find_first_of(" \t\v\f#()&|!\"@%\\") == std::string::npos && !MataToken{name}.is_constant()) {
    return name;
  }
  std::string quoted = "\"" + replaced(name, "\"", "\\\"") + "\"";
  MataTokens tokens;
  if (cut_tokens(quoted, tokens) && tokens.size() == 1 && tokens.front().text == name) {
    return quoted;
  }
  // Quotes cannot hold a last backslash, but a bare token can.
  return name.find_first_of(" \t#()&|!\"@%") == std::string::npos ? std::optional(name) : std::nullopt;
}

/// Mata tells states from symbols by their names, so they must share none.
std::vector<std::string> mata_states(const Nfa& automaton) {
  std::vector<std::string> names = distinct_names(automaton);
  std::string prefix = "q";
  while (std::ranges::any_of(automaton.alphabet().names(), [&](const std::string& symbol) {
    return symbol.starts_with(prefix) && is_number(std::string_view(symbol).substr(prefix.size()));
  })) {
    prefix += "_";
  }
  for (std::string& name : names) {
    const std::optional<std::string> token = mata_token(name);
    if (!token || token->ends_with('\\') || automaton.alphabet().find(name)) {
      for (std::size_t state = 0; state < names.size(); ++state) {
        names[state] = prefix + std::to_string(state);
      }
      break;
    }
    name = *token;
  }
  return names;
}

std::string key_line(std::string_view key, std::span<const State> states,
                     const std::vector<std::string>& names) {
  std::string line(key);
  for (const State state : states) {
    line.append(" ").append(names[index(state)]);
  }
  return line + "\n";
}

}  // namespace

Nfa read_mata(const Source& source) { return MataReader(source).read(); }

std::string write_mata(const Nfa& automaton, const WriteOptions& options) {
  if (automaton.has_epsilon() && options.warn) {
    options.warn("Mata reads no ε-edges, so they are replaced by edges that keep the language");
  }
  const Nfa written = automaton.has_epsilon() ? remove_epsilon(automaton, options.budget) : automaton;
  std::vector<std::string> labels;
  for (const std::string& name : written.alphabet().names()) {
    const std::optional<std::string> token = mata_token(name);
    labels.push_back(token ? *token
                           : throw InputError("Mata's format cannot hold the symbol " + quote(name, 40)));
  }
  const std::vector<std::string> names = mata_states(written);
  std::string text = "@NFA-explicit\n";
  // Unless it is listed, Mata takes a symbol that starts with q for a state, and one with n for a node.
  const bool is_marked = std::ranges::any_of(
      written.alphabet().names(), [](const std::string& name) { return name.find_first_of("qn") == 0; });
  text += unused_symbols(written).empty() && !is_marked ? "%Alphabet-auto"
                                                        : "%Alphabet-enum " + join(labels, " ");
  text += text.ends_with('\\') ? " #\n" : "\n";  // A last backslash would continue the line.
  // Mata takes a name that does not start with q for a state only if it is listed.
  if (!std::ranges::all_of(names, [](const std::string& name) {
        return name.starts_with('q') && name.find_first_of(",;{}") == std::string::npos;
      })) {
    text += "%States-enum " + join(names, " ") + "\n";
  }
  text += key_line("%Initial", written.initial(), names) + key_line("%Final", written.final(), names);
  for (const Edge& edge : written.edges()) {
    fmt::format_to(std::back_inserter(text), "{} {} {}\n", names[index(edge.source)],
                   labels[index(edge.symbol)], names[index(edge.target)]);
  }
  return text;
}

}  // namespace kleenecheck::detail
