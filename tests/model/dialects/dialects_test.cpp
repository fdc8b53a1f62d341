// What the real dialects mean, by their owners' manuals. tests/adapters/ holds them against the engines.
#include <gmock/gmock.h>

#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

Answer compare_regexes(const std::string& left, const std::string& right, bool search = false) {
  const std::vector<Language> both = read_operands(Word{left, right}, {.search = search});
  return equivalent(automaton_of(both[0]), automaton_of(both[1]));
}

TEST(Dialects, MatchWhatTheirManualsSay) {
  const std::vector<std::tuple<const char*, const char*, bool>> rows = {{R"(py:\d)", "٣", true},
                                                                        {R"(py:(?a)\d)", "٣", false},
                                                                        {R"(pcre:\d)", "٣", false},
                                                                        {R"(pcre:(*UCP)\d)", "٣", true},
                                                                        {"py:a$\n", "a\n", true},
                                                                        {"re2:a$\n", "a\n", false},
                                                                        {"js:/a$\n/", "a\n", false},
                                                                        {"js:/a$\r/m", "a\r", true},
                                                                        {"py:(?m)\n^", "\n", true},
                                                                        {"pcre:(?m)\n^", "\n", false},
                                                                        {"py:.", "\r", true},
                                                                        {"js:/./", "\r", false},
                                                                        {"ere:.", "\n", true},
                                                                        {"js:/./", "😀", false},
                                                                        {"js:/../", "😀", true},
                                                                        {"js:/./u", "😀", true},
                                                                        {"js:/k/i", "\u212A", false},
                                                                        {"js:/k/iu", "\u212A", true},
                                                                        {"py:(?i)i", "İ", true},
                                                                        {"re2:(?i)i", "İ", false},
                                                                        {R"(re2:\s)", "\v", false},
                                                                        {R"(pcre:\s)", "\v", true},
                                                                        {R"(ere:[\d])", "\\", true},
                                                                        {R"(js:/[\d-a]/)", "-", true},
                                                                        {"py:a{,2}", "aa", true},
                                                                        {"js:/a{,2}/", "a{,2}", true},
                                                                        {R"(js:/\P{Lu}/iu)", "A", true},
                                                                        {R"(js:/\P{Lu}/iv)", "A", false},
                                                                        {R"(js:/[\w--\d]/v)", "1", false},
                                                                        {R"(js:/[\q{ab}c]/v)", "ab", true},
                                                                        {R"(pcre:\R\n)", "\r\n", false},
                                                                        {R"(pcre:\Qa*\E+)", "a**", true},
                                                                        {"pcre:(a(?i)b|c)", "C", true},
                                                                        {R"(py:a(?<=\ba)b)", "ab", true},
                                                                        {"py:(?=(?<!a)b)b", "b", true},
                                                                        {"js:/a(?<=(?=ab)a)b/", "ab", true},
                                                                        {"py:(?x) a # b", "a", true},
                                                                        {R"(py:\N{EM DASH})", "—", true},
                                                                        {R"(re2:\p{Greek}+)", "αΩ", true}};
  for (const auto& [regex, text, is_match] : rows) {
    EXPECT_EQ(accepts(language(regex), word(text)), is_match) << regex << " on " << text;
  }
}

TEST(Dialects, RefuseByNameWhatIsNotCovered) {
  const std::vector<std::pair<const char*, const char*>> rows = {
      {R"(py:(a)\1)", "back references"},
      {R"(js:/\k<n>(?<n>a)/)", "back references"},
      {R"(ere:(a)\1)", "back references"},
      {"pcre:(a(?R))", "recursion"},
      {"pcre:(?(1)a|b)", "conditions"},
      {"py:(?>a)", "atomic groups"},
      {"py:a*+", "possessive repeats"},
      {"pcre:a{2}+", "possessive repeats"},
      {R"(pcre:a\K)", "\\K"},
      {"pcre:(*FAIL)", "verbs"},
      {R"(js:/\p{RGI_Emoji}/v)", "properties of strings"},
      {"re2:(?=a)", "RE2 has no lookahead"},
      {"py:(?<=a|bc)", "one length"},
      {"js:a", "/…/flags"}};
  for (const auto& [regex, cause] : rows) {
    EXPECT_THAT(input_error([regex = regex] { language(regex); }), HasSubstr(cause)) << regex;
  }
}

TEST(Dialects, CompareAcrossEachOther) {
  EXPECT_EQ(compare_regexes(R"(js:/(.|\t)/)", R"(js:/[.\t]/)").word, word("a"));
  EXPECT_EQ(compare_regexes("py:a$", R"(py:a\Z)", true).word, word("a\n"));
  EXPECT_TRUE(compare_regexes("py:a$", R"(py:a\Z)"));
  EXPECT_TRUE(compare_regexes("py:.*", "re2:.*"));
  EXPECT_TRUE(compare_regexes(R"(re2:[\x00-\x{d7ff}\x{e000}-\x{10ffff}])", "pcre:(?s)."));
  EXPECT_TRUE(compare_regexes(R"(js:/\ud83d\ude00/)", "py:😀"));
  EXPECT_FALSE(compare_regexes("js:/a/", R"(py:a|\ud83d\ude00)"));
  EXPECT_TRUE(compare_regexes("re:a.", "py:(?s)a."));
  EXPECT_TRUE(compare_regexes("re:ab", "py:ab", true));
}

Capabilities tool_of(detail::Random& random) {
  return {.name = "tool", .dialect = std::string(random.pick(detail::flavour_names))};
}

TEST(Dialects, TheAutomatonAgreesWithTheMatcher) {
  for_rounds(300, [](detail::Random& random) {
    const Capabilities tool = tool_of(random);
    Step step{.op = find_operation("find")->op,
              .regex = detail::draw_text_regex(random, tool, 6, false),
              .dialect = tool.dialect};
    const detail::TextRegex regex = detail::text_regex_of(step.regex, step.dialect);
    const Nfa whole = detail::automaton_of(regex, detail::Coverage::whole);
    const Nfa search = detail::automaton_of(regex, detail::Coverage::search);
    for (const Word& text : detail::words_to_try(random, step, tool)) {
      const detail::oracle::Ends ends = detail::oracle::matches_in(regex, text);
      EXPECT_EQ(accepts(whole, text), ends[0][text.size()]) << step.regex << " on " << detail::join(text, "");
      EXPECT_EQ(accepts(search, text), std::ranges::any_of(ends, [](const auto& row) { return row.any(); }))
          << step.regex;
    }
  });
}

TEST(Dialects, WhatIsWrittenIsReadBack) {
  for_rounds(200, [](detail::Random& random) {
    const Capabilities tool = {.name = "tool", .dialect = random.one_in(2) ? "pcre" : "re2"};
    const std::string regex = tool.dialect + ":" + detail::draw_text_regex(random, tool, 4, false);
    const Language read = read_operands(Word{regex})[0];
    const Format format =
        random.pick(std::array{Format::py, Format::js, Format::pcre, Format::re2, Format::ere, Format::regex,
                               Format::json, Format::table, Format::csv, Format::dot});
    std::string text;
    const std::string refusal = input_error([&] { text = format_language(read, format); });
    if (text.empty()) {
      EXPECT_EQ(format, Format::ere) << regex << ": " << refusal;
      return;
    }
    const Language again = parse_language(text);
    EXPECT_TRUE(equivalent(automaton_of(read), automaton_of(again))) << regex << " as\n" << text;
  });
}

std::string converted(const std::string& regex, Format format) {
  const std::string text = format_language(read_operands(Word{regex}).front(), format);
  return text.substr(0, text.size() - 1);
}

TEST(Dialects, ALongRepeatIsWrittenAsOne) {
  EXPECT_EQ(converted("py:[a-z]{0,200}", Format::pcre), "pcre:[a-z]{0,200}");
  for (const char* regex : {"py:(?:ab|c){1,600}d", "py:(a{0,20}b){2,17}", "py:(?:a{0,300})*"}) {
    for (const Format format : {Format::py, Format::js, Format::pcre, Format::re2, Format::ere}) {
      EXPECT_TRUE(compare_regexes(regex, converted(regex, format))) << regex;
    }
  }
}

TEST(Dialects, WhatCouldNotBeReadBackIsNotWritten) {
  const std::vector<std::tuple<const char*, Format, const char*>> rows = {
      {R"(py:a\r)", Format::ere, "no escape for a line end"},
      {"py:a.b", Format::ere, "no escape for a line end"},
      {"py:(a{0,50}b){0,50}", Format::re2, "at most 1000 copies"},
      {R"(py:[\ud800-\udfff]a)", Format::sipser, "cannot hold a surrogate"}};
  for (const auto& row : rows) {
    EXPECT_THAT(input_error([&] { converted(std::get<0>(row), std::get<1>(row)); }),
                HasSubstr(std::get<2>(row)));
  }
}

TEST(Dialects, JavaScriptsCodeUnitsCompareEqualToTheirFiles) {
  const Sandbox box;
  box.write("two.fa", converted("js:/../", Format::table));
  EXPECT_TRUE(compare_regexes(box.path("two.fa"), "js:/../"));
  EXPECT_TRUE(compare_regexes(R"(py:[^\n\r\u2028\u2029]+|\ud800)", "js:/.+/"));
  EXPECT_FALSE(compare_regexes(R"(py:\ud83d\ude00|\ud83d)", R"(js:/\ud83d/)"));
  EXPECT_EQ(detail::quote(detail::encoded(0xDBFF)), R"("\udbff")");
}

TEST(Dialects, PcreTakesBlanksInsideALazyRepeat) {
  EXPECT_TRUE(compare_regexes("pcre:(?x)a + ?", "pcre:a+"));
}

TEST(Dialects, ClassesAreShownAsPeopleWriteThem) {
  for (const std::string text :
       {"[0-9a-f]", R"([^\n])", R"(\w)", R"([^\W\d])", R"(\p{Lu})", R"([\s\S])", R"(\.)"}) {
    EXPECT_EQ(detail::class_text(detail::parse_class_text({"class", 1, text, 0, {}})), text);
  }
}

TEST(CountedRepeats, HaveSmallClosures) {
  for (const char* regex : {"re:a{0,3000}", "py:a{0,3000}"}) {
    const std::vector<std::vector<State>> sets = trace(language(regex), Word(3000, "a"));
    EXPECT_LE(std::ranges::max(sets, {}, &std::vector<State>::size).size(), 8) << regex;
  }
}

TEST(OldDialects, WarnOfWhatLooksReal) {
  for (const char* regex : {"re:x+?", R"(re:[\d-a])", "re:a.", "re:[^a]b", "re:^a"}) {
    std::string heard;
    read_operands(Word{regex}, {.warn = [&](const std::string& warning) { heard += warning; }});
    EXPECT_THAT(heard, HasSubstr("py:")) << regex;
  }
  EXPECT_THAT(input_error([] { language("re:(?:a)"); }), HasSubstr("py:"));
  read_operands(Word{"re:a."}, {.alphabet = alphabet("ab"),
                                .warn = [](const std::string& warning) { ADD_FAILURE() << warning; }});
}

}  // namespace
}  // namespace kleenecheck::test
