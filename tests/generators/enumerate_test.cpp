// The enumerator, against published counts.
#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/generators/enumerate.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

using generators::AllAutomata;

// Domaratzki, Kisman and Shallit: "On the number of distinct languages accepted by finite automata with n
// states". This tests the enumerator and the minimizer together.
TEST(Enumerator, FindsThePublishedNumbersOfMinimalDfas) {
  const Shape shape = Shape::deterministic | Shape::complete;
  std::vector<std::size_t> counts;
  for (std::size_t states = 1; states <= 4; ++states) {
    const AllAutomata all(alphabet("ab"), states, shape);
    std::size_t& count = counts.emplace_back();
    for (std::size_t position = 0; position < all.size(); ++position) {
      count += complete(minimize(all[position])).state_count() == states ? 1U : 0U;
    }
  }
  EXPECT_THAT(counts, testing::ElementsAre(2, 24, 1028, 56014));
}

// Burnside's lemma: two states have 2⁴ markings and 2⁸ sets of edges, and swapping them fixes 2⁶ of all
// those.
TEST(Enumerator, CountsNfasUpToRenaming) {
  EXPECT_EQ(AllAutomata(alphabet("a"), 0).size(), 1);
  EXPECT_EQ(AllAutomata(alphabet("a"), 1).size(), 16);
  EXPECT_EQ(AllAutomata(alphabet("a"), 2).size(), (4096 + 64) / 2);
}

TEST(Enumerator, GivesNoAutomatonTwiceUnderAnotherNumbering) {
  std::set<std::string> seen;
  const AllAutomata all(alphabet("a"), 2);
  for (std::size_t position = 0; position < all.size(); ++position) {
    detail::Draft swapped(all[position]);
    swapped.swap_states(State{0}, State{1});
    EXPECT_TRUE(seen.insert(std::min(format_json(all[position]), format_json(swapped.build()))).second);
  }
}

TEST(Enumerator, AShapeSelectsExactlyTheAutomataThatHaveIt) {
  const std::vector<Nfa> all = all_up_to("a", 2);
  for (std::uint32_t flags = 0; flags < 32; ++flags) {
    const auto shape = static_cast<Shape>((flags & 2U) != 0 ? flags | 1U : flags);
    const auto has_it = [&](const Nfa& automaton) { return has_shape(automaton, shape); };
    const std::vector<Nfa> some = all_up_to("a", 2, shape);
    EXPECT_TRUE(std::all_of(some.begin(), some.end(), has_it)) << flags;
    EXPECT_EQ(some.size(), std::count_if(all.begin(), all.end(), has_it)) << flags;
  }
}

// Burnside's lemma again: e of the 12 edges with 16 markings, and swapping fixes e/2 of 6 pairs with 4.
TEST(Enumerator, CountsNfasByTheirEdges) {
  std::vector<std::size_t> counts;
  for (std::size_t edges = 0; edges <= 4; ++edges) {
    counts.push_back(detail::Enumeration({2, 2, Shape::any, edges}, alphabet("ab")).size());
  }
  EXPECT_THAT(counts, testing::ElementsAre((16 + 4) / 2, 16 * 12 / 2, (16 * 66 + 4 * 6) / 2, 16 * 220 / 2,
                                           (16 * 495 + 4 * 15) / 2));
}

}  // namespace
}  // namespace kleenecheck::test
