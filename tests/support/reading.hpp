// A fixture that reads a text, and keeps its warnings.
#pragma once

#include <gmock/gmock.h>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {

class Reading : public testing::Test {
 protected:
  /// The file has no extension, so its content decides.
  void expect_language(const std::string& text, const std::string& regex,
                       AttFlavour att = AttFlavour::detect) {
    warnings.clear();
    const ReadOptions options{.att = att,
                              .warn = [&](const std::string& warning) { warnings += warning + "\n"; }};
    const Answer same = equivalent(automaton_of(parse_language(text, "f", options)), language("re:" + regex));
    EXPECT_TRUE(same) << text << "\ndiffers on " << testing::PrintToString(same.word);
  }

  static void expect_error(const std::string& text, const std::string& cause, const std::string& file = "f") {
    EXPECT_THAT(input_error([&] { parse_language(text, file); }), testing::HasSubstr(cause)) << text;
  }

  void expect_quiet(const std::string& text, const std::string& regex) {
    expect_language(text, regex);
    EXPECT_EQ(warnings, "") << text;
  }

  void expect_warning(const std::string& text, const std::string& regex, const std::string& warning) {
    expect_language(text, regex);
    EXPECT_THAT(warnings, testing::HasSubstr(warning)) << text;
  }

  std::string warnings;
};

}  // namespace kleenecheck::test
