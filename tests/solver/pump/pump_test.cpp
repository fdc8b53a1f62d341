// `pump`, as a function and as a command.
#include <gmock/gmock.h>

#include <kleenecheck/generators/enumerate.hpp>
#include <kleenecheck/model/decisions.hpp>

#include <kleenecheck/model/runs/runs.hpp>
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/clock.hpp"
#include "tests/support/exercises.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/second_opinion.hpp"

namespace kleenecheck::test {
namespace {

using Said = PumpReport::Verdict;
using testing::HasSubstr;

const Patience plenty{300};

void expect_verdicts(const std::vector<Exercise>& exercises) {
  std::vector<Query> queries;
  for (const Exercise& exercise : exercises) {
    const PumpReport report = pump_operand(exercise.language, {.patience = plenty});
    EXPECT_EQ(name(report.verdict), exercise.verdict) << exercise.language;
    EXPECT_EQ(report.pumping_length ? std::to_string(*report.pumping_length) : "-", exercise.pumping_length)
        << exercise.language;
    EXPECT_TRUE(report.verdict != Said::nonregular || report.queries.size() >= 2) << exercise.language;
    queries.insert(queries.end(), report.queries.begin(), report.queries.end());
  }
  const SecondOpinion opinion = second_opinion(queries);
  std::printf("cvc5 agreed on %zu queries, and gave up on %zu\n", opinion.agreed, opinion.gave_up);
  EXPECT_THAT(opinion.objections, testing::IsEmpty());
  EXPECT_GT(opinion.agreed, opinion.gave_up);
}

TEST(Pump, GivesTheVerdictsOfTheSharedTable) {
  const char* const data = std::getenv("KLEENECHECK_DATA");
  if (data == nullptr || *data == '\0') {
    GTEST_SKIP() << "KLEENECHECK_DATA is not set";
  }
  expect_verdicts(exercises_in(std::string(data) + "/languages.tsv"));
}

/// Every third. The benchmark counts the right answers on all of them.
TEST(Pump, SolvesTextbookExercises) {
  std::vector<Exercise> exercises = exercises_in(source("tests/data/exercises.tsv"));
  std::size_t row = 0;
  std::erase_if(exercises, [&](const Exercise& /*exercise*/) { return row++ % 3 != 1; });
  expect_verdicts(exercises);
}

TEST(Pump, KeepsItsVerdictWhenLettersOrderAndConstantsChange) {
  expect_verdicts({{"{ p^x q^y | y > x }", "nonregular", "-"},
                   {"{ m^a n^b k^c | c = b or a != 3 }", "nonregular", "-"},
                   {"{ 7^t 3^s 7^u | u <= s, s > 30, t > 51 }", "nonregular", "-"},
                   {"{ α^(n*n+3) | n > 4 }", "nonregular", "-"},
                   {"{ x | 5*count(x,1) = 7*count(x,0) + 9, x in {1,0}* }", "nonregular", "-"},
                   {"{ b^n a^n | 73 > n }", "regular", "145"}});
}

TEST(Pump, ShowsTheArithmeticOfPalindromesPowersAndPrefixes) {
  for (const auto& [language, step] : std::map<std::string, std::string>{
           {"{ w rev(w) | w in {a,b}* }", "starts with exactly p+k a's and ends with exactly p, but p+k ≠ p"},
           {"{ w w w | w in {a,b}* }", "its 3 equal parts each have one of the 3 b's"},
           {"{ a^i b^j c^k | i != 1 or j = k }", "it has i = 1, j = n and k = m"}}) {
    EXPECT_THAT(detail::join(pump(language, {.patience = {300}}).proof, " "), testing::HasSubstr(step));
  }
}

TEST(Pump, IsNotFooledByAConstantBeyondItsReach) {
  // These are finite. Every family of words that the search proposes is tried, however long that takes.
  for (const char* language :
       {"{ a^n b^n | n <= 1000000 }", "{ a^(n*n) | n < 5000 }", "{ w w | w in {a,b}*, len(w) < 90 }"}) {
    detail::Prover prover{detail::Deadline(1500)};
    EXPECT_FALSE(detail::search_for_proof(detail::parse_description(language), prover)) << language;
    EXPECT_NE(pump(language, {.patience = {1.5}}).verdict, Said::nonregular) << language;
  }
  EXPECT_NE(pump("{ a^i b^j | i = j or i < 100000 }", {.patience = {1.5}}).verdict, Said::regular);
}

TEST(Pump, SaysWhatItShowedOfALanguageThatItCannotDecide) {
  const PumpReport report = pump_until("{ a^(i*j) | i, j >= 2 }", {},
                                       [](const PumpReport& so_far) { return !so_far.defeats.empty(); });
  EXPECT_EQ(report.verdict, Said::undecided);
  ASSERT_FALSE(report.defeats.empty());
  EXPECT_EQ(report.defeats[0].word, word("aaaa"));
}

TEST(Pump, FindsTheShortestWordThatDefeatsALength) {
  EXPECT_EQ(pump("{ a^n b^n }", {.length = 5, .patience = plenty}).defeats.at(0).word, word("aaabbb"));
  EXPECT_EQ(pump("{ w | w in {a,b}*, count(w,a) = count(w,b) }", {.length = 4, .patience = plenty})
                .defeats.at(0)
                .word,
            word("aaaabbbb"));
  // The difference has to be a multiple of 1, 2 and 3.
  EXPECT_EQ(pump("{ a^i b^j | i != j }", {.length = 3, .patience = plenty}).defeats.at(0).word,
            word("aaabbbbbbbbb"));
  const PumpReport late = pump("{ a^n b^m c^m | n <= 30 }", {.length = 1, .patience = plenty});
  EXPECT_EQ(late.defeats.at(0).word, word("a"));
  EXPECT_THAT(late.defeats[0].splits, testing::ElementsAre(LeavingSplit{0, 1, 31}));
  EXPECT_THAT(second_opinion(late.queries).objections, testing::IsEmpty());
}

/// The search pauses after half a second. Here that passes all at once, at twenty places of its work.
TEST(Pump, FindsTheSameWordWhereverItsSearchPauses) {
  const auto readings_with_a_pause_at = [](std::uint64_t reading) {
    SimulatedClock clock;
    clock.advance_at_reading(reading, 0.6);
    const PumpReport report =
        pump("{ w | w in {a,b}*, count(w,a) = count(w,b) }", {.length = 4, .patience = plenty});
    EXPECT_EQ(report.defeats.at(0).word, word("aaaabbbb")) << reading;
    return clock.readings();
  };
  const std::uint64_t whole_search = readings_with_a_pause_at(0);
  for (std::uint64_t twentieths = 1; twentieths <= 20; ++twentieths) {
    readings_with_a_pause_at(whole_search * twentieths / 20);
  }
}

TEST(Pump, ProvesThatALengthPumps) {
  EXPECT_EQ(pump("{ a^n | n % 2 = 0 }", {.length = 2, .patience = plenty}).verdict, Said::holds);

  EXPECT_EQ(pump("{ a^i b^j c^k | i = 0 or j = k }", {.length = 1, .patience = plenty}).verdict, Said::holds);
}

TEST(Pump, DoesNotTakeABoundedSearchForAProof) {
  const PumpReport report =
      pump_until("{ w w^R v | v, w in {a,b}+ }", {.length = 4},
                 [](const PumpReport& so_far) { return so_far.verdict != Said::undecided; });
  EXPECT_EQ(report.verdict, Said::bounded);
  EXPECT_GE(report.bound.value().length, 4);
}

PumpReport judged(const std::string& language, const std::string& family) {
  return pump(language, {.family = family, .patience = plenty});
}

TEST(OwnFamily, IsProvedIfItWorks) {
  for (const auto& [language, family] :
       std::vector<std::pair<std::string, std::string>>{{"{ a^n b^n }", "aᵖbᵖ"},
                                                        {"{ w w | w in {a,b}* }", "a^k b a^k b"},
                                                        {"{ a^i b^j | i <= 2j }", "a^p b^p"},
                                                        {"{ a^i b^j | i != j }", "a^p b^(p+p!)"},
                                                        {"{ a^n b^n }", "a^(p-10) b^(p-10)"},
                                                        {"{ a^n b^n | n >= 100 }", "a^p b^p"}}) {
    const PumpReport report = judged(language, family);
    EXPECT_EQ(report.verdict, Said::nonregular) << language;
    EXPECT_THAT(second_opinion(report.queries).objections, testing::IsEmpty());
  }
}

TEST(OwnFamily, GetsThePAndTheSplitThatSurvives) {
  const PumpReport report = judged("{ w w | w in {a,b}* }", "a^p a^p");
  EXPECT_EQ(report.verdict, Said::undecided);
  EXPECT_THAT(format_json(report),
              HasSubstr(R"("flaw":"pumps","p":2,"word":["a","a","a","a"],"split":{"x":0,"y":2})"));
  EXPECT_EQ(judged("{ a^i b^j | i != j }", "a^p b^(p+1)").flaw.value().kind, FamilyFlaw::Kind::pumps);
  EXPECT_EQ(judged("{ a^n b^n | n <= 60 }", "a^p b^p").flaw.value().p, 61);
  EXPECT_EQ(judged("{ a^n b^n }", "a^5 b^5").flaw.value().p, 11);
  EXPECT_EQ(judged("{ a^n b^n }", "a^p b").flaw.value().kind, FamilyFlaw::Kind::not_in_language);
  EXPECT_THAT(input_error([] { judged("{ a^n b^n }", "a^p c^p"); }),
              HasSubstr("not in the language's alphabet"));
  EXPECT_THAT(input_error([] { judged("{ a^n b^n }", "a^p b^q"); }), HasSubstr("a family has one number"));
}

bool pumps_on(const Nfa& automaton, const Word& long_word, std::size_t length) {
  for (std::size_t split = 0; split < length * length; ++split) {
    const std::size_t x = split / length;
    const std::size_t y = split % length + 1;
    bool stays = x + y <= length;
    for (std::size_t i = 0; stays && i <= automaton.state_count(); ++i) {
      stays = accepts(automaton, detail::pumped(long_word, x, y, i));
    }
    if (stays) {
      return true;
    }
  }
  return false;
}

TEST(PumpingLength, IsThatOfTheDefinitionOnSmallDfas) {
  const generators::AllAutomata all(alphabet("ab"), 3, Shape::deterministic | Shape::single_initial);
  const std::vector<Word> words = words_up_to(alphabet("ab"), 7);
  for (std::size_t place = 0; place < all.size(); place += all.size() / 150) {
    const PumpReport report = pump(all[place], {.patience = plenty});
    const std::size_t length = report.pumping_length.value();
    for (const Word& candidate : words) {
      ASSERT_TRUE(candidate.size() < length || !accepts(all[place], candidate) ||
                  pumps_on(all[place], candidate, length));
    }
    ASSERT_EQ(report.defeats.size(), length > 1 ? 1 : 0);
    for (const Defeat& defeat : report.defeats) {
      EXPECT_TRUE(defeat.word.size() >= length - 1 && accepts(all[place], defeat.word) &&
                  !pumps_on(all[place], defeat.word, length - 1));
    }
  }
}

TEST(PumpCommand, HasTheExitStatusAndTheFieldsOfEachVerdict) {
  const Sandbox box;
  const auto expect = [&](const std::string& arguments, int status, const std::string& field) {
    const Ran ran = box.run("kleenecheck pump --json " + arguments);
    EXPECT_EQ(ran.status, status) << arguments;
    EXPECT_THAT(ran.out, HasSubstr(field));
  };
  expect("'{ a^n b^n }' --emit queries", 1,
         R"("verdict":"nonregular","method":"pumping","family":"a^p b^p","proof":")");
  EXPECT_THAT(box.read("queries/pump-001.smt2"), HasSubstr("(set-info :status unsat)"));
  expect("'{ a^n b^n }' --length 1", 1, R"("word":["a","b"],"splits":[{"x":0,"y":1,"i":0}])");
  expect("'{ (ab)^n }' -o even.json", 0, R"("pumping_length":2)");
  EXPECT_EQ(box.run("kleenecheck equiv even.json 're:(ab)*'").status, 0);
  expect("'re:0001*' --length 4", 0, R"("verdict":"holds")");
  expect("examples/m1.fa --length 1", 1, R"("verdict":"refuted")");
  expect("'{ a^2n }'", 2, "error");
  expect("'{ a^(i*j) | i, j > 1 }' --time 0.3", 3, R"("verdict":"undecided")");
}

TEST(PumpCommand, PrintsTheDfaInTheFormatThatIsAskedFor) {
  const Ran ran = Sandbox().run("kleenecheck pump '{ (ab)^n }' --to regex");
  EXPECT_EQ(ran.out, "re:(ab)*\n");
  EXPECT_THAT(ran.error, HasSubstr("L is regular"));
}

TEST(Pump, AProofUsesNoLetterForTwoThings) {
  const auto proof_of = [](const char* language) {
    return detail::join(pump(language, {.patience = plenty}).proof, " ");
  };
  EXPECT_THAT(proof_of("{ a^k b^k }"), HasSubstr("y = a^j with 1 ≤ j ≤ p"));
  EXPECT_THAT(proof_of("{ x^i y^i }"), HasSubstr("s = uvw with |uv| ≤ p, v ≠ ε, and uvᵗw in L for every t"));
  EXPECT_THAT(proof_of("{ a^p b^s | p = s }"), HasSubstr("The word w = a^q b^q is in L (with p = q, s = q)"));
}

TEST(Pump, AProofShowsItsArithmetic) {
  const std::vector<std::tuple<const char*, const char*, const char*>> rows = {
      {"{ a^n b^n }", "a^p b^p", "read as a^n b^n, it has n = p+k and n = p, but p+k ≠ p."},
      {"{ a^n b^m c^(n+m) }", "a^p b c^(p+1)", "it has n = p+k, m = 1 and n+m = p+1, but p+k+1 ≠ p+1."},
      {"{ a^m b^n | m > n }", "a^(p+1) b^p",
       "it has m = p+1-k and n = p, which breaks the condition, as p ≥ p+1-k."},
      {"{ a^l b^m c^n | l = m or l = n }", "a^p b^p c^p",
       "which breaks the condition, as p+k ≠ p and p+k ≠ p."},
      {"{ w | w in {a,b}*, count(w,a) = 2 * count(w,b) }", "a^(2p) b^p",
       "it has count(w,a) = 2p+k and count(w,b) = p, which breaks the condition, as 2p+k ≠ 2p."}};
  for (const auto& [language, family, step] : rows) {
    EXPECT_THAT(pump(language, {.family = family, .patience = plenty}).proof,
                testing::Contains(testing::EndsWith(step)));
  }
}

TEST(Pump, WarnsOfReadingsThatNobodyMeans) {
  const auto warnings_of = [](const char* language) {
    std::string all;
    detail::parse_description(language, [&](const std::string& warning) { all += warning; });
    return all;
  };
  EXPECT_THAT(warnings_of("{ a^n | n != k^2 }"), HasSubstr("k occurs only under a negation"));
  EXPECT_THAT(warnings_of("{ a^n | not n = 2^k, k >= 1 }"), HasSubstr("k occurs only under a negation"));
  EXPECT_THAT(warnings_of("{ w | w, u in {a,b}*, w != u u }"), HasSubstr("u occurs only under a negation"));
  EXPECT_THAT(warnings_of("{ a^i b^j c^k | i + j mod 3 = k }"), HasSubstr("(i + j) mod 3"));
  EXPECT_THAT(warnings_of("{ 0n1n }"), HasSubstr("write 0^n 1^n"));
  for (const char* meant :
       {"{ a^n | n = k^2, k != 3 }", "{ a^n | k < n, k != 0 }", "{ a^i b^j | i + (j mod 3) = 4 }",
        "{ a^i b^j | i % 2 + j % 2 = 1 }", "{ 01 10 }", "{ w^R | w in {m,n}*, w != mn }"}) {
    EXPECT_EQ(warnings_of(meant), "") << meant;
  }
}

TEST(PumpCommand, EndsOnCtrlC) {
  const Ran ran = Sandbox().run(
      "timeout --preserve-status -s INT -k 60 2 kleenecheck pump '{ a^(i*j) | i, j > 1 }' --time 9999");
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.out, HasSubstr("undecided: interrupted"));
}

}  // namespace
}  // namespace kleenecheck::test
