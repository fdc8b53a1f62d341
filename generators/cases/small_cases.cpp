#include <kleenecheck/generators/cases/small_cases.hpp>

#include <algorithm>
#include <bit>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>

namespace kleenecheck::detail {
namespace {

using generators::AllAutomata;
using Parameter = Operation::Parameter;

// A level is left out if listing its automata would stall the run, or if it is too large ever to finish.
constexpr double most_candidates = 150'000;
constexpr double most_cases = 5'000'000;
constexpr std::size_t most_symbols = 2;
constexpr std::size_t largest_level = 4;

constexpr std::size_t most_regex_nodes = 6;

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

const std::vector<std::string>& Catalogue::regexes(std::size_t symbols, std::size_t nodes) {
  std::vector<std::string>& texts = regexes_[{symbols, nodes}];
  if (texts.empty()) {
    texts = all_regexes(letters(symbols), nodes);
  }
  return texts;
}

std::uint64_t SmallCases::choices(const Step& step, std::size_t size, std::size_t symbols) const {
  switch (operation(step.op).parameter) {
    case Parameter::n:
    case Parameter::length:
      return 4;
    case Parameter::word:
      return word_count(symbols, 2);
    case Parameter::regex:
      return size > most_regex_nodes ? UINT32_MAX : catalogue_->regexes(symbols, size).size();
    case Parameter::words:
      return std::uint64_t{1} << word_count(symbols, size);
    default:
      return 1;
  }
}

void SmallCases::choose(Step& step, std::uint64_t choice, const Level& level) const {
  const Alphabet& alphabet = letters(level.symbols);
  switch (operation(step.op).parameter) {
    case Parameter::word:
      step.word = word_number(choice, alphabet);
      break;
    case Parameter::regex:
      step.alphabet = alphabet;
      step.regex = catalogue_->regexes(level.symbols, level.size)[choice];
      break;
    case Parameter::words:
      step.alphabet = alphabet;
      for (; choice != 0; choice &= choice - 1) {
        step.words.push_back(word_number(static_cast<std::uint64_t>(std::countr_zero(choice)), alphabet));
      }
      break;
    default:
      step.number = choice;
  }
}

const AllAutomata& Catalogue::list(std::size_t symbols, std::size_t states, Shape shape) {
  return lists_.try_emplace({symbols, states, shape}, letters(symbols), states, shape).first->second;
}

SmallCases::SmallCases(Program program, bool names, std::size_t most_states, Catalogue& catalogue)
    : program_(std::move(program)),
      names_(names),
      most_states_(std::min(most_states, largest_level)),
      catalogue_(&catalogue) {}

bool SmallCases::open_next_level() {
  while (levels_tried_ < most_states_ * most_symbols) {
    const std::size_t states = 1 + levels_tried_ / most_symbols;
    const std::size_t symbols = 1 + levels_tried_ % most_symbols;
    ++levels_tried_;
    const auto is_too_many = [&](Shape shape) {
      return AllAutomata::candidates(symbols, states, shape) > most_candidates;
    };
    if (std::ranges::any_of(program_.shapes, is_too_many) ||
        !is_affordable(program_.shapes.size(), program_.steps, states)) {
      continue;
    }

    std::vector<Range> ranges;
    double cases = 1;
    for (const Shape shape : program_.shapes) {
      Range& range = ranges.emplace_back();
      for (std::size_t size = 0; size <= states; ++size) {
        range.lists.push_back(&catalogue_->list(symbols, size, shape));
        range.size += range.lists.back()->size();
      }
      cases *= static_cast<double>(range.size);
    }
    // A regex of n symbols has 2n - 1 nodes, and one more with a postfix operator.
    const std::size_t level_size =
        operation(program_.steps.front().op).parameter == Parameter::regex ? 2 * states : states;
    for (const Step& step : program_.steps) {
      cases *= static_cast<double>(choices(step, level_size, symbols) *
                                   (program_.tries_methods ? methods(step.op).size() : 1));
    }
    if (cases <= most_cases) {
      const std::uint64_t start = levels_.empty() ? 0 : levels_.back().end;
      levels_.push_back({level_size, symbols, start + static_cast<std::uint64_t>(cases)});
      ranges_.push_back(std::move(ranges));
      return true;
    }
  }
  return false;
}

Nfa SmallCases::input_at(const Range& range, std::uint64_t position) const {
  auto list = range.lists.begin();
  for (; position >= (*list)->size(); ++list) {
    position -= (*list)->size();
  }
  if (!names_) {
    return (**list)[position];
  }
  Draft named((**list)[position]);
  named.name_the_rest();
  return named.build();
}

std::optional<Case> SmallCases::at(std::uint64_t position) {
  while (levels_.empty() || position >= levels_.back().end) {
    if (!open_next_level()) {
      return std::nullopt;
    }
  }
  std::size_t level = 0;
  while (position >= levels_[level].end) {
    ++level;
  }
  // Stepping by a prime that is larger than the level visits each case once, and spreads a run that stops
  // halfway over the whole level. Counting up would hold the first input at its most trivial value.
  constexpr std::uint64_t stride = 2'654'435'761;
  const std::uint64_t start = level == 0 ? 0 : levels_[level - 1].end;
  std::uint64_t code = (position - start + 1) * stride % (levels_[level].end - start);

  Case found{{}, program_.steps};
  found.inputs.reserve(ranges_[level].size());
  for (const Range& range : ranges_[level]) {
    found.inputs.push_back(input_at(range, code % range.size));
    code /= range.size;
  }
  for (Step& step : found.steps) {
    const std::uint64_t count = choices(step, levels_[level].size, levels_[level].symbols);
    choose(step, code % count, levels_[level]);
    code /= count;
    if (program_.tries_methods) {
      choose_method(step, code % methods(step.op).size());
      code /= methods(step.op).size();
    }
  }
  settle_parameters(found);
  return found;
}

}  // namespace kleenecheck::detail
