// Automata for regexes as textbooks write them, for binary values, for conditions on all prefixes, and for
// patterns.
#include <fmt/format.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/exercises/transcription.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/regex.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/notation/description.hpp.
namespace kleenecheck::detail {
namespace {

/// Whether one more symbol changes it by an amount that depends on that symbol alone.
bool is_additive(const Node& term) {
  if (term.kind == Kind::length || term.kind == Kind::count) {
    return (term.kind == Kind::length || term.parts[1].parts.size() == 1) &&
           std::ranges::count(nodes_of(term), Kind::repeat, &Node::kind) == 0;
  }
  const bool is_scaled =
      term.kind == Kind::multiply && std::ranges::count(term.parts, Kind::constant, &Node::kind) > 0;
  return (term.kind == Kind::constant || term.kind == Kind::add || term.kind == Kind::subtract ||
          is_scaled) &&
         std::ranges::all_of(term.parts, is_additive);
}

/// Adds such terms, whose values decide the condition. False if there are none.
bool add_deciding_terms(const Node& tree, std::vector<Node>& terms) {
  const bool is_comparison = tree.kind >= Kind::equal && tree.kind <= Kind::at_most;
  const bool is_remainder =
      tree.kind == Kind::modulo && tree.parts[1].kind == Kind::constant && tree.parts[1].value > 0;
  if (is_additive(tree) ||
      ((is_comparison || is_remainder) && std::ranges::all_of(tree.parts, is_additive))) {
    terms.push_back(is_comparison ? node(Kind::subtract, tree.parts) : tree);
    return true;
  }
  return tree.kind > Kind::number && tree.kind != Kind::length && tree.kind != Kind::count &&
         !tree.compares_words() &&
         std::ranges::all_of(tree.parts, [&](const Node& part) { return add_deciding_terms(part, terms); });
}

Nfa hull_of(const Node& pattern, const Description& language) {
  NfaBuilder builder(language.alphabet);
  const State start = builder.add_state();
  const State end = pattern.kind == Kind::symbol ? builder.add_state() : start;
  builder.mark_initial(start);
  builder.mark_final(end);
  for (const char letter :
       pattern.is_word() ? language.words[pattern.index()].symbols
                         : Letters(pattern.kind == Kind::symbol ? 1 : 0, static_cast<char>(pattern.value))) {
    builder.add_edge(start, static_cast<Symbol>(letter), end);
  }
  Nfa result = std::move(builder).build();
  for (const Node& part :
       std::span(pattern.parts).first(pattern.kind == Kind::repeat ? 1 : pattern.parts.size())) {
    result = concat(result, hull_of(part, language));
  }
  return pattern.kind == Kind::repeat ? star(result) : result;
}

}  // namespace

std::string as_plain_regex(const std::string& text, const std::string& sigma) {
  static const Rewrites signs = {{R"(^L\((.*)\)$)", "$1"}, {R"(\}\+)", "}⁺"}, {R"(\{)", "("},
                                 {R"(\})", ")"},           {",|∪", "|"},      {" ", ""}};
  static const Rewrites powers = {{R"(\^(\d))", "{$1}"}, {"⁺", "+"}};
  std::string regex = signs.everywhere(replaced(text, "Σ", sigma));
  // A plus between two things is a union, unless one after a symbol can only be a repeat, as in a+b+.
  static const Rewrites unions = {{R"(\+(?![)|+]|$))", "|"}};
  regex = groups_of(regex, R"(\w\+(?:$|[)|]))").empty() ? unions.everywhere(regex) : regex;
  if (!groups_of(regex, R"([^\w#()|*+^\x80-\xff]|\^[^\d])").empty() ||
      !groups_of(regex, "[a-z]{2}[e-z]|[e-z][a-z]{2}").empty()) {
    refuse_printed(fmt::format("expected a set of symbols or a regex, found {}", quote(text, 40)));
  }
  return powers.everywhere(regex);
}

Printed printed_regex(const std::string& regex) try {
  return {.is = Printed::Is::automaton,
          .text = "re:" + regex,
          .automaton = automaton_of(parse_regex(regex, Dialect::re))};
} catch (const InputError&) {
  refuse_printed(fmt::format("expected a set of symbols or a regex, found {}", quote(regex, 40)));
}

Nfa automaton_of_remainder(std::size_t modulus, std::size_t remainder) {
  if (remainder >= modulus) {
    refuse_printed("a remainder is less than the modulus");
  }
  NfaBuilder builder(Alphabet(Word{"0", "1"}));
  builder.add_states(modulus);
  builder.mark_initial(state_at(0));
  builder.mark_final(state_at(remainder));
  for (std::size_t value = 0; value < 2 * modulus; ++value) {
    builder.add_edge(state_at(value / 2), symbol_at(value % 2), state_at(value % modulus));
  }
  return std::move(builder).build();
}

std::optional<Nfa> automaton_of_prefixes(const Description& language) {
  constexpr std::size_t most_states = 500;
  std::vector<Node> terms;
  if (language.words.size() != 1 || !language.numbers.empty() ||
      flattened(language.pattern, Kind::sequence) != std::vector{word_at(0)} ||
      !add_deciding_terms(language.condition, terms)) {
    return std::nullopt;
  }
  NfaBuilder builder(language.alphabet);
  std::map<std::vector<std::optional<std::int64_t>>, State> states;
  std::vector<Letters> words;
  bool is_known = true;
  const auto state_of = [&](const Letters& word) -> std::optional<State> {
    const Values values{{}, {word}};
    std::vector<std::optional<std::int64_t>> key;
    std::ranges::transform(terms, std::back_inserter(key),
                           [&](const Node& term) { return value_of(term, values); });
    const Truth truth = truth_of(language.condition, values);
    is_known =
        is_known && truth != Truth::maybe && std::ranges::count(key, std::optional<std::int64_t>()) == 0;
    if (truth == Truth::yes && states.try_emplace(key, state_at(words.size())).second) {
      builder.mark_final(builder.add_state());
      words.push_back(word);
    }
    return truth == Truth::yes ? std::optional(states.at(key)) : std::nullopt;
  };
  if (const std::optional<State> start = state_of("")) {
    builder.mark_initial(*start);
  }
  for (std::size_t next = 0; next < words.size() && words.size() <= most_states; ++next) {
    for (const char letter : language.words[0].symbols) {
      if (const std::optional<State> target = state_of(words[next] + letter)) {
        builder.add_edge(state_at(next), static_cast<Symbol>(letter), *target);
      }
    }
  }
  return is_known && words.size() <= most_states ? std::optional(std::move(builder).build()) : std::nullopt;
}

Nfa hull_of(const Description& language) { return hull_of(language.pattern, language); }

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
