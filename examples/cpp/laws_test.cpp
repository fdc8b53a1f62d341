// The laws as GoogleTest tests, and a property of one's own over the same cases.
#include <kleenecheck/properties/gtest.hpp>
// This comes after GoogleTest's own header.
#include <rapidcheck/gtest.h>

#include "tiny_library.hpp"

KLEENECHECK_LAW_TESTS(Tiny, tiny_library());

// A property of one's own, with kleenecheck's generators and matchers.
RC_GTEST_PROP(TinyUnion, KeepsTheWordsOfAnOperand, ()) {
  const auto automata = kleenecheck::generators::nfas({.shape = kleenecheck::Shape::no_epsilon});
  const kleenecheck::Nfa a = *automata;
  const kleenecheck::Nfa b = *automata;
  KLEENECHECK_ASSERT_THAT(a, kleenecheck::IsIncludedIn(from_tiny(tiny::unite(to_tiny(a), to_tiny(b)))));
}

// A law as a property, over the cases and the shrinks that `check` uses.
RC_GTEST_PROP(TinyReverse, UndoesItselfOnAutomataWithAnEdge, ()) {
  static const auto subject = tiny_library().subject();
  const kleenecheck::Law& law = kleenecheck::find_law("double_reverse");
  const kleenecheck::Case drawn = *kleenecheck::cases_of(law, subject->capabilities());
  RC_PRE(!drawn.inputs[0].edges().empty());
  kleenecheck::assert_holds(*subject, drawn);
}
