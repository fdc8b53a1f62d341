// "Exhaustive" is true: the cases that a subject gets are held against levels that are listed here by brute
// force.
#include <gmock/gmock.h>

#include <bit>
#include <nlohmann/json.hpp>
#include <numeric>
#include <set>

#include <kleenecheck/properties/runner/law_cases.hpp>

#include "tests/planted/mistakes.hpp"
#include "tests/planted/simulated.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Symbols, states, edges, and the least bits that any numbering of the states gives.
using Isomorph = std::array<std::uint64_t, 4>;
using Isomorphs = std::vector<Isomorph>;

Isomorph isomorph_of(const Nfa& automaton) {
  const std::size_t states = automaton.state_count();
  std::vector<std::size_t> numbers(states);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::uint64_t least = UINT64_MAX;
  do {
    std::uint64_t bits = 0;
    for (const State state : automaton.states()) {
      bits |= ((automaton.is_initial(state) ? 1U : 0U) + (automaton.is_final(state) ? 2U : 0U))
              << 2 * numbers[index(state)];
    }
    for (const Edge& edge : automaton.edges()) {
      const std::size_t label = edge.symbol == epsilon ? 2 : index(edge.symbol);
      bits |=
          std::uint64_t{64} << (9 * label + 3 * numbers[index(edge.source)] + numbers[index(edge.target)]);
    }
    least = std::min(least, bits);
  } while (std::next_permutation(numbers.begin(), numbers.end()));
  return {automaton.alphabet().size(), states, automaton.edges().size(), least};
}

Nfa numbered_automaton(std::size_t symbols, std::size_t states, std::uint32_t marks, std::uint32_t edges) {
  NfaBuilder result(alphabet(symbols == 1 ? "a" : "ab"));
  result.add_states(states);
  for (std::size_t bit = 0; bit < 2 * states; ++bit) {
    if ((marks >> bit & 1U) != 0) {
      bit < states ? result.mark_initial(state_at(bit)) : result.mark_final(state_at(bit - states));
    }
  }
  for (; edges != 0; edges &= edges - 1) {
    const auto bit = static_cast<std::size_t>(std::countr_zero(edges));
    const std::size_t label = bit / states / states;
    result.add_edge(state_at(bit % states), label == symbols ? epsilon : symbol_at(label),
                    state_at(bit / states % states));
  }
  return std::move(result).build();
}

/// The next number with at most so many bits.
std::uint32_t next_with(std::uint32_t bits, std::size_t most) {
  for (++bits; static_cast<std::size_t>(std::popcount(bits)) > most && bits < 1U << 30U;) {
    bits += bits & (0U - bits);
  }
  return bits;
}

using Allows = std::function<bool(const Nfa&)>;

std::set<Isomorphs> by_brute_force(Within level, std::size_t inputs, const Allows& allows = {}) {
  std::set<Isomorph> all;
  for (std::size_t states = 0; states <= level.states; ++states) {
    for (std::uint32_t edges = 0; edges < 1U << states * states * (level.symbols + 1);
         edges = next_with(edges, level.edges)) {
      for (std::uint32_t marks = 0; marks < 1U << 2 * states; ++marks) {
        if (const Nfa automaton = numbered_automaton(level.symbols, states, marks, edges);
            !allows || allows(automaton)) {
          all.insert(isomorph_of(automaton));
        }
      }
    }
  }
  std::set<Isomorphs> tuples;
  for (const Isomorph& first : all) {
    if (inputs == 1) {
      tuples.insert({first});
      continue;
    }
    for (const Isomorph& second : all) {
      if (first[2] + second[2] <= level.edges) {
        tuples.insert({first, second});
      }
    }
  }
  return tuples;
}

struct Watched {
  Report report;
  std::multiset<Isomorphs> inputs{};
};

Watched watched(Op op, CheckOptions options, const Needs& needs = {}) {
  Watched run;
  const auto spy = [&](const Step& step, Operands operands) {
    Isomorphs inputs = {isomorph_of(operands.left), isomorph_of(operands.right)};
    inputs.resize(operation(op).arity);
    run.inputs.insert(inputs);
    return perform(step, operands);
  };
  options.laws = {std::string(operation(op).name)};
  options.states = 3;
  const auto small_spy = [&](const Step& step, Operands operands) {
    const bool is_small = std::max(operands.left.alphabet().size(), operands.right.alphabet().size()) <= 2;
    return is_small ? spy(step, operands) : perform(step, operands);
  };
  run.report = check(*subject_with(op, small_spy, needs), options);
  return run;
}

void expect_each_once(Op op, std::size_t states, std::size_t edges, const Needs& needs = {},
                      const Allows& allows = {}) {
  const Watched run = watched(op, {.exhaustive = Exhaustive{states, edges}}, needs);
  std::multiset<Isomorphs> expected;
  for (const std::size_t symbols : {1U, 2U}) {
    std::set<Isomorphs> level = by_brute_force({symbols, states, edges}, operation(op).arity, allows);
    const auto covers_it = [&](const Within& claimed) {
      return claimed.symbols == symbols && claimed.states == states && claimed.edges >= edges;
    };
    EXPECT_EQ(std::ranges::any_of(run.report.laws.at(0).exhaustive_within, covers_it), !level.empty());
    expected.merge(level);
  }
  EXPECT_EQ(run.report.verdict, Verdict::holds);
  EXPECT_EQ(run.report.cases, expected.size());
  EXPECT_TRUE(run.inputs == expected);
}

TEST(Levels, HaveEachCaseOnce) {
  expect_each_once(Op::star, 1, 2);
  expect_each_once(Op::star, 2, 3);
  expect_each_once(Op::star, 3, 0);
  expect_each_once(Op::star, 3, 2);
  expect_each_once(Op::concat, 1, 4);
  expect_each_once(Op::concat, 2, 1);
}

TEST(Levels, LackOnlyWhatTheNeedsRuleOut) {
  for (const Shape shape :
       {Shape::deterministic, Shape::single_initial | Shape::trimmed, Shape::complete | Shape::no_epsilon}) {
    const auto has_it = [&](const Nfa& automaton) { return has_shape(automaton, shape); };
    expect_each_once(Op::star, 2, 4, {shape}, has_it);
    expect_each_once(Op::concat, 2, 2, {shape}, has_it);
  }
  expect_each_once(Op::star, 2, 3, {.others = {"no_loop"}}, [](const Nfa& automaton) {
    return std::ranges::none_of(automaton.edges(),
                                [](const Edge& edge) { return edge.source == edge.target; });
  });
}

TEST(Levels, ThatARunClaimsWereJudgedInFull) {
  std::size_t claims = 0;
  for (const auto& [op, cases] :
       {std::pair(Op::star, 150U), {Op::star, 1500U}, {Op::concat, 700U}, {Op::concat, 4000U}}) {
    const Watched run = watched(op, {.cases = cases});
    EXPECT_EQ(run.report.cases, cases);
    const LawReport& law = run.report.laws.at(0);
    std::vector<Within> levels = law.exhaustive_within;
    std::ranges::transform(law.exhaustive, std::back_inserter(levels), [](Reach reach) {
      return Within{reach.symbols, reach.size, 24};
    });
    for (const Within& level : levels) {
      ++claims;
      EXPECT_TRUE(std::ranges::includes(run.inputs, by_brute_force(level, law.inputs))) << cases;
    }
  }
  EXPECT_GE(claims, 16);
}

TEST(Levels, ACaseMadeFromItsNeighbourIsTheOneMadeFromNothing) {
  Capabilities named = builtin_subject()->capabilities();
  named.names = true;
  Capabilities ranged = builtin_subject()->capabilities();
  ranged.labels = Capabilities::Labels::ranges;
  for (const Capabilities& capabilities : {builtin_subject()->capabilities(), named, ranged}) {
    detail::SharedLevels shared;
    detail::SmallCases cases;
    for (const char* name : {"union", "accepts", "complement", "from_regex", "star_of_star"}) {
      const detail::LawCases law(find_law(name), capabilities, {}, shared);
      const std::uint64_t end = law.levels()->open(law.levels()->count() / 3).end;
      for (std::uint64_t position = 0; position < std::min<std::uint64_t>(end, 40'000);
           position += 1 + position / 50) {
        ASSERT_TRUE(cases.at(*law.levels(), position) == small_case_at(*law.levels(), position))
            << name << position;
      }
    }
  }
}

std::string timeless_json(Report report) {
  report.seconds = 0;
  report.statistics.clear();
  return format_json(report);
}

// With statistics, each case takes the plain path.
TEST(Levels, GiveTheSameReportOnTheQuickPathAsOnThePlainOne) {
  const auto picky = [](const Step& step, Operands operands) {
    return operands.left.edges().size() == 3 ? throw BudgetExceeded("no") : perform(step, operands);
  };
  for (const Planted& star : {Planted(picky), Planted(star_without_fresh_state)}) {
    CheckOptions options{.laws = {"star", "power"}, .exhaustive = Exhaustive{2, 3}};
    const Report quick = check(*subject_with(Op::star, star, {Shape::single_initial}), options);
    options.statistics = true;
    EXPECT_EQ(timeless_json(quick),
              timeless_json(check(*subject_with(Op::star, star, {Shape::single_initial}), options)));
    EXPECT_NE(quick.verdict, Verdict::holds);
  }
}

TEST(Levels, AreTheSameWithJobsAndWithShards) {
  CheckOptions options{.laws = {"union", "accepts", "from_words"}, .exhaustive = Exhaustive{2, 1}};
  const Report alone = check(*builtin_subject(), options);
  const std::array subjects = {builtin_subject(), builtin_subject()};
  EXPECT_EQ(timeless_json(check(std::array{subjects[0].get(), subjects[1].get()}, options)),
            timeless_json(alone));
  std::vector<Report> shards;
  for (options.shard = {0, 3}; options.shard.index < 3; ++options.shard.index) {
    shards.push_back(parse_reports(format_json(check(*builtin_subject(), options)), "shard").at(0));
    EXPECT_THAT(shards.back().laws.at(0).exhaustive_within, ElementsAre());
  }
  EXPECT_EQ(timeless_json(merge(shards)), timeless_json(alone));
  EXPECT_THAT(merge(std::span(shards).first(2)).laws.at(0).exhaustive_within, ElementsAre());
}

/// Each answer takes a millisecond.
Report run_by_the_clock(const CheckOptions& options, std::vector<Nfa>* lefts = nullptr) {
  SimulatedClock clock;
  SimulatedProcess subject(clock, {Op::concat}, [&](const Call& call, Deed& deed) {
    deed.seconds = 0.001;
    if (lefts != nullptr) {
      lefts->push_back(call.operands[0]);
    }
  });
  return check(subject, options);
}

TEST(Levels, OneThatTheTimeCutsShortIsUndecided) {
  const Report report = run_by_the_clock({.laws = {"concat"}, .seconds = 2, .exhaustive = Exhaustive{2, 3}});
  EXPECT_EQ(report.verdict, Verdict::undecided);
  EXPECT_THAT(report.laws.at(0).note, HasSubstr("before the level was finished"));
  EXPECT_THAT(report.laws.at(0).exhaustive_within, testing::Not(testing::Contains(Within{2, 2, 3})));
}

TEST(Levels, TheForecastHasTheCasesAndAboutTheTime) {
  std::vector<std::pair<std::uint64_t, std::optional<double>>> told;
  const auto listen = [&](std::uint64_t cases, std::optional<double> seconds) {
    told.emplace_back(cases, seconds);
  };
  const Report report = run_by_the_clock({.laws = {"concat"}, .exhaustive = Exhaustive{2, 1, listen}});
  ASSERT_EQ(told.size(), 2);
  EXPECT_EQ(told[0].first, report.cases);
  EXPECT_NEAR(told[1].second.value(), report.seconds, report.seconds / 2);
}

TEST(Levels, NoneIsBegunThatTheTimeCannotFinish) {
  std::vector<Nfa> lefts;
  const Report report = run_by_the_clock({.laws = {"concat"}, .seconds = 14, .states = 3}, &lefts);
  EXPECT_THAT(report.laws.at(0).exhaustive_within, testing::Contains(Within{2, 2, 1}));
  // Only a random case has three states, so the run has ended on those.
  EXPECT_TRUE(std::ranges::any_of(std::span(lefts).last(50),
                                  [](const Nfa& left) { return left.state_count() == 3; }));
}

TEST(Levels, ByDefaultAnOperationGetsTwoStatesInFull) {
  const SimulatedClock stopped;
  const Report report = check(*builtin_subject(), {.laws = {"optional"}, .states = 3});
  EXPECT_THAT(report.laws.at(0).exhaustive, ElementsAre(Reach{2, 1}, Reach{2, 2}));
}

/// The first law's report on a subject with `union` and `reverse`, which drops all edges where `is_wrong`
/// holds.
nlohmann::json law_of(const std::string& ops, const std::string& is_wrong, const std::string& flags) {
  const Sandbox box;
  box.write("rr.laws", "law rr: reverse(reverse(A)) = A\n");
  box.write("s.py", R"(import json, sys
input()
print('{"protocol": 1, "name": "s", "ops": )" +
                        ops + R"(}', flush=True)
for line in sys.stdin:
    values, steps = json.loads(line)["inputs"], json.loads(line)["steps"]
    for step in steps:
        n, initial, final, edges = 0, [], [], []
        for a in (values[i] for i in step["args"]):
            initial += [n + q for q in a["initial"]]
            final += [n + q for q in a["final"]]
            edges += [[n + p, x, n + q] for p, x, q in a["transitions"]]
            n += a["states"]
        if step["op"] == "reverse":
            initial, final, edges = final, initial, [edge[::-1] for edge in edges]
        edges = [] if )" +
                        is_wrong + R"( else edges
        values.append(dict(states=n, initial=initial, final=final, transitions=edges))
    print(json.dumps({"values": values}), flush=True)
)");
  return nlohmann::json::parse(
      box.run("kleenecheck check --subject 'python3 s.py' --jobs 1 --json --define rr.laws " + flags)
          .out)["laws"][0];
}

TEST(Levels, EachMethodGetsItsOwnNumberOfOperands) {
  for (const std::string range : {"[1, 1]", "[3, 4]"}) {
    const std::string ops = R"({"union": {"methods": {"p": {}, "q": {"operands": )" + range + "}}}}";
    EXPECT_EQ(law_of(ops, "step['method'] == 'q'", "--law union --exhaustive 1,1")["verdict"], "refuted");
    EXPECT_EQ(law_of(ops, "False", "--law union --exhaustive 1,1")["verdict"], "holds");
  }
}

TEST(Levels, ALawTakesOneMethodTwiceInARow) {
  EXPECT_EQ(law_of(R"({"reverse": {"methods": {"x": {}, "y": {}}}})",
                   "step is not steps[0] and step['method'] == steps[0]['method']",
                   "--law rr --exhaustive 1")["verdict"],
            "refuted");
}

TEST(Levels, NoneIsClaimedThatTheSubjectHasNotSeen) {
  const std::string complete = R"({"reverse": {"needs": ["complete"]}})";
  EXPECT_EQ(law_of(complete, "False", "--law reverse --exhaustive 2,1")["exhaustive_within"].size(), 1);
  EXPECT_THAT(law_of(complete, "False", "--law reverse --exhaustive 2,0")["note"].dump(),
              HasSubstr("no input of this level"));
  EXPECT_EQ(law_of(R"({"reverse": {}}, "states": 1)", "False", "--law reverse --exhaustive 2")["exhaustive"]
                .back()["states"],
            1);
  EXPECT_THAT(
      law_of(R"({"reverse": {"needs": ["single_initial"]}})", "False", "--law rr --exhaustive 1")["note"]
          .dump(),
      HasSubstr("a step was held only against its definition, since reverse needs single_initial"));
}

TEST(Levels, TheCommandSaysWhatItWillDoAndWhatItHasDone) {
  const Sandbox box;
  const Ran ran = box.run("kleenecheck check --law concat --exhaustive 2,1");
  EXPECT_EQ(ran.status, 0);
  // Of up to two states, 15 automata have no edge. One edge have 72 over one symbol, and 108 over two.
  const std::size_t cases = 15 * 15 + 2 * 15 * 72 + 15 * 15 + 2 * 15 * 108;
  EXPECT_THAT(ran.error, HasSubstr("The level has " + detail::counted(cases, "case")));
  EXPECT_THAT(ran.out, HasSubstr("every pair with up to 2 states and 1 edge (concat)"));
  const auto report =
      nlohmann::json::parse(box.run("kleenecheck check --law star --exhaustive 1 --json").out);
  EXPECT_EQ(report["laws"][0]["exhaustive_within"][1],
            (nlohmann::json{{"symbols", 2}, {"states", 1}, {"edges", 3}}));
  for (const std::string level : {"0", "2,", "two", "2,3,4", "-1", "7", "4"}) {
    EXPECT_EQ(box.run("kleenecheck check --law concat --exhaustive=" + level).status, 2) << level;
  }
  EXPECT_EQ(box.run("kleenecheck check --law stale_state --exhaustive 1").status, 3);
}

}  // namespace
}  // namespace kleenecheck::test
