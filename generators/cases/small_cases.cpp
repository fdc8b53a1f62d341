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

std::uint64_t SmallCases::choices(const Step& step, const Level& level) const {
  const std::size_t size = level.size;
  const std::size_t symbols = level.symbols;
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

const std::vector<std::uint32_t>& Catalogue::selection(std::size_t symbols, std::size_t states,
                                                       const Needs& needs, const Definitions& definitions) {
  const auto [known, is_new] = selections_.try_emplace({symbols, states, needs.shape, needs.others});
  const AllAutomata& all = list(symbols, states, needs.shape);
  for (std::uint32_t place = 0; is_new && place < all.size(); ++place) {
    known->second.insert(known->second.end(), meets(all[place], needs, definitions) ? 1 : 0, place);
  }
  return known->second;
}

SmallCases::SmallCases(std::vector<Program> programs, const Capabilities& capabilities,
                       std::size_t most_states, Catalogue& catalogue)
    : programs_(std::move(programs)),
      capabilities_(&capabilities),
      most_states_(std::min(most_states, largest_level)),
      catalogue_(&catalogue),
      fixed_symbols_(fixed_symbols_of(programs_.front().steps)) {}

// One symbol alone stays a letter.
Renaming SmallCases::renaming_for(std::size_t symbols) const {
  return {letters(symbols), symbols > 1 ? fixed_symbols_ : Word()};
}

std::optional<SmallCases::Part> SmallCases::part_of(const Program& program, std::size_t states,
                                                    const Level& level) {
  const auto is_too_many = [&](Shape shape) {
    return AllAutomata::candidates(level.symbols, states, shape) > most_candidates;
  };
  if (std::ranges::any_of(program.shapes, is_too_many) ||
      !is_affordable(program.shapes.size(), program.steps, states)) {
    return std::nullopt;
  }
  Part part;
  for (std::size_t input = 0; input < program.shapes.size(); ++input) {
    const Needs needs = program.further.empty() ? Needs{program.shapes[input]} : program.further[input];
    std::vector<List>& lists = part.lists.emplace_back();
    std::uint64_t& count = part.automata.emplace_back();
    for (std::size_t size = 0; size <= states && (needs.states == 0 || size <= needs.states); ++size) {
      lists.push_back({&catalogue_->list(level.symbols, size, needs.shape),
                       needs.others.empty()
                           ? nullptr
                           : &catalogue_->selection(level.symbols, size, needs, capabilities_->definitions)});
      count += lists.back().size();
    }
    part.cases *= static_cast<double>(count);
  }
  for (const Step& step : std::span(program.steps).last(has_law(program.steps) ? 1 : program.steps.size())) {
    const bool is_defined = operation(step.op).parameter == Parameter::named;
    auto tuples = is_defined ? small_arguments(step.op, renaming_for(level.symbols)(letters(level.symbols)))
                             : std::vector<Parameters>();
    if (!tuples) {
      return std::nullopt;
    }
    part.cases *= static_cast<double>(is_defined ? tuples->size() : choices(step, level));
    part.arguments.push_back(*std::move(tuples));
  }
  return part;
}

bool SmallCases::open_next_level() {
  const Operation& first = operation(programs_.front().steps.front().op);
  // The arguments of a definition are as small in every level.
  const bool has_sizes = !programs_.front().shapes.empty() || first.parameter != Parameter::named;
  while (levels_tried_ < (has_sizes ? most_states_ : 1) * most_symbols) {
    const std::size_t states = 1 + levels_tried_ / most_symbols;
    // A regex of n symbols has 2n - 1 nodes, and one more with a postfix operator.
    Level level{first.parameter == Parameter::regex || !has_sizes ? 2 * states : states,
                1 + levels_tried_ % most_symbols, 0};
    ++levels_tried_;
    std::vector<Part> parts;
    double cases = 0;
    for (auto program = programs_.begin(); program != programs_.end() && cases <= most_cases; ++program) {
      std::optional<Part> part = part_of(*program, states, level);
      cases += part ? parts.emplace_back(*std::move(part)).cases : 2 * most_cases;
    }
    if (cases <= most_cases && cases > 0) {
      level.end = (levels_.empty() ? 0 : levels_.back().end) + static_cast<std::uint64_t>(cases);
      levels_.push_back(level);
      parts_.push_back(std::move(parts));
      return true;
    }
  }
  return false;
}

Nfa SmallCases::input_at(std::span<const List> lists, std::uint64_t position) const {
  auto list = lists.begin();
  for (; position >= list->size(); ++list) {
    position -= list->size();
  }
  Nfa input = (*list->all)[list->selection != nullptr ? (*list->selection)[position] : position];
  return capabilities_->names ? finish_edit(Draft(input), Shape::any, true) : input;
}

Case SmallCases::case_at(const Program& program, const Part& part, const Level& level,
                         std::uint64_t code) const {
  Case found{{}, program.steps};
  found.inputs.reserve(part.lists.size());
  for (std::size_t input = 0; input < part.lists.size(); ++input) {
    found.inputs.push_back(input_at(part.lists[input], code % part.automata[input]));
    code /= part.automata[input];
  }
  const std::span<Step> chosen = std::span(found.steps).last(part.arguments.size());
  for (std::size_t position = 0; position < chosen.size(); ++position) {
    const std::vector<Parameters>& tuples = part.arguments[position];
    const std::uint64_t count = tuples.empty() ? choices(chosen[position], level) : tuples.size();
    if (tuples.empty()) {
      choose(chosen[position], code % count, level);
    } else {
      chosen[position].parameters = tuples[code % count];
      chosen[position].alphabet = letters(level.symbols);
    }
    code /= count;
  }
  if (!fixed_symbols_.empty()) {
    const Renaming renamed = renaming_for(level.symbols);
    std::ranges::transform(found.inputs, found.inputs.begin(), renamed);
    chosen.back().alphabet =
        chosen.back().regex.empty() ? renamed(chosen.back().alphabet) : chosen.back().alphabet;
  }
  settle_alphabets(found);
  derive_arguments(found, program);
  return found;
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
  std::size_t program = 0;
  for (; code >= static_cast<std::uint64_t>(parts_[level][program].cases); ++program) {
    code -= static_cast<std::uint64_t>(parts_[level][program].cases);
  }
  return case_at(programs_[program], parts_[level][program], levels_[level], code);
}

}  // namespace kleenecheck::detail
