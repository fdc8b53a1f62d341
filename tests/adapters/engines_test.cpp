// Holds each dialect against its owner's engine: on rows of tokens, most of which are no regex, and for
// Python on the patterns of its own library. The gate's own regexes are in adapters_test.cpp.
#include <gmock/gmock.h>

#include <regex>

#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

#include "tests/support/python_patterns.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

struct Owner {
  const char* adapter;
  /// The regexes of its findings, and those that only its later versions read.
  const char* apart;
};

class Engine : public testing::TestWithParam<Owner> {};

std::unique_ptr<Subject> engine_named(const std::string& name) {
  return process_subject("'" + source("build/adapters/" + name) + "'", {60});
}

/// Empty if the engine gives no other answer than ours.
std::string disagreement(detail::Examiner& examiner, detail::Random& random, const std::string& regex) {
  for (const char* op : {"find", "matches"}) {
    Step step{.op = find_operation(op)->op, .regex = regex, .dialect = examiner.capabilities().dialect};
    step.words = detail::words_to_try(random, step, examiner.capabilities());
    if (const detail::Outcome outcome = examiner.screen({{}, {step}}); !outcome.has_passed()) {
      return outcome.fault() != nullptr ? outcome.fault()->failure.message : outcome.skip()->text;
    }
  }
  return {};
}

std::string draw_tokens(detail::Random& random, const std::string& dialect) {
  static const Word tokens = detail::split(
      R"~(a b a b A k 0 1 é 😀 . . ^ $ | * + ? ( ( ) ) ) [ [ ] ] [^ - - { } {2} {1,} {,2} {0,1} {2,1} , (?: (?= (?! (?<= (?<! (?i) (?x) (?s) (?m) (?-i) (?i: (?a) )~"
      R"~((?P<n> (?<n> (?#c) # \ \b \B \d \W \s \h \A \Z \z \Q \E \n \v \a \e \0 \1 \01 \101 \8 \x4 \x41 \x{41} \u0041 \u{41} \cA \c \- \/ \_ \k \p \pL )~"
      R"~(\p{Lu} \P{L} \p{^N} \N \R [:alpha:] [:^digit:] [[:upper:]] [.a.] && -- \q{ab|c} / < >)~",
      " ");
  std::string text;
  for (std::size_t count = random.between(1, 6); count > 0; --count) {
    text += random.one_in(30) ? " " : random.pick(tokens);
  }
  return dialect == "js" ? "/" + text + "/" + random.pick(Word{"", "", "i", "u", "u", "iu", "v", "ms"})
                         : text;
}

TEST_P(Engine, ReadsWhatWeReadAndRejectsWhatWeReject) {
  const std::unique_ptr<Subject> engine = engine_named(GetParam().adapter);
  const std::string dialect = engine->capabilities().dialect;
  const std::regex apart(GetParam().apart);
  detail::Examiner examiner(*engine, {60});
  std::array<int, 2> seen{};
  for_rounds(1500, [&](detail::Random& random) {
    const std::string regex = draw_tokens(random, dialect);
    if (std::regex_search(regex, apart)) {
      return;
    }
    try {
      detail::parse_text_regex(regex, *detail::find_flavour(dialect));
      EXPECT_EQ(disagreement(examiner, random, regex), "") << regex;
      ++seen[0];
    } catch (const detail::NotCovered&) {
      // The engine may or may not take it.
    } catch (const detail::RegexError& error) {
      const Case request{{}, {{.op = find_operation("find")->op, .regex = regex, .dialect = dialect}}};
      EXPECT_EQ(engine->run(request, {60}).status, Reply::Status::error) << regex << ": " << error.summary;
      ++seen[1];
    }
  });
  EXPECT_THAT(seen, testing::Each(testing::Gt(50)));
}

// POSIX leaves a backslash before a letter undefined, and glibc takes it for the letter. We refuse it. In the
// C locale, a character beyond ASCII is several bytes, and to us it is one character.
INSTANTIATE_TEST_SUITE_P(
    Owners, Engine,
    testing::Values(Owner{"python-re", R"(\\B)"}, Owner{"v8", R"(\(\?i:|\[\^\].*v$|(\\B|!).*[uv]$)"},
                    Owner{"pcre2", R"(\\[WSD].*\[:|\\[SR].*[*+?}].*[.\\]|\\[pP].*[*+?}].*\\[pP])"},
                    Owner{"re2", R"(\(\?<n)"}, Owner{"glibc", R"(\\[ac-rt-vx-zAC-RT-VX-Z0]|[$^]|é|😀)"}),
    [](const auto& test) { return detail::replaced(test.param.adapter, "-", "_"); });

TEST(PythonsLibrary, HasNoRegularPatternThatWeMisread) {
  const std::unique_ptr<Subject> engine = engine_named("python-re");
  detail::Examiner examiner(*engine, {60});
  detail::Random random(rc::Random({1, 1, 1, 1}));
  std::size_t read = 0;
  for (const std::string& pattern : python_patterns()) {
    try {
      detail::parse_text_regex(pattern, detail::Flavour::py);
      EXPECT_EQ(disagreement(examiner, random, pattern), "") << pattern;
      ++read;
    } catch (const detail::NotCovered& error) {
      EXPECT_THAT(error.summary, testing::ContainsRegex("back references|conditions|possessive|atomic"))
          << pattern;
    }
  }
  EXPECT_GT(read, 100);
  RecordProperty("read", static_cast<int>(read));
}

}  // namespace
}  // namespace kleenecheck::test
