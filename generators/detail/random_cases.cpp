#include <kleenecheck/generators/detail/random_cases.hpp>

#include <kleenecheck/generators/detail/draw.hpp>
#include <kleenecheck/generators/detail/regexes.hpp>
#include <kleenecheck/generators/generators.hpp>

namespace kleenecheck::detail {
namespace {

using Parameter = Operation::Parameter;

/// The exponent that a program's size is planned with. A step gets more only if that stays affordable.
constexpr std::size_t usual_exponent = 3;

std::vector<Nfa> draw_inputs(Dice& dice, const Program& program, const Alphabet& shared, std::size_t states,
                             bool names) {
  std::vector<Nfa> inputs;
  inputs.reserve(program.shapes.size());
  const bool unequal_alphabets = !program.same_alphabet && dice.one_in(3);
  for (const Shape shape : program.shapes) {
    const Order order{shape, states, names};
    if (!inputs.empty() && !unequal_alphabets && dice.one_in(3)) {
      inputs.push_back(draw_relative(dice, inputs.back(), order));
    } else {
      inputs.push_back(draw_automaton(dice, unequal_alphabets ? draw_alphabet(dice) : shared, order));
    }
  }
  return inputs;
}

/// Words that are prefixes of each other, or the same, are what a trie can get wrong.
std::vector<Word> draw_words(Dice& dice, const Alphabet& alphabet, std::size_t most) {
  std::vector<Word> words;
  for (std::size_t count = dice.below(most + 1); count > 0; --count) {
    const bool is_prefix = !words.empty() && dice.one_in(3);
    Word word = is_prefix ? dice.pick(words) : draw_word(dice, alphabet);
    word.resize(std::min(word.size(), is_prefix ? dice.below(word.size() + 1) : most));
    words.push_back(std::move(word));
  }
  return words;
}

/// For a step without operands.
void draw_language(Dice& dice, Step& step, const Alphabet& alphabet, std::size_t size) {
  step.alphabet = alphabet;
  if (step.op == Op::from_regex) {
    step.regex = format_regex(draw_regex(dice, alphabet, size));
  } else {
    step.words = draw_words(dice, alphabet, size);
  }
}

void draw_parameters(Dice& dice, Case& drawn, std::size_t states) {
  for (Step& step : drawn.steps) {
    const Parameter parameter = operation(step.op).parameter;
    if (parameter == Parameter::n) {
      step.number = dice.below(2 * usual_exponent + 2);
      if (step.number > usual_exponent && !is_affordable(drawn.inputs.size(), drawn.steps, states)) {
        step.number -= usual_exponent + 1;
      }
    } else if (parameter == Parameter::length) {
      // A subject may count words by listing them all, so there are at most a few thousand.
      const std::size_t symbols = alphabets_of(drawn)[step.args[0]].size();
      step.number = dice.below(symbols > 2 ? 7 : 1 + 40 / (symbols * symbols));
    } else if (parameter == Parameter::word) {
      step.word = dice.one_in(3) ? draw_word(dice, alphabets_of(drawn)[step.args[0]])
                                 : draw_path(dice, dice.pick(drawn.inputs));
    }
  }
  settle_parameters(drawn);
}

rc::Shrinkable<Case> draw_case(Dice& dice, const Program& program, const Capabilities& capabilities,
                               std::size_t states) {
  const Alphabet& shared = draw_alphabet(dice);
  Case drawn{draw_inputs(dice, program, shared, states, capabilities.names), program.steps};
  for (Step& step : drawn.steps) {
    if (arguments(step).empty()) {
      draw_language(dice, step, shared, states);
    }
    if (program.tries_methods) {
      choose_method(step, dice.below(methods(step.op).size()));
    }
  }
  draw_parameters(dice, drawn, states);
  return rc::shrinkable::shrinkRecur(std::move(drawn), [&capabilities](const Case& original) {
    return generators::shrinks(original, capabilities);
  });
}

Program draw_program(Dice& dice, const Capabilities& capabilities, std::span<const Op> ops,
                     std::size_t states) {
  const std::size_t inputs = dice.between(1, 3);
  ProgramBuilder builder(inputs, capabilities);
  std::vector<std::uint32_t> automata;
  for (std::uint32_t input = 0; input < inputs; ++input) {
    automata.push_back(input);
  }
  // Mostly the newest value, to make long chains; otherwise one that another step may have had already.
  const auto operand = [&] { return dice.one_in(2) ? automata.back() : dice.pick(automata); };

  const std::size_t length = dice.between(2, 6);
  for (std::size_t tries = 0; builder.steps().empty() || (builder.steps().size() < length && tries < 12);
       ++tries) {
    const Operation& row = operation(dice.pick(ops));
    const Step step{row.op,
                    {row.arity > 0 ? operand() : 0, row.arity == 2 ? operand() : 0},
                    row.parameter == Parameter::n ? usual_exponent : 0};
    const std::size_t before = builder.steps().size();
    const std::optional<std::uint32_t> prepared = builder.add(step);
    const std::uint32_t value = prepared ? *prepared : builder.add_unprepared(step);
    if (!is_affordable(inputs, builder.steps(), states)) {
      builder.truncate(before);
    } else if (!row.is_question()) {
      automata.push_back(value);
    }
  }
  return std::move(builder).build();
}

}  // namespace

rc::Gen<Case> cases_of(const Program& program, const Capabilities& capabilities, std::size_t states) {
  Program planned = program;
  for (Step& step : planned.steps) {
    step.number = operation(step.op).parameter == Parameter::n ? usual_exponent : 0;
  }
  while (states > 1 && !is_affordable(planned.shapes.size(), planned.steps, states)) {
    --states;
  }
  return [planned, &capabilities, states](const rc::Random& random, int size) {
    Dice dice(random);
    return draw_case(dice, planned, capabilities, scaled(states, size));
  };
}

rc::Gen<Case> random_programs(const Capabilities& capabilities, std::size_t states) {
  std::vector<Op> ops;
  for (const auto& [op, needs] : capabilities.ops) {
    ops.push_back(op);
  }
  // On four states every single step is affordable, so a program always gets its first.
  return [ops, &capabilities, most = std::min<std::size_t>(states, 4)](const rc::Random& random, int size) {
    Dice dice(random);
    const std::size_t bound = scaled(most, size);
    return draw_case(dice, draw_program(dice, capabilities, ops, bound), capabilities, bound);
  };
}

}  // namespace kleenecheck::detail
