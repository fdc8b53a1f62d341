// A program that was written against commit 90d22a4, with every header that it installs. Every later release
// must build and pass it as it is, so add to it but change nothing.
#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/generators/enumerate.hpp>
#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/alphabet.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/ids.hpp>
#include <kleenecheck/model/listing.hpp>
#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/model/pictures.hpp>
#include <kleenecheck/model/reading.hpp>
#include <kleenecheck/model/regex.hpp>
#include <kleenecheck/model/rules.hpp>
#include <kleenecheck/model/runs.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/gtest.hpp>
#include <kleenecheck/properties/library.hpp>
#include <kleenecheck/properties/report.hpp>
#include <kleenecheck/properties/subject.hpp>
#include <kleenecheck/solver/prove.hpp>
#include <kleenecheck/solver/pump.hpp>
#include <kleenecheck/solver/query.hpp>

namespace {

using namespace kleenecheck;

Nfa language(const char* regex) { return thompson(parse_regex(regex, Dialect::re)); }

/// A star that takes the old start for its own.
Value wrong_star(const Step& step, Operands operands) {
  const auto& [left, right] = operands;
  if (step.op != Op::star) {
    return perform(step, {left, right});
  }
  Listing listing = listing_of(plus(left));
  listing.final.insert(listing.final.end(), listing.initial.begin(), listing.initial.end());
  return automaton_from(listing);
}

const Capabilities star_and_union{"mine", {}, false, {{Op::star, {}}, {Op::union_of, {Shape::any, true}}}};

class Echo : public Subject {
 public:
  const Capabilities& capabilities() const override { return capabilities_; }
  Reply run(const Case& request, const Patience& /*patience*/) override {
    const auto& [inputs, steps] = request;
    if (steps.size() > 1) {
      return {Reply::Status::unsupported, {}, "one step at a time", ""};
    }
    Reply reply{Reply::Status::values, {inputs.begin(), inputs.end()}};
    for (const Step& step : steps) {
      reply.values.emplace_back(reverse(inputs.at(step.args[0])));
    }
    return reply;
  }

 private:
  Capabilities capabilities_{.name = "echo", .ops = {{Op::reverse, {}}}};
};

Library<Listing> listings() {
  return Library<Listing>("listings", listing_of, automaton_from)
      .needs({Shape::no_epsilon})
      .op("star", [](const Listing& a) { return listing_of(star(automaton_from(a))); })
      .op("accepts", [](const Listing& a, const Word& word) { return accepts(automaton_from(a), word); });
}

KLEENECHECK_LAW_TESTS(Listings, listings(), {.seed = 1, .cases = 30, .states = 6});

TEST(Client, BuildsAndDecides) {
  EXPECT_THAT(minimize(language("(a|aa)*")), HasLanguageOf(language("a*")));
  EXPECT_EQ(included(language("a*"), language("a?")).word, (Word{"a", "a"}));
  EXPECT_EQ(count_words(language("(a|b)*"), 3), "8");
  EXPECT_EQ(parse_json(format_json(language("ab"))), language("ab"));
  EXPECT_EQ(generators::AllAutomata(Alphabet(Word{"a"}), 1).size(), 16);
}

TEST(Client, ReadsTheTableOfOperations) {
  static_assert(static_cast<int>(Op::union_of) == 0 && static_cast<int>(Op::pumping) == 32);
  const auto& [op, name, arity, parameter, result, promise, growth, meaning] = operation(Op::power);
  EXPECT_EQ(find_operation(name), &operations()[static_cast<std::size_t>(op)]);
  EXPECT_EQ(parameter, Operation::Parameter::n);
  EXPECT_EQ(equation(operation(Op::star)), "L(star(A)) = L(A)*");

  const Step step{Op::power, {0, 0}, 2, {}, {}, "", {}, "epsilon", ""};
  const Nfa a = language("a");
  EXPECT_THAT(std::get<Nfa>(method_of(step).apply({step, {a, a}, Budget(), Narrator()})),
              HasLanguageOf(language("aa")));
  EXPECT_EQ(methods(Op::minimize).front().name, "hopcroft");
}

TEST(Client, ChecksSavesAndReplays) {
  const std::unique_ptr<Subject> subject = linked_subject(star_and_union, wrong_star);
  const Report report =
      check(*subject, {{"star", "union"}, 1, 100, {}, 6, false, {}, testing::TempDir() + "client"});
  ASSERT_EQ(report.verdict, Verdict::refuted);
  const Failure& failure = report.failures.at(0);
  EXPECT_EQ(failure.op(), Op::star);
  EXPECT_EQ(name(failure.kind), "wrong_language");
  EXPECT_EQ(replay(read_witness(failure.file), *subject).verdict, Verdict::refuted);
  EXPECT_EQ(replay(read_witness(failure.file), *builtin_subject()).verdict, Verdict::holds);
  EXPECT_EQ(merge(parse_reports(format_json(report), "report")).verdict, Verdict::refuted);
  for (const std::string& text : {format_text(report), format_html(report), format_markdown(report),
                                  format_junit(report), explain(failure, "mine")}) {
    EXPECT_THAT(text, testing::HasSubstr("mine's star(A)"));
  }
  std::remove(failure.file.c_str());
}

TEST(Client, BringsItsOwnSubject) {
  Echo echo;
  EXPECT_EQ(check(echo, {.laws = {"reverse"}, .cases = 30}).verdict, Verdict::holds);
  EXPECT_EQ(check(echo, {.laws = {"double_reverse"}, .cases = 30}).verdict, Verdict::undecided);
  EXPECT_EQ(laws_for(echo.capabilities()).front()->name, "reverse");
  EXPECT_EQ(Fuzzer(listings().subject(), {}).run(std::array<std::uint8_t, 3>{1, 2, 3}), std::nullopt);
}

TEST(Client, UsesRapidCheck) {
  const std::unique_ptr<Subject> subject = linked_subject(star_and_union, wrong_star);
  EXPECT_TRUE(rc::check(property(find_law("union"), *subject)));
  EXPECT_FALSE(rc::check(property(find_law("star"), *subject, 4)));
  const Law own{"own", Law::Family::identity, "union(A, union(A, B)) = union(B, A)"};
  EXPECT_TRUE(rc::check(property(own, *subject)));
  EXPECT_TRUE(rc::check([] { RC_ASSERT(has_shape(*generators::dfas(), Shape::deterministic)); }));
  EXPECT_TRUE(generators::shrinks(Case{{language("ab")}, {{Op::star}}}, star_and_union).next());
}

TEST(Client, ProvesAndPumps) {
  EXPECT_EQ(prove(*find_shipped_rules("star"), {.patience = {300}}).verdict, ProofReport::Verdict::proved);
  EXPECT_EQ(pump("{ a^n b^n }", {.patience = {300}}).verdict, PumpReport::Verdict::nonregular);
}

}  // namespace
