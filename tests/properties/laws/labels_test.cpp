// The gate on subjects with ranges, with edges for any other symbol, and with a dialect.
#include <gmock/gmock.h>

#include <regex>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/subjects/subjects.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

std::unique_ptr<Subject> labelled_subject(const std::string& arguments) {
  return process_subject("python3 '" + source("tests/planted/labelled.py") + "' " + arguments, {60});
}

Report short_run(Subject& subject, const Word& laws, std::uint64_t cases,
                 std::optional<std::string> witnesses = {}) {
  return check(subject, {.laws = laws,
                         .seed = 1,
                         .cases = cases,
                         .states = 4,
                         .patience = {60},
                         .witnesses = std::move(witnesses)});
}

/// The first failure, once its file and its report have been read back, and it has been replayed.
Failure refuted_again(Subject& subject, const std::string& law, std::uint64_t cases) {
  const Sandbox box;
  const Report report = short_run(subject, {law}, cases, box.path("witnesses"));
  EXPECT_EQ(report.verdict, Verdict::refuted) << format_text(report);
  const Failure& failure = report.failures.at(0);
  EXPECT_EQ(replay(read_witness(failure.file), subject, {60}).verdict, Verdict::refuted);
  EXPECT_EQ(parse_reports(format_json(report), "report").at(0).failures.at(0).word, failure.word);
  EXPECT_THAT(format_html(report), HasSubstr("class=\"failure\""));
  return failure;
}

TEST(Labels, ARightSubjectHolds) {
  for (const char* labels : {"ranges", "open"}) {
    const Report report = short_run(*labelled_subject(labels), {}, 40);
    EXPECT_EQ(report.verdict, Verdict::holds) << format_text(report);
  }
}

TEST(Labels, ARangeThatEndsBeforeTheSurrogatesIsMet) {
  const Failure failure = refuted_again(*labelled_subject("ranges surrogate_end"), "complement", 1500);
  EXPECT_EQ(failure.witness.inputs.at(0).edges().size(), 1);
  EXPECT_THAT(format_json(failure.witness.inputs[0]), HasSubstr(",55295]"));
}

TEST(Labels, RangesBetweenTheSameStatesTouchAndNest) {
  for (const std::string bug : {"merge_nested", "merge_touching"}) {
    EXPECT_LE(refuted_again(*labelled_subject("ranges " + bug), "union", 1500).witness.inputs.size(), 2)
        << bug;
  }
}

TEST(Labels, RangesOverlapOnlyWhereThereIsAChoiceAnyway) {
  const auto sent = [](const std::string& more) {
    const Nfa input = parse_json(R"({"max": 255, "states": 2, "initial": [0], "final": [1], "transitions": )"
                                 R"([[0, [0, 9], 1], [0, [10, 19], 1], [0, [20, 29], 1])" +
                                 more + "]}");
    const detail::Json json = detail::input_to_json(input);
    EXPECT_TRUE(equivalent(parse_json(json.dump()), input));
    EXPECT_EQ(detail::input_to_json(parse_json(json.dump())), json);
    return json["transitions"].dump();
  };
  EXPECT_EQ(sent(""), "[[0,[0,9],1],[0,[10,19],1],[0,[20,29],1]]");
  EXPECT_THAT(sent(", [0, [0, 9], 0]"), HasSubstr("[0,[0,29],1],[0,[10,19],1]]"));
}

TEST(Labels, AnOtherEdgeMustTakeOnTheSymbolsOfTheOtherOperand) {
  const Failure failure = refuted_again(*labelled_subject("open first_alphabet"), "union", 300);
  EXPECT_THAT(failure.conditions, testing::Contains(testing::Field(&Condition::name, "unequal_alphabets")));
}

// This reaches the definitions, the counts and the regexes too, which the subject in Python lacks.
TEST(Labels, TheBuiltInConstructionsHoldOnClasses) {
  using Labels = Capabilities::Labels;
  for (const auto& [labels, dialect] :
       {std::pair(Labels::ranges, "py"), {Labels::open, ""}, {Labels::named, "ere"}}) {
    Capabilities capabilities{.name = "ours", .labels = labels, .max = 0xFFFF, .dialect = dialect};
    for (const char* name : {"union", "concat", "star", "complement", "complete", "minimize", "from_regex",
                             "from_words", "accepts", "is_universal", "included", "count_words",
                             "cardinality", "prefixes", "derivative", "to_regex"}) {
      capabilities.ops[Definitions().find(name)->op] = {};
    }
    capabilities.ops.erase(labels == Labels::open ? Op::to_regex : Op::pumping);
    const auto subject = linked_subject(capabilities, [](const Step& step, Operands operands) {
      // A result may lack classes that are on none of its edges.
      const detail::Automata given = {
          with_alphabet(operands.left, operands.left.alphabet().merged(step.alphabet))};
      if (detail::definition_of(step.op) == nullptr) {
        const Value value = perform(step, {given[0], operands.right});
        return step.op == Op::from_regex && step.alphabet.classes() == nullptr
                   ? detail::restricted(std::get<Nfa>(value), step.alphabet)
                   : value;
      }
      const detail::PlainStep plain(step, given, {}, true);
      return Value(plain.over_classes(std::get<Nfa>(detail::carry_out(plain.step(), plain.operands()))));
    });
    const Report report = short_run(*subject, {}, 30);
    EXPECT_EQ(report.verdict, Verdict::holds) << dialect << format_text(report);
  }
}

/// Our own methods, on the regex as `misread` has it.
std::unique_ptr<Subject> regex_tool(const std::string& dialect,
                                    std::function<std::string(const std::string&)> misread,
                                    const Word& without = {}) {
  Capabilities capabilities{.name = "tool", .dialect = dialect, .without = without};
  std::ranges::for_each(detail::text_operations(),
                        [&](const Operation& row) { capabilities.ops[row.op] = {}; });
  return linked_subject(capabilities, [misread = std::move(misread)](Step step, Operands operands) {
    step.regex = misread(step.regex);
    return perform(step, operands);
  });
}

TEST(RegexTools, AFaultShrinksToAFewCharacters) {
  // The dot of this tool matches a line end too.
  const auto tool = regex_tool("pcre", [](const std::string& regex) { return "(?s)" + regex; }, {"flags"});
  for (const char* law : {"matches", "find", "rewrite"}) {
    const Failure failure = refuted_again(*tool, law, 200);
    EXPECT_THAT(failure.witness.steps.at(0).regex, testing::MatchesRegex("[.][*?]?")) << law;
    EXPECT_EQ(failure.word, word("\n")) << law;
  }
}

TEST(RegexTools, ARewriterIsJudgedOnSpans) {
  // As whole words, the two have one language.
  const auto tool =
      regex_tool("py", [](const std::string& regex) { return "^(?:" + regex + ")"; }, {"flags"});
  EXPECT_EQ(short_run(*tool, {"matches"}, 100).verdict, Verdict::holds);
  EXPECT_EQ(refuted_again(*tool, "rewrite", 100).kind, Failure::Kind::wrong_language);
}

TEST(RegexTools, MeetEverydaySyntax) {
  const std::vector<std::tuple<const char*, const char*, const char*>> slips = {
      {"rewrite", R"(\[0-9\])", R"(\d)"},
      {"rewrite", R"(\[A-Za-z0-9_\])", R"(\w)"},
      {"rewrite", R"(^((?:[^()|]+\|){4}[^()|]*[a-c])\|[a-c]+$)", "$1"},
      {"rewrite", R"(^\(\?x\))", ""},
      {"matches", R"(,64\})", ",63}"}};
  for (const auto& [law, right, wrong] : slips) {
    const auto tool = regex_tool("py", [slip = std::regex(right), instead = wrong](const std::string& regex) {
      return std::regex_replace(regex, slip, instead);
    });
    EXPECT_EQ(check(*tool, {.laws = {law}, .seed = 1, .cases = 20'000, .fail_fast = true, .patience = {60}})
                  .verdict,
              Verdict::refuted)
        << right;
  }
}

TEST(RegexTools, OnlyPosixMustFindTheLongestMatch) {
  for (const std::string dialect : {"ere", "re2"}) {
    const Witness witness{.file = "",
                          .subject = "",
                          .request = {{},
                                      {{.op = find_operation("find")->op,
                                        .regex = "a|ab",
                                        .words = {word("cab")},
                                        .dialect = dialect}}}};
    const auto giving = [&](Spans::Span span) {
      const auto tool =
          linked_subject({.name = "tool", .ops = {{witness.request.steps[0].op, {}}}, .dialect = dialect},
                         [span](const Step& /*step*/, Operands /*operands*/) { return Spans{{span}}; });
      return replay(witness, *tool).verdict;
    };
    EXPECT_EQ(giving({{1, 3}}), Verdict::holds);
    EXPECT_EQ(giving({{1, 2}}), dialect == "ere" ? Verdict::refuted : Verdict::holds);
    for (const Spans::Span wrong :
         {Spans::Span(), Spans::Span({0, 2}), Spans::Span({1, 1}), Spans::Span({1, 900})}) {
      EXPECT_EQ(giving(wrong), Verdict::refuted);
    }
  }
}

TEST(RegexTools, AreNeverSentWhatTheyLack) {
  const auto tool =
      regex_tool("js",
                 [](const std::string& regex) {
                   for (const char* sign : {"(?=", "(?!", "(?<=", "(?<!", "\\p{", "*?"}) {
                     EXPECT_THAT(detail::replaced(regex, "\\*", ""), testing::Not(HasSubstr(sign)));
                   }
                   return regex;
                 },
                 {"lookaround", "lazy", "unicode_properties"});
  EXPECT_EQ(short_run(*tool, {"rewrite"}, 1000).verdict, Verdict::holds);
}

TEST(RegexTools, GetTheUsersPatterns) {
  const Sandbox box;
  box.write("patterns.txt", "\xEF\xBB\xBFneedle\\d+\r\n\r\n(a)\\1\r\n");
  const Ran ran = box.run(
      "kleenecheck init python --regex >/dev/null && sed -i "
      "'s/re.compile(regex)$/re.compile(regex.replace(\"needle\", \"\"))/' "
      "kleenecheck_subject.py && kleenecheck check --law matches --cases 8 --corpus patterns.txt");
  EXPECT_EQ(ran.status, 1) << ran.out << ran.error;
  EXPECT_THAT(ran.out, HasSubstr("matches(py:needle, "));
  EXPECT_THAT(ran.error, HasSubstr("patterns.txt:3: column 4: back references are not covered"));
  EXPECT_EQ(Sandbox().run("kleenecheck init javascript --regex && kleenecheck check --cases 20").status, 0);
}

TEST(RegexTools, AGreetingIsChecked) {
  const auto error_of = [](const std::string& fields) {
    return input_error(
        [&] { detail::parse_greeting(R"({"protocol": 1, "ops": {"matches": {}})" + fields + "}", {}); });
  };
  EXPECT_THAT(error_of(""), HasSubstr("matches needs the field `dialect`"));
  EXPECT_THAT(error_of(R"(, "dialect": "perl")"), HasSubstr("dialect: expected py"));
  EXPECT_THAT(error_of(R"(, "labels": "sets")"), HasSubstr("labels: expected named"));
}

}  // namespace
}  // namespace kleenecheck::test
