// TikZ pictures as people write them. Each expected language is that of the picture which TeX draws.
#include "tests/support/reading.hpp"

namespace kleenecheck::test {
namespace {

std::string picture(const std::string& paths, const std::string& options = "->") {
  return "\\begin{tikzpicture}[" + options +
         "] % \\node[state,initial] (x) {};\n"
         "\\node[state,initial,initial text=] (p) {$q_0$};\n"
         "\\node (q) [accepting, state, right=of p] at (1,0) {$q_1$};\n" +
         paths + "\n\\end{tikzpicture}\n";
}

TEST_F(Reading, TikzHasManyWaysToDrawAnEdge) {
  for (
      const char* path : {
          R"(\path (p) edge [bend left] node [above] {$a$} (q);)",
          R"(\draw (p) edge["a"', bend right=20] (q);)",
          R"(\draw (p.east) to[out=30,in=150] node{\texttt{a}} ([yshift=1ex]q.150);)",
          R"(\draw[-{Stealth[length=2mm]}] (p) -- (q) node[midway] {a};)",
          R"(\draw[<-] (q) -- ++(0,1) -| node{a} (p);)",
          R"(\draw (p) .. controls +(0,1) and ($(q)+(0,1)$) .. node{a} (q);)",
          R"(\begin{scope}[latex-] \path (q) edge[edge label=a] (p); \end{scope})",
          R"(\path (q) -- node{b} (p) (p) edge node{a} (q) edge[draw=none] node{c} (q); \draw (0,0) rectangle (1,1);)",
      }) {
    expect_quiet(picture(path), "a");
  }
  expect_quiet(
      picture(R"(\path (p) edge[loop above] node{a} () edge node{b} (q) (q) edge[loop] node{c} (q);)"),
      "a*bc*");
  expect_quiet(picture(R"(\draw[<->] (p) -- node{a} (q);)"), "a(aa)*");
}

TEST_F(Reading, ATikzLabelIsWhatItShows) {
  for (const auto& [label, regex] :
       {std::pair(R"($0,\,1$)", "0|1"), std::pair(R"(a \\ $\varepsilon$)", "a?"),
        std::pair(R"(\small $\mathtt{a}, \eps$)", "a?"), std::pair(R"($\{\#, \$\}$)", "[#$]"),
        std::pair(R"(\textcolor{red}{0--2})", "[0-2]"), std::pair(R"($\alpha$)", "α")}) {
    expect_quiet(
        "\\newcommand{\\eps}{\\epsilon}\n" + picture(std::string("\\path (p) edge node{") + label + "} (q);"),
        regex);
  }
  expect_warning(picture(R"(\path (p) edge node{\blank} (q);)"), R"(<\\blank>)",
                 R"(f:4: "\\blank" is read as one)");
}

TEST_F(Reading, TikzStylesAndArrowsMayMarkStates) {
  expect_quiet(R"(\tikzstyle{s}=[circle,draw] \tikzset{end/.style={s,double}}
                  \node[s] (p) {p}; \node[end] (q) {q} edge[<-] node{a} (p);
                  \draw[<-] (p) -- node[above]{start} ++(-1,0);)",
               "a");
}

TEST_F(Reading, OnlyWhatTikzShowsCounts) {
  for (const char* rest : {R"(\iffalse \path (p) edge node{b} (q); \fi)",
                           R"(\begin{comment} \path (p) edge node{b} (q); \end{comment})",
                           R"(\path (p) edge[opacity=0] node{b} (q); \path[-,white] (p) edge (q);)"}) {
    expect_quiet(picture(std::string(R"(\path{ (q) edge[pre] node{a} (p) };)") + rest), "a");
  }
  expect_quiet(picture(R"(\node[state] (r) {r}; \path (p) edge node{a} (r) (r) edge node{b} (q);)",
                       "every state/.style={fill=red,draw=none}"),
               "ab");
  expect_quiet(picture(R"(\node[state,accepting] at (p) {};)"), "()");
  expect_quiet(picture(R"(\path (p) edge node{$\begin{bmatrix} 0 \\ 1 \end{bmatrix}$} (q);)"), "<[0;1]>");
  expect_warning(picture(R"(\only<2>{\path (p) edge node{a} (q);})"), "a", "all that \\only may hide");
  expect_warning(picture(R"(\path (p) edge node{$a, ab$} (q);)"), "a|<ab>", "not as a word");
}

TEST_F(Reading, TikzErrorsNameTheLine) {
  expect_error(picture(R"(\draw ($(q)+(0,1)$) to node{b} ($(p)+(0,1)$);)"),
               "f:4: the arrow with the label \"b\" starts at no state");
  expect_error(picture(R"(\node (d) {$\ldots$}; \path (p) edge node{a} (d);)"), "leaves out states");
  expect_error(picture(R"(\path (p) edge node{0,1,R} (q);)"), "a Turing machine");
  expect_error(picture(R"(\path (p) edge node{a} (r);)"), "f:4: there is no node \"r\"");
  expect_error(picture(R"(\path (p) edge (q);)"), R"(f:4: the edge from "q0" to "q1" has no label)");
  expect_error(picture(R"(\path (p) edge node{a} (q))"), R"(f:5: "\\end" cannot be read in a path)");
  expect_error(picture(R"(\foreach \x in {a,b} \path (p) edge node{\x} (q);)"), "f:4: what \\foreach draws");
  expect_error(picture(R"(\path (p) edge node{0/1} (q);)"), "f:4: this is a Mealy machine");
  expect_error(picture(R"(\path (p) edge node{$a, Z \to AZ$} (q);)"), "a pushdown automaton");
  expect_error(picture(R"(\node[state with output] (r) {r};)"), "f:4: this is a Moore machine");
  expect_error(picture("") + picture(""), "f:7: a second automaton");
}

}  // namespace
}  // namespace kleenecheck::test
