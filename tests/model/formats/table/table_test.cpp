// Transition tables as people type and save them.
#include <gmock/gmock.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/formats.hpp>

#include "tests/support/automata.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using testing::HasSubstr;

Nfa table(const std::string& text) {
  return detail::with_names(std::get<Nfa>(parse_language(text, "t.fa")), {});
}

TEST(Table, ReadsTheSameHoweverItIsTypedOrSaved) {
  const Nfa clean = nfa("01", 3, "0", "2", "000 010 011 102 1-2 202 212");
  for (const char* text : {
           "      0   1        ε\n-> p  p   {p,q}    -\n   q  r   -        r\n * r  r   r        -\n",
           "0 1 eps\n->p p {p, q} ∅\nq r {} r\n*r r r –",
           "Ex. 1, a -> b\n\nδ 0 1 λ\n-----\n→ p p p,q Ø\nq *r — *r\nr* r r -\n",
           "δ | 0  1  ϵ\n--+------\n-->p | p p, q -\nq | r - r\n← r | r r -\n",
           "\t\t0\t1\tε\n->\tp\tp\t{p,q}\t\n\tq\tr\t\tr\n*\tr\tr\tr\t\n",
           "\t0\t1\t\tε\n-> p\tp\t{p,q}\t\t-\n   q\tr\t-\t\tr\n * r\tr\tr\t\t-\n",
           "\t\t\t0\t1\tε\n->\tp\t\tp\t{p,q}\t-\n\tq\tr\t-\tr\n*\tr\tr\tr\t-\n",
           "state,0,1,epsilon\n->p,p,\"{p,q}\",\nq,r,,r\n*r,r,r,\n",
           "0,1,ε\n->p,p,{p,q},-\nq,r,-,r\n*r,r,r,-\n",
           "My NFA,,,,,,\n,,,,,,\n,,,0,1,ε,\n,→,p,p,\"p,q\",,\n,,,,,,\n,,q,r,,r,\n,*,r,r,r,,\n",
           ",0,,1,ε\n->p,p,,\"{p,q}\",\nq,r,,,r\n*r,r,,r,\n",
           "sep=;\nQ\\Σ;0;1;ε\n'->p;p;p,q;\nq;r;;r\n*r;r;r;\n",
           R"("","0","1","ε"
"-> p","p","{p,q}","-"
"q","r","-","r"
"* r","r","r","-")",
           "│δ│0│1│∈│\n├─┼─┼─┼─┤\n│→p│p│p,q│-│\n│q│r│-│r│\n│\\*r│r│r│-│\n",
           " , 0 , 1 , ε\n-> p , p , {p,q} , -\nq , r , - , r\n* r , r , r , -\n",
           "| | 0 | 1 | ε |\n|---|:-:|---|---|\n| → p | p | {p, q} | |\n| q | r | | r |\n| * r | r | r | |\n",
           "\u00A0 0\u00A01 ε\n⇒ \"p 1\" \"p 1\" {\"p 1\",q} -\nq r - r\n★ r r r -\n",
       }) {
    EXPECT_EQ(table(text), clean) << text;
  }
}

TEST(Table, FindsTheHeaderOfNumberedStatesBelowATitle) {
  const Nfa clean = nfa("01", 2, "1", "1", "000 011 101 110");
  for (const char* header : {"0 1", "δ 0 1", "Parity\n0 1", "A b c\nstate 0 1", "Two words\n  0 1"}) {
    EXPECT_EQ(table(std::string(header) + "\n0 0 1\n->* 1 1 0\n"), clean) << header;
  }
}

TEST(Table, TakesUnquotedSetsForNamesWhereTheyHaveRows) {
  EXPECT_EQ(table("a b\n-> {1,3} {3, 1} ∅\n* ∅ ∅ ∅\n"), nfa("ab", 2, "0", "1", "0a0 0b1 1a1 1b1"));
  EXPECT_EQ(table("a b\n-> \"{p,q}\" {p,q} \"{p,q}\"\np - -\nq - -\n"), nfa("ab", 3, "0", "", "0a1 0a2 0b0"));
}

TEST(Table, AColumnMayServeSeveralSymbols) {
  EXPECT_EQ(table("0,1 a-c\n->* p p -\n"), nfa("01abc", 1, "0", "0", "000 010"));
}

TEST(Table, ErrorsNameTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"a b\n-> p p q\n", "t.fa:2: the state \"q\" has no row"},
      {"a b\n-> p p p\nq p\n", "t.fa:3: the row of \"q\" has 1 cell"},
      {"a b\n-> p p p\nq p p p\n", "t.fa:3: the row of \"q\" has 3 cells"},
      {",a,b\n->p,p,p\nq,p\n", "t.fa:3: the row of \"q\" has 1 cell"},
      {"a b\n-> p p p\n\np p p\n", "t.fa:4: the state \"p\" already has a row, in line 2"},
      {"a a\n-> p p p\n", "t.fa:1: the header has \"a\" twice"},
      {"a b c\n-> p p p\n", "t.fa:1: the header has more symbols than the rows have cells"},
      {",a,b,c\n->p,p,p\n", "t.fa:2: the row of \"p\" has 2 cells"},
      {",a,b\n->p,p,p\n* = final,,\n", "t.fa:3: this looks like a note"},
      {"state,a,Final\n->0,0,0\n1,1,1\n", "t.fa:1: a column \"Final\" cannot say"},
      {"a b\n-> p p q*\nq q p\n", "t.fa:2: the target \"q*\" has a star"},
      {"a b\np p p\n", "no row that -> marks as initial"},
      {"-> p p p\n", "t.fa:1: the header with the symbols is missing"},
      {"a b\nq x y\n-> p p p\n", "t.fa:2: "},
      {"a\n-> \"p p\n", "t.fa:2: a quote is never closed"},
      {"\n \n", "t.fa:1: the file is empty"}};
  for (const auto& [text, cause] : mistakes) {
    EXPECT_THAT(input_error([&, &text = text] { table(text); }), HasSubstr(cause)) << text;
  }
}

TEST(Table, AsCsvHasNoCellThatASpreadsheetWouldCompute) {
  const Nfa automaton = detail::with_names(nfa("=+", 2, "0", "", "0=1"), Word{"@a", "-1"});
  EXPECT_THAT(format_language(automaton, Format::csv),
              testing::Not(testing::ContainsRegex("(^|[,\n])\"?[-=+@]")));
}

}  // namespace
}  // namespace kleenecheck::test
