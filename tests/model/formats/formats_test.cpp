// Reading and writing each format.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <filesystem>

#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/files.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/fuzz/targets.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

std::string jflap_with(const std::string& read) {
  return "<structure><type>fa</type><state id='4'><initial/></state><state id='2'><final/></state>\n"
         "<transition><from>4</from><to>2</to>" +
         read + "</transition></structure>";
}

TEST_F(Reading, JflapLabelsMeanWhatTheyMeanToJflap) {
  expect_language(jflap_with(""), "()");
  expect_language(jflap_with("<read/>"), "()");
  expect_language(jflap_with("<read> </read>"), "\\ ");
  expect_language(jflap_with("<read>[0-2]</read>"), "0|1|2");
  expect_language(jflap_with("<read>[</read>"), "\\[");
  EXPECT_EQ(warnings, "");
  for (const auto& [label, regex] :
       {std::pair("a,b", "a,b"), std::pair("λ", "\\λ"), std::pair("[a-bA-Z]", "a|b")}) {
    expect_language(jflap_with(std::string("<read>") + label + "</read>"), regex);
    EXPECT_THAT(warnings, HasSubstr("f:2: as in JFLAP")) << label;
  }
}

TEST_F(Reading, AJflapFileMayHoldARegex) {
  expect_language("<structure><type>re</type><expression>(a+!)&lt;*</expression></structure>", "a?\\<*");
}

TEST_F(Reading, JflapErrorsNameTheLine) {
  expect_error("<structure>\n<type>pda</type></structure>", "f:2: this is a pushdown automaton");
  expect_error("<structure>\n<type>turing</type></structure>", "f:2: this is a Turing machine");
  expect_error("<structure><type>fa</type>\n<state id='0'>\n</structure>", "f:3: not valid XML");
  expect_error(jflap_with("</transition>\n<transition><from>9</from>"),
               "f:3: there is no state with the id \"9\"");
  expect_error("<structure><type>fa</type><state id='0'/></structure>", "no initial state");
}

TEST_F(Reading, MataTakesFormulasCommentsAndQuotes) {
  expect_language(
      "# c\n@NFA-explicit\n%Initial q0\n%Final !q0 & !q2\nq0 \"x y\" \\\n q1 # c\nq1 b q2\nq2 c q3\n",
      "<x y>(bc)?");
  expect_language("@NFA-explicit\n%Initial q0\n%Initial q1\n%Final \\true\nq0 a q2\nq1 b q2\n", "a|b|()");
  expect_language("@NFA\n%Alphabet a1:1 x:0\n%States 0 1 2\n%Initial 0\n%Final 2\n0 a1 1\n1 () 2\n", "<a1>");
}

TEST_F(Reading, MataErrorsNameTheLine) {
  expect_error("\n@NFA-bits\n", "f:2: the kind @NFA-bits cannot be read");
  expect_error("@NFA-explicit\n%Initial q0\nq0 q1\n", "f:3: a transition is");
  expect_error("@NFA-explicit\n%Final q0 & q1\n", "f:2: this formula");
  expect_error("@NFA-explicit\n%Alphabet-enum a\nq0 b q0\n", "f:3: the symbol \"b\"");
  expect_error("@NFA-explicit\n@NFA-explicit\n", "f:2: a second automaton");
}

TEST_F(Reading, AttFollowsTheToolThatWroteIt) {
  expect_language("5 3 1\n3 7 0\n7\n3 Infinity\n", "1");
  expect_language("0\t1\t0\t0\n1\t2\t@0@\t@0@\n2\t3\t@_SPACE_@\t@_SPACE_@\n3\t4\t \t \n4\n", "0\\ \\ ");
  expect_language("0 1 a 0.5\n1 2 <eps> 1\n2 0.25\n", "a");
  expect_language("0 1 7 2\n1\n", "7", AttFlavour::acceptor);
  expect_language("999999999999 1 a\n1\n", "a");
}

TEST_F(Reading, AttSaysWhenItsZeroIsAmbiguous) {
  expect_language("0\t1\t0\t0\n1\n", "()");
  EXPECT_THAT(warnings, HasSubstr("--att foma"));
  expect_language("0\t1\t0\t0\n1\n", "0", AttFlavour::foma);
}

TEST_F(Reading, AttErrorsNameTheLine) {
  expect_error("0 1 a a\n1 2 a b\n", "f:2: this is a transducer");
  expect_error("0 1 a\nx\n", "f.ATT:2: expected the number of a state", "f.ATT");
  expect_error("0 1 @P.CASE.NOM@ @P.CASE.NOM@\n", "f:1: \"@P.CASE.NOM@\" is one of foma's wildcards");
}

TEST_F(Reading, DotIsReadAsItIsDrawn) {
  const std::string head = "digraph { q [shape=doublecircle]; ";
  expect_language(head + R"(__start0 [shape=none, label=""]; __start0 -> p; p -> q [label="0, 1"] })", "0|1");
  expect_language(head + R"("" -> p; {rank=same; p, q;} p -> q [label=ε]; q -> q [label="\,"] })", ",*");
  expect_language(
      head + R"(i [style=invis]; i -> p; p -> q [label=<<b>a</b>,&#949;>]; q -> p [style=invis] })", "a?");
  expect_language(head + R"(initial -> p; p -> q [label="a-c\n\u0020"]; p -> q [label=","] })", "[a-c ,]");
  expect_language(
      R"(digraph { node [shape=point]; i; node [shape=circle]; i -> start; start [peripheries=2]; start -> start [label=FRONT] })",
      "<FRONT>*");
}

TEST_F(Reading, ACommaInBracketsStaysInItsSymbol) {
  const std::string head = R"(digraph { q [shape=doublecircle]; "" -> p; p -> q [label=)";
  expect_language(head + R"x("send(1,2), ack"] })x", R"(<send\(1,2\)>|<ack>)");
  expect_language(head + R"x("(,a,)"] })x", "[(a)]");
  expect_language(head + R"("{a,b}"] })", "a|b");
  EXPECT_EQ(warnings, "");
  expect_language(head + R"("[97-99]"] })", "<[97-99]>");
  EXPECT_THAT(warnings, HasSubstr("is read as one ordinary symbol"));
}

TEST_F(Reading, DotErrorsNameTheLineAndLeaveTheReaderUsable) {
  expect_error("digraph {\n\n a -> -> b }", "f:3: not valid DOT");
  expect_error("digraph { a [label=\"open", "f:1: not valid DOT");
  expect_error("digraph { /* open", "f:1: not valid DOT");
  for (const std::string rest : {"\"", "/*", "<<<"}) {
    expect_error("digraph {} " + rest, "never closed");
  }
  expect_error("digraph {\n\"\" -> p\np -> q\n}", R"(f:3: the edge from "p" to "q" has no label)");
  expect_error("digraph { p -> q [label=a] }", "no state is marked as initial");
  expect_error("graph { p -- q }", "undirected");
  expect_error("digraph {} digraph {}", "several graphs");
  expect_error("digraph {\n}}", "f:2: not valid DOT");
  expect_error("digraph {}// a comment", "no state is marked as initial");
}

TEST_F(Reading, EveryFormatHasALimitOnStates) {
  for (const Format format :
       {Format::json, Format::table, Format::jflap, Format::mata, Format::att, Format::dot, Format::tikz}) {
    const std::string text = format_language(nth_from_the_end(9), format);
    EXPECT_THAT(input_error([&] { parse_language(text, "f", {.budget = {9}}); }), HasSubstr("--max-states"))
        << text;
    EXPECT_EQ(automaton_of(parse_language(text, "f", {.budget = {10}})).state_count(), 10);
  }
}

class RoundTrip : public testing::TestWithParam<const char*> {};

TEST_P(RoundTrip, KeepsTheLanguageWhateverTheNamesAndSymbols) {
  const Format format = find_format(GetParam());
  EXPECT_TRUE(rc::check([&] {
    const Alphabet symbols = awkward_alphabet(*rc::gen::arbitrary<std::uint32_t>());
    const Nfa plain = *generators::nfas({.states = 4, .alphabet = symbols});
    const Alphabet names = awkward_alphabet(*rc::gen::arbitrary<std::uint32_t>());
    const Nfa automaton = detail::with_names(plain, names.names().first(plain.state_count()));
    if (format == Format::mata && std::ranges::any_of(symbols.names(), [](const std::string& symbol) {
          return detail::is_one_of(symbol, {"&", "&amp;", "|", "!", "(", ")"});
        })) {
      // Mata would take them for parts of a formula.
      RC_ASSERT_THROWS_AS(format_language(automaton, format), InputError);
      return;
    }
    const Nfa again = automaton_of(parse_language(format_language(automaton, format)));
    RC_ASSERT(equivalent(again, automaton).answer);
    if (format <= Format::tsv) {
      RC_ASSERT(again == automaton);
    }
    if (format == Format::dot || (format == Format::jflap && automaton.initial().size() == 1)) {
      RC_ASSERT(Word(again.names().begin(), again.names().end()) ==
                Word(automaton.names().begin(), automaton.names().end()));
    }
  }));
}

INSTANTIATE_TEST_SUITE_P(Formats, RoundTrip,
                         testing::Values("json", "table", "csv", "tsv", "jflap", "mata", "att", "dot", "tikz",
                                         "regex", "sipser"),
                         [](const auto& test) { return test.param; });

TEST(Fuzzing, NoSavedInputIsAFindingAnyMore) {
  int count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source("tests/fuzz/inputs"))) {
    if (entry.is_regular_file()) {
      EXPECT_NO_THROW(fuzz(entry.path().parent_path().filename().string(), contents_of(entry.path())))
          << entry.path();
      ++count;
    }
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace kleenecheck::test
