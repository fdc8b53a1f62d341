// Languages as courses print them.
#include <gmock/gmock.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/exercises/exercises.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/solver/pump.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/exercises.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

PumpReport pump_over(const std::string& language, const std::string& alphabet) {
  return pump(language, {.patience = {300},
                         .alphabet = alphabet == "-" ? Alphabet() : Alphabet(detail::characters(alphabet))});
}

TEST(Printed, ExercisesGetTheirVerdicts) {
  // The columns are the language, its alphabet and its verdict.
  for (const auto& [language, alphabet, verdict] : exercises_in(source("tests/data/printed.tsv"))) {
    EXPECT_EQ(name(pump_over(language, alphabet).verdict), verdict) << language;
  }
}

TEST(Printed, PhrasesMeanWhatARegexSays) {
  const std::vector<std::pair<std::string, std::string>> pairs = {
      {"{ w | w begins with an a and ends with b }", "a(a|b)*b"},
      {"{ w | w does not start with ab }", "()|a|(b|aa)(a|b)*"},
      {"{ w | w starts and ends with the same symbol }", "a|b|a(a|b)*a|b(a|b)*b"},
      {"{ w | w contains neither ab nor ba }", "a*|b*"},
      {"{ w | w has exactly two a's and no b }", "aa"},
      {"{ w | w has odd length or contains bb }", "(a|b)((a|b)(a|b))*|(a|b)*bb(a|b)*"},
      {"{ w | for every prefix x of w, #a(x) ≥ #b(x) and #a(x) ≤ #b(x) + 1 }", "(ab)*a?"},
      {"{ w ∈ Σ* : 0 ≤ #a(x) - #b(x) ≤ 1 for every suffix x of w }", "a?(ba)*"},
      {"{ w | no prefix of w has more than one b }", "a*b?a*"},
      {"{ xy | x ∈ Σ*, y ∈ c* }", "(a|b)*c*"},
      {"{ w ∈ {0,1}* | w in binary is divisible by 4 }", "0*|(0|1)*00"},
      {"{ a^n | n is not a multiple of 3 but divisible by 2 }", "(a{6})*(aa|aaaa)"},
      {"{ a^n b^m | n - m = 2k for some integer k }", "(aa)*(ab)?(bb)*"},
      {"{ a^n b^m | n = m + 2k, k ∈ ℤ }", "(aa)*(ab)?(bb)*"},
      {"{ a^n b^m | n and m are not even }", "a(aa)*b(bb)*"},
      {"{ a^n b^m | n and m are not both odd }", "(aa)*b*|a*(bb)*"},
      {"{ a^n b^m | n and m are powers of 2, n < 3, m < 3 }", "aa?bb?"},
      {"{ w | w ∈ a^+b^* }", "a+b*"},
      {"{ w | w ∈ (a+b)^+ a }", "(a|b)+a"},
      {"{ w | w ∈ (a+b)+ }", "(a|b)+"},
      {"{ w | w ∈ a^+ + b^+ }", "a+|b+"},
      {"{ a^n | n ≠ 2k for all k ≥ 1 }", "()|a(aa)*"},
      {"{ a^n | n ≥ 1, there is no k such that n = 3k + 1 }", "(aaa)*(aa|aaa)"},
      {"{ a^n b | n ≥ 2 } ∪ b*a", "aaa*b|b*a"},
      {"Σ* ∖ { a^n b^m | n is odd }", "(aa)*b*|(a|b)*ba(a|b)*"},
      {"{ a^⌊n/2⌋ | 3 ≤ n ≤ 6 }", "a|aa|aaa"}};
  for (const auto& [language, regex] : pairs) {
    const PumpReport report = pump_over(language, "ab");
    ASSERT_TRUE(report.automaton) << language;
    const Answer same =
        equivalent(report.automaton.value(), automaton_of(read_operands(std::array{"re:" + regex})[0]));
    EXPECT_TRUE(same.answer) << language << " on " << detail::join(same.word.value_or(Word()), "");
  }
}

TEST(Printed, WhatIsNotUnderstoodIsRefused) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"{ w w^R | w in Σ* }", "give --alphabet"},
      {"{ w ∈ {a,b}* | w is beautiful }", "is not known"},
      {"{ w ∈ {a,b}* | w ends with a vowel }", "is not known"},
      {"{ a^n b^m | m = ⌊log n⌋ or n = 0 }", "may have no value"},
      {"{ a^n b^m | n = m or n = 2k for some k < m }", "not clear"},
      {"{ w ∈ {0,1,2}* | value(w) mod 2 = 0 }", "over {0,1}"},
      {"{ a^n | n = k^2 for any k }", "two ways"},
      {"{ a^n | for all k }", "nothing is said"},
      {"{ a^n a^m | n is not a perfect square }", "the pattern must be"},
      {"{ a^n | m > 2, not some k: n = k*m }", "m is not in the pattern"},
      {R"(\{ a^n \mid \binom{n}{2} > 3 \})", "binom"}};
  for (const std::pair<std::string, std::string>& mistake : mistakes) {
    EXPECT_THAT(input_error([&] { detail::read_printed(mistake.first, {}, {}); }),
                testing::HasSubstr(mistake.second))
        << mistake.first;
  }
}

TEST(Printed, PrimesAndDivisorsProveNothingOfARegularLanguage) {
  for (const char* language :
       {"{ a^n | n is prime, n < 100000 }", "{ a^n | n is prime, n is even }",
        "{ a^n | n is prime or n > 7 }", "{ a^n a^m | n is prime }", "{ a^n | m is prime, n < m }",
        "{ a^i b^j | gcd(i, j) >= 1 }", "{ a^i b^j | gcd(i, j) = 1, j < 9 }", "{ a^i | gcd(i, i) = 1 }",
        "{ a^i | gcd(i, 6) = 1 }", "{ a^n | n is prime } ∪ a*",
        "{ a^n | n is not a perfect square } ∩ { a^n | n < 9 }"}) {
    EXPECT_NE(pump_over(language, "-").verdict, PumpReport::Verdict::nonregular) << language;
  }
}

TEST(Printed, AFamilyCannotHaveAGcd) {
  EXPECT_THAT(input_error([] { pump("{ a^n b^n }", {.family = "a^(gcd(p, p)) b^p"}); }),
              testing::HasSubstr("cannot have gcd"));
}

TEST(Printed, TheCommandsSayHowTheyReadIt) {
  const Sandbox box;
  const Ran ran = box.run("kleenecheck pump '{ w | w is a palindrome }' --alphabet 01");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.error, testing::HasSubstr("read as { w | w in {0,1}*, w = rev(w) }"));
  EXPECT_EQ(box.run("kleenecheck equiv '{ w ∈ {a,b}* | w does not end with a }' 're:((a|b)*b)?'").status, 0);
  EXPECT_THAT(box.run("kleenecheck equiv '{ a^n | n is prime }' re:aa").error,
              testing::HasSubstr("only `pump`"));
}

}  // namespace
}  // namespace kleenecheck::test
