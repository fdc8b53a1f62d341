// The dialects of regexes, and the ways from a regex to an automaton and back.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <regex.h>

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The words of up to three symbols.
std::string short_words(const std::string& operand, std::string_view symbols = "") {
  const Nfa automaton = automaton_of(read_operands(Word{operand}, {.alphabet = alphabet(symbols)}).front());
  Word accepted;
  for (const Word& candidate : words_up_to(automaton.alphabet(), 3)) {
    if (accepts(automaton, candidate)) {
      accepted.push_back(candidate.empty() ? "ε" : detail::join(candidate, ""));
    }
  }
  return detail::join(accepted, " ");
}

std::string error_in_regex(const std::string& operand) {
  return input_error([&] { read_operands(Word{operand}); });
}

TEST(Dialects, PlusMeansSomethingElseInEach) {
  EXPECT_EQ(short_words("re:a+b"), "ab aab");
  EXPECT_EQ(short_words("sipser:a + b"), "ab aab");
  EXPECT_EQ(short_words("jflap:a+b"), "a b");
}

TEST(Dialects, EachSpellsEpsilonAndTheEmptySet) {
  for (const char* operand : {"re:a|()|b[]", "sipser:a ∪ ε | b∘∅", "jflap:a+!+b∅", "jflap:a+λ"}) {
    EXPECT_EQ(short_words(operand), "ε a") << operand;
  }
}

TEST(Dialects, PostfixBindsBeforeConcatenationBeforeUnion) {
  EXPECT_EQ(short_words("re:ab*|c"), "a c ab abb");
}

TEST(Dialects, PostfixOperatorsStack) {
  EXPECT_EQ(short_words("re:a+?"), "ε a aa aaa");
  EXPECT_EQ(short_words("re:a{2}?"), "ε aa");
}

TEST(Dialects, RepeatsCount) {
  EXPECT_EQ(short_words("re:a{0}"), "ε");
  EXPECT_EQ(short_words("re:a{1,2}"), "a aa");
  EXPECT_EQ(short_words("re:a{2,}"), "aa aaa");
  EXPECT_EQ(short_words("re:a{,1}"), "ε a");
}

TEST(Dialects, WildcardsRangeOverTheAlphabet) {
  EXPECT_EQ(short_words("re:[^a]", "abc"), "b c");
  EXPECT_EQ(short_words("re:.|ab"), "a b ab");
  EXPECT_EQ(short_words("sipser:Σ", "01"), "0 1");
  const std::vector<Language> both = read_operands(Word{"re:.", "re:x|y"});
  EXPECT_TRUE(equivalent(automaton_of(both[0]), automaton_of(both[1])));
}

TEST(Dialects, ClassesEscapesAndNamesGiveSymbols) {
  EXPECT_EQ(short_words("re:[a-c-]"), "- a b c");
  EXPECT_EQ(short_words(R"(re:\*\x41\u00e9)"), "*Aé");
  EXPECT_EQ(parse_regex("<FRONT>x", Dialect::sipser).alphabet(), Alphabet(Word{"FRONT", "x"}));
}

TEST(Dialects, ASymbolThatLooksLikeAnOperatorGetsAWarning) {
  for (const char* operand : {"re:^a$", "re:a|ε", "jflap:a|b", "re:a b", "re:.", "re:(<|>)=", "jflap:Σ*",
                              "sipser:(0+1)*", "sipser:0 U 1", "sipser:a∩b"}) {
    std::string warnings;
    read_operands(Word{operand}, {.warn = [&](const std::string& warning) { warnings += warning; }});
    EXPECT_NE(warnings, "") << operand;
  }
}

TEST(RegexErrors, PointAtTheColumn) {
  EXPECT_EQ(error_in_regex("sipser:é(b"),
            "<regex>:1: column 9: this ( is never closed\n  sipser:é(b\n          ^");
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"re:ab)", "column 6: this ) closes nothing"},
      {"re:a|*", "column 6: there is nothing here to repeat"},
      {"re:a{3,2}", "column 5: a repeat's second"},
      {"re:a{x}", "column 5: a repeat is"},
      {"re:[b-a]", "column 5: a range"},
      {"re:[ab", "column 4: this [ is never closed"},
      {"re:a\\", "column 5: nothing follows"},
      {"re:(a)\\1", "column 7: there is no escape"},
      {"re:a<b", "column 5: this < is never"},
      {"jflap:a+", "column 9: an operand is missing"},
      {"sipser:a∘", "column 10: an operand"},
      {"sipser:a^3", "column 9: this dialect has no powers"},
      {"re:\xff", "column 4: this is not UTF-8"},
      {"(a|b)*", "needs its dialect"}};
  for (const auto& [operand, cause] : mistakes) {
    EXPECT_THAT(error_in_regex(operand), HasSubstr(cause));
  }
}

TEST(RegexLimits, RefuseDeepNestingUntilTheyAreRaised) {
  const std::string deep =
      std::string(50'000, '(') + "a" + detail::replaced(std::string(50'000, ')'), ")", ")*");
  EXPECT_THAT(error_in_regex("re:" + deep),
              AllOf(HasSubstr("--max-nesting"), testing::SizeIs(testing::Lt(400))));
  const Regex regex = parse_regex(deep, Dialect::re, {.budget = {.nesting = 50'000}});
  EXPECT_TRUE(accepts(thompson(regex), word("aa")));
  EXPECT_TRUE(accepts(glushkov(regex), word("aa")));
  EXPECT_EQ(format_regex(regex), "a" + std::string(50'000, '*'));
}

TEST(RegexLimits, RefuseRepeatsThatMultiply) {
  for (const char* operand :
       {"re:((a{1000}){1000}){1000}", "re:a{99999999999999999999999}", "re:(){4000000000}"}) {
    EXPECT_THAT(error_in_regex(operand), HasSubstr("--max-states"));
  }
  std::string doubling = "x0 = re:a\n";
  for (int level = 1; level < 80; ++level) {
    doubling +=
        detail::replaced("x" + std::to_string(level) + " = re:<x#><x#>\n", "#", std::to_string(level - 1));
  }
  EXPECT_THAT(input_error([&] { parse_language(doubling, "a.re"); }), HasSubstr("--max-states"));
}

TEST(Definitions, MayComeInAnyOrderAndDialect) {
  const Nfa automaton =
      automaton_of(parse_language("pair = sipser:<bit> <bit>\nbit = jflap:0+1  \n\nre:<pair>x\n", "a.re"));
  EXPECT_TRUE(equivalent(automaton, language("re:[01][01]x")));
}

TEST(Definitions, AMisspelledNameGetsAWarning) {
  std::string warnings;
  parse_language("digit = re:[0-9]\nre:<digt>+\n", "a.re",
                 {.warn = [&](const std::string& warning) { warnings += warning; }});
  EXPECT_THAT(warnings, HasSubstr(R"(a.re:1: "digit" is never used, and "digt")"));
}

TEST(Definitions, ThatReferToThemselvesAreRefusedByName) {
  EXPECT_THAT(input_error([] { parse_language("x = re:a\nlist = re:<x><list>?\n", "a.re"); }),
              HasSubstr("a.re:2: column 14: the definition of \"list\" refers to itself"));
  EXPECT_THAT(input_error([] { parse_language("p = re:<q>\nq = re:a<p>\nre:b\n", "a.re"); }),
              HasSubstr("\"p\" refers to itself through \"q\""));
  EXPECT_THAT(input_error([] { parse_language("p = re:a\np = re:b\n", "a.re"); }),
              HasSubstr("already defined in line 1"));
}

// The C library's POSIX matcher is the peer for both the parser's precedence and the oracle.
RC_GTEST_PROP(Regexes, MatchAsInPosix, ()) {
  const std::string text = format_regex(*generators::regexes(alphabet("ab"), 5));
  regex_t peer{};
  RC_ASSERT(::regcomp(&peer, ("^(" + text + ")$").c_str(), REG_EXTENDED | REG_NOSUB) == 0);
  const std::unique_ptr<regex_t, void (*)(regex_t*)> owner(&peer, ::regfree);
  const Regex regex = parse_regex(text, Dialect::re);
  const std::array automata = {thompson(regex), glushkov(regex), detail::automaton_for(regex)};
  for (const Word& candidate : words_up_to(alphabet("ab"), 3)) {
    const bool matches = ::regexec(&peer, detail::join(candidate, "").c_str(), 0, nullptr, 0) == 0;
    RC_ASSERT(detail::oracle::matches(regex, candidate) == matches);
    for (const Nfa& automaton : automata) {
      RC_ASSERT(accepts(automaton, candidate) == matches);
    }
  }
}

RC_GTEST_PROP(Regexes, AreReadBackInEveryDialect, ()) {
  const Regex regex = *generators::regexes(awkward_alphabet(*rc::gen::arbitrary<std::uint32_t>()));
  for (const Dialect dialect : {Dialect::re, Dialect::sipser, Dialect::jflap}) {
    // Repeats are written without parentheses between them, so that a subject's parser meets `a+?`.
    const auto complain = [](const std::string& warning) {
      RC_ASSERT(warning.find("one more repeat") != std::string::npos);
    };
    RC_ASSERT(equivalent(thompson(parse_regex(format_regex(regex, dialect), dialect, {.warn = complain})),
                         thompson(regex))
                  .answer);
  }
}

TEST(Regexes, ArePrintedWithNoMoreParenthesesThanNeeded) {
  EXPECT_EQ(format_regex(parse_regex("((a)|((b|c)))((a(bc))((a*)+))?", Dialect::re)), "(a|b|c)(abca*+)?");
}

TEST(Glushkov, HasOneStateASymbolAndNoEpsilon) {
  const Nfa automaton = glushkov(parse_regex("(a|b)*abb", Dialect::re));
  EXPECT_EQ(automaton.state_count(), 6);
  EXPECT_FALSE(automaton.has_epsilon());
}

TEST(StateElimination, GivesRegexesThatAPersonWouldWrite) {
  const auto regex_for = [](const std::string& file) { return format_regex(to_regex(example(file))); };
  EXPECT_EQ(regex_for("ends_in_1.fa"), "(0|1)*1");
  EXPECT_EQ(regex_for("third_from_the_end.fa"), "(0|1)*1(0|1)(0|1)");
  // No longer than the textbook's own answers.
  EXPECT_LE(regex_for("same_ends.fa").size(), std::string("a(a|b)*a|b(a|b)*b|a|b").size());
  EXPECT_LE(regex_for("contains_001.fa").size(), std::string("(1|01)*(00)0*1(0|1)*").size());
  EXPECT_LE(regex_for("m1.fa").size(), std::string("0*1(1|0(0|1))*").size());
}

// A regex that is turned into an automaton meets far more of the rules of simplification than a random
// automaton.
RC_GTEST_PROP(StateElimination, KeepsTheLanguageOfARegex, ()) {
  const Regex regex = *generators::regexes(alphabet("ab"), 10);
  for (const Nfa& automaton : {thompson(regex), glushkov(regex)}) {
    for (const char* method : {"shortest", "elimination"}) {
      const Value text = perform({.op = Op::to_regex, .method = method}, {automaton, automaton});
      RC_ASSERT(equivalent(language("re:" + std::get<Pattern>(text).regex), automaton).answer);
    }
  }
}

TEST(StateElimination, HandlesALongChainAndGivesUpOnABlowUp) {
  const Nfa chain = finite_language(std::vector<Word>{Word(30'000, "a")}, alphabet("a"));
  EXPECT_EQ(format_regex(to_regex(chain)), std::string(30'000, 'a'));
  const Nfa tangle = determinize(nth_from_the_end(6));
  EXPECT_THROW(perform({.op = Op::to_regex, .method = "elimination"}, {tangle, tangle}, {1000}),
               BudgetExceeded);
}

}  // namespace
}  // namespace kleenecheck::test
