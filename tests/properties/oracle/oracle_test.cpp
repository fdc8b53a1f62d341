// The oracle against languages that are written out in full.
#include <gmock/gmock.h>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

const Nfa a_or_ab = nfa("ab", 3, "0", "12", "0a1 1b2");
const Nfa just_b = nfa("ab", 2, "0", "1", "0b1");
const Nfa just_a = nfa("ab", 3, "0", "2", "0-1 1a2");

/// The words of up to three symbols.
std::string short_words_of(Op op, const Nfa& left, const Nfa& right = Nfa(), std::size_t number = 0) {
  std::vector<std::string> words;
  for (const Word& candidate : words_up_to(alphabet("ab"), 3)) {
    if (detail::oracle::contains({.op = op, .number = number, .alphabet = alphabet("a")}, {left, right},
                                 candidate)) {
      words.push_back(candidate.empty() ? "ε" : detail::join(candidate, ""));
    }
  }
  return detail::join(words, " ");
}

TEST(Oracle, KnowsTheBooleanOperations) {
  EXPECT_EQ(short_words_of(Op::union_of, a_or_ab, just_b), "a b ab");
  EXPECT_EQ(short_words_of(Op::intersection, a_or_ab, just_a), "a");
  EXPECT_EQ(short_words_of(Op::difference, a_or_ab, just_a), "ab");
  EXPECT_EQ(short_words_of(Op::symmetric_difference, just_a, a_or_ab), "ab");
  EXPECT_EQ(short_words_of(Op::complement, just_a), "ε aa aaa");
}

TEST(Oracle, KnowsTheOperationsThatSplitAWord) {
  EXPECT_EQ(short_words_of(Op::concat, a_or_ab, just_b), "ab abb");
  EXPECT_EQ(short_words_of(Op::shuffle, a_or_ab, just_b), "ab ba abb bab");
  EXPECT_EQ(short_words_of(Op::left_quotient, a_or_ab, just_a), "ε b");
  EXPECT_EQ(short_words_of(Op::right_quotient, a_or_ab, just_b), "a");
  EXPECT_EQ(short_words_of(Op::star, a_or_ab), "ε a aa ab aaa aab aba");
  EXPECT_EQ(short_words_of(Op::plus, a_or_ab), "a aa ab aaa aab aba");
  EXPECT_EQ(short_words_of(Op::power, a_or_ab, {}, 2), "aa aab aba");
  EXPECT_EQ(short_words_of(Op::power, Nfa(), {}, 0), "ε");
  EXPECT_EQ(short_words_of(Op::optional, a_or_ab), "ε a ab");
  EXPECT_EQ(short_words_of(Op::reverse, a_or_ab), "a ba");
}

}  // namespace
}  // namespace kleenecheck::test
