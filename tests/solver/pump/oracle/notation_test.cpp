// What a description of a language means, as the oracle tells it.
#include <gmock/gmock.h>

#include <algorithm>

#include <kleenecheck/model/notation/range.hpp>
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using namespace detail;
using testing::AllOf;
using testing::HasSubstr;

/// Its words of up to `length` symbols, in order, by the oracle.
std::string first_words(const std::string& text, std::size_t length) {
  const Description language = parse_description(text);
  Prover prover(Deadline(60));
  std::string result;
  for (const Letters& word : short_words(language.all_symbols(), 1500)) {
    const Truth truth = word.size() <= length ? membership(language, word, prover).truth : Truth::no;
    const std::string spelled = word.empty() ? "ε" : format_word(language.spelled(word), language.alphabet);
    result +=
        truth == Truth::no ? "" : (result.empty() ? "" : " ") + spelled + (truth == Truth::maybe ? "?" : "");
  }
  return result;
}

TEST(Notation, MeansWhatATextbookMeans) {
  EXPECT_EQ(first_words("{ a^n b^n | n >= 0 }", 6), "ε ab aabb aaabbb");
  EXPECT_EQ(first_words("{ (ab)^n a^k | n > k }", 5), "ab abab ababa");
  EXPECT_EQ(first_words("{ a^n b^k c^(n+k) }", 4), "ε ac bc aacc abcc bbcc");
  EXPECT_EQ(first_words("{ w rev(w) | w in {a,b}+ }", 4), "aa bb aaaa abba baab bbbb");
  EXPECT_EQ(first_words("{ w | w in {a,b}*, w != rev(w) }", 3), "ab ba aab abb baa bba");
  EXPECT_EQ(first_words("{ w | w in {a,b}*, count(w,aa) = 2 }", 4), "aaa aaab baaa");
  EXPECT_EQ(first_words("{ 1^(n*n) }", 9), "ε 1 1111 111111111");
  EXPECT_EQ(first_words("{ a^(2^n) }", 7), "a aa aaaa");
  EXPECT_EQ(first_words("{ a^(n!) }", 7), "a aa aaaaaa");
  EXPECT_EQ(first_words("{ (a^n b)^m | n = 1 or m = 1 }", 4), "ε b ab aab aaab abab");
  EXPECT_EQ(first_words("{ w^n | w in {a,b}+, n >= 2 }", 4), "aa bb aaa bbb aaaa abab baba bbbb");
  EXPECT_EQ(first_words("{ w c^count(w,a) | w in {a,b}* }", 3), "ε b ac bb abc bac bbb");
  EXPECT_EQ(first_words("{ w | w, x in {a,b}*, w = x b x }", 3), "b aba bbb");
  EXPECT_EQ(first_words("{ rev(w a b) | w in {a}* }", 3), "ba baa");
}

TEST(Notation, HasNoWordForANegativeExponent) {
  EXPECT_EQ(first_words("{ b a^(n-1) b^n }", 4), "bb babb");
  EXPECT_EQ(first_words("{ (a^(n-1))^m b^n | m = 0 }", 2), "b bb");
  EXPECT_EQ(first_words("{ a^n | 2^(n-1) >= 0 }", 2), "a aa");
}

TEST(Notation, HasRemaindersThatAreNeverNegative) {
  EXPECT_EQ(first_words("{ a^n | (n - 5) % 3 = 1 }", 6), "ε aaa aaaaaa");
  EXPECT_EQ(first_words("{ a^n | 6 % n = 0 }", 7), "a aa aaa aaaaaa");
}

TEST(Notation, BindsNotThenAndThenOrThenTheComma) {
  EXPECT_EQ(first_words("{ a^n | n = 1 or n = 2 and n = 3 }", 4), "a");
  EXPECT_EQ(first_words("{ a^n | n = 1 or n = 2, n >= 2 }", 4), "aa");
  EXPECT_EQ(first_words("{ a^n | not n = 1 and n < 3 }", 4), "ε aa");
  EXPECT_EQ(first_words("{ a^n | not (n = 1 or (n+1)*2 > 6) }", 4), "ε aa");
}

TEST(Oracle, SettlesNumbersThatTheWordDoesNotBound) {
  EXPECT_EQ(first_words("{ a^(2i-2j) }", 5), "ε aa aaaa");
  EXPECT_EQ(first_words("{ a^n | n = 3k + 1 }", 5), "a aaaa");
  EXPECT_EQ(first_words("{ a^len(w) | w in {b,c}*, count(w,b) = count(w,c) }", 4), "ε aa aaaa");
}

TEST(Oracle, SaysWhenItCannotTell) {
  EXPECT_EQ(first_words("{ w^n | w in {a,b}*, n = 0, w = rev(w), count(w,ab) > count(w,ba) }", 1), "ε?");
}

TEST(Notation, ReadsWhatPeoplePaste) {
  const std::vector<std::pair<std::string, std::string>> same = {
      {"{ aⁿbⁿ⁺¹ }", "{ a^n b^(n+1) }"},
      {"L = {a^{n+1}b^n : n ≥ 1}", "{ a^(n+1) b^n | n >= 1 }"},
      {R"(\{ 0^n1^{2n} \mid n \geq 1 \})", "{ 0^n 1^(2*n) | n >= 1 }"},
      {"{ wwᴿ | w ∈ {a,b}⁺ }", "{ w rev(w) | w in {a,b}+ }"},
      {"{ww^R|w∈{a,b}^*,|w|≠1}", "{ w rev(w) | w in {a,b}*, len(w) != 1 }"},
      {"{ w ∈ {a,b}* : n_a(w) = 2|w|_b }", "{ w | w in {a,b}*, count(w,a) = 2*count(w,b) }"},
      {"{ w | w in {a,b}* and #a(w) < #_b(w) }", "{ w | w in {a,b}*, count(w,a) < count(w,b) }"},
      {"$L = { a^i b^j | if i = 1 then j ≢ 0 (mod 2) }$.", "{ a^i b^j | i != 1 or j % 2 = 1 }"},
      {"{ w^r | w in {a,b}+, r = 2 }", "{ w w | w in {a,b}+ }"},
      {"{ a^i b^j | i, j >= 1 }", "{ a^i b^j | i >= 1, j >= 1 }"},
      {"{ a^i b^j | 1 <= i, j }", "{ a^i b^j | i >= 1, j >= 1 }"},
      {"{ a^i b^j | 1 ≤ i < j }", "{ a^i b^j | i >= 1, i < j }"},
      {"{ a^i b^j | i is even ∧ j mod 2 = 1, i, j ∈ ℕ }", "{ a^i b^j | i % 2 = 0, j % 2 = 1 }"},
      {"{ a^i b^j | i ≡ j (mod 3) }", "{ a^i b^j | (i - j) % 3 = 0 }"},
      {"{ a^i b^j | |i − j| = 1 }", "{ a^i b^j | i = j + 1 or j = i + 1 }"},
      {"{ x y | x ∈ {a,b}^2, y ∈ {a}* , x ≠ ε }", "{ x a^n | x in {a,b}*, len(x) = 2 }"},
      {"{\ta^n\u00a0b^n\r\n}", "{ a^n b^n }"}};
  for (const auto& [pasted, typed] : same) {
    EXPECT_EQ(first_words(pasted, 6), first_words(typed, 6)) << pasted;
    EXPECT_NE(first_words(typed, 6), "") << typed;
  }
}

TEST(Notation, AnswersAMistakeWithACaretAndAHint) {
  EXPECT_EQ(
      input_error([] { parse_description("{ a^2n }"); }),
      "<language>:1: column 6: write ^(2n) for a product, or ^2 n if n is a symbol\n  { a^2n }\n       ^");
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"a^n b^n", "a language is written as in"},
      {"{ a^n+1 }", "needs parentheses"},
      {"{ a^n b^n | n >= 0", "expected }"},
      {"{ w w^R }", "has to be declared"},
      {"{ w | len(w) = 2 }", "not declared as a word"},
      {"{ w | w in {a,b} }", "expected * or +"},
      {"{ w | w in {ab,c}* }", "single symbols"},
      {"{ w | w in Σ* }", "write the alphabet out"},
      {"{ w | w in {a}* or 1 = 1 }", "cannot stand under"},
      {"{ a^w | w in {b}* }", "its length is len(w)"},
      {"{ w w^r | w in {a,b}* }", "the reverse is written"},
      {"{ wwR | w in {a,b}* }", "the reverse is written"},
      {"{ w | w in {a,b}*, w = reverse(w) }", "no symbol of the pattern"},
      {"{ a^n n }", "cannot be a symbol too"},
      {"{ a^n | n is large }", "expected a comparison"},
      {"{ a^(n/2) }", "no division"},
      {"{ a^(nm) }", "needs its *"},
      {"{ a* b* }", "write a^n"},
      {"{ a^2^n }", "two exponents"},
      {"{ a^99999999999999999999 }", "at most 1,000,000,000"},
      {"{ " + std::string(100, '(') + " }", "nested more than"},
      {"{ " + std::string(1000, 'a') + " }", "more than 600"},
      {"{ a\xff }", "not UTF-8"}};
  for (const std::pair<std::string, std::string>& mistake : mistakes) {
    EXPECT_THAT(input_error([&] { parse_description(mistake.first); }),
                AllOf(HasSubstr("<language>:1: column "), HasSubstr(mistake.second), testing::EndsWith("^")));
  }
}

TEST(Notation, WarnsOfWhatWasProbablyMeantOtherwise) {
  for (const char* text : {"{ w w }", "{ a^i b^j | 1 <= i, j <= 5 }", "{ a^n b^m | n != m + 1 mod 3 }"}) {
    std::size_t warnings = 0;
    parse_description(text, [&](const std::string& /*warning*/) { ++warnings; });
    EXPECT_EQ(warnings, 1) << text;
  }
}

bool is_inside(const BigInt& value, const Range& range) {
  return range.least.value_or(value) <= value && value <= range.most.value_or(value);
}

void expect_to_hold(const Range& left, const Range& right, int x, int y) {
  const int divisor = std::abs(y);
  EXPECT_TRUE(is_inside(x + y, left + right) && is_inside(x - y, left - right) &&
              is_inside(x * y, left * right));
  EXPECT_TRUE(is_inside(y == 0 ? std::abs(x) : (x % divisor + divisor) % divisor, remainder_of(left, right)));
  EXPECT_TRUE(y < 0 || is_inside(pow(BigInt(x), static_cast<unsigned>(y)), power_of(left, right)))
      << x << "^" << y;
}

TEST(Ranges, HoldEveryValueOfTheirMembers) {
  std::vector<Range> ranges = {{}};
  for (int least = -2; least <= 2; ++least) {
    ranges.push_back({BigInt(least), std::nullopt});
    ranges.push_back({std::nullopt, BigInt(least)});
    for (int most = least; most <= 2; ++most) {
      ranges.push_back({BigInt(least), BigInt(most)});
    }
  }
  for (const Range& left : ranges) {
    for (const Range& right : ranges) {
      for (int pair = 0; pair < 49; ++pair) {
        if (is_inside(pair / 7 - 3, left) && is_inside(pair % 7 - 3, right)) {
          expect_to_hold(left, right, pair / 7 - 3, pair % 7 - 3);
        }
      }
    }
  }
}

}  // namespace
}  // namespace kleenecheck::test
