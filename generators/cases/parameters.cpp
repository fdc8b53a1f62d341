// Random words, regexes, exponents and lengths for the steps of a case.
#include <kleenecheck/generators/cases/cases.hpp>

#include <algorithm>
#include <cmath>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>

namespace kleenecheck::detail {
namespace {

/// The oracle's work on a regex grows with the fourth power of this.
constexpr std::size_t most_leaves = 80;

/// Words that share their start or their end, or are the same, are what a trie or a word graph can get wrong.
std::vector<Word> draw_words(Random& random, const Alphabet& alphabet, std::size_t most, bool is_large) {
  std::vector<Word> words;
  if (is_large && random.one_in(2)) {
    std::generate_n(std::back_inserter(words.emplace_back()), most,
                    [&] { return random.pick(alphabet.names()); });
    most = 3;
  }
  for (std::size_t count = is_large ? most : random.below(most + 1); count > 0; --count) {
    Word word = draw_word(random, alphabet);
    word.resize(std::min(word.size(), most));
    if (!words.empty() && random.one_in(2)) {
      const Word& other = random.pick(words);
      const auto cut = other.begin() + static_cast<std::ptrdiff_t>(random.below(other.size() + 1));
      word.resize(std::min(word.size(), random.below(3)));
      if (random.one_in(2)) {
        word.insert(word.begin(), other.begin(), cut);
      } else {
        word.insert(word.end(), cut, other.end());
      }
    }
    words.push_back(std::move(word));
  }
  return words;
}

bool is_a_union(const std::string& regex) {
  int depth = 0;
  return std::ranges::any_of(regex, [&](char sign) {
    depth += static_cast<int>(sign == '(') - static_cast<int>(sign == ')');
    return sign == '|' && depth == 0;
  });
}

/// For a step without operands.
void draw_language(Random& random, Step& step, const Alphabet& alphabet, const Aim& aim, bool is_alone) {
  const bool is_large = aim.kind == Aim::Kind::large;
  const std::size_t size = is_large ? aim.size : std::min<std::size_t>(aim.size, 16);
  if (operation(step.op).parameter == Operation::Parameter::words) {
    step.words = draw_words(random, alphabet, size, is_large);
  } else if (aim.kind == Aim::Kind::hard && alphabet == letters(2) && is_alone && !random.one_in(4)) {
    // In one large regex, the outer operators hide what is wrong inside. These parts cannot hide each other.
    step.alphabet = letters(3);
    step.regex.clear();
    for (std::size_t parts = 1 + size / 3; parts > 0; --parts) {
      const std::string part = format_regex(draw_regex(random, alphabet, 4));
      step.regex += (step.regex.empty() ? "" : "c") + (is_a_union(part) ? "(" + part + ")" : part);
    }
  } else {
    step.regex = is_large ? draw_long_regex(random, alphabet, std::min(size, most_leaves))
                          : format_regex(draw_regex(random, alphabet, size));
  }
}

/// A subject may count words by listing them all, so there are usually at most a few thousand.
std::size_t draw_length(Random& random, const Nfa& operand, std::size_t symbols, const Aim& aim) {
  if (aim.kind == Aim::Kind::lengthy) {
    return aim.size;
  }
  if (symbols < 2 && aim.kind == Aim::Kind::large) {
    return draw_long_word(random, operand, aim.size).size();
  }
  return random.below(symbols < 2 ? 41
                                  : 1 + static_cast<std::size_t>(std::min(10.0, 12.01 / std::log2(symbols))));
}

Word draw_test_word(Random& random, const Case& drawn, const Step& step, const Aim& aim) {
  if (drawn.inputs.empty() || random.one_in(aim.kind == Aim::Kind::small ? 3 : 12)) {
    return draw_word(random, alphabets_of(drawn)[arguments(step)[0]]);
  }
  const Nfa& input =
      arguments(step)[0] < drawn.inputs.size() ? drawn.inputs[arguments(step)[0]] : random.pick(drawn.inputs);
  if (aim.kind == Aim::Kind::small) {
    return draw_path(random, input);
  }
  const std::size_t length = aim.kind == Aim::Kind::large ? aim.size : random.below(12);
  return draw_long_word(random, input, random.one_in(4) ? 0 : length);
}

std::size_t draw_exponent(Random& random, const Case& drawn, const Aim& aim) {
  if (aim.kind == Aim::Kind::large && largest_input(drawn) < aim.size / 2) {
    return aim.size;
  }
  return random.below(aim.kind == Aim::Kind::hard ? aim.size + 4 : usual_exponent + 1);
}

}  // namespace

void draw_parameters(Random& random, Case& drawn, const Alphabet& alphabet, const Aim& aim) {
  using Parameter = Operation::Parameter;
  const std::span<Step> steps = std::span(drawn.steps).last(has_law(drawn.steps) ? 1 : drawn.steps.size());
  for (Step& step : drawn.steps) {
    step.alphabet = arguments(step).empty() ? alphabet : step.alphabet;
  }
  for (Step& step : steps) {
    if (arguments(step).empty() && operation(step.op).parameter != Parameter::named) {
      draw_language(random, step, alphabet, aim, drawn.steps.size() == 1);
    }
  }
  settle_alphabets(drawn);
  for (Step& step : steps) {
    const Parameter parameter = operation(step.op).parameter;
    if (parameter == Parameter::n) {
      step.number = draw_exponent(random, drawn, aim);
    } else if (parameter == Parameter::length) {
      step.number = draw_length(random, drawn.inputs.empty() ? Nfa() : drawn.inputs.front(),
                                alphabets_of(drawn)[arguments(step)[0]].size(), aim);
    } else if (parameter == Parameter::word) {
      step.word = draw_test_word(random, drawn, step, aim);
    } else if (parameter == Parameter::named) {
      draw_arguments(random, step, drawn, aim);
    }
  }
  if (std::ranges::any_of(steps,
                          [](const Step& step) { return !step.word.empty() || !step.parameters.empty(); })) {
    settle_parameters(drawn);
  }
}

}  // namespace kleenecheck::detail
