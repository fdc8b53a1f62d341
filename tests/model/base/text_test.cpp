// UTF-8 by the table of well-formed sequences in the Unicode standard, and splitting and joining.
#include <gmock/gmock.h>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::test {
namespace {

using testing::ElementsAre;

TEST(Utf8, EachLengthHasItsFirstAndLastCodePoint) {
  const std::vector<std::pair<char32_t, std::string>> limits = {{0x7F, "\x7F"},
                                                                {0x80, "\xC2\x80"},
                                                                {0x7FF, "\xDF\xBF"},
                                                                {0x800, "\xE0\xA0\x80"},
                                                                {0xD7FF, "\xED\x9F\xBF"},
                                                                {0xE000, "\xEE\x80\x80"},
                                                                {0xFFFF, "\xEF\xBF\xBF"},
                                                                {0x10000, "\xF0\x90\x80\x80"},
                                                                {0x10FFFF, "\xF4\x8F\xBF\xBF"}};
  for (const auto& [code, bytes] : limits) {
    EXPECT_EQ(detail::encoded(code), bytes);
    EXPECT_EQ(detail::code_of(bytes), code);
    EXPECT_EQ(detail::character_length(bytes + "\x80"), bytes.size());
  }
}

TEST(Utf8, OverlongFormsSurrogatesAndCutSequencesAreNoCharacters) {
  for (const std::string_view bytes :
       {"", "\x80", "\xC1\xBF", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80",
        "\xF5\x80\x80\x80", "\xE2\x82", "\xC2z"}) {
    EXPECT_EQ(detail::character_length(bytes), 0) << detail::printable(bytes);
  }
  EXPECT_EQ(detail::character_length(std::string_view("é").substr(0, 1)), 0);
}

TEST(Text, ControlsAndStrayBytesAreSpelledOut) {
  EXPECT_EQ(detail::printable("é\n\t\x1B\x7F\xC2\x9B\xC2\xA0\xFF"),
            "é\\n\\t\\x1b\\x7f\\xc2\\x9b\xC2\xA0\\xff");
}

TEST(Text, SplitsJoinsAndReplaces) {
  EXPECT_THAT(detail::split(", a,,b ", ", "), ElementsAre("a", "b"));
  EXPECT_EQ(detail::join(Word{"{}", "", "b"}, "{, "), "{}{, {, b");
  EXPECT_EQ(detail::replaced("aaa", "aa", "a"), "aa");
  EXPECT_EQ(detail::counted(1'234'567, "state"), "1,234,567 states");
}

}  // namespace
}  // namespace kleenecheck::test
