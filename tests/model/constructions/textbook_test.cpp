// The worked examples of Sipser's chapter 1, with values that were computed independently of this project.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <set>

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/constructions.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::UnorderedElementsAre;

Nfa built(Op op, const std::string& method, const Nfa& left, const Nfa& right = Nfa(),
          Word* steps = nullptr) {
  const Narrator narrate = [&](const std::string& line) { steps->push_back(line); };
  return std::get<Nfa>(
      perform({.op = op, .method = method}, {left, right}, {}, steps == nullptr ? Narrator() : narrate));
}

Word names_of(const Nfa& automaton) { return {automaton.names().begin(), automaton.names().end()}; }

/// The sets of states along the word: "q1 q1,q2".
std::string sets_on(const Nfa& automaton, const std::string& typed) {
  Word sets;
  for (const std::vector<State>& states : trace(automaton, parse_word(typed, automaton.alphabet()))) {
    Word names(states.size());
    std::transform(states.begin(), states.end(), names.begin(),
                   [&](State state) { return automaton.name(state); });
    sets.push_back(detail::join(names, ","));
  }
  return detail::join(sets, " ");
}

bool takes(const Nfa& automaton, const std::string& typed) {
  return accepts(automaton, parse_word(typed, automaton.alphabet()));
}

TEST(Door, OpensOnlyFromTheFront) {
  EXPECT_EQ(sets_on(example("door.fa"), "FRONT REAR NEITHER FRONT BOTH NEITHER"),
            "closed open open closed open open closed");
}

TEST(M1, EqualsItsRegex) {
  EXPECT_TRUE(equivalent(example("m1.fa"), language("re:(0|1)*1(00)*")));
  EXPECT_TRUE(takes(example("m1.fa"), "1101"));
}

TEST(EndsIn1, SwappedAcceptsEpsilonAndTheWordsThatEndIn0) {
  const Nfa swapped = complement(example("ends_in_1.fa"));
  EXPECT_THAT(names_of(swapped), ElementsAre("q1", "q2"));
  EXPECT_TRUE(equivalent(swapped, language("sipser:ε ∪ (0∪1)*0")));
}

TEST(SameEnds, NeedsFiveStates) {
  EXPECT_TRUE(equivalent(example("same_ends.fa"), language("re:a.*a|b.*b|a|b")));
  EXPECT_EQ(minimize(example("same_ends.fa")).state_count(), 5);
}

TEST(SumMod3, CountsFromTheLastReset) {
  EXPECT_TRUE(takes(example("sum_mod_3.fa"), "2 2 1 2 0 0 2 1 1 0 1"));
  EXPECT_TRUE(takes(example("sum_mod_3.fa"), "1 RESET 1 2"));
  EXPECT_FALSE(takes(example("sum_mod_3.fa"), "1 RESET 2"));
}

TEST(Odd, ItsProductUnionWithM1HasSixStates) {
  const Nfa either = built(Op::union_of, "product", example("m1.fa"), example("odd.fa"));
  EXPECT_THAT(names_of(either), UnorderedElementsAre("(q1,even)", "(q1,odd)", "(q2,even)", "(q2,odd)",
                                                     "(q3,even)", "(q3,odd)"));
  EXPECT_TRUE(takes(either, "1011"));
  EXPECT_FALSE(takes(either, "1010"));
}

TEST(Contains001, EqualsItsRegexAndMatchesItsFormula) {
  const Nfa automaton = example("contains_001.fa");
  EXPECT_TRUE(equivalent(automaton, language("sipser:(1∪01)*(00)0*1(0∪1)*")));
  // 2ⁿ − F(n + 3) + 1
  EXPECT_EQ(count_words(automaton, 3), "1");
  EXPECT_EQ(count_words(automaton, 4), "4");
  EXPECT_EQ(count_words(automaton, 8), "168");
  EXPECT_EQ(count_words(automaton, 12), "3487");
}

TEST(N1, HasSixReachableSubsetsAndFourMinimalStates) {
  const Nfa n1 = example("n1.fa");
  EXPECT_TRUE(equivalent(n1, language("re:.*(101|11).*")));
  EXPECT_EQ(sets_on(n1, "010110"), "q1 q1 q1,q2,q3 q1,q3 q1,q2,q3,q4 q1,q2,q3,q4 q1,q3,q4");
  EXPECT_EQ(built(Op::determinize, "reachable", n1).state_count(), 6);
  for (const Method& method : methods(Op::minimize)) {
    EXPECT_EQ(built(Op::minimize, std::string(method.name), n1).state_count(), 4) << method.name;
  }
}

TEST(ThirdFromTheEnd, GoesFromFourStatesToEight) {
  EXPECT_EQ(example("third_from_the_end.fa").state_count(), 4);
  EXPECT_EQ(minimize(example("third_from_the_end.fa")).state_count(), 8);
}

TEST(N4, HasEightSubsetsOfWhichTwoAreUnreachable) {
  Word steps;
  const Nfa pruned = built(Op::determinize, "all_subsets", example("n4.fa"), {}, &steps);
  EXPECT_EQ(steps.front(), "all 8 subsets:");
  EXPECT_EQ(steps.back(), "unreachable: {1}, {1,2}");
  for (const Nfa& dfa : {pruned, built(Op::determinize, "reachable", example("n4.fa"))}) {
    EXPECT_THAT(names_of(dfa), UnorderedElementsAre("∅", "{2}", "{3}", "{1,3}", "{2,3}", "{1,2,3}"));
    EXPECT_EQ(dfa.name(dfa.initial().front()), "{1,3}");
  }
}

TEST(N4, AcceptsAndRejectsItsWords) {
  for (const char* typed : {"", "a", "baba", "baa"}) {
    EXPECT_TRUE(takes(example("n4.fa"), typed)) << typed;
  }
  for (const char* typed : {"b", "bb", "babba"}) {
    EXPECT_FALSE(takes(example("n4.fa"), typed)) << typed;
  }
}

TEST(Addition, ReversedAgreesWithIntegers) {
  const Nfa highest_first = built(Op::reverse, "", example("addition.fa"));
  const auto columns = [](unsigned x, unsigned y, unsigned sum, unsigned bits) {
    Word result;
    while (bits-- > 0) {
      result.push_back(std::to_string(x >> bits & 1U) + std::to_string(y >> bits & 1U) +
                       std::to_string(sum >> bits & 1U));
    }
    return result;
  };
  EXPECT_TRUE(accepts(highest_first, columns(0b001101, 0b001110, 0b011011, 6)));
  for (unsigned code = 0; code < 4096; ++code) {
    const unsigned x = code % 16;
    const unsigned y = code / 16 % 16;
    EXPECT_EQ(accepts(highest_first, columns(x, y, code / 256, 4)), x + y == code / 256) << code;
  }
}

Nfa set_of(const Word& typed) {
  std::vector<Word> words(typed.size());
  std::transform(typed.begin(), typed.end(), words.begin(), word);
  return finite_language(words, alphabet("abdeghijlmnorsty"));
}

TEST(FiniteSets, ConcatenateWordByWord) {
  EXPECT_TRUE(equivalent(concat(set_of({"good", "bad"}), set_of({"boy", "girl"})),
                         set_of({"goodboy", "goodgirl", "badboy", "badgirl"})));
  const Nfa names = concat(set_of({"jen", "jens"}), set_of({"smith"}));
  EXPECT_TRUE(equivalent(names, set_of({"jensmith", "jenssmith"})));
  // Each way to split the word would be one more branch that ends in the final state.
  const std::vector<Branch> tree = computation_tree(names, word("jensmith"));
  EXPECT_EQ(std::count_if(tree.begin(), tree.end(),
                          [&](const Branch& branch) { return names.is_final(branch.state); }),
            1);
}

TEST(BasicLanguages, AreFiniteSets) {
  EXPECT_TRUE(is_empty(set_of({})));
  EXPECT_TRUE(equivalent(set_of({""}), language("sipser:ε")));
  EXPECT_TRUE(equivalent(set_of({"a"}), language("re:a")));
}

RC_GTEST_PROP(RegexIdentities, HoldForEveryR, ()) {
  const std::string r = "(" + format_regex(*generators::regexes(alphabet("01")), Dialect::sipser) + ")";
  const auto equal = [](const std::string& left, const std::string& right) {
    return equivalent(language("sipser:" + left), language("sipser:" + right)).answer;
  };
  RC_ASSERT(equal(r + " ∪ ∅", r) && equal(r + "∘ε", r) && equal(r + "∘∅", "∅") && equal("1*∅", "∅") &&
            equal("∅*", "ε"));
  RC_ASSERT(equal(r + " ∪ ε", r) == accepts(language("sipser:" + r), {}));
}

TEST(Lexer, KnowsItsTokens) {
  const Nfa tokens = example("lexer.re");
  EXPECT_TRUE(takes(tokens, "x1") && takes(tokens, "-42") && takes(tokens, "7"));
  EXPECT_FALSE(takes(tokens, "1x") || takes(tokens, "+") || takes(tokens, ""));
}

TEST(Slips, AreFoundWithTheirShortestWitnesses) {
  EXPECT_EQ(equivalent(example("slips/m1_or_odd.fa"), union_of(example("m1.fa"), example("odd.fa"))).word,
            word("1100"));
  EXPECT_EQ(equivalent(example("slips/contains_001.fa"), example("contains_001.fa")).word, word("0101"));
  EXPECT_EQ(equivalent(example("slips/not_m1.re"), complement(example("m1.fa"))).word, Word());
}

TEST(Moore, GivesTheWordThatTellsTwoStatesApart) {
  Word steps;
  built(Op::minimize, "moore", example("contains_001.fa"), {}, &steps);
  EXPECT_THAT(steps, testing::IsSupersetOf({"round 0: {q0,q1,q2} {q3}", "q0 and q1 differ on \"01\"",
                                            "q1 and q2 differ on \"1\"", "q2 and q3 differ on ε"}));
}

TEST(Pumping, SplitsAtTheFirstRepeatedState) {
  EXPECT_EQ(pumping_split(Dfa(example("contains_001.fa")), word("00011")),
            (Split{word("00"), word("0"), word("11")}));
  EXPECT_EQ(pumping_split(Dfa(example("contains_001.fa")), word("001")), std::nullopt);
}

TEST(Steps, ShowEachSubsetAsItIsFound) {
  Word steps;
  built(Op::determinize, "reachable", example("n4.fa"), {}, &steps);
  EXPECT_EQ(steps.front(), "start: {1,3}   new, final");
  EXPECT_THAT(steps, Contains("{1,3} on b: {2}   new"));
}

RC_GTEST_PROP(Names, StayDistinctWhateverTheOperandsAreCalled, ()) {
  const Nfa a = *generators::nfas({.states = 4, .names = true});
  const Nfa b = *generators::nfas({.states = 4, .names = true});
  for (const Operation& row : operations()) {
    for (const Method& method :
         row.is_question() || row.arity == 0 ? std::span<const Method>() : methods(row.op)) {
      const Word names = names_of(built(row.op, std::string(method.name), a, b));
      RC_ASSERT(std::set(names.begin(), names.end()).size() == names.size());
    }
  }
}

/// Brzozowski's most complex language: a rotates the states, b swaps the first two, and c sends the last to
/// the first. The last state is final.
Nfa most_complex(std::size_t n) {
  NfaBuilder result(alphabet("abc"));
  result.add_states(n);
  result.mark_initial(State{0});
  result.mark_final(state_at(n - 1));
  for (std::size_t state = 0; state < n; ++state) {
    result.add_edge(state_at(state), Symbol{0}, state_at((state + 1) % n));
    result.add_edge(state_at(state), Symbol{1}, state_at(state < 2 ? 1 - state : state));
    result.add_edge(state_at(state), Symbol{2}, state_at(state == n - 1 ? 0 : state));
  }
  return std::move(result).build();
}

TEST(WorstCases, AreMetOnBrzozowskisWitnesses) {
  const auto size = [](const Nfa& automaton) { return complete(minimize(automaton)).state_count(); };
  for (std::size_t n = 3; n <= 9; ++n) {
    const std::size_t all = std::size_t{1} << n;
    EXPECT_EQ(size(star(most_complex(n))), 3 * all / 4);
    EXPECT_EQ(size(reverse(most_complex(n))), all);
    for (std::size_t m = 3; m <= 6; ++m) {
      EXPECT_EQ(size(concat(most_complex(m), most_complex(n))), (m - 1) * all + all / 2);
    }
  }
}

}  // namespace
}  // namespace kleenecheck::test
