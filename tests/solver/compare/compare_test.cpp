// Descriptions as operands, against brute force and as the commands take them.
#include <gmock/gmock.h>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/compare/compare.hpp>

#include "tests/solver/pump/descriptions.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using detail::Wanted;

detail::Difference difference_between(const std::string& left, const std::string& right,
                                      double seconds = 300) {
  const std::vector<detail::Operand> both = detail::read_with_descriptions(Word{left, right}, {});
  return difference_of(side_of(both[0], {}), side_of(both[1], {}), Wanted::both, detail::Deadline(seconds),
                       {});
}

/// Whatever the search got to in its time must be true.
void expect_true_of(const detail::Surplus& surplus, const Described& from, const Described& into) {
  const auto is_surplus = [&](const Word& tried) {
    return from.has(detail::join(tried, "")) && !into.has(detail::join(tried, ""));
  };
  EXPECT_TRUE(!surplus.word || surplus.word->size() > 12 || is_surplus(*surplus.word));
  for (const Word& tried : words_up_to(alphabet("ab"), 7)) {
    ASSERT_FALSE(tried.size() < surplus.least_length && is_surplus(tried)) << detail::join(tried, "");
  }
}

TEST(Compare, AgreesWithBruteForce) {
  const Word regexes = {"re:a*b*", "re:(a|b)*", "re:[]", "re:(ab|ba)*", "re:a?a?a?b*a*", "re:(a|b)*b(a|b)"};
  for_rounds(10, [&](detail::Random& random) {
    const auto any_description = [&] {
      return random_description(static_cast<std::uint32_t>(random.below(100'000)), random.one_in(2));
    };
    const Described left = any_description();
    const std::string regex = random.pick(regexes);
    const Described right = random.one_in(3)
                                ? any_description()
                                : Described{regex, [automaton = language(regex)](const std::string& text) {
                                              return accepts(automaton, word(text));
                                            }};
    SCOPED_TRACE(left.text + " against " + right.text);
    const detail::Difference difference = difference_between(left.text, right.text, 2);
    expect_true_of(difference.surpluses[0], left, right);
    expect_true_of(difference.surpluses[1], right, left);
  });
}

TEST(Compare, ProvesEqualityOfEachKind) {
  const std::vector<std::pair<const char*, const char*>> pairs = {
      {"{ w | w in {a,b}*, count(w,a) is even }", "re:b*(ab*ab*)*"},
      {"py:(?:aa)*", "{ a^(2n) }"},
      {"{ a^n b^n }", "{ a^i b^j | i <= j, j <= i }"},
      {"{ w w | w in {a,b}* }", "{ u u | u in {a,b}* }"},
      {"{ w a | w in {a,b}* }", "{ u a^n | u in {a,b}*, n > 0 }"}};
  for (const auto& [left, right] : pairs) {
    const detail::Difference difference = difference_between(left, right);
    EXPECT_TRUE(difference.surpluses[0].is_empty() && difference.surpluses[1].is_empty()) << left;
  }
}

TEST(Compare, FindsWordsThatAreTooLongToMeetByTrying) {
  EXPECT_EQ(difference_between("{ a^n b^n }", "{ a^n b^n | n != 40 }").surpluses[0].word,
            word(std::string(40, 'a') + std::string(40, 'b')));
  // Any word of the surplus will do, since the search for a shorter one is limited in time.
  const std::vector<detail::Operand> both =
      detail::read_with_descriptions(Word{"{ a^n b^n | n != 41 }", "re:[ab]{0,83}"}, {});
  EXPECT_GE(difference_of(side_of(both[0], {}), side_of(both[1], {}), Wanted::left_surplus,
                          detail::Deadline(300), {})
                .surpluses[0]
                .word.value()
                .size(),
            84);
}

TEST(Compare, EachCommandTakesADescription) {
  const Sandbox box;
  box.write("key.txt", "\xEF\xBB\xBF# The key.\r\nL = { a^n b^n |\r\n  n >= 1 }\r\n");
  box.write("broken.txt", "# The key.\n{ a^n b^n | n >> 1 }\n");
  const std::vector<std::tuple<const char*, int, const char*>> rows = {
      {"run key.txt aabb aab c", 1, "✓ accepts \"aabb\"\n✗ rejects \"aab\"\n✗ rejects \"c\""},
      {"equiv - 're:a+b+' --json < key.txt", 1, R"("word":["a","a","b"],"accepted_by":"right")"},
      {"include 're:ab|abc' key.txt", 1, "\"abc\" is accepted by A"},
      {"include key.txt 're:.*'", 0, "✓"},
      {"info key.txt --count 6 --json", 0,
       R"("regular":false,"empty":false,"finite":false,"universal":false,"alphabet":["a","b"],"shortest":["a","b"],"count":"1")"},
      {"info '{ a^n | n > 1 }' --json", 0, R"("regular":true,"alphabet":["a"],"states":3,)"},
      {"pump key.txt", 1, "L is not regular"},
      {"convert key.txt", 2, "this is not regular"},
      {"convert '{ a^(i*j) | i, j > 1 }' --time 0.2", 3, "no automaton was found"},
      {"equiv '{ w w | w in {a,b}* }' '{ u v | u, v in {a,b}*, len(u) = len(v), u v = v u }' --time 0.5", 3,
       "no proof for all words"},
      {"build star '{ a^n | n = 2 }' | kleenecheck equiv - 're:(aa)*'", 0, "✓"},
      {"run broken.txt a", 2, "broken.txt:2: column"}};
  for (const auto& [arguments, status, shown] : rows) {
    const Ran ran = box.run(std::string("kleenecheck ") + arguments);
    EXPECT_EQ(ran.status, status) << arguments;
    EXPECT_THAT(ran.out + ran.error, testing::HasSubstr(shown));
  }
}

}  // namespace
}  // namespace kleenecheck::test
