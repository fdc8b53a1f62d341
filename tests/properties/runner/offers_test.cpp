// What a subject can say of its operations: methods, numbers of operands, needs, promises and sizes. And what
// becomes of a definition in a run.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numeric>

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/subjects/subjects.hpp>

#include "tests/planted/defined_bugs.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

const char* const one_final_shape = "shape one_final(A) = all p, q: not (A.final(p) and A.final(q)) or p = q";

Library<Nfa> bare_library(const std::string& definitions = {}) {
  const auto same = [](const Nfa& automaton) { return automaton; };
  return Library<Nfa>("mylib", same, same).define(definitions);
}

Word blamed_in(const Report& report) {
  Word names;
  for (const Failure& failure : report.failures) {
    names.push_back(std::string(blamed_name(failure)) + " " + failure.method());
  }
  return names;
}

TEST(Methods, AreEachTestedMixedAndBlamedApart) {
  const auto wrong = [](const Nfa& a) { return a; };
  std::set<std::string> mixes;
  const auto subject = bare_library()
                           .op("reverse", wrong)
                           .op("reverse", [](const Nfa& a) { return reverse(a); })
                           .method("reverse", "third", wrong)
                           .subject();
  const Report report = check(*subject, {.seed = 1, .cases = 300});
  const Word blamed = blamed_in(report);
  EXPECT_EQ(std::set(blamed.begin(), blamed.end()), (std::set<std::string>{"reverse 1", "reverse third"}));
  EXPECT_THAT(report.laws.at(0).methods, testing::ElementsAre("1", "2", "third"));
  EXPECT_THAT(format_json(report), HasSubstr(R"("method":"third")"));
  for (std::uint64_t number = 0; number < 60; ++number) {
    const Case drawn =
        cases_of(find_law("random_programs"), subject->capabilities())(rc::Random({number, 0, 0, 0}), 1)
            .value();
    mixes.insert(drawn.steps.at(0).method + drawn.steps.at(1).method);
  }
  EXPECT_EQ(mixes.size(), 9);
}

TEST(Needs, OfEachNameAreMetByEveryOperandAndLeaveMostCases) {
  Word names = {"one_final", "no_same_operand", "no_unequal_alphabets"};
  std::ranges::transform(detail::condition_names, std::back_inserter(names),
                         [](std::string_view name) { return "no_" + std::string(name); });
  const Definitions definitions = Definitions().with(one_final_shape);
  for (const std::string& name : names) {
    const Needs needs = detail::named_needs({&name, 1}, definitions);
    const auto picky = [&](const Nfa& a, const Nfa& b) {
      const bool is_met = detail::meets(a, needs, definitions) && detail::meets(b, needs, definitions) &&
                          (name != "no_same_operand" || &a != &b);
      return is_met ? concat(a, b) : throw std::logic_error("a need is not met");
    };
    const Report report =
        check(*bare_library(one_final_shape).op("concat", picky, {.others = {name}}).subject(),
              {.seed = 1, .cases = 100});
    EXPECT_EQ(report.verdict, Verdict::holds) << name << format_text(report);
    EXPECT_GE(report.laws.at(0).cases, 90) << name;
  }
}

TEST(Needs, SpareABugThatHasTheirConditionAndNoOther) {
  const auto reusing_the_start = [](const Nfa& a) {
    detail::Draft draft(a);
    draft[a.initial()[0]].final = true;
    return draft.build();
  };
  const auto verdict = [&](const Word& others) {
    return check(*bare_library()
                      .op("optional", reusing_the_start, {.shape = Shape::single_initial, .others = others})
                      .subject(),
                 {.seed = 1, .cases = 500})
        .verdict;
  };
  EXPECT_EQ(verdict({"no_edge_into_start"}), Verdict::holds);
  EXPECT_EQ(verdict({"no_epsilon_cycle"}), Verdict::refuted);
}

TEST(Needs, KeepOperandsToASizeThatIsReached) {
  std::size_t largest = 0;
  const auto noting = [&](const Nfa& a) {
    largest = std::max(largest, a.state_count());
    return star(a);
  };
  EXPECT_EQ(
      check(*bare_library().op("star", noting, {.states = 5}).subject(), {.seed = 1, .cases = 300}).verdict,
      Verdict::holds);
  EXPECT_EQ(largest, 5);
}

TEST(Promises, TakeThePlaceOfTheUsualOnes) {
  const auto message = [](const char* op, Nfa (*function)(const Nfa&), const std::optional<Word>& promises) {
    Library<Nfa> library = bare_library(one_final_shape).op(op, function);
    const Report report =
        check(*(promises ? library.promises(*promises) : library).subject(), {.seed = 1, .cases = 200});
    return report.failures.empty() ? std::string(name(report.verdict)) : report.failures[0].message;
  };
  const auto growing = [](const Nfa& a) { return union_of(a, a); };
  const auto swapping = [](const Nfa& a) -> Nfa { return complement(a); };
  EXPECT_THAT(message("reduce", growing, std::nullopt), HasSubstr("and its operand only"));
  EXPECT_EQ(message("reduce", growing, Word()), "holds");
  EXPECT_EQ(message("reduce", growing, Word{"no_edge_into_start", "single_initial"}), "holds");
  EXPECT_EQ(message("reduce", growing, Word{"one_final"}), "breaks its promise one_final");
  EXPECT_EQ(message("complement", swapping, Word{"deterministic", "complete"}), "holds");
  EXPECT_THAT(message("complement", swapping, Word{"minimal"}), HasSubstr("is not minimal"));
}

TEST(Greeting, IsReadAsItIsWrittenAndRefusesWhatItCannotHonour) {
  const detail::Json written = detail::greeting_of(usual_library().subject()->capabilities());
  EXPECT_EQ(nlohmann::json(detail::greeting_of(detail::parse_greeting(detail::to_line(written), {}))),
            nlohmann::json(written));
  for (const auto& row : std::map<std::string, std::string>{
           {R"("star": {"needs": ["no_edge_into_strat"]})", "did you mean no_edge_into_start?"},
           {R"("star": {"methods": {"x": {"promises": ["minmal"]}}})",
            "ops.star.methods.x.promises: there is no promise"},
           {R"("star": {"operands": [1, 2]})", "only the built-in union"},
           {R"("union": {"operands": [3, 2]})", "expected the least and the most"},
           {R"("is_empty": {"promises": ["minimal"]})", "only an automaton has a shape"},
           {R"("star": {"states": 0})", "from 1 on"}}) {
    EXPECT_THAT(
        input_error([&] { detail::parse_greeting(R"({"protocol": 1, "ops": {)" + row.first + "}}", {}); }),
        HasSubstr(row.second));
  }
}

TEST(LibraryWithDefinitions, SaysWhatDoesNotFit) {
  const auto error = [](auto action) {
    return testing::ThrowsMessage<std::invalid_argument>(HasSubstr(action));
  };
  EXPECT_THAT([] { bare_library().op("prefxes", [](const Nfa& a) { return a; }); },
              error("did you mean prefixes?"));
  EXPECT_THAT([] { bare_library().op("repeat", [](const Nfa& a, std::size_t) { return a; }); },
              error("1 operand, then a std::size_t, then a std::size_t"));
  EXPECT_THAT([] { bare_library().op("star", [](const Nfa& a) { return a; }).operands(1, 3); },
              error("the least and the most operands"));
  EXPECT_THAT(
      [] { bare_library().op("star", [](const Nfa& a) { return a; }).define("operation star(A) = A"); },
      error("call define first"));
}

TEST(DefinedOperation, OfFourOperandsIsJudgedAndShrunkInEach) {
  const auto majority = [](bool is_wrong) {
    return bare_library("operation vote(A, B, C, D) = { w | w in A and w in B or w in C and w not in D }")
        .op("vote",
            [=](const Nfa& a, const Nfa& b, const Nfa& c, const Nfa& d) {
              return union_of(intersection(a, b), is_wrong ? c : difference(c, d));
            })
        .subject();
  };
  EXPECT_EQ(check(*majority(false), {.seed = 1, .cases = 200}).verdict, Verdict::holds);
  const Report report =
      check(*majority(true), {.laws = {"vote"}, .seed = 1, .cases = 200, .fail_fast = true});
  EXPECT_EQ(detail::largest_input(report.failures.at(0).witness), 1);
}

TEST(DefinedOperation, WithAFixedSymbolGetsInputsThatHaveIt) {
  const auto subject = bare_library("operation keys(A) = { x | x '#' y in A }")
                           .op("keys", [](const Nfa& a) { return NfaBuilder(a.alphabet()).build(); })
                           .subject();
  const Report report = check(*subject, {.seed = 1, .cases = 200, .fail_fast = true});
  EXPECT_THAT(report.failures.at(0).witness.inputs.at(0).alphabet().names(), testing::ElementsAre("#"));
}

TEST(DefinedOperation, ThatNeedNotBeRegularHasItsLengthInEveryVerdict) {
  const auto bounded = bare_library("operation same(A) = { w | w in A, w = rev(w) or w != rev(w) }")
                           .op("same", [](const Nfa& a) { return a; })
                           .subject();
  std::vector<Report> shards;
  for (std::size_t index = 0; index < 2; ++index) {
    shards.push_back(
        parse_reports(
            format_json(check(*bounded, {.laws = {"same"}, .seed = 1, .cases = 60, .shard = {index, 2}})),
            "shard")
            .at(0));
  }
  const Report report = merge(shards);
  EXPECT_EQ(report.verdict, Verdict::holds);
  EXPECT_THAT(format_text(report), HasSubstr("Judged only on words up to length 6: same."));
  for (const std::string& text : {format_junit(report), format_html(report), format_markdown(report)}) {
    EXPECT_THAT(text, HasSubstr("up to length 6"));
  }
}

TEST(DefinedQuestion, ThatShortWordsCannotSettleNeverHoldsWithoutSayingSo) {
  const auto run = [](const std::string& question, const std::function<bool(const Nfa&)>& answer) {
    return check(*bare_library("question it(A) = " + question).op("it", answer).subject(),
                 {.laws = {"it"}, .seed = 1, .cases = 200, .states = 4});
  };
  const std::string has_twins = "some x, y: x in A and y in A and x != y and |x| = |y|";
  const Report right = run(has_twins, [](const Nfa& a) {
    std::size_t length = 0;
    while (length < 40 && (count_words(a, length) == "0" || count_words(a, length) == "1")) {
      ++length;
    }
    return length < 40;
  });
  EXPECT_EQ(right.verdict, Verdict::holds) << format_text(right);
  EXPECT_EQ(right.laws.at(0).length, 6);
  EXPECT_NE(run(has_twins, [](const Nfa& a) { return !is_finite(a); }).verdict, Verdict::holds);
  EXPECT_EQ(run("is_finite({ w w | w in A })", [](const Nfa&) { return true; }).verdict, Verdict::undecided);
}

TEST(DefinedLaw, ThatShortWordsCannotSettleNeverHoldsWithoutSayingSo) {
  const auto run = [](const std::string& law) {
    const auto answer = [](const Nfa& a) { return is_finite(a); };
    return check(*bare_library("law it: " + law).op("is_finite", answer).subject(),
                 {.laws = {"it"}, .seed = 1, .cases = 200, .states = 4});
  };
  for (const char* law : {"is_finite({ w w | w in A })",
                          "if not is_finite(A) then some x, y: x in A and y in A and x != y and |x| = |y|"}) {
    EXPECT_EQ(run(law).verdict, Verdict::undecided) << law;
  }
  for (const char* law :
       {"{ w w | w in A, |w| > 8 } = {}", "included({ w w | w in A }, { w w | w in A* })"}) {
    EXPECT_THAT(format_text(run(law)), HasSubstr("Judged only on words up to length 6: it.")) << law;
  }
  EXPECT_EQ(run("if n > 70 then is_empty(A)").verdict, Verdict::refuted);
}

TEST(ManyOperands, AreTriedUpToTheMostThatIsDeclared) {
  const auto first_eight = [](const std::vector<Nfa*>& all) {
    return std::accumulate(all.begin() + 1, all.begin() + std::min<std::ptrdiff_t>(std::ssize(all), 8),
                           *all[0], [](const Nfa& left, const Nfa* right) { return union_of(left, *right); });
  };
  const Report report = check(*bare_library().op("union", first_eight).operands(2, 12).subject(),
                              {.laws = {"union"}, .seed = 1, .cases = 400, .fail_fast = true});
  EXPECT_EQ(detail::arguments(report.failures.at(0).witness.steps.at(0)).size(), 9);
}

TEST(DefinedOperation, ThatBlowsUpIsSkippedAndCountedAndNeverPassed) {
  const auto subject = bare_library("operation huge(A) = { w | |w| <= 900000000 }")
                           .op("huge", [](const Nfa& a) { return a; })
                           .subject();
  const Report report = check(*subject, {.laws = {"huge"}, .seed = 1, .cases = 6});
  EXPECT_EQ(report.verdict, Verdict::undecided);
  EXPECT_EQ(report.laws.at(0).skipped, 6);
}

TEST(DefinedOperation, HasAWitnessThatExplainsItselfReplaysAloneAndOutlivesARewording) {
  const Sandbox box;
  const std::string check =
      "kleenecheck check --subject 'python3 examples/half.py' --law first_half --seed 1 --cases 100 "
      "--fail-fast ";
  const Ran found = box.run(check + "--define examples/half.laws --report report.json");
  EXPECT_EQ(found.status, 1);
  EXPECT_THAT(found.out,
              testing::ContainsRegex("The definition has that word for x = \"[ab]\", y = \"[ab]\"\\."));
  EXPECT_EQ(box.run("kleenecheck replay .kleenecheck/*.json --subject 'python3 examples/half.py'").status, 1);
  EXPECT_EQ(box.run("kleenecheck merge report.json").status, 1);

  box.write("kleenecheck.toml", "define = [\"other.laws\"]\n");
  box.write("other.laws", "\xEF\xBB\xBFoperation first_half(A) =\r\n  { u | u v in A, |v| = |u| }\r\n");
  const Ran marked = box.run(check + "--known \"$(ls .kleenecheck/*.json)=a slip\"");
  EXPECT_THAT(marked.out, HasSubstr("known: a slip")) << marked.error;
  EXPECT_EQ(box.run("kleenecheck build first_half 're:(ab)*' | kleenecheck equiv - 're:(ab)*a?'").status, 0);
}

TEST(Build, TakesTheArgumentsOfADefinitionAsOperands) {
  const Sandbox box;
  for (const auto& [arguments, expected] :
       std::map<std::string, std::string>{{"repeat re:ab 1 2", "ab|abab"},
                                          {"hamming_distance re:ab -n 1", "ab|aa|bb"},
                                          {"preimage 're:(ab)*' 0=ab,1=", "[01]*"},
                                          {"derivative re:ab a", "b"},
                                          {"with_suffix ab", "[ab]*ab"}}) {
    EXPECT_EQ(box.run(fmt::format("kleenecheck build {} | kleenecheck equiv - 're:{}'", arguments, expected))
                  .status,
              0)
        << arguments;
  }
  box.write("my.laws", "operation squares(A) = { x x | x in A }\n");
  EXPECT_EQ(box.run("kleenecheck build squares --define my.laws 're:a|bb' | kleenecheck equiv - 're:aa|bbbb'")
                .status,
            0);
  EXPECT_EQ(box.run("kleenecheck build squares --define my.laws 're:[ab]*'").status, 3);
  EXPECT_THAT(box.run("kleenecheck build repeat re:a 2 1").error, HasSubstr("do not meet the `if`"));
  EXPECT_THAT(box.run("kleenecheck build prefixs re:a").error, HasSubstr("did you mean prefixes?"));
}

}  // namespace
}  // namespace kleenecheck::test
