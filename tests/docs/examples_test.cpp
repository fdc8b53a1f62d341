// Runs the examples in the docs. In a `console` block, a line that starts with `$ ` is a command, and the
// lines up to the next are what it prints. A line `…` stands for any lines.
#include <gmock/gmock.h>

#include <filesystem>

#include <kleenecheck/model/base/source.hpp>
#include <kleenecheck/model/base/text.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

struct Example {
  std::string command;
  std::string output{};
};

std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  bool is_inside = false;
  for (detail::Lines lines(page); lines.next();) {
    const std::string_view line = lines.text();
    if (line.starts_with("```")) {
      is_inside = line == "```console";
    } else if (is_inside && line.starts_with("$ ")) {
      examples.push_back({std::string(line.substr(2))});
    } else if (is_inside) {
      examples.back().output.append(line).append("\n");
    }
  }
  return examples;
}

bool fits(std::string_view expected, std::string_view actual) {
  constexpr std::string_view gap = "…\n";
  const std::size_t first = expected.find(gap);
  if (first == std::string_view::npos) {
    return expected == actual;
  }
  const std::size_t last = expected.rfind(gap);
  const std::string_view between =
      first == last ? "" : expected.substr(first + gap.size(), last - first - gap.size());
  return actual.starts_with(expected.substr(0, first)) &&
         actual.ends_with(expected.substr(last + gap.size())) &&
         actual.find(between) != std::string_view::npos;
}

class Page : public testing::TestWithParam<const char*> {};

TEST_P(Page, ShowsWhatItsCommandsPrint) {
  const Sandbox box;
  std::filesystem::create_directory(box.path("build"));
  std::filesystem::create_directory_symlink(source("build/adapters"), box.path("build/adapters"));
  std::filesystem::create_symlink(KLEENECHECK_PROGRAM, box.path("build/kleenecheck"));
  const std::vector<Example> examples = examples_in(contents_of(source(GetParam())));
  EXPECT_FALSE(examples.empty());
  for (const auto& [command, output] : examples) {
    const Ran ran =
        box.run("{ " + detail::replaced(command, "scripts/run", "build/kleenecheck") + "\n} 2>&1");
    EXPECT_TRUE(fits(output, ran.out)) << command << "\nprints\n" << ran.out << "and not\n" << output;
  }
}

INSTANTIATE_TEST_SUITE_P(Docs, Page,
                         testing::Values("README.md", "docs/formats.md", "docs/regexes.md",
                                         "docs/operations.md", "docs/limits.md", "docs/pump.md",
                                         "docs/prove.md", "docs/exercises.md", "docs/rules.md",
                                         "docs/cases.md", "docs/check.md", "docs/definitions.md",
                                         "docs/dialects.md", "docs/regex-tools.md", "docs/grading.md"));

TEST(Help, EveryExampleOfTheCommandsOnFilesRuns) {
  const Sandbox box;
  const Ran listed = box.run(
      "for c in equiv include run build convert info prove pump grade; do kleenecheck $c --help | grep '^  "
      "kleenecheck '; "
      "done");
  const std::vector<std::string> commands = detail::split(listed.out, "\n");
  EXPECT_GT(commands.size(), 6);
  for (const std::string& command : commands) {
    const Ran ran = box.run(command);
    EXPECT_LE(ran.status, 1) << command;
    EXPECT_EQ(ran.error, "") << command;
  }
}

}  // namespace
}  // namespace kleenecheck::test
