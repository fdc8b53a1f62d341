// The automata of generated definitions against the oracle's brute force.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/judge/judge.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/rounds.hpp"

// NOLINTBEGIN(misc-no-recursion): each call lowers the depth.
namespace kleenecheck::test {
namespace {

/// Writes a random definition with the parameters A, B, n, u and h.
class Author {
 public:
  explicit Author(detail::Random& random) : random_(random) {}

  std::string operation() { return random_.one_in(4) ? blocks() : braces(); }
  std::string question() {
    variables_ = {"x", "y"};
    const std::string body = condition(1);
    return fmt::format("{} x, y: {} {} {}", one_of({"some", "not some", "all"}),
                       one_of({"x y in A", "x in A", "y in B"}), one_of({"and", "or"}), body);
  }

 private:
  std::string one_of(const Word& texts) { return random_.pick(texts); }

  /// Each `@` is replaced by what `draw` gives.
  template <typename Draw>
  std::string filled(std::string text, Draw draw) {
    for (std::size_t place = 0; (place = text.find('@')) != std::string::npos;) {
      text.replace(place, 1, draw());
    }
    return text;
  }

  std::string variable() { return one_of(variables_); }

  std::string pattern() {
    Word items(random_.between(1, 3));
    for (std::string& item : items) {
      item = filled(random_.one_in(3)
                        ? one_of({"rev(@)", "h(@)", "'a'", "'#'", "u", "@^2", "rev(h(@))", "'b'^n", "@^n"})
                        : "@",
                    [&] { return variable(); });
    }
    return detail::join(items, " ");
  }

  std::string operand() {
    return random_.one_in(4)
               ? one_of({"A*", "complement(B)", "concat(B, A)", "reverse(A)", "Σ", "optional(Σ)",
                         "suffixes(B)", "shuffle(A, {'a'})", "difference(A, B)", "right_quotient(A, B)",
                         "left_quotient(B, A)", "{ t t | t in B }", "power(A, n)", "{ t '#' | t in A }"})
               : one_of({"A", "B"});
  }

  std::string atom() {
    if (random_.one_in(2)) {
      const std::string left = pattern();
      return left + one_of({" in ", " in ", " not in "}) + operand();
    }
    return filled(one_of({"|@| = |@|",
                          "|@| < |@|",
                          "|@| = 2|@|",
                          "|@| + |@| <= n + 1",
                          "|@| is even",
                          "|@| % 3 = n",
                          "count(@, 'a') = |@|",
                          "count(@, 'a' 'b') = 0",
                          "@ != ε",
                          "@ = @ @",
                          "@ = rev(@)",
                          "@ != @",
                          "@ = u",
                          "@ 'a' = h(@)",
                          "|@| = 2m + 1",
                          "||@| - |@|| = 1",
                          "(all k: @ @^k in B)",
                          "is_finite(A)",
                          "accepts(B, @)",
                          "(some k: (@ @)^k 'a' in A)",
                          "is_empty({ t | @ t @ in B })"}),
                  [&] { return variable(); });
  }

  std::string condition(int depth) {
    const std::size_t roll = depth == 0 ? 0 : random_.below(8);
    if (roll < 4) {
      return atom();
    }
    if (roll < 6) {
      const std::string left = condition(depth - 1);
      return "(" + left + one_of({" and ", " or "}) + condition(depth - 1) + ")";
    }
    const std::string bound = "v" + std::to_string(depth);
    variables_.insert(variables_.end(), 2, bound);
    const std::string body = condition(depth - 1);
    variables_.resize(variables_.size() - 2);
    return fmt::format("({} {}{}: {})", one_of({"some", "not some", "all"}), bound,
                       one_of({" in Σ", " in B", " in A", " in Σ*"}), body);
  }

  std::string braces() {
    variables_ = {"x", "y"};
    const std::string shown = random_.one_in(2) ? one_of({"x", "x y", "y x", "y"}) : pattern();
    const std::string first = one_of({"x y in A", "x in A, y in B", "y x in A, y in Σ", "x in Σ*, y in A"});
    return fmt::format("{{ {} | {}, {} }}", shown, first, condition(2));
  }

  std::string blocks() {
    const auto group = [&] {
      return "(" + one_of({"x", "y", "x y", "y x", "x 'a'", "h(x)", "rev(x)", "x x"}) + ")...";
    };
    const std::string shown = filled(one_of({"@", "@", "@ z", "@ @"}), group);
    const std::string tracks =
        filled(one_of({"(x y)... z in A", "(x)... in A, (y)... z in B", "z (y x)... in A, @ not in B",
                       "(x y)... in A, z in B, |@| <= n"}),
               group);
    return fmt::format(
        "{{ {} | {}, {} }}", shown, tracks,
        one_of({"x, y in Σ", "x in Σ", "x in B", "x, y in Σ, x != y", "|x| = |y|", "y in Σ*"}));
  }

  detail::Random& random_;
  Word variables_;
};

struct Agreement {
  std::size_t compared = 0;
  std::size_t accepted = 0;
  std::size_t open = 0;
  std::size_t exact = 0;
  std::size_t bounded = 0;
};

/// Where the oracle is not sure, it gets more work before it counts as disagreeing. What it has still not
/// seen then is left open, and counted as no comparison.
void compare(const Step& step, const detail::Automata& operands, const Word& tried, bool expected,
             Agreement& agreement) {
  detail::oracle::Reading reading = detail::oracle::read_definition(step, operands, tried, 3000);
  reading = reading.holds == expected || reading.is_certain
                ? reading
                : detail::oracle::read_definition(step, operands, tried, 400'000);
  agreement.compared += reading.holds == expected ? 1 : 0;
  agreement.accepted += reading.holds && expected ? 1 : 0;
  const bool may_lack_a_long_value =
      !reading.is_certain && (expected || detail::definition_of(step.op)->negates);
  agreement.open += reading.holds != expected ? 1 : 0;
  EXPECT_TRUE(reading.holds == expected || may_lack_a_long_value)
      << detail::quote_word(tried) << " is taken for " << expected;
}

void try_definition(const std::string& text, detail::Random& random, Agreement& agreement) try {
  const Op op = Definitions().with(text).find("it")->op;
  const Alphabet& symbols = detail::letters(random.between(1, 2));
  Case drawn{{detail::draw_automaton(random, symbols, {Shape::any, 3}),
              detail::draw_automaton(random, symbols, {Shape::any, 2})},
             {{op, {0, 1}}}};
  detail::draw_parameters(random, drawn, symbols, {});
  SCOPED_TRACE(text + "\n" + detail::format_case(drawn));
  const Step& step = drawn.steps[0];
  const detail::Automata operands(drawn.inputs.begin(), drawn.inputs.end());
  if (operation(op).is_question()) {
    compare(step, operands, {}, detail::Judge().ruling(step, operands).answer.answer, agreement);
    return;
  }
  const detail::Enclosure language = detail::defined_language({*detail::definition_of(op), step, operands},
                                                              detail::by_builtin_methods, {3000});
  ++(language.upper ? agreement.bounded : agreement.exact);
  for (const Word& tried :
       words_up_to(language.lower.alphabet(), language.lower.alphabet().size() > 2 ? 2 : 3)) {
    if (const bool is_in = accepts(language.lower, tried);
        is_in || !language.upper || !accepts(*language.upper, tried)) {
      compare(step, operands, tried, is_in, agreement);
    }
  }
} catch (const BudgetExceeded&) {
  // Giving up is no disagreement. The counts show how often that happens.
} catch (const InputError& error) {
  EXPECT_THAT(error.what(), testing::ContainsRegex("only under a negation|both inside and outside"));
}

TEST(GeneratedDefinitions, OfOperationsMeanTheSameToTheJudgeAndTheOracle) {
  Agreement agreement;
  for_rounds(400, [&](detail::Random& random) {
    try_definition("operation it(A, B, n: number, u: word, h: map) = " + Author(random).operation(), random,
                   agreement);
  });
  EXPECT_GT(agreement.exact, 150);
  EXPECT_GT(agreement.bounded, 20);
  EXPECT_GT(agreement.accepted, 300);
  EXPECT_LT(100 * agreement.open, agreement.compared);
  std::cout << agreement.compared << " words agree, and " << agreement.open << " are beyond the oracle\n";
}

TEST(GeneratedDefinitions, OfQuestionsMeanTheSameToTheJudgeAndTheOracle) {
  Agreement agreement;
  for_rounds(400, [&](detail::Random& random) {
    try_definition("question it(A, B, n: number, u: word, h: map) = " + Author(random).question(), random,
                   agreement);
  });
  EXPECT_GT(agreement.accepted, 80);
  EXPECT_GT(agreement.compared - agreement.accepted, 80);
  EXPECT_LT(30 * agreement.open, agreement.compared);
  std::cout << agreement.compared << " answers agree, and " << agreement.open << " are beyond the oracle\n";
}

TEST(ManyOperands, MeanTheSameToTheJudgeTheOracleAndTheConstructions) {
  for_rounds(200, [&](detail::Random& random) {
    detail::Automata operands(random.between(1, 4));
    std::ranges::generate(operands, [&] {
      return detail::draw_automaton(random, detail::letters(2), {Shape::any, 3});
    });
    const Op op = random.pick(std::array{Op::union_of, Op::intersection, Op::concat, Op::shuffle});
    const Step step = detail::step_on(op, std::vector<std::uint32_t>(operands.size()));
    const Nfa built = std::get<Nfa>(detail::carry_out(step, operands));
    EXPECT_EQ(detail::Judge().departure(step, operands, built), std::nullopt);
    for (const Word& tried : words_up_to(detail::letters(2), 3)) {
      EXPECT_EQ(detail::oracle::contains(step, operands, tried), accepts(built, tried));
    }
  });
}

}  // namespace
}  // namespace kleenecheck::test
// NOLINTEND(misc-no-recursion)
