// The nets of a claim, in each style, against the judge's automaton for it.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/solver/prove/claims/claims.hpp>
#include <kleenecheck/solver/prove/prove.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/rounds.hpp"

namespace kleenecheck::test {
namespace {

namespace nets = detail::rules;

Nfa automaton_of_nets(const nets::Translation& translation, const nets::Instance& instance,
                      nets::Fresh& fresh) {
  const auto run = [&](const nets::Net& net) {
    return nets::Interpreter(construction_of(net, fresh))
        .run(instance.inputs, instance.arguments(fresh.construction()),
             nets::Interpreter::Extent::reachable_states, {20'000}, false);
  };
  Nfa all_parts;
  for (const auto& [kept, denied] : translation.parts) {
    const Nfa part = denied ? std::get<Nfa>(perform({Op::difference}, {run(kept), run(*denied)})) : run(kept);
    all_parts = std::get<Nfa>(perform({Op::union_of}, {all_parts, part}));
  }
  return all_parts;
}

/// Returns whether the claim has nets.
bool expect_nets_to_agree(const std::string& claim, nets::Style style, std::uint32_t first_seed,
                          std::uint32_t seeds) try {
  const Rules rules("construction c(A: nfa, B: nfa, D: dfa, s: symbol, u: word, h: map)\nclaim " + claim);
  const nets::Construction& construction = rules.interpreter().construction;
  nets::Fresh fresh(construction);
  const nets::Translation translation = translated_claim(style, fresh);
  for (std::uint32_t seed = first_seed; seed < first_seed + seeds; ++seed) {
    const nets::Instance instance =
        random_grounding(construction, seed, detail::Deadline(600)).instance([](nets::WordSet bit) {
          return !bit.is_no();
        });
    const Rules::Arguments arguments = instance.arguments(construction);
    const Step step{.op = detail::op_of(construction.definition),
                    .alphabet = arguments.alphabet,
                    .parameters = arguments.parameters};
    try {
      EXPECT_EQ(detail::Judge().departure(step, {instance.inputs.begin(), instance.inputs.end()},
                                          automaton_of_nets(translation, instance, fresh)),
                std::nullopt)
          << claim << ", grain " << static_cast<int>(style.grain) << ", variant " << style.variant
          << ", seed " << seed;
    } catch (const BudgetExceeded&) {
      return false;
    }
  }
  return true;
} catch (const detail::OutOfReach&) {
  return false;
}

TEST(Nets, OfTheUsualClaimsAcceptWhatTheJudgeSays) {
  for (const char* claim : {"factors(A)",
                            "subsequences(A)",
                            "supersequences(A)",
                            "half(A)",
                            "derivative(A, s)",
                            "minimal_words(D)",
                            "maximal_words(A)",
                            "preimage(A, h)",
                            "repeat(A, 1, 2)",
                            "cycle(A)",
                            "root(A)",
                            "perfect_shuffle(A, B)",
                            "hamming_distance(A, 1)",
                            "edit_distance(D, 1)",
                            "left_quotient(A, B)",
                            "right_quotient(star(A), complement(D))",
                            "shuffle(A, concat(Σ, {'#'}))",
                            "complement(concat(A, {'#'}))",
                            "symmetric_difference(reverse(plus(A)), B)",
                            "{ y | x y z in A, |x| = |y|, |y| = |z| }",
                            "{ x | x y in A, 2|x| + 1 < 3|y| }",
                            "{ x | y x in A, |x| >= |y| + 2 }",
                            "{ w | w u in A, count(w, s) mod 2 = 1 }",
                            "{ (b a)... | (a b)... in A, a, b in Σ }",
                            "{ x b z | x a z in D, a, b in Σ, a != b }"}) {
    for (std::size_t style = 0; style < 6; ++style) {
      EXPECT_TRUE(
          expect_nets_to_agree(claim, {static_cast<nets::Style::Grain>(style % 3), style / 3 * 7}, 8, 10))
          << claim;
    }
  }
}

std::string random_claim(detail::Random& random) {
  const auto pick = [&](const Word& texts) { return random.pick(texts); };
  const auto language = [&] {
    return random.one_in(2) ? pick({"A", "B", "D"})
                            : pick({"A*", "complement(D)", "concat(B, Σ)", "reverse(A)", "Σ", "optional(Σ)",
                                    "suffixes(B)", "{'#', s}", "difference(A, B)", "union(A, D)",
                                    "{ t '#' | t in B }", "complement(A)", "eps", "{}", "reverse(D)"});
  };
  const bool has_blocks = random.one_in(4);
  const auto row = [&] {
    Word items(random.between(1, 3));
    std::ranges::generate(items, [&] {
      return has_blocks ? pick({"x", "y", "x", "y", "'#'", "s", "rev(x)"})
                        : (random.one_in(3) ? pick({"rev(x)", "h(y)", "'#'", "u", "s", "z^2", "h(s)"})
                                            : pick({"x", "y", "z"}));
    });
    return has_blocks ? "(" + detail::join(items, " ") + ")..." + pick({"", "", " z"})
                      : detail::join(items, " ");
  };
  const auto condition = [&]() -> std::string {
    if (const std::string pattern = row(); random.one_in(2)) {
      return pattern + pick({" in ", " in ", " in ", " not in "}) + language();
    }
    return pick({"x in Σ",
                 "y in Σ",
                 "x, y in Σ",
                 "x != y",
                 "x = y",
                 "|x| = |y|",
                 "|x| < |y|",
                 "|y| = 2|x| + 1",
                 "|x| != |y|",
                 "y != ε",
                 "x = ε",
                 "|x y| is even",
                 "|x| <= 1",
                 "count(x, '#') = 1",
                 "y = '#'",
                 "x = y s",
                 "(x in Σ or y = ε)",
                 "x != s",
                 "(not some v: x v in B)",
                 "(all v, t: x != v t or v in D)",
                 "(not some v: x = v '#')"});
  };
  const std::string shown =
      has_blocks ? pick({"(x)...", "(y x)...", "z (x y)...", "rev((x '#')...)"})
                 : pick({"x", "x", "y", "x y", "y x", "x z", "rev(x) y", "x '#' z", "s x", "x x"});
  const std::string first =
      has_blocks ? pick({"(x y)... in ", "(y x)... z in "}) : pick({"x y in ", "x y z in ", "y in B, x in "});
  Word conditions = {first + language()};
  std::generate_n(std::back_inserter(conditions), random.between(0, 2), condition);
  const std::string braces = fmt::format("{{ {} | {} }}", shown, detail::join(conditions, ", "));
  return detail::replaced(
      pick({"@", "@", "@", "complement(@)", "star(@)", "prefixes(@)", "difference(D, @)"}), "@", braces);
}

TEST(Nets, OfGeneratedClaimsAcceptWhatTheJudgeSays) {
  std::size_t translated = 0;
  for_rounds(300, [&](detail::Random& random) {
    const std::string claim = random_claim(random);
    const nets::Style style{static_cast<nets::Style::Grain>(random.below(3)), random.below(8)};
    try {
      translated +=
          expect_nets_to_agree(claim, style, static_cast<std::uint32_t>(random.below(1000)), 6) ? 1U : 0U;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), testing::ContainsRegex("under a negation|inside and outside|in each block"))
          << claim;
    }
  });
  std::printf("%zu claims have nets\n", translated);
  EXPECT_GT(translated, 80);
}

}  // namespace
}  // namespace kleenecheck::test
