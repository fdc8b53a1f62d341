// Other tools' files mean what they mean to those tools. Each expected language follows from the tool's
// source.
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>

#include "tests/support/reading.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string with_label(const std::string& head, const std::string& label) {
  return head + "0 -> 1 [label=\"" + label + "\"];\n}";
}

constexpr const char* by_hand = "digraph { 1 [shape=doublecircle]; \"\" -> 0;\n";
constexpr const char* by_foma =
    "digraph A {\nnode [shape=circle,style=filled] 0\nnode [shape=doublecircle,style=filled] 1\n";
constexpr const char* by_openfst = "digraph FST {\n0 [style=bold]\n1 [shape=doublecircle]\n";
constexpr const char* by_pire =
    "digraph {\n\"initial\"[shape=\"plaintext\",label=\"\"]\n1[shape=\"doublecircle\"]\n\"initial\" -> 0\n";

TEST_F(Reading, ASpellingOfEpsilonIsALetterInAttText) {
  expect_warning("0\t1\tε\tε\n1\t2\tλ\tλ\n2\t3\tα\tα\n3\n", "\\ε\\λα", "f:1: \"ε\" is read as a symbol");
  expect_quiet("0\t1\tє\tє\n1\t2\t@0@\t@0@\n2\n", "\\є");
  expect_quiet("0 1 eps\n1 2 <epsilon>\n2\n", "<eps>");
  expect_language("0 1 Λ Λ\n1\n", "\\Λ", AttFlavour::openfst);
  EXPECT_EQ(warnings, "");
}

TEST_F(Reading, FomaDrawsEpsilonAsABareZero) {
  expect_quiet(with_label(by_foma, "0 "), "()");
  expect_quiet(with_label(by_foma, R"(\"0\" \"?\" ε\n)"), "0|\\?|\\ε");
  expect_quiet(with_label(by_foma, "<n> "), "<\\<n\\>>");
  expect_error(with_label(by_foma, "<a:b> "), "f:4: this is a transducer");
}

TEST_F(Reading, AnArcOfInfiniteWeightIsNoArc) {
  for (const std::string head : {by_openfst, by_hand}) {
    expect_quiet(with_label(head + "0 -> 1 [label=\"b:b/Infinity\"]\n", "a:a"), "a");
    expect_warning(with_label(head, "a/0.5"), "a", "weights are ignored");
  }
  expect_quiet(with_label(by_openfst, "/:/"), "/");
  expect_warning(with_label(by_openfst, "λ:λ"), "\\λ", "is read as a symbol");
}

TEST_F(Reading, PireDrawsClassesOfBytes) {
  expect_quiet(with_label(by_pire, R"(<Epsilon> [\\-a-cx\\001])"), "()|[-a-cx]|\x01");
  const Nfa wide = std::get<Nfa>(parse_language(with_label(by_pire, "[^a]")));
  EXPECT_TRUE(accepts(wide, {"ÿ"}) && accepts(wide, {"^"}));
  EXPECT_FALSE(accepts(wide, {"a"}) || accepts(wide, {"Ā"}));
  expect_quiet(with_label(by_hand, "<Epsilon>"), "()");
}

TEST_F(Reading, MachinesWithOutputsAreRefusedAsSuch) {
  for (const char* label : {"coin/unlock", "a / 0", "0/1, 1/0"}) {
    expect_error(with_label(by_hand, label), "f:2: this is a Mealy machine");
  }
  expect_error(with_label(std::string(by_hand) + "label=\"[Büchi]\";", "a"), "on infinite words");
  expect_error(with_label(by_hand, "a:b"), "this is a transducer");
  expect_error(with_label(by_hand, "a, Z → AZ"), "this is a pushdown automaton");
  for (const std::string state : {"s|out", "s / 1"}) {
    expect_error(with_label(R"(digraph { "" [label=""]; node [label=")" + state + R"("]; "" -> 0;)", "a"),
                 "a Moore machine");
  }
  expect_warning(with_label(std::string(by_hand) + "0 -> 1 [label=x]", "I/O"), "x|<I/O>",
                 "one ordinary symbol");
}

TEST_F(Reading, ALabelThatMayBeNoSymbolGetsAWarning) {
  expect_warning(with_label(by_hand, "0+1"), "0|1", "f:2: \"0+1\" is read as a choice");
  expect_warning(with_label(by_hand, "a | ε"), "a?", "is read as a choice");
  for (const std::string label : {"a&b", "!a", "x=0", "else", "a∧b"}) {
    expect_warning(with_label(by_hand, label), "<" + label + ">", "one ordinary symbol");
  }
}

TEST_F(Reading, AnEntryArrowReadsNothing) {
  const auto entered_by = [](const std::string& label) {
    return with_label("digraph { i [shape=point]; 1 [shape=doublecircle];\ni -> 0 [label=" + label + "];\n",
                      "a");
  };
  expect_warning(entered_by("Begin"), "a", "f:2: the label \"Begin\" on the entry arrow is ignored");
  expect_quiet(entered_by("ε"), "a");
  expect_error(entered_by("b"), "f:2: the entry arrow has the label \"b\"");
}

TEST_F(Reading, NoFinalStateGetsAWarningInEveryFormat) {
  for (const Format format :
       {Format::json, Format::table, Format::jflap, Format::mata, Format::att, Format::dot, Format::tikz}) {
    expect_warning(format_language(nfa("a", 1, "0", "", "0a0"), format), "[]", "there is no final state");
  }
}

TEST_F(Reading, MataListsMayHaveCommas) {
  for (const std::string finals : {"q1, q2", "q1,q2", "{q1 , q2}"}) {
    expect_warning("@NFA-explicit\n%Initial q0\n%Final " + finals + "\nq0 a q1\nq0 b q2\n", "a|b",
                   "f:3: this is read as a list");
  }
  expect_quiet("@NFA-explicit\n%Initial q0\n%Final q1,q2\nq0 a q1\nq0 b q1,q2\n", "b");
}

TEST_F(Reading, ATablesQuotesAndBackticksAreNoSymbols) {
  expect_quiet("| state | `x` | `λ` |\n| --- | --- | --- |\n| →`p` | `q` | `{q}` |\n| ***q** | - | - |\n",
               "x?");
  expect_quiet("| | $x$ | $y$ |\n| $\\to p$ | $\\{p, q\\}$ | $\\emptyset$ |\n| $*q$ | - | - |\n", "x+");
  expect_quiet("a b\n-> $p $q $p\n* $q - -\n", "b*a");
  expect_quiet("“a” ‘b’ „c d“\n-> p q q q\n* q - - -\n", "a|b|<c d>");
  expect_quiet("δ,“,a,”\n->p,q,,q\n*q,,,\n", "“|”");
}

TEST_F(Reading, TocksMarksCountOnlyTogether) {
  expect_quiet(",x,&\n>p,p,r\n@r,,\n", "x*");
  expect_quiet(",x\n>@p,\"{p,q}\"\nq,\n", "x*");
  expect_quiet(",&\n>p,@r\n*@r,\n", "&");
  expect_error(",0\n,&\n>p,\"r,$\"\n@r,\n", "f:3: in Tock's tables");
}

TEST_F(Reading, JsonMayNameItsStates) {
  for (const char* text : {
           R"({"alphabet": ["x"], "states": ["p", "r"], "initial_state": "p", "accepting_states": ["r"],
               "transitions": [["p", "x", "r"], ["r", "ε", "p"]]})",
           R"({"states": ["p", "r"], "input_symbols": ["x"], "initial_state": "p", "final_states": ["r"],
               "transitions": {"p": {"x": ["r"]}, "r": {"": ["p"]}}})",
           R"({"startState": 0, "acceptStates": [1], "transitions": [{"from": 0, "symbol": "x", "to": 1},
               {"from": 1, "symbol": null, "to": [0]}]})",
       }) {
    expect_quiet(text, "x+");
  }
  expect_error("{\"states\": [\"p\"], \"start\": \"p\", \"final\": [],\n\"delta\": [[\"p\", \"p\", \"x\"]]}",
               "f:2: delta[0][2]: \"x\" is not among the states");
  expect_error(
      R"({"start": "p", "final": [], "edges": [{"from": "p", "to": "p", "input": "a", "output": "b"}]})",
      "a Mealy or Moore machine");
  expect_error(R"({"start": "p", "final": [], "delta": {}, "epsilon_transitions": {"p": ["q"]}})",
               "this field cannot be read");
  expect_warning(R"({"start": "p", "final": ["Q"], "delta": {"p": {"a": "q"}}})", "[]",
                 "occurs nowhere else");
  expect_warning("{\"states\": 2, \"initial\": [0], \"final\": [1],\n\"transitions\": [[0, \"ε\", 1]]}",
                 "\\ε", "f:2: \"ε\" is read as one ordinary symbol");
}

TEST_F(Reading, RabitFillsInWhatIsNotListed) {
  expect_quiet("[0|1 0]\nx,[0|1 0]->[1]\ny,[1]->[1]\n[1]\n", "xy*");
  expect_quiet("x,p->r\nr\n", "x");
  expect_warning("r\nx,p->r\ny,r->p\n", "(yx)*y?", "all states are final");
  expect_error("x,p->r\nr\ny,r->r\n", "f:3: a transition follows a final state");
  expect_error("p\nx p->r\n", "f.ba:2: a transition is", "f.ba");
}

TEST_F(Reading, TimbukReadsAWordFromItsLeaf) {
  const std::string head = "Ops a:1 b:1 x:0\n\nAutomaton A\nStates p:0 q r\nFinal States r\nTransitions\n";
  expect_quiet(head + "x -> p\na(p) -> q\nb(q)->r\n", "ab");
  expect_quiet(head + "(* both *) x() -> p x() -> q\na(p) -> r\nq -> r\n", "a?");
  expect_error(head + "x -> p\nf(p, q) -> r\n", "f:8: this is a tree automaton");
  expect_error(head + "a(p) r\n", "f:7: expected ->");
}

TEST_F(Reading, Jflap8CutsARegexIntoItsSymbols) {
  const auto file = [](const std::string& expression) {
    return "<structure type='regex'><structure "
           "type='input_alph'><symbol>a</symbol><symbol>if</symbol></structure>"
           "<structure type='exp'>" +
           expression + "</structure></structure>";
  };
  expect_quiet(file("<value>a*</value>"), "a*");
  expect_quiet(file("<exp>(if+λ) a|a*</exp>"), "<if>a|a*");
}

TEST_F(Reading, AFileOfNoKnownFormatIsRefusedAsThat) {
  for (const char* text :
       {"Dear all,\nthe sheet is due on Monday.\n", "states:\n  - p\n  - q\nstart: p\n", "int main() {}\n"}) {
    expect_error(text, "f:1: this file is in none of the known formats");
  }
  expect_error("HOA: v1\nStates: 1\n", "the HOA format");
  expect_error("@DFA 1\n0 a 1\n", "FAdo's format");
  expect_error("a b\np p q\n*q q -\n", "no row that -> marks");
  // What `-o` wrote under an extension that was not known then.
  EXPECT_EQ(std::get<Nfa>(parse_language("a\n->* p p\n", "f.tex")).state_count(), 1);
}

TEST_F(Reading, AFileThatItsLibraryCannotHoldIsRefusedAtOnce) {
  std::string arrows = "digraph { ";
  for (int count = 0; count <= 2'000'000; ++count) {
    arrows += "p->";
  }
  expect_error(arrows, "more than 2,000,000 arrows");
  expect_error(std::string("<structure>").append(24'000'000, '<'), "more than 24,000,000 XML tags");
}

TEST(Writing, JflapGetsNoEpsilonEdgeAfterARange) {
  const Nfa written = std::get<Nfa>(parse_language(format_language(language(R"(re:\[a*\])"), Format::jflap)));
  EXPECT_TRUE(equivalent(written, language(R"(re:\[a*\])")));
  for (const Edge& edge : written.edges()) {
    EXPECT_TRUE(edge.symbol != written.alphabet().find("[") || written.edges(edge.target, epsilon).empty());
  }
}

TEST(Writing, MataGetsNoNameThatItTakesForSomethingElse) {
  const Nfa loop = nfa("n", 1, "0", "0", "0n0");
  for (const char* name : {"!p", "(", "n"}) {
    EXPECT_EQ(format_language(detail::with_names(loop, Word{name}), Format::mata),
              "@NFA-explicit\n%Alphabet-enum n\n%Initial q0\n%Final q0\nq0 n q0\n");
  }
  EXPECT_THAT(input_error([] { format_language(language("re:&"), Format::mata); }),
              HasSubstr("cannot hold the symbol \"&\""));
}

TEST(Writing, NoCharacterThatReordersTextStaysAsItIs) {
  for (const char32_t code : {0x202EU, 0x2066U, 0x200FU, 0x061CU}) {
    const std::string sign = detail::encoded(code);
    const Nfa automaton = detail::with_names(language("re:a" + sign), {});
    for (const Format format : {Format::json, Format::table, Format::csv, Format::jflap, Format::dot,
                                Format::tikz, Format::regex, Format::sipser, Format::py, Format::svg}) {
      const std::string text = format_language(automaton, format);
      EXPECT_THAT(text, Not(HasSubstr(sign)));
      EXPECT_TRUE(format == Format::svg || equivalent(automaton_of(parse_language(text)), automaton)) << text;
    }
  }
}

}  // namespace
}  // namespace kleenecheck::test
