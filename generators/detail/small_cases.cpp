#include <kleenecheck/generators/detail/small_cases.hpp>

#include <kleenecheck/generators/detail/draft.hpp>
#include <kleenecheck/generators/detail/draw.hpp>

namespace kleenecheck::detail {
namespace {

using generators::AllAutomata;
using Parameter = Operation::Parameter;

// A level is left out if listing its automata would stall the run, or if it is too large ever to finish.
constexpr double most_candidates = 150'000;
constexpr double most_cases = 5'000'000;
constexpr std::size_t most_symbols = 2;
constexpr std::size_t largest_level = 4;

/// The numbers 0 to 3, or the words of up to two symbols.
std::uint64_t choices(const Step& step, std::size_t symbols) {
  switch (operation(step.op).parameter) {
    case Parameter::n:
    case Parameter::length:
      return 4;
    case Parameter::word:
      return 1 + symbols + symbols * symbols;
    default:
      return 1;
  }
}

void choose(Step& step, std::uint64_t choice, const Alphabet& alphabet) {
  if (operation(step.op).parameter != Parameter::word) {
    step.number = choice;
    return;
  }
  for (; choice > 0; choice = (choice - 1) / alphabet.size()) {
    step.word.push_back(alphabet.names()[(choice - 1) % alphabet.size()]);
  }
}

}  // namespace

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
    if (std::any_of(program_.shapes.begin(), program_.shapes.end(), is_too_many) ||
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
    for (const Step& step : program_.steps) {
      cases *= static_cast<double>(choices(step, symbols));
    }
    if (cases <= most_cases) {
      const std::uint64_t start = levels_.empty() ? 0 : levels_.back().end;
      levels_.push_back({states, symbols, start + static_cast<std::uint64_t>(cases)});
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
  const Alphabet& alphabet = letters(levels_[level].symbols);
  for (Step& step : found.steps) {
    const std::uint64_t count = choices(step, alphabet.size());
    if (count > 1) {
      choose(step, code % count, alphabet);
      code /= count;
    }
  }
  settle_parameters(found);
  return found;
}

}  // namespace kleenecheck::detail
