// Real tools accept what we write, and we read what they write.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Runs `script` with $a set to each of several automata. It leaves the automaton that has come back in
/// `back`.
void expect_to_come_back(const std::string& script, const std::string& back = "back") {
  const Sandbox box;
  box.write("two_starts.fa", "x y\n-> p q -\n-> q - {p,q}\n* r - -\n->* s r s\n");
  for (const std::string operand :
       {"examples/m1.fa", "examples/n4.fa", "examples/sum_mod_3.fa", "two_starts.fa", "re:a[]", "re:()"}) {
    const Ran ran =
        box.run(fmt::format("set -e; a='{}'\n{}\nkleenecheck equiv \"$a\" {}", operand, script, back));
    EXPECT_EQ(ran.status, 0) << operand << "\n" << ran.out << ran.error;
  }
}

constexpr std::string_view compile = R"(kleenecheck convert "$a" -o a.att --symbols syms
fstcompile --isymbols=syms --osymbols=syms --keep_isymbols --keep_osymbols a.att | fstrmepsilon | fstreverse | fstreverse >a.fst
)";

TEST(OpenFst, CompilesOurTextAndWeReadItsOwn) {
  expect_to_come_back(std::string(compile) + "fstprint a.fst >back.att", "back.att");
  expect_to_come_back(std::string(compile) + "fstprint --acceptor a.fst >back.att", "back.att");
}

TEST(OpenFst, NumbersWithoutATableMeanWhatTheyMeanToIt) {
  const Ran ran = Sandbox().run(
      "kleenecheck convert 're:(1|2)*2' --to att | sed s/@0@/0/g | fstcompile | fstreverse | fstprint | "
      "kleenecheck equiv - 're:2(1|2)*'");
  EXPECT_EQ(ran.status, 0) << ran.error;
}

TEST(OpenFst, ItsDrawingIsRead) {
  const Ran ran =
      Sandbox().run("a=examples/n4.fa\n" + std::string(compile) + "fstdraw a.fst | kleenecheck equiv - $a");
  EXPECT_EQ(ran.status, 0) << ran.error;
}

TEST(Foma, ReadsOurTextAndWeReadItsOwn) {
  expect_to_come_back(
      R"(kleenecheck convert "$a" -o a.att; foma -q -e 'read att a.att' -e 'minimize net' -e 'write att back.att' -s)",
      "back.att --att foma");
  EXPECT_EQ(
      Sandbox()
          .run(
              R"(foma -q -e 'regex [a | " " | %0]* FRONT;' -e 'write att f.att' -s; kleenecheck equiv f.att 're:[a 0]*<FRONT>')")
          .status,
      0);
}

TEST(Foma, ItsDrawingIsRead) {
  const Ran ran = Sandbox().run(
      R"(foma -q -e 'regex [a|b|c|d|e|f|g|h|%,]* FRONT;' -e 'print dot > f.dot' -s; kleenecheck equiv f.dot 're:[a-h,]*<FRONT>')");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.error;
}

TEST(Graphviz, TakesOurDotAndWeReadItsOwn) {
  expect_to_come_back(R"(kleenecheck convert "$a" --to dot | dot -Tdot >back)");
}

TEST(Brics, ItsDotIsRead) {
  const Sandbox box;
  box.write("Print.java", R"(class Print { public static void main(String[] a) {
      System.out.print(new dk.brics.automaton.RegExp(a[0]).toAutomaton().toDot()); } })");
  const Ran ran =
      box.run(R"(java -cp /usr/share/java/automaton.jar Print.java '([a-f]x|,y| z|[,-.]w|\"|\\|-)*' >b.dot &&
                             kleenecheck equiv b.dot 're:([a-f]x|,y|\ z|[,-.]w|"|\\|-)*')");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.error;
}

TEST(Pictures, ShowTheAutomatonAsATextbookDoes) {
  const Ran ran = Sandbox().run("kleenecheck convert examples/m1.fa --to dot | dot -Tplain");
  EXPECT_THAT(ran.out, testing::AllOf(HasSubstr("q2 solid doublecircle"), HasSubstr("edge __start0 0 "),
                                      HasSubstr("\"0,1\"")));
}

TEST(Pictures, KeepUsersTextAsText) {
  const Sandbox box;
  box.write(
      "a.json",
      R"({"states": 1, "initial": [0], "final": [0], "names": ["<b>&amp;\\N\u0001"], "transitions": [[0, "\"/>", 0]]})");
  const Ran ran = box.run(R"(kleenecheck run a.json '"/>' -o a.svg >/dev/null && python3 -c '
import xml.etree.ElementTree as xml
print(*(text.text for text in xml.parse("a.svg").iter("{http://www.w3.org/2000/svg}text")))')");
  EXPECT_THAT(ran.out, testing::AllOf(HasSubstr("<b>&amp;\\N"), HasSubstr(" \"/>"))) << ran.error;
}

TEST(Pictures, HighlightOnlyTheRun) {
  const std::string dot = Sandbox().run("kleenecheck convert examples/m1.fa --word 11 --to dot").out;
  EXPECT_THAT(
      dot, testing::AllOf(HasSubstr(R"(0 -> 1 [label="1", color)"), HasSubstr(R"(1 -> 1 [label="1", color)"),
                          HasSubstr(R"(0 -> 0 [label="0"];)"), HasSubstr(R"(1 -> 2 [label="0"];)")));
}

TEST(Pictures, ComeAsPngAndHaveALimit) {
  const Sandbox box;
  EXPECT_EQ(box.run("kleenecheck equiv examples/m1.fa examples/odd.fa -o both.PNG").status, 1);
  EXPECT_THAT(box.read("both.PNG"), testing::StartsWith("\x89PNG"));
  EXPECT_THAT(box.run("kleenecheck convert 're:a{200}' -o big.svg").error, HasSubstr("--max-drawn"));
  EXPECT_THAT(box.run("ls").out, Not(HasSubstr("big.svg")));
}

}  // namespace
}  // namespace kleenecheck::test
