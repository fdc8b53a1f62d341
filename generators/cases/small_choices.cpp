// Counts the small values of each kind of parameter, and gives a step the one of some number.
#include <kleenecheck/generators/cases/small_choices.hpp>

#include <bit>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>

namespace kleenecheck::detail {
namespace {

using Parameter = Operation::Parameter;

/// How many words there are of up to `length` symbols.
std::uint64_t word_count(std::size_t symbols, std::size_t length) {
  std::uint64_t count = 1;
  for (; length > 0; --length) {
    count = 1 + count * symbols;
  }
  return count;
}

/// The shorter words come first.
Word word_number(std::uint64_t number, const Alphabet& alphabet) {
  Word word;
  for (; number > 0; number = (number - 1) / alphabet.size()) {
    word.push_back(alphabet.names()[(number - 1) % alphabet.size()]);
  }
  return word;
}

}  // namespace

// One symbol alone stays a letter.
SmallChoices::SmallChoices(const Program& program, std::size_t symbols)
    : program_(&program),
      symbols_(symbols),
      fixed_symbols_(symbols > 1 ? fixed_symbols_of(program.steps) : Word()) {}

Alphabet SmallChoices::alphabet() const {
  const Alphabet& plain = letters(symbols_);
  return fixed_symbols_.empty() ? plain : Renaming(plain, fixed_symbols_)(plain);
}

std::optional<SmallChoices::Values> SmallChoices::values_of(const Step& step, std::size_t size) const {
  constexpr std::size_t most_nodes = 6;
  constexpr std::uint64_t most_words = 20;
  switch (operation(step.op).parameter) {
    case Parameter::n:
    case Parameter::length:
      return Values{4};
    case Parameter::word:
      return Values{word_count(symbols_, 2)};
    case Parameter::words:
      return word_count(symbols_, size) > most_words
                 ? std::nullopt
                 : std::optional(Values{std::uint64_t{1} << word_count(symbols_, size)});
    case Parameter::regex:
      if (size <= most_nodes) {
        std::vector<std::string> regexes = all_regexes(letters(symbols_), size);
        return Values{regexes.size(), {}, std::move(regexes)};
      }
      return std::nullopt;
    case Parameter::named:
      if (std::optional<std::vector<Parameters>> tuples = small_arguments(step.op, alphabet())) {
        return Values{tuples->size(), *std::move(tuples)};
      }
      return std::nullopt;
    default:
      return Values();
  }
}

std::optional<SmallChoices> SmallChoices::of(const Program& program, std::size_t symbols, std::size_t size) {
  SmallChoices choices(program, symbols);
  for (const Step& step : std::span(program.steps).last(has_law(program.steps) ? 1 : program.steps.size())) {
    std::optional<Values> values = choices.values_of(step, size);
    if (!values) {
      return std::nullopt;
    }
    choices.count_ *= choices.values_.emplace_back(*std::move(values)).count;
  }
  return choices;
}

void SmallChoices::choose(Step& step, const Values& values, std::uint64_t choice) const {
  switch (operation(step.op).parameter) {
    case Parameter::named:
      step.alphabet = alphabet();
      step.parameters = values.tuples[choice];
      break;
    case Parameter::word:
      step.word = word_number(choice, alphabet());
      break;
    case Parameter::regex:
      step.alphabet = letters(symbols_);
      step.regex = values.regexes[choice];
      break;
    case Parameter::words:
      step.alphabet = alphabet();
      for (; choice != 0; choice &= choice - 1) {
        step.words.push_back(
            word_number(static_cast<std::uint64_t>(std::countr_zero(choice)), step.alphabet));
      }
      break;
    default:
      step.number = choice;
  }
}

void SmallChoices::make_steps(Case& made, std::uint64_t number) const {
  made.steps = program_->steps;
  const std::span<Step> chosen = std::span(made.steps).last(values_.size());
  for (std::size_t position = 0; position < chosen.size(); ++position) {
    choose(chosen[position], values_[position], number % values_[position].count);
    number /= values_[position].count;
  }
  settle_alphabets(made);
  derive_arguments(made, *program_);
}

}  // namespace kleenecheck::detail
