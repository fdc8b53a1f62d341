// Alphabets, words, automata and their shapes.
#include <gmock/gmock.h>

#include <kleenecheck/model/graph.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

using testing::ElementsAre;

TEST(Alphabet, RefusesEmptyAndRepeatedSymbols) {
  EXPECT_THROW(Alphabet(Word{"a", ""}), std::invalid_argument);
  EXPECT_THROW(Alphabet(Word{"a", "b", "a"}), std::invalid_argument);
}

TEST(Alphabet, MergingKeepsTheLeftIds) { EXPECT_EQ(alphabet("ba").merged(alphabet("ac")), alphabet("bac")); }

TEST(Word, IsTypedByCharacterUnlessASymbolIsLonger) {
  EXPECT_THAT(parse_word("aßb", alphabet("abß")), ElementsAre("a", "ß", "b"));
  EXPECT_THAT(parse_word(" FRONT  REAR", Alphabet(Word{"FRONT", "REAR"})), ElementsAre("FRONT", "REAR"));
}

TEST(Word, EpsilonIsEmptyUnlessItIsASymbol) {
  EXPECT_THAT(parse_word("ε", alphabet("ab")), ElementsAre());
  EXPECT_THAT(parse_word("ε", alphabet("aε")), ElementsAre("ε"));
}

TEST(Nfa, KeepsEdgesSortedAndDistinct) {
  const Nfa automaton = nfa("ab", 2, "0", "1", "1a0 0-1 0b1 0a1 0b0 0b1");
  const State p{0};
  const State q{1};
  const Symbol a{0};
  const Symbol b{1};
  EXPECT_THAT(std::vector(automaton.edges().begin(), automaton.edges().end()),
              ElementsAre(Edge{p, a, q}, Edge{p, b, p}, Edge{p, b, q}, Edge{p, epsilon, q}, Edge{q, a, p}));
  EXPECT_EQ(automaton.edges(p, b).size(), 2);
}

TEST(Nfa, BuilderRefusesWhatIsNotThere) {
  EXPECT_THROW(nfa("a", 1, "1", "", ""), std::invalid_argument);
  EXPECT_THROW(nfa("a", 1, "0", "", "0a1"), std::invalid_argument);
  NfaBuilder builder(alphabet("a"));
  const State only = builder.add_state();
  EXPECT_THROW(builder.add_edge(only, Symbol{1}, only), std::invalid_argument);
}

TEST(Dfa, RefusesEachKindOfChoice) {
  EXPECT_NO_THROW(Dfa(nfa("a", 2, "0", "", "0a1")));
  EXPECT_THROW(Dfa(nfa("a", 2, "01", "", "")), std::invalid_argument);
  EXPECT_THROW(Dfa(nfa("a", 2, "0", "", "0-1")), std::invalid_argument);
  EXPECT_THROW(Dfa(nfa("a", 2, "0", "", "0a0 0a1")), std::invalid_argument);
}

TEST(Shape, FollowsItsDefinitions) {
  EXPECT_TRUE(has_shape(nfa("ab", 1, "0", "", "0a0 0b0"), Shape::complete));
  EXPECT_FALSE(has_shape(nfa("ab", 1, "0", "", "0a0"), Shape::complete));
  EXPECT_TRUE(has_shape(nfa("a", 1, "0", "", ""), Shape::trimmed));
  EXPECT_FALSE(has_shape(nfa("a", 2, "0", "0", "0a1"), Shape::trimmed));
  EXPECT_FALSE(has_shape(nfa("a", 1, "", "", ""), Shape::single_initial));
}

TEST(Graph, TellsReachableFromLive) {
  const Nfa automaton = nfa("a", 4, "0", "1", "0a1 1-0 1a2 3a1");
  EXPECT_THAT(reachable_states(automaton), ElementsAre(true, true, true, false));
  EXPECT_THAT(live_states(automaton), ElementsAre(true, true, false, true));
  EXPECT_THAT(useful_states(automaton), ElementsAre(true, true, false, false));
  const std::vector<std::uint32_t> component = components(automaton);
  EXPECT_EQ(component[0], component[1]);
  EXPECT_NE(component[1], component[2]);
  EXPECT_NE(component[1], component[3]);
}

}  // namespace
}  // namespace kleenecheck::test
