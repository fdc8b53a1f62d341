// The public generators and their shrinks.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/properties/property.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

template <typename T>
rc::Shrinkable<T> sample(const rc::Gen<T>& generator, std::uint64_t number) {
  return generator(rc::Random({number, 0, 0, 0}), static_cast<int>(number % 101));
}

Shape shape_number(std::uint64_t number) {
  const auto flags = static_cast<std::uint32_t>(number % 32);
  return static_cast<Shape>((flags & 2U) != 0 ? flags | 1U : flags);
}

bool has_epsilon_path(const Nfa& automaton, bool back_to_its_start) {
  for (const Edge& first : automaton.edges()) {
    for (const Edge& second : automaton.edges(first.target, epsilon)) {
      if (first.symbol == epsilon && first.source != first.target && second.source != second.target &&
          (second.target == first.source) == back_to_its_start) {
        return true;
      }
    }
  }
  return false;
}

bool lacks_some(const std::vector<bool>& states) {
  return std::count(states.begin(), states.end(), false) > 0;
}

TEST(Generators, OftenGiveEachCorner) {
  const Nfa empty_word = nfa("", 1, "0", "0", "");
  std::map<std::string, int> counts;
  constexpr int draws = 4000;
  for (std::uint64_t number = 0; number < draws; ++number) {
    const Nfa a = sample(generators::nfas(), number).value();
    const auto count = [&](const char* corner, bool is_met) { counts[corner] += is_met ? 1 : 0; };
    count("∅", is_empty(a).answer);
    count("{ε}", equivalent(a, empty_word).answer);
    count("Σ*", is_universal(a).answer);
    count("an infinite language other than Σ*", !is_finite(a) && !is_universal(a));
    count("no final state", a.final().empty());
    count("no initial state", a.initial().empty());
    count("several initial states", a.initial().size() > 1);
    count("an edge into the start", std::any_of(a.edges().begin(), a.edges().end(),
                                                [&](const Edge& edge) { return a.is_initial(edge.target); }));
    count("an ε-cycle", has_epsilon_path(a, true));
    count("an ε-chain", has_epsilon_path(a, false));
    count("a dead part", !is_empty(a) && lacks_some(live_states(a)));
    count("an unreachable part", !is_empty(a) && lacks_some(reachable_states(a)));
    count("a DFA with missing edges", has_shape(a, Shape::deterministic) && !has_shape(a, Shape::complete));
  }
  for (const auto& [corner, count] : counts) {
    EXPECT_GE(count, draws / 50) << corner;
  }
}

TEST(Generators, AutomataAndTheirShrinksHaveTheWantedShape) {
  for (std::uint64_t number = 0; number < 640; ++number) {
    const Shape shape = shape_number(number);
    const rc::Shrinkable<Nfa> drawn = sample(generators::nfas({.shape = shape, .states = 5}), number);
    ASSERT_TRUE(has_shape(drawn.value(), shape)) << number;
    ASSERT_LE(drawn.value().state_count(), 5);
    rc::seq::forEach(drawn.shrinks(), [&](const rc::Shrinkable<Nfa>& shrunk) {
      EXPECT_TRUE(has_shape(shrunk.value(), shape)) << number;
    });
  }
}

TEST(Generators, AlphabetsAreOftenUnequalUnlessTheSubjectForbidsIt) {
  const auto unequal = [](bool same_alphabet) {
    const Capabilities capabilities{.name = "", .ops = {{Op::union_of, {Shape::any, same_alphabet}}}};
    const rc::Gen<Case> cases = cases_of(find_law("union"), capabilities, {.states = 4});
    int count = 0;
    for (std::uint64_t number = 0; number < 1000; ++number) {
      const Case drawn = sample(cases, number).value();
      count += drawn.inputs[0].alphabet() == drawn.inputs[1].alphabet() ? 0 : 1;
    }
    return count;
  };
  EXPECT_GE(unequal(false), 100);
  EXPECT_EQ(unequal(true), 0);
}

RC_GTEST_PROP(Generators, WordsAreOverTheirAlphabet, ()) {
  for (const std::string& symbol : *generators::words(alphabet("xy"))) {
    RC_ASSERT(symbol == "x" || symbol == "y");
  }
}

TEST(Shrinkers, ReachTheSmallestAutomatonWithAProperty) {
  const auto is_infinite = [](const Nfa& automaton) { return !is_finite(automaton); };
  int tried = 0;
  for (std::uint64_t number = 0; number < 200; ++number) {
    const rc::Shrinkable<Nfa> drawn = sample(generators::nfas(), number);
    if (is_infinite(drawn.value())) {
      EXPECT_EQ(rc::shrinkable::findLocalMin(drawn, is_infinite).first, nfa("a", 1, "0", "0", "0a0"));
      ++tried;
    }
  }
  EXPECT_GT(tried, 50);
}

TEST(Shrinkers, DropTheStepsThatDoNotMatter) {
  const auto has_star = [](const Case& candidate) {
    return std::any_of(candidate.steps.begin(), candidate.steps.end(),
                       [](const Step& step) { return step.op == Op::star; });
  };
  const Capabilities capabilities{.name = "", .ops = {{Op::union_of, {}}, {Op::star, {}}, {Op::reverse, {}}}};
  const Case large{{nth_from_the_end(3), nth_from_the_end(2)},
                   {{Op::union_of, {0, 1}}, {Op::star, {2}}, {Op::reverse, {3}}}};
  const auto tree = rc::shrinkable::shrinkRecur(
      large, [&](const Case& from) { return generators::shrinks(from, capabilities); });
  const Case small = rc::shrinkable::findLocalMin(tree, has_star).first;
  ASSERT_EQ(small.inputs.size(), 1);
  EXPECT_EQ(small.steps.size(), 1);
  EXPECT_EQ(small.inputs[0].state_count(), 1);
  EXPECT_TRUE(small.inputs[0].edges().empty());
}

}  // namespace
}  // namespace kleenecheck::test
