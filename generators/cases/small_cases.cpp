// Reads a position as a number whose first digit is the variant, and whose others are places in lists.
#include <kleenecheck/generators/cases/small_cases.hpp>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_kept_inputs = 1024;
constexpr std::uint64_t most_kept_cases = 64;

Nfa listed_input(const Enumeration& list, std::uint64_t place, const Alphabet& alphabet,
                 const Levels& levels) {
  Nfa input = list.at(place, alphabet);
  return levels.capabilities().names ? finish_edit(Draft(input), Shape::any, true) : input;
}

void make_steps(Case& made, const Levels::Variants& variants, std::uint64_t variant, const Levels& levels) {
  auto choices = variants.choices.begin();
  for (; variant >= choices->count(); ++choices) {
    variant -= choices->count();
  }
  choices->make_steps(made, variant);
  bring_to_labels(made, levels.capabilities(), nullptr);
}

}  // namespace

Case small_case_at(const Levels& levels, std::uint64_t position) {
  const Levels::Block& block = levels.block_at(position);
  const Alphabet alphabet = block.variants->choices.front().alphabet();
  Case made{std::vector<Nfa>(block.lists.size()), {}};
  std::uint64_t code = (position - block.start) / block.variants->count;
  for (const auto& [list, input] : block.lists) {
    made.inputs[input] = listed_input(*list, code % list->size(), alphabet, levels);
    code /= list->size();
  }
  make_steps(made, *block.variants, (position - block.start) % block.variants->count, levels);
  return made;
}

const Nfa& SmallCases::input_at(const Enumeration& list, std::uint64_t place, std::size_t digit) {
  const std::size_t others = block_->lists.size();
  Kept& kept = inputs_[digit > 0 || others == 1 ? digit : others + place % most_kept_inputs];
  if (kept.list != &list || kept.place != place) {
    kept = {&list, place, listed_input(list, place, alphabet_, *levels_)};
  }
  return kept.automaton;
}

const Case& SmallCases::at(const Levels& levels, std::uint64_t position) {
  if (levels_ != &levels || position < block_->start || position >= block_->end) {
    const Levels::Block* before = std::exchange(block_, &levels.block_at(position));
    levels_ = &levels;
    if (before == nullptr || before->variants != block_->variants) {
      const std::uint64_t count = block_->variants->count;
      alphabet_ = block_->variants->choices.front().alphabet();
      cases_.assign(count <= most_kept_cases ? count : 1, {std::vector<Nfa>(block_->lists.size()), {}});
      inputs_.resize(std::max(inputs_.size(), block_->lists.size() + most_kept_inputs));
    }
  }
  const Levels::Variants& variants = *block_->variants;
  std::uint64_t code = (position - block_->start) / variants.count;
  const std::uint64_t variant = (position - block_->start) % variants.count;
  const bool is_kept = cases_.size() == variants.count;
  Case& made = cases_[is_kept ? variant : 0];
  for (std::size_t digit = 0; digit < block_->lists.size(); ++digit) {
    const auto [list, input] = block_->lists[digit];
    made.inputs[input] = input_at(*list, code % list->size(), digit);
    code /= list->size();
  }
  // The arguments of a law's steps may depend on its inputs, and so may labels.
  if (!is_kept || made.steps.size() != 1 || is_law(made.steps[0].op) ||
      has_own_terms(levels.capabilities())) {
    make_steps(made, variants, variant, levels);
  }
  return made;
}

}  // namespace kleenecheck::detail
