// The judge against the oracle, on right results and on wrong ones.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

namespace oracle = detail::oracle;

/// Whether the judge's word for each result is the first of `words` on which the oracle finds that result
/// wrong. If there is none, the judge must find no word or a longer one that is truly wrong.
bool agree(const Step& step, const detail::Automata& operands, const std::vector<Nfa>& results,
           const std::vector<Word>& words) {
  static detail::Judge judge;
  std::vector<bool> wanted(words.size());
  std::transform(words.begin(), words.end(), wanted.begin(),
                 [&](const Word& x) { return oracle::contains(step, operands, x); });
  return std::all_of(results.begin(), results.end(), [&](const Nfa& result) {
    const std::optional<Word> found = judge.departure(step, operands, result);
    for (std::size_t position = 0; position < words.size(); ++position) {
      if (oracle::accepts(result, words[position]) != wanted[position]) {
        return found == words[position];
      }
    }
    return !found || oracle::accepts(result, *found) != oracle::contains(step, operands, *found);
  });
}

/// The same language on more than 64 states, where the judge has no bit masks.
Nfa padded(const Nfa& automaton) {
  NfaBuilder result(automaton.alphabet());
  result.add_states(65);
  result.copy_marks(automaton, result.add_copy(automaton));
  return std::move(result).build();
}

class JudgeOn : public testing::TestWithParam<Operation> {
 protected:
  static void expect_agreement(const std::vector<Nfa>& lefts, const std::vector<Nfa>& rights) {
    const Operation& row = GetParam();
    const Alphabet& symbols = lefts.front().alphabet();
    const std::vector<Word> words = words_up_to(symbols, symbols.size() == 1 ? 5 : 3);
    detail::Judge judge;
    std::vector<Nfa> results(3);
    std::size_t number = 0;
    for (const Nfa& a : lefts) {
      for (const Nfa& b : rights) {
        ++number;
        const Step step{row.op, {}, number % 4, words[number % words.size()], symbols};
        if (row.is_question()) {
          ASSERT_EQ(judge.answer(step, operands_for(row, a, b)),
                    oracle::answer(step, operands_for(row, a, b)))
              << testing::PrintToString(std::pair(a, b));
          continue;
        }
        // The right result, the previous case's, which is often nearly right, and the operand itself.
        results = {std::get<Nfa>(detail::carry_out(step, operands_for(row, a, b))),
                   with_alphabet(results[0], symbols), a};
        ASSERT_TRUE(agree(step, operands_for(row, a, b), results, words))
            << testing::PrintToString(std::pair(a, b));
      }
    }
  }
};

TEST_P(JudgeOn, EverySmallCaseAgreesWithTheOracle) {
  if (GetParam().arity == 1) {
    expect_agreement(all_up_to("a", 2), {Nfa()});
    expect_agreement(all_up_to("ab", 2, Shape::no_epsilon), {Nfa()});
    expect_agreement(all_up_to("ab", 1), {Nfa()});
  } else {
    expect_agreement(all_up_to("ab", 1), all_up_to("ab", 1));
    expect_agreement(all_up_to("a", 2, Shape::no_epsilon), all_up_to("a", 2, Shape::deterministic));
  }
}

/// `pumping` has no one right value, and `to_regex` is judged as the language of its result.
std::vector<Operation> operations_on_automata() {
  std::vector<Operation> rows;
  std::copy_if(operations().begin(), operations().end(), std::back_inserter(rows), [](const Operation& row) {
    return row.arity > 0 && row.op != Op::pumping && row.op != Op::to_regex;
  });
  return rows;
}

INSTANTIATE_TEST_SUITE_P(Operations, JudgeOn, testing::ValuesIn(operations_on_automata()),
                         [](const auto& test) { return std::string(test.param.name); });

RC_GTEST_PROP(Judge, AgreesWithTheOracleOnResultsThatAreOneEditFromRight, ()) {
  const Operation& row =
      *rc::gen::suchThat(rc::gen::elementOf(operations_on_automata()),
                         [](const Operation& candidate) { return !candidate.is_question(); });
  const Nfa a = *generators::nfas({.states = 4, .alphabet = alphabet("ab")});
  const Nfa b = *generators::nfas({.states = 3, .alphabet = alphabet(*rc::gen::element("ab", "ba", "b"))});
  const Step step{.op = row.op, .number = 2, .alphabet = a.alphabet()};
  std::vector<Nfa> results = {std::get<Nfa>(detail::carry_out(step, operands_for(row, a, b)))};
  rc::seq::forEach(rc::seq::take(30, generators::shrinks(results[0], {.alphabet = results[0].alphabet()})),
                   [&](const Nfa& edited) { results.push_back(edited); });
  const std::vector<Word> words = words_up_to(a.alphabet(), 4);
  RC_ASSERT(agree(step, operands_for(row, a, b), results, words));
  std::transform(results.begin(), results.end(), results.begin(), padded);
  RC_ASSERT(agree(step, operands_for(row, padded(a), padded(b)), results, words));
}

TEST(Judge, AgreesWithTheOracleOnEverySmallRegex) {
  const std::vector<Word> words = words_up_to(alphabet("ab"), 3);
  std::vector<Nfa> results(2);
  for (const std::string& text : detail::all_regexes(alphabet("ab"), 5)) {
    const Step step{.op = Op::from_regex, .alphabet = alphabet("ab"), .regex = text};
    results = {std::get<Nfa>(perform(step, {Nfa(), Nfa()})), results[0]};
    ASSERT_TRUE(agree(step, {Nfa(), Nfa()}, results, words)) << text;
  }
}

TEST(Judge, FindsAWordThatNoSamplingWould) {
  const Nfa all = nfa("a", 1, "0", "0", "0a0");
  const Nfa all_but_one = complement(power(nfa("a", 2, "0", "1", "0a1"), 500));
  EXPECT_EQ(detail::Judge().departure({Op::star}, {all, all}, all_but_one), Word(500, "a"));
}

TEST(Judge, SeesASymbolThatNoOperandHas) {
  const Nfa nothing = nfa("a", 1, "0", "", "");
  const Step step{.op = Op::complement, .alphabet = alphabet("a")};
  EXPECT_EQ(detail::Judge().departure(step, {nothing, nothing}, nfa("az", 1, "0", "0", "0a0 0z0")),
            word("z"));
}

TEST(Judge, GivesUpRatherThanGuess) {
  const Nfa hard = nth_from_the_end(30);
  EXPECT_THROW(detail::Judge().departure({Op::trim}, {hard, hard}, hard), BudgetExceeded);
}

TEST(Judge, FollowsADivisorOnlyOnWordsThatTheOtherOperandCanRead) {
  // Of the prefixes of 10³⁰, only 10²⁹ has a 1 in the 30th place from its end.
  const Nfa zero = nfa("01", 2, "0", "1", "001");
  const Nfa one = nfa("01", 2, "0", "1", "011");
  const Nfa whole = concat(one, power(zero, 30));
  const Nfa hard = nth_from_the_end(30);
  detail::Judge judge;
  EXPECT_EQ(judge.departure({Op::left_quotient}, {whole, hard}, zero), std::nullopt);
  EXPECT_EQ(judge.departure({Op::left_quotient}, {whole, hard}, one), word("0"));
  EXPECT_EQ(judge.departure({Op::right_quotient}, {reverse(whole), reverse(hard)}, zero), std::nullopt);
  EXPECT_EQ(judge.departure({Op::right_quotient}, {reverse(whole), reverse(hard)}, one), word("0"));
}

TEST(Judge, KeepsSmallBuffersAndReleasesLargeOnes) {
  detail::Judge judge;
  const Nfa small = nth_from_the_end(3);
  EXPECT_EQ(judge.departure({Op::trim}, {small, small}, small), std::nullopt);
  const std::size_t usual = judge.held_bytes();
  judge.release_large_buffers();
  EXPECT_GT(usual, 0);
  EXPECT_EQ(judge.held_bytes(), usual);

  // The first walk has 2¹⁶ rows of two masks. The second has 2¹⁴ lists of states on either side.
  for (const Nfa& large : {nth_from_the_end(16), padded(nth_from_the_end(14))}) {
    EXPECT_EQ(judge.departure({Op::trim}, {large, large}, large), std::nullopt);
    EXPECT_GT(judge.held_bytes(), 1'000'000);
    judge.release_large_buffers();
    EXPECT_EQ(judge.held_bytes(), 0);
  }
  EXPECT_EQ(judge.departure({Op::trim}, {small, small}, nth_from_the_end(2)), word("10"));
}

std::string flaw(Op op, const Nfa& result) {
  return detail::broken_promise(detail::promise_name(operation(op).promise), result, alphabet("ab"), 2)
      .value_or("kept");
}

TEST(Promises, EachShapeIsJudged) {
  using testing::HasSubstr;
  EXPECT_THAT(flaw(Op::determinize, nfa("ab", 2, "01", "", "")), HasSubstr("2 initial states"));
  EXPECT_THAT(flaw(Op::determinize, nfa("ab", 2, "0", "", "0a0 0a1")), HasSubstr("several edges"));
  EXPECT_THAT(flaw(Op::remove_epsilon, nfa("ab", 1, "0", "", "0-0")), HasSubstr("ε-edge"));
  EXPECT_THAT(flaw(Op::complete, nfa("a", 1, "0", "", "0a0")), HasSubstr("no edge on \"b\""));
  EXPECT_THAT(flaw(Op::trim, nfa("ab", 2, "0", "0", "0a1")), HasSubstr("no final state"));
  EXPECT_THAT(flaw(Op::trim, nfa("ab", 2, "0", "01", "")), HasSubstr("unreachable"));
  EXPECT_THAT(flaw(Op::minimize, nfa("ab", 2, "0", "01", "0a1 1a0")), HasSubstr("same words"));
  EXPECT_THAT(flaw(Op::minimize, nfa("ab", 3, "0", "0", "0a1 0b2")), HasSubstr("same words"));
  EXPECT_THAT(flaw(Op::reduce, nfa("ab", 3, "0", "", "")), HasSubstr("3 states"));
}

TEST(Promises, AMinimalDfaMayKeepOrDropItsDeadState) {
  EXPECT_EQ(flaw(Op::minimize, nfa("ab", 2, "0", "0", "0a0 0b1 1a1 1b1")), "kept");
  EXPECT_EQ(flaw(Op::minimize, nfa("ab", 1, "0", "0", "0a0")), "kept");
}

}  // namespace
}  // namespace kleenecheck::test
