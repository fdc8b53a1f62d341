// Other people's files, in the folder that KLEENECHECK_DATA names.
#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <set>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

class Corpus : public testing::Test {
 protected:
  void SetUp() override {
    const char* const data = std::getenv("KLEENECHECK_DATA");
    if (data == nullptr || *data == '\0') {
      GTEST_SKIP() << "KLEENECHECK_DATA is not set";
    }
    folder = std::string(data) + "/";
  }

  /// The fields of each line. They may be empty.
  std::vector<Word> rows_of(const std::string& file) const {
    std::vector<Word> rows;
    for (const std::string& line : detail::split(contents_of(folder + file), "\n")) {
      Word& fields = rows.emplace_back(1);
      for (const char byte : line) {
        byte == '\t' ? fields.emplace_back() : fields.back() += byte;
      }
    }
    return rows;
  }

  std::string folder;
};

TEST_F(Corpus, EveryVerdictOfJflapIsOursToo) {
  const std::vector<Word> rows = rows_of("jflap/expected.tsv");
  ASSERT_EQ(rows.size(), 2750);
  std::map<std::string, Nfa> automata;
  for (const Word& row : rows) {
    if (!automata.contains(row[0])) {
      automata[row[0]] = language(folder + "jflap/" + row[0]);
      EXPECT_TRUE(equivalent(automaton_of(parse_language(format_language(automata[row[0]], Format::jflap))),
                             automata[row[0]]));
    }
    const Nfa& automaton = automata[row[0]];
    EXPECT_EQ(accepts(automaton, parse_word(row[1], automaton.alphabet())), row[2] == "accept")
        << row[0] << " " << row[1];
  }
}

TEST_F(Corpus, WhatIsNoFiniteAutomatonIsRefusedWithItsReason) {
  const std::vector<Word> rows = rows_of("jflap/refused.tsv");
  ASSERT_EQ(rows.size(), 8);
  for (const Word& row : rows) {
    EXPECT_THAT(input_error([&] { language(folder + "jflap/" + row[0]); }), testing::HasSubstr(row[1]));
  }
}

TEST_F(Corpus, EveryBenchmarkLoadsWithOneEdgeALine) {
  int count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder + "benchmarks")) {
    if (entry.path().extension() == ".mata") {
      const Word lines = detail::split(contents_of(entry.path()), "\n");
      const std::set<std::string> distinct(lines.begin(), lines.end());
      const auto edges = std::count_if(distinct.begin(), distinct.end(),
                                       [](const std::string& line) { return line.starts_with('q'); });
      EXPECT_EQ(language(entry.path()).edges().size(), edges) << entry.path();
      ++count;
    }
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace kleenecheck::test
