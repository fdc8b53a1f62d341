// Which cases are taken to be too costly for a subject.
#include <gmock/gmock.h>

#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::test {
namespace {

/// Determinizes the language whose symbol at that place from the end is `a`, which takes 2^place states.
Case determinized_regex(std::size_t place) {
  std::string regex = "(a|b)*a";
  for (std::size_t more = 1; more < place; ++more) {
    regex += "(a|b)";
  }
  return {{},
          {{.op = Op::from_regex, .alphabet = Alphabet(Word{"a", "b"}), .regex = regex},
           {.op = Op::determinize}}};
}

TEST(Cost, OfAProgramWithoutInputsFollowsItsParameters) {
  EXPECT_FALSE(detail::is_demanding(determinized_regex(2)));
  EXPECT_TRUE(detail::is_demanding(determinized_regex(8)));
  EXPECT_FALSE(detail::blows_up(determinized_regex(8)));
  EXPECT_TRUE(detail::blows_up(determinized_regex(12)));
}

}  // namespace
}  // namespace kleenecheck::test
