// Automata whose symbols are classes of characters, or stand for any other symbol.
#include <gmock/gmock.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/json/json.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

Nfa automaton_in(const std::string& text) { return automaton_of(parse_language(text)); }

/// One automaton over the code points up to 7, with ranges and with a name for each character.
std::pair<Nfa, Nfa> draw_twins(detail::Random& random) {
  detail::Json ranged = {{"max", 7},
                         {"states", 3},
                         {"initial", {0}},
                         {"final", {random.below(3)}},
                         {"transitions", detail::Json::array()}};
  detail::Json named = ranged;
  named.erase("max");
  named["alphabet"] = detail::character_range(0, 7);
  for (std::size_t count = random.below(7); count > 0; --count) {
    const std::array ends = {random.below(3), random.below(3)};
    const auto first = static_cast<char32_t>(random.below(8));
    const auto last = static_cast<char32_t>(random.between(first, 7));
    ranged["transitions"].push_back({ends[0], {std::uint32_t{first}, std::uint32_t{last}}, ends[1]});
    for (const std::string& symbol : detail::character_range(first, last)) {
      named["transitions"].push_back({ends[0], symbol, ends[1]});
    }
  }
  return {parse_json(ranged.dump()), parse_json(named.dump())};
}

TEST(Classes, EveryOperationGivesWhatItGivesOnSingleCharacters) {
  for_rounds(40, [](detail::Random& random) {
    const auto [a, plain_a] = draw_twins(random);
    const auto [b, plain_b] = draw_twins(random);
    for (const Operation& row : operations()) {
      if (row.arity == 0 || !row.is_in_protocol() || row.result == Operation::Result::pattern) {
        continue;
      }
      const Step step{.op = row.op, .number = 2, .word = {"\3", "\5"}};
      const Value given = perform(step, {a, b});
      const Value right = perform(step, {plain_a, plain_b});
      if (const Nfa* automaton = std::get_if<Nfa>(&given)) {
        EXPECT_TRUE(equivalent(with_alphabet(*detail::spelled_out(*automaton, 8), plain_a.alphabet()),
                               std::get<Nfa>(right)))
            << row.name;
      } else if (const auto* answer = std::get_if<Answer>(&given)) {
        EXPECT_EQ(answer->answer, std::get<Answer>(right).answer) << row.name;
      } else if (row.result != Operation::Result::shortest_word) {
        EXPECT_EQ(given, right) << row.name;
      }
    }
  });
}

TEST(Classes, ARangeIsOneEdge) {
  for (const char* regex : {"py:[Ā-\U0010FFFF]", "re:[Ā-\U0010FFFF]"}) {
    EXPECT_EQ(language(regex).edges().size(), 1) << regex;
  }
  EXPECT_EQ(count_words(language("py:[Ā-\U0010FFFF]"), 1), std::to_string(0x110000 - 0x100));
  EXPECT_THAT(format_json(language("py:[Ā-\U0010FFFF]")), HasSubstr("[0, [256,1114111], 1]"));
}

TEST(Classes, ASurrogateInAWordIsItsNumber) {
  const Word text = *shortest_word(language(R"(py:a\ud800)"));
  EXPECT_EQ(detail::to_line(text), R"(["a",55296])");
  const nlohmann::json read = nlohmann::json::parse(R"(["a",55296])");
  EXPECT_EQ(detail::Field(read).strings(), text);
}

TEST(Classes, ABadRangeIsRefusedWithItsPlace) {
  for (const std::string label : {"[9, 3]", "[0, 256]", "\"a\"", "[1]"}) {
    EXPECT_THAT(input_error([&] {
                  parse_json(R"({"max": 255, "states": 1, "initial": [], "final": [], "transitions": [[0, )" +
                             label + ", 0]]}");
                }),
                HasSubstr("<text>:1: transitions[0][1]"));
  }
}

TEST(Classes, AreReadFromTheDotOfBricsAndLucene) {
  const auto drawing = [](const std::string& label) {
    return automaton_in(
        "digraph Automaton {\n initial [shape=plaintext,label=\"\"];\n initial -> 0\n 1 "
        "[shape=doublecircle];\n 0 -> 1 [label=\"" +
        label + "\"]\n}\n");
  };
  EXPECT_TRUE(equivalent(drawing(R"(\u0000-\uffff)"), language(R"(py:[\0-\uffff])")));
  EXPECT_TRUE(equivalent(drawing(R"(,-\ud800)"), language(R"(py:[,-\ud800])")));
  EXPECT_TRUE(equivalent(drawing(R"(b-\\U0010ffff)"), language(R"(py:[^\0-a])")));
  EXPECT_TRUE(equivalent(drawing(R"(\\U00000020)"), language("py: ")));
  EXPECT_TRUE(equivalent(complement(drawing(R"(\u0000-\uffff)")), language(R"(py:|[\0-\uffff]{2,})")));
}

TEST(Classes, HaveLucenesEscapesInAGraphOfAnyName) {
  const Nfa blank = automaton_in(
      R"(digraph g { start [shape=point]; start -> 0; 1 [shape=doublecircle]; 0 -> 1 [label="\\U00000020"] })");
  EXPECT_TRUE(equivalent(blank, language("py: ")));
}

TEST(OtherEdges, StandForEverySymbolOutsideTheAlphabet) {
  const Nfa from_foma =
      automaton_in("0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t2\ta\ta\n0\t2\tz\tz\n1\n");
  EXPECT_TRUE(accepts(from_foma, {"FRONT"}));
  EXPECT_FALSE(accepts(from_foma, {"z"}));
  EXPECT_TRUE(accepts(concat(from_foma, language("re:b")), word("bb")));
  EXPECT_TRUE(included(language("py:[^az]"), from_foma));
  const Nfa with_unused = parse_json(
      R"({"alphabet": ["a", "z"], "states": 2, "initial": [0], "final": [1], "transitions": [], "other": [[0, 1]]})");
  for (const Format format : {Format::json, Format::table, Format::att, Format::dot}) {
    EXPECT_TRUE(equivalent(automaton_in(format_language(with_unused, format)), from_foma))
        << format_language(with_unused, format);
  }
  for (const Format format : {Format::jflap, Format::mata, Format::regex, Format::py}) {
    EXPECT_THAT(input_error([&] { format_language(from_foma, format); }), HasSubstr("cannot hold"));
  }
}

TEST(Classes, ServeDefinitionsThatDoNotCompareSymbols) {
  const Sandbox box;
  box.write("twice.laws", "operation twice(A) = { x x | x in A }\n");
  EXPECT_EQ(box.run(R"(kleenecheck build half 'py:\d\d[a-z]{2}' | kleenecheck equiv - 'py:\d\d')").status, 0);
  EXPECT_EQ(
      box.run(R"(kleenecheck build derivative 'py:[a-c]x|by' b | kleenecheck equiv - 'py:[xy]')").status, 0);
  EXPECT_THAT(box.run("kleenecheck build twice 'py:[ab]' --define twice.laws").error,
              HasSubstr("may compare two symbols"));
}

}  // namespace
}  // namespace kleenecheck::test
