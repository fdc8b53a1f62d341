// Reading files in the usual encodings, and showing foreign text.
#include <gmock/gmock.h>

#include <kleenecheck/model/base/files.hpp>
#include <kleenecheck/model/base/text.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

std::string decoded(const std::string& bytes, int expected_warnings = 0) {
  int warnings = 0;
  std::string text = detail::decode_text(bytes, "f", [&](const std::string& /*warning*/) { ++warnings; });
  EXPECT_EQ(warnings, expected_warnings);
  return text;
}

TEST(Files, EveryUsualEncodingReadsAlike) {
  EXPECT_EQ(decoded("\xEF\xBB\xBFq\xC3\xA9\r\n"), "qé\n");
  EXPECT_EQ(decoded("\xFF\xFEq\0\xE9\0\r\0\n\0"s), "qé\n");
  EXPECT_EQ(decoded("\xFE\xFF\0q\0\xE9\0\n"s), "qé\n");
  EXPECT_EQ(decoded("q\0\xE9\0\n\0"s), "qé\n");
  EXPECT_EQ(decoded("q\xE9\r", 1), "qé\n");
}

TEST(Files, AStrayByteDoesNotGarbleTheRest) {
  EXPECT_THAT(input_error([] { decoded("ε\n\xE9"); }), HasSubstr("f:2: the byte \\xe9 is not UTF-8"));
  EXPECT_THAT(input_error([] { decoded("a b\n-> p\0 p p"s); }), HasSubstr("f:2: not text"));
}

TEST(Files, AMissingFileIsNamed) {
  EXPECT_THAT(input_error([] { detail::read_text("no/such.json", {}); }), HasSubstr("no/such.json: "));
}

TEST(Files, AFailedWriteLeavesTheOldFileWhole) {
  const Sandbox box;
  box.write("out.json", "old");
  const Ran ran =
      box.run("trap '' XFSZ; ulimit -f 1; kleenecheck build power examples/m1.fa -n 500 -o out.json");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.error, HasSubstr("out.json: "));
  EXPECT_EQ(box.read("out.json"), "old");
  EXPECT_EQ(box.run("ls -A | grep draft").out, "");
}

TEST(Text, ForeignTextCannotSteerATerminal) {
  EXPECT_THAT(detail::printable("a\x1b[2J\r\xff"), testing::MatchesRegex("[ -~]+"));
  EXPECT_EQ(detail::printable("é∅"), "é∅");
}

}  // namespace
}  // namespace kleenecheck::test
