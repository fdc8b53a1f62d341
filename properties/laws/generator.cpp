// Draws a law's random cases, as a RapidCheck generator.
#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/generators/shrinking/shrinking.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/properties/laws/laws.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t tame_sets_of_a_program = 300;
constexpr std::size_t tame_sets_of_a_given_case = 200'000;

/// Cases are drawn over names, so a member stands for each class.
Nfa over_names(const Nfa& automaton) {
  if (automaton.alphabet().classes() == nullptr) {
    return automaton;
  }
  Word names(automaton.alphabet().names().begin(), automaton.alphabet().names().end());
  std::ranges::transform(names, names.begin(),
                         [](const std::string& name) { return is_utf8(name) ? name : printable(name); });
  return relabelled(automaton, Alphabet(std::move(names)));
}

}  // namespace

LawGenerator::LawGenerator(const Law& law, const Capabilities& capabilities, const CheckOptions& options)
    : family_(law.family),
      capabilities_(capabilities),
      states_(options.states),
      corpus_(options.corpus),
      patterns_(options.patterns) {
  std::ranges::transform(corpus_, corpus_.begin(), over_names);
  // Identities find little that the definitions miss, and programs have the most ground to cover.
  if (family_ == Law::Family::programs) {
    const std::size_t count = capabilities.ops.size();
    if (!has_operation_on_automata(capabilities)) {
      throw NotApplicable("the subject has no operation", LawReport::Omission::lacking_operation);
    }
    std::erase_if(capabilities_.ops, [](const auto& entry) { return detail::is_on_text(entry.first); });
    draw_program_ = program_law(law).draw;
    turns_ = program_law(law).turns.at((count > 5 ? 1U : 0U) + (count > 14 ? 1U : 0U));
    return;
  }
  programs_ = programs_for(law, capabilities);
  std::size_t most_needed = 0;
  for (const Program& program : programs_) {
    const auto limit = [&](const Needs& needs) { return needs.states > 0 ? needs.states : states_; };
    most_needed = std::max(
        most_needed, program.further.empty() ? states_ : limit(std::ranges::max(program.further, {}, limit)));
  }
  states_ = std::min(states_, most_needed);
  // The interpreter of rules is slow beside the constructions, and a difference between them shows on few
  // states.
  small_states_ = affordable_states(
      programs_.front(), family_ == Law::Family::rules ? std::min<std::size_t>(states_, 5) : states_);
  if (family_ == Law::Family::rules || programs_.front().shapes.empty()) {
    corpus_.clear();
  }
  if (family_ == Law::Family::definition || family_ == Law::Family::tuned) {
    entry_ = &entry_of(programs_.front().steps.front().op);
    sizes_grow_ =
        family_ == Law::Family::definition && options.sizes_grow && states_ == CheckOptions().states;
    const bool has_several = programs_.size() > 1 && !capabilities.methods;
    turns_ = family_ == Law::Family::definition && (entry_->is_intricate || has_several) ? 12 : 4;
  }
}

Case LawGenerator::draw_once(Random& random, const Aim& aim) const {
  if (programs_.empty()) {
    return draw_case(random, draw_program_(random, capabilities_), capabilities_, aim);
  }
  const Program& program = programs_.size() == 1 ? programs_.front() : random.pick(programs_);
  if (aim.kind != Aim::Kind::small || (program.steps.size() == programs_.front().steps.size() &&
                                       program.shapes.size() == programs_.front().shapes.size())) {
    return draw_case(random, program, capabilities_, aim);
  }
  const std::size_t states = affordable_states(program, aim.size);
  return draw_case(random, program, capabilities_, {aim.kind, states, states});
}

Case LawGenerator::draw_small(Random& random, std::size_t states) const {
  states = std::min(states, small_states_);
  Case drawn = draw_once(random, {Aim::Kind::small, states, states});
  for (int tries = 8; tries > 0 && !unfitness_of(drawn, capabilities_).empty(); --tries) {
    drawn = draw_once(random, {Aim::Kind::small, states, states});
  }
  // On four states nearly every single step is affordable, so a program keeps its first.
  while (programs_.empty() && drawn.steps.size() > 1 &&
         !is_affordable(drawn.inputs.size(), drawn.steps, states) &&
         !is_tame(drawn, tame_sets_of_a_program)) {
    drawn.steps.resize(drawn.steps.size() * 2 / 3);
  }
  return drawn;
}

// Each of the user's patterns comes once as it is. After that, it mostly lacks a part.
Case LawGenerator::draw_text(Random& random, const Aim& aim) const {
  std::string pattern = aim.kind == Aim::Kind::given ? patterns_[aim.turn % patterns_.size()] : "";
  if (!pattern.empty() && pattern.size() < 200 && aim.turn >= patterns_.size() && !random.one_in(3)) {
    const std::vector<std::string> parts =
        simpler_text_regexes(pattern, *find_flavour(capabilities_.dialect));
    pattern = parts.empty() ? pattern : random.pick(parts);
  }
  return draw_text_case(random, random.pick(programs_).steps.front(), capabilities_, aim.size, pattern);
}

std::optional<Case> LawGenerator::draw(Random& random, Aim aim) const {
  std::optional<Case> drawn = is_on_text() ? draw_text(random, aim) : draw_named(random, aim);
  if (drawn) {
    bring_to_labels(*drawn, capabilities_, &random);
  }
  return drawn;
}

std::optional<Case> LawGenerator::draw_named(Random& random, Aim aim) const {
  if (aim.kind == Aim::Kind::given) {
    Case drawn = draw_once(random, aim);
    return is_tame(drawn, tame_sets_of_a_given_case) ? std::optional(std::move(drawn)) : std::nullopt;
  }
  for (int tries = aim.kind == Aim::Kind::small ? 0 : 4; tries > 0; --tries, aim.turn = random.below(1000)) {
    Case drawn = draw_once(random, aim);
    // The DFAs that are hardest for Hopcroft's method blow Brzozowski's up. The schedule lets them grow
    // slowly.
    const std::size_t sets = std::max(tame_sets_of_a_program, 5 * aim.size / 2);
    if (unfitness_of(drawn, capabilities_).empty() &&
        (!is_demanding(drawn) ||
         (is_tame(drawn, sets) && (aim.kind == Aim::Kind::hard || is_tame_backwards(drawn, 4 * sets))))) {
      return drawn;
    }
  }
  return draw_small(random, std::min({aim.size, aim.most_states, usual_states}));
}

rc::Gen<Case> generator_of(const std::shared_ptr<const LawGenerator>& generator) {
  return [generator](const rc::Random& source, int size) {
    Random random(source);
    std::optional<Case> drawn = generator->draw(random, generator->aim_at(static_cast<std::uint32_t>(size)));
    if (!drawn) {
      throw rc::GenerationFailure("the steps would blow up on an automaton of the corpus");
    }
    return shrinkable(*std::move(drawn), {generator, &generator->capabilities()});
  };
}

}  // namespace kleenecheck::detail
