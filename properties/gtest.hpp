// The laws as GoogleTest tests, and matchers for languages. Link GTest::gmock to use it.
#pragma once

#include <gmock/gmock.h>

#include <kleenecheck/properties/library.hpp>
#include <kleenecheck/properties/property.hpp>

namespace kleenecheck {

/// GoogleTest prints automata with this.
inline void PrintTo(const Nfa& automaton, std::ostream* out) { showValue(automaton, *out << '\n'); }

/// Seeded, so that a test gives the same result each time.
inline CheckOptions law_test_options() { return {.seed = 1, .cases = 2000, .witnesses = ".kleenecheck"}; }

namespace detail {

class LawTest : public testing::Test {
 public:
  LawTest(std::shared_ptr<Subject> subject, CheckOptions options)
      : subject_(std::move(subject)), options_(std::move(options)) {}

  void TestBody() override {
    const Report report = check(*subject_, options_);
    const auto is_known = [](const Failure& failure) { return !failure.known.empty(); };
    if (report.laws.empty() && !report.failures.empty() &&
        std::all_of(report.failures.begin(), report.failures.end(), is_known)) {
      GTEST_SKIP() << format_text(report);
    }
    if (report.verdict != Verdict::holds) {
      ADD_FAILURE() << format_text(report);
    } else if (!report.failures.empty() || !report.gone.empty() || !report.problems.empty()) {
      std::cout << format_text(report);
    }
  }

 private:
  std::shared_ptr<Subject> subject_;
  CheckOptions options_;
};

/// Tells `listener` of the word that shows a "no".
inline bool tell(const Answer& answer, const Nfa& actual, testing::MatchResultListener& listener) {
  if (answer.word) {
    listener << (accepts(actual, *answer.word) ? "which alone accepts \"" : "which alone rejects \"")
             << format_word(*answer.word, actual.alphabet()) << '"';
  }
  return answer.answer;
}

}  // namespace detail

/// Registers one test in `suite` for each law that the subject can serve, or for each of `options.laws`. Call
/// it before RUN_ALL_TESTS. Returns the number of tests.
inline std::size_t register_law_tests(const char* suite, const std::shared_ptr<Subject>& subject,
                                      const CheckOptions& options = law_test_options(),
                                      const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
  std::vector<std::string> names = options.laws;
  for (const Law* law : names.empty() ? laws_for(subject->capabilities()) : std::vector<const Law*>()) {
    names.push_back(law->name);
  }
  if (names.empty()) {
    names.emplace_back("random_programs");  // It is undecided, where no test at all would pass.
  }
  for (const std::string& name : names) {
    CheckOptions of_one_law = options;
    of_one_law.laws = {name};
    // GoogleTest takes this type for the fixture, and that of a plain TEST in the same suite must agree.
    testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, file, line,
                          [=]() -> testing::Test* { return new detail::LawTest(subject, of_one_law); });
  }
  return names.size();
}

/// `EXPECT_THAT(automaton, HasLanguageOf(other))`. A mismatch names a shortest word that shows it.
MATCHER_P(HasLanguageOf, other,
          (negation ? "lacks the language of" : "has the language of") + testing::PrintToString(Nfa(other))) {
  return detail::tell(equivalent(arg, other), arg, *result_listener);
}

MATCHER_P(IsIncludedIn, other,
          (negation ? "is not included in" : "is included in") + testing::PrintToString(Nfa(other))) {
  return detail::tell(included(arg, other), arg, *result_listener);
}

}  // namespace kleenecheck

/// At namespace scope: `KLEENECHECK_LAW_TESTS(MyLibrary, my_library());`. CheckOptions may follow.
#define KLEENECHECK_LAW_TESTS(suite, library, ...)                     \
  [[maybe_unused]] static const std::size_t kleenecheck_laws_##suite = \
      ::kleenecheck::register_law_tests(#suite, (library).subject() __VA_OPT__(, ) __VA_ARGS__)

/// EXPECT_THAT for a RapidCheck property, which then shrinks its case.
#define KLEENECHECK_ASSERT_THAT(value, matcher)                                         \
  do {                                                                                  \
    const auto kleenecheck_result =                                                     \
        ::testing::internal::MakePredicateFormatterFromMatcher(matcher)(#value, value); \
    if (!kleenecheck_result) {                                                          \
      RC_FAIL(kleenecheck_result.message());                                            \
    }                                                                                   \
  } while (false)
