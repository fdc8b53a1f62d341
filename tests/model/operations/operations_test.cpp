// Each operation of the table, against the oracle.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

namespace oracle = detail::oracle;

// This does not go through the judge, so it would notice a fault that the judge and a construction share.
RC_GTEST_PROP(Constructions, AcceptTheShortWordsOfTheirDefinitions, ()) {
  const Nfa a = *generators::nfas({.states = 4});
  const Nfa b = *generators::nfas({.states = 3});
  const Word sample = *rc::gen::resize(40, generators::words(a.alphabet().merged(b.alphabet())));
  for (const Operation& row : operations()) {
    if (row.is_question() || row.arity == 0) {
      continue;
    }
    const Step step{.op = row.op, .number = *rc::gen::inRange<std::size_t>(0, 4), .alphabet = a.alphabet()};
    const Nfa result = std::get<Nfa>(detail::carry_out(step, operands_for(row, a, b)));
    RC_ASSERT(result.alphabet() == (row.arity == 1 ? a.alphabet() : a.alphabet().merged(b.alphabet())));
    RC_ASSERT(oracle::accepts(result, sample) == oracle::contains(step, operands_for(row, a, b), sample));
  }
}

RC_GTEST_PROP(Decisions, GiveTheOraclesAnswersAndWords, ()) {
  const Nfa a = *generators::nfas({.states = 5, .alphabet = alphabet("ab")});
  const Nfa b = *generators::nfas({.states = 5, .alphabet = alphabet("ab")});
  for (const Operation& row : operations()) {
    const Step step{row.op, {}, 3, *generators::words(a.alphabet()), a.alphabet()};
    if (row.is_question() && row.op != Op::to_regex && row.op != Op::pumping) {
      RC_ASSERT(detail::carry_out(step, operands_for(row, a, b)) ==
                oracle::answer(step, operands_for(row, a, b)));
    }
  }
}

RC_GTEST_PROP(Decisions, AnyEvidenceIsTrueEvidence, ()) {
  const Nfa a = *generators::nfas();
  const Nfa b = *generators::nfas();
  const Answer quick = included(a, b, {}, Evidence::any);
  RC_ASSERT(quick.answer == included(a, b).answer);
  if (!quick) {
    RC_ASSERT(oracle::accepts(a, *quick.word) && !oracle::accepts(b, *quick.word));
  }
}

// The sets grow large enough here for the word to be read from both ends.
RC_GTEST_PROP(Accepts, GivesTheOraclesAnswerOnLongWordsWithLargeSets, ()) {
  const Nfa tail = optional(*generators::nfas({.states = 4, .alphabet = alphabet("01")}));
  const Nfa automaton = concat(nth_from_the_end(*rc::gen::inRange<std::size_t>(20, 40)), tail);
  const Word word = *rc::gen::container<Word>(150, rc::gen::element<std::string>("0", "1"));
  RC_ASSERT(accepts(automaton, word) == oracle::accepts(automaton, word));
}

TEST(Accepts, SeesEachSymbolOfALongWordWithLargeSets) {
  const Nfa automaton = nth_from_the_end(60);
  for (std::size_t place = 0; place < 100; ++place) {
    Word word(100, "1");
    word[place] = "0";
    EXPECT_EQ(accepts(automaton, word), place != 40) << place;
    word[place] = "foreign";
    EXPECT_FALSE(accepts(automaton, word)) << place;
  }
}

TEST(Names, ThatAreTakenGetPrimesAndThenNumbers) {
  for (const std::size_t others : {0U, 25U, 100U}) {
    Word names = {"q", "q", "q''", "q", "q", "q'", "q"};
    Word expected = {"q", "q'''", "q''", "q'4", "q'5", "q'", "q'6"};
    for (std::size_t number = 0; number < others; ++number) {
      names.push_back(std::to_string(number));
      expected.push_back(names.back());
    }
    detail::make_distinct(names);
    EXPECT_EQ(names, expected);
  }
}

RC_GTEST_PROP(Minimize, GivesEqualResultsForEqualLanguages, ()) {
  const Nfa a = *generators::nfas();
  RC_ASSERT(minimize(a) == minimize(union_of(a, reverse(determinize(reverse(a))))));
}

TEST(Star, AcceptsTheEmptyWordOfAnEmptyLanguage) { EXPECT_TRUE(accepts(star(Nfa()), {})); }

TEST(Minimize, NeedsAllSubsetsForTheNthSymbolFromTheEnd) {
  EXPECT_EQ(minimize(nth_from_the_end(3)).state_count(), 8);
  EXPECT_EQ(minimize(nth_from_the_end(12)).state_count(), 4096);
}

TEST(CountWords, GoesBeyond64Bits) {
  EXPECT_EQ(count_words(nfa("ab", 1, "0", "0", "0a0 0b0"), 100), "1267650600228229401496703205376");
}

TEST(Budget, EndsABlowUpWithATypedError) {
  const Nfa hard = nth_from_the_end(20);
  const Budget small{1000};
  EXPECT_THROW(determinize(hard, small), BudgetExceeded);
  EXPECT_THROW(minimize(hard, small), BudgetExceeded);
  EXPECT_THROW(complement(hard, small), BudgetExceeded);
  EXPECT_THROW(power(hard, SIZE_MAX, small), BudgetExceeded);
  EXPECT_THROW(shuffle(hard, power(hard, 10), small), BudgetExceeded);
}

TEST(Constructions, DoNotRecurseAlongALongChain) {
  const Nfa chain = power(nfa("a", 2, "0", "1", "0a1"), 150'000);
  EXPECT_TRUE(is_finite(chain));
  EXPECT_EQ(trim(chain).state_count(), chain.state_count());
  EXPECT_EQ(minimize(chain).state_count(), 150'001);
  EXPECT_EQ(shortest_word(chain)->size(), 150'000);
}

}  // namespace
}  // namespace kleenecheck::test
