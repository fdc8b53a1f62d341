// Definitions on worked examples, whose languages are written as regexes, and on bad input.
#include <gmock/gmock.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/solver/prove.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

/// Over a and b, and whatever else the regexes have.
detail::Automata automata_of(const Word& regexes) {
  detail::Automata operands;
  for (const std::string& regex : regexes) {
    const Nfa automaton = language("re:" + regex);
    operands.push_back(with_alphabet(automaton, alphabet("ab").merged(automaton.alphabet())));
  }
  return operands;
}

detail::Enclosure enclosure_of(const Definitions& definitions, const std::string& name, const Word& operands,
                               const detail::Parameters& parameters = {}) {
  const Step step{.op = definitions.find(name)->op, .alphabet = alphabet("ab"), .parameters = parameters};
  return detail::defined_language({*detail::definition_of(step.op), step, automata_of(operands)},
                                  detail::by_builtin_methods, {});
}

Argument number(std::size_t value) { return value; }

TEST(Definitions, ThatAreShippedGiveTheirTextbookLanguagesExactly) {
  struct Row {
    const char* name;
    Word operands;
    detail::Parameters parameters;
    const char* expected;
  };
  const SymbolMap map = {{"a", word("ab")}, {"b", {}}};
  const std::vector<Row> rows = {
      {"prefixes", {"ab*a"}, {}, "(ab*a?)?"},
      {"suffixes", {"ab*a"}, {}, "(a?b*a)?"},
      {"factors", {"(ab)*"}, {}, "b?(ab)*a?"},
      {"subsequences", {"ab*a"}, {}, "a?b*a?"},
      {"supersequences", {"ab"}, {}, "[ab]*a[ab]*b[ab]*"},
      {"half", {"(aaa)*|ab"}, {}, "(aaa)*|a"},
      {"derivative", {"ab*|ba"}, {{"a", std::string("a")}}, "b*"},
      {"minimal_words", {"a*b[ab]*"}, {}, "a*b"},
      {"maximal_words", {"a*|ab|abb"}, {}, "abb"},
      {"image", {"(ab)*a"}, {{"h", map}}, "(ab)+"},
      {"preimage", {"abab"}, {{"h", map}}, "b*ab*ab*"},
      {"repeat", {"ab"}, {{"m", number(1)}, {"n", number(3)}}, "ab|abab|ababab"},
      {"cycle", {"a*b"}, {}, "a*ba*"},
      {"root", {"(aaaa)*|abab|abba"}, {}, "(aa)*|ab"},
      {"perfect_shuffle", {"a*", "(bb)*"}, {}, "(abab)*"},
      {"hamming_distance", {"a*"}, {{"k", number(2)}}, "a*b?a*b?a*"},
      {"edit_distance", {"ab"}, {{"k", number(1)}}, "a|b|ab|aa|bb|aab|bab|abb|aba"},
      {"keeps_language", {"ab*"}, {}, "ab*"},
      {"with_prefix", {}, {{"u", word("ab")}}, "ab[ab]*"},
      {"with_suffix", {}, {{"u", word("ab")}}, "[ab]*ab"},
      {"with_factor", {}, {{"u", word("aa")}}, "[ab]*aa[ab]*"},
      {"with_length", {}, {{"m", number(1)}, {"n", number(2)}}, "[ab][ab]?"}};
  for (const Row& row : rows) {
    const detail::Enclosure result = enclosure_of({}, row.name, row.operands, row.parameters);
    EXPECT_FALSE(result.upper) << row.name;
    EXPECT_THAT(result.lower, HasLanguageOf(language(std::string("re:") + row.expected))) << row.name;
  }
}

TEST(Definitions, OfEachFormAreExact) {
  // The language, the operand, and what they come to.
  const std::vector<std::array<const char*, 3>> rows = {
      {"{ x z | x a z in A, a in Σ }", "abb", "bb|ab"},
      {"{ y | x y z in A, |x| = |y| = |z| }", "a*b*", "a*b*"},
      {"{ x | x y in A, |y| = 2|x| }", "(aa)*", "(aa)*"},
      {"{ x | x y in A, |x| < |y| }", "ababb", "(ab?)?"},
      {"{ w | w rev(w) in A }", "abba|abab|(bb)*", "ab|b*"},
      {"{ w | www in A }", "(aa)*", "(aa)*"},
      {"{ w in A | |w| is odd and count(w, 'a') <= 1 }", "a*b*", "a(bb)*|b(bb)*"},
      {"{ w | w in A, |w| = 3n + 1 }", "a*", "a(aaa)*"},
      {"{ 'b'^n | w in A, n = |w|_'a' }", "(aab)*", "(bb)*"},
      {"{ x '#' y | x y in A }", "ab", "#ab|a#b|ab#"},
      {"{ w | w = x '#', x in A }", "a*", "a*#"},
      {"{ w '#' | w not in A }", "a[ab]*", "(b[ab]*)?#"},
      {"{ y | x '#' y in A }", "a#b*", "b*"},
      {"prefixes({ x '#' | x in A })", "a", "(a#?)?"},
      {"{ w | w in A, not some x, y, z: w = x y z and y in {'a' 'a', 'b' 'b'} }", "[ab]*", "b?(ab)*a?"},
      {"{ w | some x: w^2 x in A }", "aaaab", "(aa?)?"},
      {"{ w | all x, y, z: w != x y z or y not in A }", "aa|bb", "b?(ab)*a?"},
      {"{ w | w^n in A, n >= 1 }", "(ab){7}|a{6}", "ab|(ab){7}|a|aa|aaa|a{6}"},
      {"{ w | all n: w^n in A }", "(aa|b)*", "(aa|b)*"},
      {"{ w | is_finite({ y | w y in A }) }", "a*b", "a*b[ab]*"},
      {"{ y 'a' x | x^n y in A, n >= 2, y in Σ }", "(aaa)*b", "baa*"},
      {"{ w | all x: w x in A }", "a*|b[ab]*", "b[ab]*"},
      {"{ w | all a in Σ: w a in A }", "aa|ab|ba", "a"},
      {"{ w | not some y: y != ε, w y in A, w in A }", "a|ab", "ab"},
      {"{ x b y | x a y in A, a, b in Σ, a != b }", "aa", "ab|ba"},
      {"{ (x)... | x in A }", "ab", "(ab)*"},
      {"{ (a a)... | (a)... in A, a in Σ }", "ab*", "aa(bb)*"},
      {"{ (b a)... | (a b)... in A, a, b in Σ }", "(ab)*a?", "(ba)*"},
      {"{ (a)... c | (a b)... c in A, a, b, c in Σ }", "(ab)*b", "a*b"},
      {"{ (x y)... | (x)... in A, (y)... in {'b'} }", "aa", "baa|aba|aab"},
      {"{ a w | a in Σ, w in derivative(A, a) }", "a*", "a+"},
      {"{ w | w in Σ^2, if is_finite(A) then w in A }", "ab|a", "ab"},
      {"union(eps, {}, A^R, Σ+)", "ab", "[ab]*"}};
  for (const auto& [text, operand, expected] : rows) {
    const detail::Enclosure result =
        enclosure_of(Definitions().with(std::string("operation it(A) = ") + text), "it", {operand});
    EXPECT_THAT(result.lower, HasLanguageOf(language(std::string("re:") + expected))) << text;
    EXPECT_FALSE(result.upper) << text;
  }
}

TEST(Definitions, ThatNeedNotBeRegularAreExactOnShortWords) {
  using Member = bool (*)(const std::string&);
  const std::vector<std::pair<std::string, Member>> rows = {
      {"{ x x | x in A }",
       [](const std::string& w) { return w.substr(0, w.size() / 2) == w.substr(w.size() / 2); }},
      {"{ w | w in A, w = rev(w) }",
       [](const std::string& w) { return w == std::string(w.rbegin(), w.rend()); }},
      {"{ w | w in A, |w|_'a' = |w|_'b' }",
       [](const std::string& w) { return 2 * std::ranges::count(w, 'a') == std::ssize(w); }},
      {"{ 'a'^n 'b'^n }",
       [](const std::string& w) {
         return w == std::string(w.size() / 2, 'a') + std::string(w.size() / 2, 'b');
       }},
      {"{ x z | x y z in A, |x| = |y|, |y| = |z| }", [](const std::string& w) { return w.size() % 2 == 0; }},
      {"{ (a)... (b)... | (a b)... in A, a, b in Σ }",
       [](const std::string& w) { return w.size() % 2 == 0; }}};
  for (const auto& [text, is_in] : rows) {
    const detail::Enclosure result =
        enclosure_of(Definitions().with("operation it(A) = " + text), "it", {"[ab]*"});
    ASSERT_TRUE(result.upper) << text;
    for (const Word& tried : words_up_to(alphabet("ab"), detail::bounded_length + 2)) {
      const bool expected = is_in(detail::join(tried, ""));
      const bool is_short = tried.size() <= detail::bounded_length;
      ASSERT_TRUE(accepts(result.lower, tried) == expected || (!is_short && expected))
          << text << detail::quote_word(tried);
      ASSERT_TRUE(accepts(*result.upper, tried) == expected || (!is_short && !expected))
          << text << detail::quote_word(tried);
    }
  }
}

TEST(Definitions, OfAUserWinOverShippedAndBuiltInOnesButChangeNoneOfThose) {
  const Definitions own = Definitions().with(
      "operation doubled(A) = concat(prefixes(A), A)\n"
      "operation prefixes(A) = difference(prefixes(A), eps)\n"
      "operation power(A) = star(A)");
  EXPECT_THAT(enclosure_of(own, "doubled", {"ab"}).lower, HasLanguageOf(language("re:ab?ab")));
  EXPECT_THAT(enclosure_of(own, "repeat", {"a"}, {{"m", number(2)}, {"n", number(2)}}).lower,
              HasLanguageOf(language("re:aa")));

  const std::array ops = {own.find("doubled")->op, own.find("power")->op, own.find("repeat")->op};
  Definitions again;
  for (const std::string& text : detail::texts_for(ops, own)) {
    again = again.with(text);
  }
  EXPECT_THAT(ops, testing::ElementsAre(again.find("doubled")->op, again.find("power")->op,
                                        again.find("repeat")->op));
}

TEST(Definitions, AsPeopleWriteThemMeanTheSame) {
  for (const char* text : {"# A comment.\n\noperation it(Lang) =\n  { x1 |  # the first half\n# more\n\tx1 "
                           "x2 in Lang, len(x1) = len(x2) }\n",
                           "operation it(A: nfa) = {x : xy ∈ A ∧ |x| = |y|}",
                           "operation it(A) = { x | ∃ y: x y in A, |x| = |y| }",
                           "  operation other(A) = half(A)\n  operation it(A) = other(A)"}) {
    EXPECT_THAT(enclosure_of(Definitions().with(text), "it", {"abba"}).lower,
                HasLanguageOf(language("re:ab")))
        << text;
  }
}

TEST(Definitions, ThatAreBadAreRefusedWithLineColumnAndCause) {
  const std::vector<std::pair<std::string, std::string>> causes = {
      {"operaton f(A) = A", ":1: column 1: expected operation, question, shape or law"},
      {"\n\noperation it(A) = { x |\n  x y in B }", ":4: column 10: expected a language"},
      {"operation it(A) = stra(A)", ":1: column 19: there is no operation \"stra\"; did you mean star?"},
      {"operation it(A) = union(A)", ":1: column 26: expected `,`, found \")\"; it is union(A, B)"},
      {"operation it(A) = is_empty(A)", "column 19: is_empty gives no language"},
      {"question it(A) = star(A)", "column 18: star gives no yes or no"},
      {"operation it(A, n) = A", "column 17: an automaton has a capital letter"},
      {"operation it(A, n: int) = A", "column 20: expected number, word, symbol or map"},
      {"operation it(A, count: number) = A", "column 17: count is a word of the notation"},
      {"operation it(A, op: word) = A", "column 17: a step has a field op already"},
      {"operation it(A, B, C, D, E) = A", "column 26: there can be at most 4 automata"},
      {"operation it(A) = power(A, n)", "column 28: it has no parameter n"},
      {"operation it(A) = { x | x y not in A }",
       "column 27: y occurs only under a negation, which can be read in two ways; write `not some y: …`"},
      {"operation it(A) = { x | x in A, x != y }", "column 38: y occurs only under a negation"},
      {"operation it(A) = { x | x # in A }", "expected `in`"},
      {"operation it(A) = { x | x0 1 in A }", "column 28:"},
      {"operation it(A) = { x | x 'ab' in A }", "column 27: quotes hold one symbol"},
      {"operation it(A) = { w | w in {a,b}* }", "column 31: a fixed symbol is quoted, as in 'a'"},
      {"operation it(A) = { w | w in A, count(w, a) = 1 }", "column 42: one symbol is needed here"},
      {"operation it(A) = { word | word in A }", "column 21: it has no parameter word"},
      {"operation it(A) = { x | h(x) in A }", "column 25: it has no parameter h, and a map is needed"},
      {"operation it(A) = { (x)... x | x in A }", "column 22: x takes a new value in each block"},
      {"operation it(A) = { x | x y in { z | z y in A } }",
       "y stands both inside and outside of these braces"},
      {"operation it(A) = A promise small", "column 29: there is no shape small"},
      {"operation it(A) = A\noperation it(A) = A", ":2: column 13: it is defined in my.laws:1 already"},
      {"operation one(A) = two(A)\noperation two(A) = one(A)",
       ":2: column 20: one would be defined by itself"},
      {"law it: deterministic(minimize(A))", "column 23: deterministic is about states and edges"},
      {"law it: star(A) = A = A", "column 21: expected the end of the definition"},
      {"shape it(A) =\n  all p: A.finale(p)", ":2: column 12: expected initial, final"},
      {"shape it(A) = not A.final(p)", "column 27: p occurs under a negation"}};
  for (const auto& row : causes) {
    EXPECT_THAT(input_error([&] { Definitions().with(row.first, "my.laws"); }),
                testing::AllOf(testing::StartsWith("my.laws:"), HasSubstr(row.second)))
        << row.first;
  }
}

TEST(Definitions, KnowEachConditionThatAReportCanPrint) {
  Word names = {"many_states", "many_symbols"};
  std::ranges::transform(detail::traits(), std::back_inserter(names),
                         [](const detail::Trait& trait) { return std::string(trait.name); });
  EXPECT_THAT(names, testing::UnorderedElementsAreArray(detail::condition_names));
}

TEST(Definitions, MayHaveAParityBeforeAMembership) {
  EXPECT_NE(Definitions().with("operation it(A) = { x | |x| is even, x in A }").find("it"), nullptr);
}

TEST(Definitions, InAClaimAreProvedOrRefuted) {
  const std::string copy =
      "\nstates old(A)\ninitial old(q) if A.initial(q)\nfinal old(q) if A.final(q)\nedge old(p) x old(q) if "
      "A.edge(p, x, q)";
  const Definitions own = Definitions().with("operation same(A) = union(A, intersection(A, A))");
  const Rules right("construction c(A: nfa)\nclaim same(A)" + copy, "c.rules", own);
  EXPECT_EQ(prove(right, {.patience = {300}}).verdict, ProofReport::Verdict::proved);
  EXPECT_EQ(Rules(right.text()).claim(), right.claim());
  const Rules wrong("operation cut(A) = { x | x y in A }\nconstruction c(A: nfa)\nclaim cut(A)" + copy);
  EXPECT_EQ(prove(wrong, {.patience = {300}}).verdict, ProofReport::Verdict::refuted);
  // A witness holds the text, so that must have the definitions of other files.
  const Rules braces("construction c(A: nfa)\nclaim { w | w in same(A) }" + copy, "c.rules", own);
  EXPECT_EQ(prove(Rules(braces.text()), {.patience = {300}}).verdict, ProofReport::Verdict::proved);
}

}  // namespace
}  // namespace kleenecheck::test
