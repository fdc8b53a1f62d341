// Holds the oracle, the encoding, and every verdict and witness against brute force, on generated
// descriptions. KLEENECHECK_DESCRIPTIONS sets how many there are of each kind.
#include <gmock/gmock.h>

#include <regex>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/pump/encoding/encoding.hpp>
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

#include "tests/solver/pump/descriptions.hpp"
#include "tests/support/automata.hpp"
#include "tests/support/exercises.hpp"

namespace kleenecheck::test {
namespace {

using namespace detail;
using Has = std::function<bool(const std::string&)>;

/// The default ones are all within reach, and get the time that they need. Of others, some may not be.
const bool are_all_within_reach = std::getenv("KLEENECHECK_DESCRIPTIONS") == nullptr;

std::uint32_t description_count() {
  const char* const wanted = std::getenv("KLEENECHECK_DESCRIPTIONS");
  return wanted == nullptr ? 16 : static_cast<std::uint32_t>(std::stoul(wanted));
}

std::string text_of_word(const Word& word) { return join(word, ""); }

/// Whether every split leaves the language for some i up to `highest_i`.
bool defeats(const Has& has, const std::string& word, std::size_t length, std::size_t highest_i) {
  bool all_leave = word.size() >= length && has(word);
  for (std::size_t y = 1; y <= length; ++y) {
    for (std::size_t x = 0; all_leave && x + y <= length; ++x) {
      all_leave = false;
      for (std::size_t i = 0; i <= highest_i && !all_leave; ++i) {
        all_leave = !has(pumped(word, x, y, i));
      }
    }
  }
  return all_leave;
}

std::string family_at(const std::string& family, const Alphabet& symbols,
                      const std::vector<std::string>& names, const std::vector<std::int64_t>& values) {
  const Description words = parse_family(family, symbols, names);
  return text_of_word(words.spelled(word_of(words.pattern, Values::at(values), 1000).value()));
}

void check_regular(const Has& has, const PumpReport& report) {
  const std::size_t length = report.pumping_length.value();
  for (const Word& word : words_up_to(report.alphabet, 8)) {
    ASSERT_EQ(accepts(*report.automaton, word), has(text_of_word(word))) << text_of_word(word);
    ASSERT_FALSE(defeats(has, text_of_word(word), length, 4)) << text_of_word(word);
  }
  ASSERT_EQ(report.defeats.size(), length > 1 ? 1 : 0);
  for (const Defeat& defeat : report.defeats) {
    EXPECT_TRUE(defeats(has, text_of_word(defeat.word), length - 1, report.automaton->state_count() + 1));
  }
}

void check_nonregular(const Has& has, const PumpReport& report) {
  for (std::int64_t p = 1; p <= 4; ++p) {
    if (report.method == PumpReport::Method::pumping) {
      EXPECT_TRUE(
          defeats(has, family_at(report.family, report.alphabet, {"p"}, {p}), static_cast<std::size_t>(p), 3))
          << p;
      continue;
    }
    std::smatch words;
    ASSERT_TRUE(
        std::regex_match(report.proof.at(3), words, std::regex("But (.*) is in L, and (.*) is not.")));
    EXPECT_TRUE(has(family_at(words[1], report.alphabet, {"m", "n"}, {p, 5})));
    EXPECT_FALSE(has(family_at(words[2], report.alphabet, {"m", "n"}, {p, 5})));
  }
}

/// Returns whether it was decided.
bool check_verdict(const Described& language, bool is_regular) {
  SCOPED_TRACE(language.text);
  const PumpReport report = pump(language.text, {.patience = {are_all_within_reach ? 300.0 : 4.0}});
  if (report.verdict == PumpReport::Verdict::regular) {
    check_regular(language.has, report);
  } else if (report.verdict == PumpReport::Verdict::nonregular) {
    EXPECT_FALSE(is_regular);
    check_nonregular(language.has, report);
  } else {
    std::printf("undecided: %s: %s\n", language.text.c_str(), report.reason.c_str());
    for (const Defeat& defeat : report.defeats) {
      EXPECT_TRUE(defeats(language.has, text_of_word(defeat.word), defeat.length, 40));
    }
  }
  return report.verdict != PumpReport::Verdict::undecided;
}

class Generated : public testing::TestWithParam<bool> {};

TEST_P(Generated, VerdictsAgreeWithBruteForce) {
  std::uint32_t decided = 0;
  for (std::uint32_t seed = 0; seed < description_count(); ++seed) {
    decided += static_cast<std::uint32_t>(check_verdict(random_description(seed, GetParam()), GetParam()));
  }
  std::printf("decided: %u of %u\n", decided, description_count());
  EXPECT_GE(decided, are_all_within_reach ? description_count() : description_count() / 2 + 1);
}

INSTANTIATE_TEST_SUITE_P(RegularByConstructionOrNot, Generated, testing::Bool());

void check_length(const Described& language, std::size_t length, std::size_t& refuted) {
  SCOPED_TRACE(language.text);
  const PumpReport report = pump_until(language.text, {.length = length}, [](const PumpReport& so_far) {
    return so_far.verdict != PumpReport::Verdict::undecided &&
           (so_far.verdict != PumpReport::Verdict::bounded || so_far.bound->length >= 8);
  });
  std::size_t tried =
      report.verdict == PumpReport::Verdict::holds ? 8 : report.bound.value_or(PumpReport::Bound{}).length;
  if (report.verdict == PumpReport::Verdict::refuted) {
    const Defeat& defeat = report.defeats.at(0);
    const std::string word = text_of_word(defeat.word);
    EXPECT_TRUE(language.has(word));
    EXPECT_EQ(defeat.splits.size(), length * (length + 1) / 2);
    for (const auto& [x, y, i] : defeat.splits) {
      EXPECT_FALSE(language.has(pumped(word, x, y, i)));
    }
    tried = word.size() - 1;
    ++refuted;
  }
  for (const Word& word : words_up_to(report.alphabet, std::min<std::size_t>(tried, 8))) {
    EXPECT_FALSE(defeats(language.has, text_of_word(word), length, 4)) << text_of_word(word);
  }
}

TEST(BruteForce, DefeatsAreRightAndNoShorterWordIsOne) {
  std::size_t refuted = 0;
  for (std::uint32_t seed = 0; seed < description_count(); ++seed) {
    check_length(random_description(1000 + seed, false), 1 + seed % 4, refuted);
  }
  EXPECT_GT(refuted, 0);
}

/// A text with the word's symbols, made the long way round: from unknown exponents, a reversal and two
/// slices.
Text roundabout(const Letters& word, Prover& prover, Formulas& facts) {
  const auto unknown = [&](std::size_t value) {
    Linear result = fresh_integer(prover, "k");
    facts.push_back((result - static_cast<std::int64_t>(value)).is_zero());
    return result;
  };
  Text backwards(prover.context());
  for (std::size_t end = word.size(); end > 0;) {
    const Letters cycle = {word[end - 1], word[end - std::min<std::size_t>(end, 2)]};
    std::size_t length = 1;
    while (length < end && word[end - 1 - length] == cycle[length % 2]) {
      ++length;
    }
    backwards = std::move(backwards) + periodic(cycle_of(prover.context(), root_of(cycle)), unknown(length));
    end -= length;
  }
  const Text text = reversed(backwards);
  const Linear middle = unknown(word.size() / 2);
  return slice(text, Linear(prover.context(), 0), middle) + slice(text, middle, text.length);
}

TEST(BruteForce, OracleAndEncodingAgreeWithBruteForce) {
  Prover prover(Deadline(3600));
  std::size_t members = 0;
  for (std::uint32_t seed = 0; seed < 2 * description_count(); ++seed) {
    const Described described = random_description(2000 + seed, false);
    const Description language = parse_description(described.text);
    std::size_t number = 0;
    for (const Letters& word :
         short_words(language.all_symbols(), language.alphabet.size() == 1 ? 12 : 255)) {
      const std::string spelled = text_of_word(language.spelled(word));
      const bool is_member = described.has(spelled);
      ASSERT_EQ(membership(language, word, prover).truth, truth_of(is_member))
          << described.text << " " << spelled;
      if ((is_member ? ++members % 6 : ++number % 60) == 0) {
        Formulas facts;
        Nonlinear nonlinear(prover);
        const Text text = roundabout(word, prover, facts);
        facts.push_back(produced(language, text, fresh_cut(language, prover), nonlinear).certainly);
        EXPECT_EQ(prover.decide(facts, 60).result, is_member ? z3::sat : z3::unsat)
            << described.text << " " << spelled;
      }
    }
  }
  EXPECT_GT(members, 60);
}

}  // namespace
}  // namespace kleenecheck::test
