// The tuned algorithms against the plain ones, on automata that reach each form of sets and each search.
#include <gtest/gtest.h>

#include <random>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/tuned/sets/move_graph.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

using detail::EmptySet;
using detail::Relation;
using detail::SetForm;

constexpr Budget modest{3000};

// The plain algorithms take ten times as long under ASan, so that build runs only the first rounds.
#ifdef __SANITIZE_ADDRESS__
constexpr int round_unit = 20;
#else
constexpr int round_unit = 100;
#endif

class Workshop {
 public:
  explicit Workshop(std::uint32_t seed) : engine_(seed) {}

  std::size_t below(std::size_t count) { return engine_() % count; }

  /// Some of the symbols, in any order.
  Alphabet symbols(std::size_t most) {
    Word names;
    for (std::size_t symbol = 0; symbol < most; ++symbol) {
      if (below(8) != 0) {
        names.push_back("s" + std::to_string(symbol));
        std::swap(names.back(), names[below(4) == 0 ? below(names.size()) : names.size() - 1]);
      }
    }
    return Alphabet(names);
  }

  /// Only a few states have edges, spread over all numbers. Symbols that agree modulo `kinds` have the same.
  Nfa automaton(std::size_t states, const Alphabet& over) {
    NfaBuilder result(over);
    result.add_states(states);
    std::vector<State> busy(1 + below(14));
    std::generate(busy.begin(), busy.end(), [&] { return state_at(below(states)); });
    const auto any = [&] { return busy[below(busy.size())]; };
    const std::size_t kinds = below(2) == 0 ? over.size() + 1 : 1 + below(4);
    for (std::size_t edges = below(busy.size() * 2 * std::min(kinds, below(6) == 0 ? kinds : 4) + 1);
         edges > 0; --edges) {
      const State source = any();
      const State target = any();
      for (std::size_t symbol = below(kinds); symbol < over.size(); symbol += kinds) {
        result.add_edge(source, symbol_at(symbol), target);
      }
    }
    for (std::size_t edges = below(2) * below(5); edges > 0; --edges) {
      result.add_edge(any(), epsilon, any());
    }
    for (std::size_t marks = below(12) == 0 ? 0 : 1 + below(2); marks > 0; --marks) {
      result.mark_initial(any());
    }
    for (std::size_t marks = below(4); marks > 0; --marks) {
      result.mark_final(any());
    }
    const Nfa built = std::move(result).build();
    return below(2) == 0 ? built : detail::with_names(built, detail::distinct_names(built));
  }

  Nfa any_automaton() {
    constexpr std::array<std::size_t, 12> sizes = {1, 4, 8, 32, 33, 64, 65, 128, 129, 256, 257, 2100};
    constexpr std::array<std::size_t, 8> widths = {1, 2, 2, 3, 3, 9, 40, 400};
    const std::size_t states = sizes.at(below(sizes.size()));
    return automaton(states, symbols(widths.at(below(widths.size()))));
  }

  /// Unrelated automata mostly differ at once.
  Nfa relative_of(const Nfa& original) {
    Nfa other = automaton(1 + below(70), symbols(original.alphabet().size() + 1));
    switch (below(4)) {
      case 0:
        return union_of(other, original);
      case 1:
        return reverse(detail::plain_subsets(reverse(original), EmptySet::left_out, {}));
      case 2:
        return union_of(concat(original, concat(other, other)), original);
      default:
        return other;
    }
  }

 private:
  std::mt19937 engine_;
};

TEST(Tuned, SubsetsAreThoseOfThePlainConstruction) {
  Workshop workshop(1);
  for (int round = 0; round < 6 * round_unit; ++round) {
    const Nfa operand = workshop.any_automaton();
    for (const EmptySet empty_set : {EmptySet::kept, EmptySet::left_out}) {
      const Nfa expected = detail::plain_subsets(operand, empty_set, {});
      for (const SetForm form : {SetForm::fitting, SetForm::packed}) {
        ASSERT_EQ(Nfa(detail::tuned_subsets(operand, empty_set, {}, form).value()), expected) << round;
      }
    }
  }
}

TEST(Tuned, MinimalDfasAreThoseOfValmarisMethod) {
  Workshop workshop(2);
  for (int round = 0; round < 6 * round_unit; ++round) {
    const Nfa drawn = workshop.any_automaton();
    for (const Nfa& operand : {drawn, Nfa(detail::plain_subsets(drawn, EmptySet::kept, {}))}) {
      ASSERT_EQ(Nfa(detail::tuned_minimal(operand, {}).value()),
                Nfa(detail::minimize_by_valmari(operand, {})))
          << round;
    }
  }
}

void expect_plain_answer(Relation relation, const Nfa& left, const Nfa& right, const Answer& expected) {
  EXPECT_EQ(detail::compare_small(relation, left, right, {}).value_or(expected), expected);
  using detail::Searches;
  for (const Searches searches : {Searches{}, Searches{.forwards = false}, Searches{.backwards = false},
                                  Searches{.forwards = false, .by_size = false}}) {
    EXPECT_EQ(compare_by_antichains(relation, left, right, {}, Evidence::shortest, searches), expected);
    const Answer any = compare_by_antichains(relation, left, right, {}, Evidence::any, searches).value();
    ASSERT_EQ(any.answer, expected.answer);
    if (!any) {
      EXPECT_NE(accepts(left, *any.word), accepts(right, *any.word));
      EXPECT_TRUE(relation == Relation::equivalence || accepts(left, *any.word));
    }
  }
}

TEST(Tuned, EverySearchGivesThePlainAnswerAndTheFirstWord) {
  Workshop workshop(3);
  std::array<int, 3> seen{};  // Yes, no by a short word, and no by a long one.
  for (int round = 0; round < 15 * round_unit && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    Nfa left = workshop.any_automaton();
    Nfa right = workshop.relative_of(left);
    if (round % 2 == 0) {
      std::swap(left, right);
    }
    if (round % 3 == 0) {
      const Nfa prefix = nfa("xy", 3, "0", "2", "0x1 0y1 1y2 1x0");
      left = concat(concat(prefix, prefix), left);
      right = concat(concat(prefix, prefix), right);
    }
    const Answer expected = detail::plainly_included(left, right, {}, Evidence::shortest);
    ++seen.at(expected ? 0 : (expected.word->size() < 3 ? 1 : 2));
    expect_plain_answer(Relation::inclusion, left, right, expected);
    expect_plain_answer(Relation::equivalence, left, right,
                        detail::plainly_equivalent(left, right, {}, Evidence::shortest));
  }
  EXPECT_GT(*std::min_element(seen.begin(), seen.end()), round_unit / 4);
}

TEST(Tuned, LongAntichainsLoseNoWord) {
  // Against a DFA every set has one state, so that none covers another.
  const Nfa large = detail::plain_subsets(nth_from_the_end(13), EmptySet::kept, {});
  const Nfa nearly =
      difference(large, finite_language(std::array{word("1101100111010110")}, large.alphabet()));
  expect_plain_answer(Relation::inclusion, nth_from_the_end(13), large, {true, std::nullopt});
  expect_plain_answer(Relation::inclusion, nth_from_the_end(13), nearly, {false, word("1101100111010110")});
}

TEST(Tuned, DecidesWhatBlowsUpInOneDirection) {
  const Nfa hard = nth_from_the_end(60);
  const Nfa twice = union_of(hard, hard);
  EXPECT_TRUE(equivalent(hard, twice));
  EXPECT_TRUE(equivalent(reverse(hard), reverse(twice)));
  EXPECT_EQ(equivalent(hard, nth_from_the_end(61)).word, word("1" + std::string(59, '0')));
  EXPECT_EQ(included(reverse(nth_from_the_end(61)), reverse(hard)).word, word(std::string(60, '0') + "1"));
}

TEST(Tuned, KeepsToTheBudget) {
  EXPECT_THROW(determinize(nth_from_the_end(14), modest), BudgetExceeded);
  EXPECT_THROW(minimize(nth_from_the_end(14), modest), BudgetExceeded);
  const Nfa large = determinize(nth_from_the_end(14));
  EXPECT_THROW(included(large, large, modest), BudgetExceeded);
}

TEST(Tuned, SymbolsWhoseHashesCollideAreToldApart) {
  const std::array automata = {nfa("abc", 2, "0", "1", "0a1 0b1 0c0")};
  EXPECT_EQ(detail::classes_of(alphabet("abc"), automata).size(), 2);
  const detail::SymbolClasses colliding = detail::classes_of(alphabet("abc"), automata, 0);
  EXPECT_NE(colliding.class_of[0], colliding.class_of[2]);
}

TEST(Tuned, LeavesHugeClosuresToThePlainAlgorithms) {
  // Every state leads to the start of one long chain of ε-edges.
  constexpr std::size_t states = 3000;
  NfaBuilder builder(alphabet("ab"));
  builder.add_states(states);
  for (std::size_t state = 0; state + 1 < states; ++state) {
    builder.add_edge(state_at(state), epsilon, state_at(state + 1));
    builder.add_edge(state_at(state), Symbol{0}, State{0});
  }
  builder.mark_initial(State{0});
  builder.mark_final(state_at(states - 1));
  const Nfa chain = std::move(builder).build();
  EXPECT_FALSE(detail::tuned_minimal(chain, {}));
  EXPECT_EQ(Nfa(minimize(chain)), nfa("ab", 1, "0", "0", "0a0"));
  EXPECT_EQ(determinize(chain).state_count(), 1);
  EXPECT_EQ(is_universal(chain).word, word("b"));
}

}  // namespace
}  // namespace kleenecheck::test
