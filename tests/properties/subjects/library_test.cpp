// Subjects that are linked in, with the fuzz target and the matchers.
#include <unistd.h>

#include <csignal>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/gtest.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

Library<Listing> listings() { return {"listings", listing_of, automaton_from}; }

Listing starred(const Listing& operand) { return listing_of(star(automaton_from(operand))); }

KLEENECHECK_LAW_TESTS(Listings, listings().op("star", starred),
                      {.laws = {"star", "star_of_star"}, .cases = 50});

TEST(Listings, MayShareTheirSuiteWithAPlainTest) {
  EXPECT_EQ(testing::UnitTest::GetInstance()->current_test_suite()->total_test_count(), 3);
}

TEST(Library, GivesEachFunctionTheParameterThatItTakes) {
  const auto library =
      listings()
          .op("accepts", [](const Listing& a, const Word& word) { return accepts(automaton_from(a), word); })
          .op("power",
              [](const Listing& a, std::size_t n) { return listing_of(power(automaton_from(a), n)); })
          .op("is_universal",
              [](const Listing& a, const Alphabet& over) {
                return is_universal(with_alphabet(automaton_from(a), over));
              })
          .op("count_words",
              [](const Listing& a, const Step& step) {
                return Count{count_words(automaton_from(a), step.number)};
              })
          .op("from_words",
              [](const Step& step) { return listing_of(finite_language(step.words, step.alphabet)); })
          .op("included", [](const Listing& a, const Listing& b) {
            return included(automaton_from(a), automaton_from(b));
          });
  EXPECT_EQ(check(*library.subject(), {.cases = 60, .states = 8}).verdict, Verdict::holds);
}

TEST(Library, RefusesAFunctionThatDoesNotFitItsName) {
  EXPECT_THROW(listings().op("union", starred), std::invalid_argument);
  EXPECT_THROW(listings().op("is_empty", starred), std::invalid_argument);
  EXPECT_THROW(listings().op("stra", starred), std::invalid_argument);
}

TEST(Library, KeepsItsObjectsBetweenSteps) {
  const auto in_place = [](Listing& operand) { return operand = starred(operand); };
  EXPECT_EQ(check(*listings().op("star", in_place).subject(), {.cases = 20}).failures.at(0).kind,
            Failure::Kind::changed_operand);
}

TEST(Library, WhoseResultIsWrongNowAndThenIsBlamedForThatAndNotForChangingIt) {
  std::size_t calls = 0;
  const auto unsteady = [&](const Listing& a) { return ++calls % 5 < 2 ? a : starred(a); };
  const auto library =
      listings()
          .op("star", unsteady)
          .op("reverse", [](const Listing& a) { return listing_of(reverse(automaton_from(a))); })
          .op("is_empty", [](const Listing& a) { return is_empty(automaton_from(a)); });
  const Report report = check(*library.subject(), {.laws = {"random_programs"}, .seed = 1, .cases = 300});
  EXPECT_EQ(report.verdict, Verdict::refuted);
  for (const Failure& failure : report.failures) {
    EXPECT_EQ(failure.op(), Op::star) << format_text(report);
  }
}

/// Of a library whose star does that for an operand with an edge.
Failure failure_within(const Limits& limits, const std::function<void()>& misdeed) {
  const auto unruly = [&](const Listing& operand) {
    if (!automaton_from(operand).edges().empty()) {
      misdeed();
    }
    return starred(operand);
  };
  const Sandbox box;
  const Report report = check(
      *listings().op("star", unruly).subject(),
      {.laws = {"star"}, .cases = 40, .fail_fast = true, .witnesses = box.path("saved"), .limits = limits});
  EXPECT_EQ(report.verdict, Verdict::refuted);
  EXPECT_EQ(read_witness(report.failures.at(0).file).request.inputs.at(0).edges().size(), 1);
  return report.failures.at(0);
}

TEST(Limits, TurnABlowUpIntoAWitness) {
  const Failure failure = failure_within({.seconds = 600, .megabytes = 50}, [] {
    const std::vector<char> hoard(std::size_t{80} << 20U, 1);
    ::sleep(600);
  });
  EXPECT_THAT(failure.message, HasSubstr("more than 50 MB"));
}

TEST(Limits, TurnAHangOrACrashIntoAWitness) {
  EXPECT_EQ(failure_within({.seconds = 1}, [] { ::sleep(600); }).kind, Failure::Kind::timeout);
  EXPECT_EQ(failure_within({.seconds = 600}, [] { std::raise(SIGKILL); }).cause, "SIGKILL");
}

KLEENECHECK_LAW_TESTS(LimitedListings, listings().op("star", starred),
                      {.laws = {"star"}, .cases = 50, .limits = Limits{.seconds = 600}});

TEST(Fuzzer, FindsAFaultFromBytesAloneAndNoneInARightLibrary) {
  const auto first_account = [](const Library<Listing>& library) {
    Fuzzer fuzzer(library.subject(), {.states = 8});
    std::vector<std::uint8_t> bytes;
    std::optional<std::string> account;
    for (unsigned round = 0; round < 200 && !account; ++round) {
      account = fuzzer.run(bytes);
      bytes.insert(bytes.begin(), static_cast<std::uint8_t>(round * round + 1));
    }
    return account;
  };
  EXPECT_EQ(first_account(listings().op("star", starred)), std::nullopt);
  EXPECT_THAT(first_account(listings().op("plus", starred)), testing::Optional(HasSubstr("accepts ε")));
}

TEST(Matchers, NameAWordThatShowsTheMismatch) {
  EXPECT_THAT(language("re:a*"), HasLanguageOf(language("re:(a|aa)*")));
  EXPECT_THAT(language("re:aa"), IsIncludedIn(language("re:a*")));
  testing::StringMatchResultListener listener;
  EXPECT_FALSE(testing::ExplainMatchResult(HasLanguageOf(language("re:a?")), language("re:a*"), &listener));
  EXPECT_EQ(listener.str(), "which alone accepts \"aa\"");
  EXPECT_FALSE(
      rc::check([] { KLEENECHECK_ASSERT_THAT(*generators::nfas(), IsIncludedIn(language("re:a*"))); }));
}

}  // namespace
}  // namespace kleenecheck::test
