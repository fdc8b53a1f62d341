// Automata as JSON.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string error_in(const std::string& text) {
  return input_error([&] { parse_json(text, "a.json"); });
}

TEST(Json, ReadsNullAsEpsilon) {
  EXPECT_EQ(parse_json(R"({"alphabet": ["a", "b"], "states": 2, "initial": [0], "final": [1],
                           "transitions": [[0, "a", 1], [1, null, 0]]})"),
            nfa("ab", 2, "0", "1", "0a1 1-0"));
}

RC_GTEST_PROP(Json, ReadsBackWhatItWrites, ()) {
  const Nfa automaton = *generators::nfas(
      {.alphabet = Alphabet(Word{"\"", "ε", "a b", "\n", "\\"}), .names = *rc::gen::arbitrary<bool>()});
  RC_ASSERT(parse_json(format_json(automaton)) == automaton);
}

TEST(Json, ErrorsNameFileLineAndCause) {
  const std::string head = "{\"alphabet\": [\"a\"], \"states\": 1,\n\"initial\": [0], \"final\": [],\n";
  EXPECT_THAT(error_in(head + "\"transitions\": [\n[0, \"a\", 7]]}"),
              AllOf(StartsWith("a.json:4: "), HasSubstr("no state 7")));
  EXPECT_THAT(error_in(head + "\"transitions\": [[0, \"b\", 0]]}"),
              AllOf(StartsWith("a.json:3: "), HasSubstr("\"b\" is not in the alphabet")));
  EXPECT_THAT(error_in(head + "\"transitions\": [[0, \"a\" 0]]}"), StartsWith("a.json:3: "));
  EXPECT_THAT(error_in(head + "\"transitions\": [], \"final\": [0]}"),
              AllOf(StartsWith("a.json:3: "), HasSubstr("final")));
  EXPECT_THAT(error_in(head + "\"edges\": []}"), HasSubstr("transitions"));
}

TEST(Json, RefusesAHugeClaimAndDeepNesting) {
  EXPECT_THAT(error_in(R"({"states": 1000000000000, "initial": [], "final": [], "transitions": []})"),
              AllOf(StartsWith("a.json:1: "), HasSubstr("states")));
  EXPECT_THAT(error_in(std::string(200'000, '[') + std::string(200'000, ']')), StartsWith("a.json:1: "));
}

}  // namespace
}  // namespace kleenecheck::test
