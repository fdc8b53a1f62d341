// `prove`, as a function and as a command.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/rules/interpreter.hpp>
#include <kleenecheck/solver/prove/prove.hpp>

#include "tests/solver/prove/mutants.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/second_opinion.hpp"

namespace kleenecheck::test {
namespace {

using Proved = ProofReport::Verdict;
using testing::HasSubstr;

const ProveOptions unhurried{.patience = {300}};

std::vector<Rules> rules_in(const std::string& folder) {
  std::vector<Rules> all;
  for (const auto& entry : std::filesystem::directory_iterator(source(folder))) {
    all.push_back(read_rules(entry.path()));
  }
  return all;
}

/// The proof by itself, without the search that would refute a wrong construction first.
bool has_a_proof(const Rules& rules, double seconds) {
  detail::Prover prover{detail::Deadline(seconds)};
  return detail::rules::attempt_proof(rules.interpreter().construction, prover).is_proved;
}

TEST(Prove, ProvesTheShippedConstructionsAndCvc5NeverDisagrees) {
  std::vector<Query> queries;
  for (const Rules& rules : shipped_rules()) {
    const ProofReport report = prove(rules, unhurried);
    EXPECT_EQ(report.verdict, Proved::proved) << rules.name();
    EXPECT_THAT(report.failures, testing::IsEmpty()) << rules.name();
    queries.insert(queries.end(), report.queries.begin(), report.queries.end());
  }
  const SecondOpinion opinion = second_opinion(queries);
  std::printf("cvc5 agreed on %zu queries, and gave up on %zu\n", opinion.agreed, opinion.gave_up);
  EXPECT_THAT(opinion.objections, testing::IsEmpty());
  EXPECT_EQ(opinion.gave_up, 0);
}

TEST(Prove, NeedsNoneOfTheShippedHints) {
  for (const Rules& rules : shipped_rules()) {
    if (const std::size_t hints = rules.text().find("\nreach "); hints != std::string::npos) {
      EXPECT_TRUE(has_a_proof(Rules(rules.text().substr(0, hints)), 300)) << rules.name();
    }
  }
}

TEST(Prove, ProvesConstructionsInOtherForms) {
  for (const Rules& rules : rules_in("tests/data/rules/right")) {
    EXPECT_EQ(prove(rules, unhurried).verdict, Proved::proved) << rules.name();
  }
}

TEST(Prove, RefutesSubtleMistakes) {
  for (const Rules& rules : rules_in("tests/data/rules/wrong")) {
    EXPECT_EQ(prove(rules, unhurried).verdict, Proved::refuted) << rules.name();
  }
}

TEST(Prove, HasNoProofOfASubtleMistake) {
  for (const Rules& rules : rules_in("tests/data/rules/wrong")) {
    EXPECT_FALSE(has_a_proof(rules, 2)) << rules.name();
  }
}

TEST(Prove, GivesTheSmallestWitnessOfEachClassicMistake) {
  // The states of each operand, and the length of the word. Nothing smaller has the edges that each mistake
  // needs.
  const std::vector<std::tuple<std::string, std::vector<std::size_t>, std::size_t>> mistakes = {
      {"star_without_fresh_state", {1}, 1},     {"complement_of_an_nfa", {1}, 0},
      {"union_by_merged_starts", {1, 1}, 1},    {"concat_keeping_final_states", {1, 1}, 0},
      {"subsets_without_closed_start", {2}, 0}, {"product_with_epsilon_in_step", {1, 2}, 0}};
  EXPECT_EQ(mistakes.size(), rules_in("examples/mistakes").size());
  for (const auto& [file, sizes, length] : mistakes) {
    const Counterexample found =
        prove(read_rules(source("examples/mistakes/" + file + ".rules")), unhurried).counterexample.value();
    std::vector<std::size_t> states;
    for (const Nfa& input : found.inputs) {
      states.push_back(input.state_count());
    }
    EXPECT_THAT(states, testing::UnorderedElementsAreArray(sizes)) << file;
    EXPECT_EQ(found.word.value().size(), length) << file;
  }
}

TEST(Prove, TakesNothingOnTrust) {
  const std::string heading = "construction c(A: nfa)\nclaim star(A)\nstates s, old(A)\n";
  for (const char* rules :
       {"", "reach s = star(A)\nreach old(q) = star(A)", "initial s\nfinal s\nreach s = star(A)",
        "initial s\nfinal s\nreach s = eps\nreach s = star(A)",
        "initial s if A.final(q) and not A.final(q)\nfinal s\nedge s x s if x != x\nreach s = star(A)"}) {
    EXPECT_FALSE(has_a_proof(Rules(heading + rules), 300)) << rules;
    EXPECT_EQ(prove(Rules(heading + rules), unhurried).verdict, Proved::refuted) << rules;
  }
}

TEST(Prove, NamesTheRuleThatAFalseHintFailsOn) {
  const ProofReport report =
      prove(Rules(contents_of(source("examples/star.rules")) + "reach old(q) = A.to(q)\n"), unhurried);
  EXPECT_EQ(report.verdict, Proved::proved);
  EXPECT_THAT(report.failures,
              testing::ElementsAre(testing::AllOf(HasSubstr("line 13, `reach old(q) = A.to(q)`"),
                                                  HasSubstr("line 12, `edge old(p) eps old(q) if"),
                                                  HasSubstr("if w in A.to(p), then w in A.to(q)"))));
}

constexpr const char* copy_of_a = R"(
states old(A), end
initial old(q) if A.initial(q)
edge old(p) x old(q) if A.edge(p, x, q)
final end
)";

TEST(Prove, SearchesWhereItHasNoProof) {
  const std::string heading =
      "construction c(A: nfa)\nclaim concat(A, difference(complement(eps), concat(complement(eps), "
      "complement(eps))))";
  const Rules right(heading + copy_of_a + "edge old(p) x end if x != eps and A.final(p)");
  const ProofReport report = prove(right, {.states = 2, .length = 3, .patience = {300}});
  EXPECT_EQ(report.verdict, Proved::bounded);
  EXPECT_EQ(report.bound.states, 2);
  EXPECT_EQ(report.bound.length, 3);
  EXPECT_THAT(report.failures, testing::ElementsAre(HasSubstr("a complement")));
  EXPECT_EQ(prove(right, {.states = 16, .length = 100, .patience = {0.3}}).verdict, Proved::undecided);
  // It takes two states to have a final one that is not initial.
  const Rules wrong(heading + copy_of_a + "edge old(p) x end if x != eps and A.final(p) and A.initial(p)");
  EXPECT_EQ(prove(wrong, unhurried).counterexample.value().inputs[0].state_count(), 2);
}

TEST(Prove, SearchesClaimsThatHaveNoNets) {
  const Rules once("construction c(A: nfa)\nclaim { w w | w in A }" + std::string(copy_of_a) +
                   "edge old(p) eps end if A.final(p)");
  const Counterexample found = prove(once, unhurried).counterexample.value();
  EXPECT_EQ(found.inputs[0].state_count(), 1);
  EXPECT_EQ(found.word, word("a"));
  // Each word is the only one with its own reverse.
  const Rules same("construction c(A: dfa)\nclaim { w | v in A, rev(w) = rev(v) }" + std::string(copy_of_a) +
                   "edge old(p) eps end if A.final(p)");
  const ProofReport report = prove(same, {.states = 1, .patience = {300}});
  EXPECT_EQ(report.verdict, Proved::bounded);
  EXPECT_EQ(report.bound.states, 1);
}

TEST(Prove, KnowsThatAFixedSymbolMayOrMayNotBeInTheAlphabet) {
  const std::string heading = "construction c(A: nfa)\nclaim concat(A, Σ)" + std::string(copy_of_a);
  for (const auto& [rule, sigma] :
       std::map<std::string, bool>{{"x != eps and x != '#'", true}, {"x != eps or x = '#'", false}}) {
    const Rules rules(fmt::format("{}edge old(p) x end if A.final(p) and x != eps and ({})", heading, rule));
    EXPECT_FALSE(has_a_proof(rules, 300));
    const Counterexample found = prove(rules, unhurried).counterexample.value();
    EXPECT_EQ(found.word, word("#"));
    EXPECT_EQ(found.arguments.alphabet.find("#").has_value(), sigma);
  }
}

TEST(Prove, SaysWhatEachStateMeans) {
  // No edge enters i.
  EXPECT_THAT(
      prove(read_rules(source("tests/data/rules/right/one_more_than_half.rules")), unhurried).invariants,
      testing::Contains(testing::AllOf(testing::StartsWith("reach i("), HasSubstr("|x| = |y|, y = ε }"))));
  EXPECT_THAT(prove(*find_shipped_rules("cycle"), unhurried).invariants,
              testing::ElementsAre("reach tail(q, r) = A.from(q).to(r)",
                                   "reach head(q, r) = { y x | y in A.from(q), x in A.to(r) }"));
}

/// With few examples it guesses clauses that are false, and goes on although the rules are wrong.
bool has_a_simulation(const Rules& rules) {
  detail::Prover prover{detail::Deadline(0.5)};
  try {
    return detail::rules::proof_by_simulation(rules.interpreter().construction, 1, prover, 12).is_proved;
  } catch (const detail::OutOfTime&) {
    return false;
  } catch (const detail::OutOfReach&) {
    return false;
  }
}

/// KLEENECHECK_MUTANTS=1 takes all of them, and the default every 36th.
TEST(Prove, IsSeenToFailOnMutants) {
  const char* const wanted = std::getenv("KLEENECHECK_MUTANTS");
  const std::size_t stride = wanted == nullptr ? 36 : std::stoul(wanted);
  std::size_t made = 0;
  std::map<std::pair<bool, Proved>, std::size_t> tallies;
  for (const Rules& original : shipped_rules()) {
    for (const Rules& mutant : mutants_of(original)) {
      if (made++ % stride != 0) {
        continue;
      }
      const bool is_wrong = is_wrong_on_small_automata(mutant);
      EXPECT_FALSE(is_wrong && has_a_proof(mutant, 1)) << mutant.text();
      const bool promises = !mutant.interpreter().construction.promises.empty();
      EXPECT_FALSE(is_wrong && !promises && has_a_simulation(mutant)) << mutant.text();
      const Proved verdict = prove(mutant, {.patience = {is_wrong ? 300.0 : 5.0}}).verdict;
      EXPECT_TRUE(!is_wrong || verdict == Proved::refuted) << mutant.text();
      if (++tallies[{is_wrong, verdict}]; verdict == Proved::bounded) {
        std::printf("bounded:\n%s\n", mutant.text().c_str());
      }
    }
  }
  for (const auto& [outcome, count] : tallies) {
    std::printf("%s on small automata, %s: %zu\n", outcome.first ? "wrong" : "right",
                std::string(name(outcome.second)).c_str(), count);
  }
  EXPECT_GE(made, 300);
  EXPECT_GT((tallies[{true, Proved::refuted}]), made / stride / 2);
}

TEST(ProveCommand, SavesAWitnessThatReplaysOnTheOldAndOnTheMendedRules) {
  const Sandbox box;
  const Ran refuted = box.run("kleenecheck prove examples/mistakes/star_without_fresh_state.rules --json");
  EXPECT_EQ(refuted.status, 1);
  EXPECT_THAT(refuted.out, HasSubstr(R"("word":["a"],"expected":false,"actual":true)"));
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/star-*.json").status, 1);
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/star-*.json --rules examples/star.rules").status, 0);
  EXPECT_THAT(box.run("kleenecheck replay tests/compatibility/format-1/rules-witness.json --json").out,
              HasSubstr(R"("verdict":"refuted")"));
}

TEST(ProveCommand, SavesTheArgumentsOfACounterexample) {
  const Sandbox box;
  box.write("c.rules", detail::replaced(find_shipped_rules("preimage")->text(), "A.path(p, h(x), q)",
                                        "A.edge(p, x, q)"));
  const Ran refuted = box.run("kleenecheck prove c.rules --json");
  EXPECT_EQ(refuted.status, 1);
  EXPECT_THAT(refuted.out, HasSubstr(R"("parameters":{"h":{"a":)"));
  EXPECT_THAT(box.run("kleenecheck replay .kleenecheck/preimage-*.json").out, HasSubstr("h = {a ↦"));
  box.write("c.rules", find_shipped_rules("preimage")->text());
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/preimage-*.json --rules c.rules").status, 0);
  EXPECT_EQ(box.run("kleenecheck build c.rules re:0101 a=01,b=0 | kleenecheck equiv - re:aa").status, 0);
}

TEST(ProveCommand, NeedsAClaimAndBuildDoesNot) {
  const Sandbox box;
  box.write("c.rules",
            "construction c(A: nfa, a: symbol)" + std::string(copy_of_a) + "edge old(p) a end if A.final(p)");
  EXPECT_THAT(box.run("kleenecheck prove c.rules").error,
              HasSubstr("c.rules:1: the construction claims nothing"));
  EXPECT_EQ(box.run("kleenecheck build c.rules 're:b*' c | kleenecheck equiv - 're:b*c'").status, 0);
}

TEST(ProveCommand, HasTheExitStatusOfEachVerdict) {
  const Sandbox box;
  EXPECT_EQ(box.run("kleenecheck prove --all --time 300 --emit queries").status, 0);
  EXPECT_THAT(box.read("queries/star-001.smt2"), HasSubstr("(set-info :status unsat)"));
  const Ran bounded = box.run("kleenecheck prove examples/star.rules --bounded --states 2 --length 2 --json");
  EXPECT_EQ(bounded.status, 0);
  EXPECT_THAT(bounded.out, HasSubstr(R"("bound":{"states":2,"length":2,)"));
  EXPECT_EQ(
      box.run("kleenecheck prove examples/star.rules --bounded --states 9 --length 30 --time 0.2").status, 3);
  EXPECT_EQ(box.run("kleenecheck prove").status, 2);
  EXPECT_EQ(box.run("kleenecheck build examples/star.rules re:ab | kleenecheck equiv - 're:(ab)*'").status,
            0);
}

}  // namespace
}  // namespace kleenecheck::test
