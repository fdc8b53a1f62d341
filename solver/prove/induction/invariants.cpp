#include <kleenecheck/solver/prove/induction/invariants.hpp>

#include <algorithm>

#include <kleenecheck/solver/prove/induction/induction.hpp>

namespace kleenecheck::detail::rules {
namespace {

constexpr std::uint32_t sample_count = 120;

/// Whether a hint could be written with it.
bool can_be_written(const Tree& language) {
  const std::vector<const Tree*> parts = nodes_in(language);
  return std::ranges::none_of(parts, [](const Tree* part) { return part->form == Form::entry; });
}

}  // namespace

void Invariants::add(const Hint& hint, bool is_the_users) {
  const Tree has_word = is_the_users ? has(hint.language) : has(hint.language, 1);
  uppers.push_back({hint.state, has_word, is_the_users ? &hint : nullptr});
  lowers.push_back({has_word, reached(Moment::now, hint.state), is_the_users ? &hint : nullptr});
}

Guesser::Guesser(Fresh& fresh, const Deadline& deadline)
    : fresh_(fresh), construction_(fresh.construction()), pool_(pool_of_languages(fresh)) {
  for (std::uint32_t seed = 0; seed < sample_count; ++seed) {
    deadline.check();
    samples_.emplace_back(fresh, seed, deadline);
  }
}

bool Guesser::seems_true(const Tree& formula) {
  return std::ranges::all_of(samples_, [&](Sample& sample) { return (~sample.truth(formula)).is_no(); });
}

std::vector<Guesser::Placing> Guesser::placings(const Tree& pooled, const Tree& state) {
  std::vector<Placing> result = {{pooled}};
  for (const Tree& variable : free_variables(pooled)) {
    std::vector<Placing> longer;
    for (const Placing& placing : result) {
      for (std::size_t place = 0; place < state.parts.size(); ++place) {
        const Tree& term = state.parts[place];
        if (term.sort.operand != variable.sort.operand ||
            std::count(placing.places.begin(), placing.places.end(), place) > 0) {
          continue;
        }
        Placing& next = longer.emplace_back(placing);
        next.places.push_back(place);
        if (term.sort.of == Sort::Of::set) {
          next.members.push_back(variable);
          next.memberships.push_back(tree(Form::member, {variable, term}));
        } else {
          next.has_word = with_values(next.has_word, {{variable.index, term}});
        }
      }
    }
    result = std::move(longer);
  }
  return result;
}

std::vector<Hint> Guesser::exact_hints() {
  std::vector<Hint> hints;
  for (std::size_t kind = 0; kind < construction_.kinds.size(); ++kind) {
    const Tree state = fresh_.state(kind);
    const std::size_t before = hints.size();
    for (const Tree& pooled : pool_) {
      for (const Placing& placing :
           can_be_written(pooled) ? placings(pooled, state) : std::vector<Placing>()) {
        if (hints.size() == before && placing.members.empty() &&
            seems_true(Upper{state, placing.has_word}.whole()) &&
            seems_true(Lower{placing.has_word, reached(Moment::now, state)}.whole())) {
          hints.push_back({state, placing.has_word.parts[0], {}});
        }
      }
    }
  }
  return hints;
}

std::vector<Tree> Guesser::least_disjunctions(const Trees& alternatives, std::size_t width,
                                              const std::function<Tree(const Tree&)>& claim) {
  constexpr std::size_t most_choices = 3000;
  constexpr std::size_t most_of_several = 4;
  Trees found;
  std::vector<std::vector<std::size_t>> true_choices;
  std::vector<std::vector<std::size_t>> choices = {{}};
  std::size_t of_several = 0;
  for (std::size_t next = 0; next < choices.size() && of_several < most_of_several; ++next) {
    const std::vector<std::size_t> choice = choices[next];
    if (std::ranges::any_of(true_choices, [&](const std::vector<std::size_t>& smaller) {
          return std::includes(choice.begin(), choice.end(), smaller.begin(), smaller.end());
        })) {
      continue;
    }
    Trees parts;
    std::transform(choice.begin(), choice.end(), std::back_inserter(parts),
                   [&](std::size_t place) { return alternatives[place]; });
    if (seems_true(claim(any(parts)))) {
      true_choices.push_back(choice);
      found.push_back(any(parts));
      of_several += choice.size() > 1 ? 1U : 0U;
    }
    for (std::size_t more = choice.empty() ? 0 : choice.back() + 1;
         choice.size() < width && more < alternatives.size() && choices.size() < most_choices; ++more) {
      choices.emplace_back(choice).push_back(more);
    }
  }
  return found;
}

void Guesser::add_uppers(std::size_t kind, std::size_t width, Invariants& result) {
  const Tree state = fresh_.state(kind);
  Trees alternatives;
  // These are only tried alone.
  Trees others = {no(has({Form::empty_word}, 1))};
  for (const Tree& pooled : pool_) {
    const Trees variables = free_variables(pooled);

    for (const Placing& placing :
         is_made_of_others(pooled) ? std::vector<Placing>() : placings(pooled, state)) {
      alternatives.push_back(forall(placing.members, implies(all(placing.memberships), placing.has_word)));
      if (variables.size() == 1 && can_be_written(pooled)) {
        const Tree is_there = placing.members.empty() ? equal(variables[0], state.parts[placing.places[0]])
                                                      : placing.memberships[0];
        others.push_back(forall(variables, implies(pooled, is_there)));
      }
    }
  }
  for (const Tree& term : state.parts) {
    for (const Form form : {Form::initial, Form::final, Form::reachable, Form::live}) {
      if (term.sort.of == Sort::Of::state && construction_.mentions(form)) {
        others.push_back(tree(form, {term}, term.sort.operand));
      }
    }
  }
  const auto claim = [&](const Tree& formula) { return Upper{state, formula}.whole(); };
  for (const Trees& found :
       {least_disjunctions(alternatives, width, claim), least_disjunctions(others, 1, claim)}) {
    for (const Tree& formula : found) {
      result.uppers.push_back({state, formula});
    }
  }
}

/// `pooled` is the part of the premise whose variables are to be found in a state.
void Guesser::add_lowers(const Tree& premise, const Tree& pooled, std::size_t width, Invariants& result) {
  const Trees variables = free_variables(pooled);
  Trees alternatives;
  for (std::size_t kind = 0; kind < construction_.kinds.size(); ++kind) {
    const Tree state = fresh_.state(kind, "1");
    for (const Placing& placing : placings(pooled, state)) {
      std::map<std::size_t, Tree> values;
      for (std::size_t place = 0; place < variables.size(); ++place) {
        if (const Tree& term = state.parts[placing.places[place]]; term.sort.of == Sort::Of::state) {
          values.emplace(term.index, variables[place]);
        }
      }
      Trees open = state.parts;
      std::erase_if(open, [&](const Tree& term) { return values.contains(term.index); });
      alternatives.push_back(
          exists(open, all({reached(Moment::now, with_values(state, values)), all(placing.memberships)})));
    }
  }
  for (const Tree& conclusion : least_disjunctions(alternatives, width, [&](const Tree& formula) {
         return Lower{premise, formula}.whole();
       })) {
    result.lowers.push_back({premise, conclusion});
  }
}

Invariants Guesser::inexact(std::size_t width) {
  Invariants result;
  for (std::size_t kind = 0; kind < construction_.kinds.size(); ++kind) {
    add_uppers(kind, width, result);
  }
  add_lowers(all({}), all({}), width, result);
  const bool has_every_word_a_state = !result.lowers.empty();
  for (const Tree& pooled : pool_) {
    const std::size_t before = result.lowers.size();
    // With one kind of state that every word leads to, a language without variables has nothing to add.
    if (construction_.kinds.size() == 1 && has_every_word_a_state && free_variables(pooled).empty()) {
      continue;
    }
    add_lowers(pooled, pooled, width, result);
    if (result.lowers.size() == before && can_be_written(pooled) && !free_variables(pooled).empty()) {
      add_lowers(all({pooled, no(has({Form::empty_word}, 1))}), pooled, width, result);
    }
    if (result.lowers.size() == before && construction_.mentions(Form::live)) {
      Trees premises = {pooled};
      for (const Tree& variable : free_variables(pooled)) {
        premises.push_back(tree(Form::live, {variable}, variable.sort.operand));
      }
      add_lowers(all(premises), pooled, width, result);
    }
  }
  return result;
}

std::vector<Lift> Guesser::lifts(std::size_t width) {
  std::vector<Lift> result;
  for (std::size_t kind = 0; kind < construction_.kinds.size(); ++kind) {
    const Tree state = fresh_.state(kind);
    // A run may also cross over to another kind with the same places.
    Trees properties = {reached(Moment::now, state)};
    Trees twins;
    for (std::size_t other = 0; width > 1 && other < construction_.kinds.size(); ++other) {
      if (construction_.kinds[other].places == construction_.kinds[kind].places) {
        twins.push_back(reached(Moment::now, tree(Form::state, state.parts, other)));
      }
    }
    if (twins.size() > 1 && twins[0].parts[0].index == kind) {
      properties.push_back(any(twins));
    }
    for (const Tree& term : state.parts) {
      if (term.sort.of != Sort::Of::state || construction_.operands[term.sort.operand].is_dfa) {
        continue;
      }
      for (const Tree& property : properties) {
        result.push_back({property, term, false});
        result.push_back({property, term, true});
        if (construction_.mentions(Form::live)) {
          result.push_back({implies(tree(Form::live, {term}, term.sort.operand), property), term, false});
        }
      }
    }
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
