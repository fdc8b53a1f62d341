// Holds each part of the trusted base against concrete automata and all words of up to five symbols.
#include <gmock/gmock.h>

#include <deque>

#include <kleenecheck/solver/prove/induction/induction.hpp>
#include <kleenecheck/solver/prove/induction/samples.hpp>

namespace kleenecheck::test {
namespace {

using detail::rules::all;
using detail::rules::Construction;
using detail::rules::Fresh;
using detail::rules::Moment;
using detail::rules::Sample;
using detail::rules::tree;
using detail::rules::Tree;
using detail::rules::WordSet;
using TreeForm = detail::rules::Form;

/// Rules with everything in them that the axioms speak of.
Construction construction_with(const std::string& lines) {
  return detail::rules::parse_construction(R"(construction c(A: nfa, B: nfa, D: dfa)
states s, old(A)
initial s
final old(q) if A.final(q)
drop old(q) if not A.reachable(q) and not A.live(q)
edge s eps old(q) if A.initial(q)
edge old(p) x old(q) if A.edge(p, x, q)
)" + lines,
                                           "test");
}

std::deque<Sample> samples_of(Fresh& fresh, std::uint32_t count) {
  std::deque<Sample> samples;
  for (std::uint32_t seed = 0; seed < count; ++seed) {
    samples.emplace_back(fresh, seed, detail::Deadline(600));
  }
  return samples;
}

bool is_always_true(Sample& sample, const Tree& formula) { return (~sample.truth(formula)).is_no(); }

TEST(Axioms, AreTrueOfConcreteOperands) {
  const Construction construction = construction_with("claim A");
  Fresh fresh(construction);
  std::size_t refuted = 0;
  for (Sample& sample : samples_of(fresh, 200)) {
    for (std::size_t operand = 0; operand < 3; ++operand) {
      const Tree axioms = all({all(axioms_of(operand, fresh)), all(axioms_of_path_ends(operand, fresh))});
      for (const Tree& axiom : axioms.parts) {
        ASSERT_TRUE(is_always_true(sample, axiom)) << format_tree(axiom, construction);
      }
    }
    // The samples can tell: an NFA's ε-closure is not always trivial.
    const Tree p = fresh.state_of(0);
    const Tree q = fresh.state_of(0);
    refuted +=
        is_always_true(sample, closed(implies(tree(TreeForm::closure, {p, q}), equal(p, q)))) ? 0U : 1U;
  }
  EXPECT_GT(refuted, 10);
}

TEST(Axioms, OfPathsSymbolsWordsAndMapsAreTrueOfConcreteOnes) {
  const Construction construction = detail::rules::parse_construction(
      "construction c(A: nfa, D: dfa, a: symbol, u: word, h: map)\nstates s\n"
      "edge s '#' s if A.path(p, q) and A.live(q) and A.reachable(p)\nedge s '$' s",
      "test");
  Fresh fresh(construction);
  const Tree axioms =
      all({all(axioms_of(0, fresh)), all(axioms_of(1, fresh)), all(axioms_of_path_ends(0, fresh)),
           all(axioms_of_path_ends(1, fresh)), all(axioms_of_symbols(fresh))});
  const Tree p = fresh.state_of(0);
  const Tree q = fresh.state_of(0);
  const Tree reads = tree(TreeForm::reads, {p, {TreeForm::parameter, 1}, q});
  std::size_t refuted = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    auto grounding = detail::rules::random_grounding(construction, seed, detail::Deadline(600));
    for (const Tree& axiom : axioms.parts) {
      ASSERT_TRUE((~grounding.truth(axiom)).is_no()) << format_tree(axiom, construction);
    }
    refuted += (~grounding.truth(closed(implies(reads, tree(TreeForm::closure, {p, q}))))).is_no() ? 0U : 1U;
  }
  EXPECT_GT(refuted, 10);
}

TEST(Axioms, OfInductionHaveTrueConclusionsWhereTheirPremisesAreTrue) {
  const Construction construction = construction_with("claim A");
  Fresh fresh(construction);
  const Tree q = fresh.state_of(0);
  std::size_t with_true_premises = 0;
  for (Sample& sample : samples_of(fresh, 200)) {
    for (const Tree& property :
         {tree(TreeForm::final, {q}), tree(TreeForm::initial, {q}), no(tree(TreeForm::live, {q}))}) {
      for (const auto& induction :
           {along_closure(property, q, false, fresh), along_closure(property, q, true, fresh),
            along_closure(property, q, false, fresh, TreeForm::path),
            along_closure(property, q, true, fresh, TreeForm::path), along_paths(property, q, false, fresh),
            along_paths(property, q, true, fresh)}) {
        if (is_always_true(sample, closed(all(induction.premises)))) {
          ASSERT_TRUE(is_always_true(sample, closed(induction.conclusion)))
              << format_tree(induction.conclusion, construction);
          ++with_true_premises;
        }
      }
    }
  }
  EXPECT_GT(with_true_premises, 100);
}

/// Those of up to four symbols, which still fit when a symbol is added.
constexpr std::uint64_t extensible_words = 0xFFFF'FFFEU;

/// With the first symbol for `symbol`.
WordSet truth_with_first_symbol(Sample& sample, const Tree& formula, const Tree& symbol) {
  std::optional<WordSet> result;
  sample.grounding().for_each(std::span(&symbol, 1), ~WordSet(), [&](const WordSet& /*exists*/) {
    result = result ? result : sample.truth(formula);
  });
  return result.value();
}

TEST(Axioms, OfRunsAreTrueOfTheStatesThatWordsLeadTo) {
  const Construction construction = construction_with("claim A");
  Fresh fresh(construction);
  const Tree symbol = fresh.label();
  for (Sample& sample : samples_of(fresh, 100)) {
    for (const detail::rules::Rule& rule : construction.rules) {
      for (const Moment moment : {Moment::now, Moment::next}) {
        ASSERT_EQ(~truth_with_first_symbol(sample, closure_under(rule, moment, symbol, fresh), symbol).bits &
                      extensible_words,
                  0)
            << rule.origin.text;
      }
    }
  }
}

void expect_same_words(Sample& sample, const Tree& has_word, const std::array<Tree, 3>& unfolded,
                       const Tree& symbol) {
  const std::uint64_t words = sample.truth(has_word).bits;
  std::uint64_t before_symbol = 0;
  for (unsigned word = 1; word < 32; ++word) {
    before_symbol |= (words >> (2 * word) & 1U) << word;
  }
  EXPECT_EQ(sample.truth(unfolded[0]).bits & 2U, words & 2U);
  EXPECT_EQ(sample.truth(unfolded[1]).bits >> 1U, words >> 1U);
  EXPECT_EQ(truth_with_first_symbol(sample, unfolded[2], symbol).bits & extensible_words, before_symbol);
}

TEST(Axioms, OfLanguagesAreTrueOfConcreteWords) {
  for (const char* language : {"eps",
                               "A",
                               "A.to(q)",
                               "A.from(q)",
                               "reverse(A.from(q))",
                               "concat(A, B, A.to(q))",
                               "concat(A.from(q), optional(B))",
                               "star(A)",
                               "plus(concat(A, B))",
                               "star(union(A, eps))",
                               "star(star(reverse(A)))",
                               "reverse(concat(A, star(B)))",
                               "shuffle(A.to(q), B)",
                               "star(intersection(A, B))",
                               "concat(B, shuffle(A, D))",
                               "complement(star(A))",
                               "symmetric_difference(A, B)",
                               "concat(A, complement(D))",
                               "star(reverse(complement(D)))",
                               "concat(difference(A, D), B)",
                               "star(complement(union(D, reverse(D))))"}) {
    SCOPED_TRACE(language);
    const Construction construction = construction_with(std::string("claim A\nreach old(q) = ") + language);
    Fresh fresh(construction);
    const Tree symbol = fresh.label();
    const Tree has_word = detail::rules::has(construction.hints[0].language);
    const std::array unfolded = {at_the_empty_word(has_word, fresh), at_the_word(has_word, fresh),
                                 after_symbol(has_word, symbol, fresh)};
    for (Sample& sample : samples_of(fresh, 25)) {
      sample.grounding().for_each(
          construction.hints[0].state.parts, ~WordSet(),
          [&](const WordSet& /*exists*/) { expect_same_words(sample, has_word, unfolded, symbol); });
    }
  }
}

}  // namespace
}  // namespace kleenecheck::test
