// Finds the strongest clauses that are true of all examples.
#include <kleenecheck/solver/prove/simulation/clauses.hpp>

#include <set>

// NOLINTBEGIN(misc-no-recursion): a state has a few places.
namespace kleenecheck::detail::rules {
namespace {

/// One state in one example, and the words that lead to it and are not yet accounted for.
struct Sighting {
  std::size_t example;
  std::vector<std::size_t> values;
  WordSet words;
};

using Sightings = std::vector<Sighting>;

/// That the word leads to some state of that kind which meets the constraints. Without a party, just these.
struct Alternative {
  const Party* party = nullptr;
  std::size_t kind = 0;
  Trees places{};
  Trees constraints{};
  /// Three for each place that is pinned down, and two for one that is so up to an ε-path.
  std::size_t score = 0;
  bool is_perfect = false;

  Tree formula() const {
    if (party == nullptr) {
      return all(constraints);
    }
    Trees open = places;
    Trees rest = {reached(Moment::now, tree(Form::state, places, party->first_kind + kind))};
    std::map<std::size_t, Tree> values;
    for (const Tree& constraint : constraints) {
      if (constraint.form == Form::equal && std::erase(open, constraint.parts[0]) > 0) {
        values.emplace(constraint.parts[0].index, constraint.parts[1]);
      } else {
        rest.push_back(constraint);
      }
    }
    return exists(open, with_values(all(rest), values));
  }
};

using Alternatives = std::vector<Alternative>;

/// The states of one kind, perhaps each with a further state of an operand that meets a premise.
class Subject {
 public:
  Subject(const Party& party, Tree state, Trees further, Tree premise, Examples& examples)
      : state_(std::move(state)),
        further_(std::move(further)),
        premise_(std::move(premise)),
        terms_(state_.parts),
        examples_(examples) {
    for (std::size_t example = 0; example < examples.size(); ++example) {
      Grounding<WordSet>& grounding = examples[example].grounding;
      for (const Visit& visit : party.visits[example][state_.index]) {
        assign(example, terms_, visit.values);
        grounding.for_each(further_, ~WordSet(), [&](WordSet /*exist*/) {
          if (!grounding.truth(premise_).is_no()) {
            std::vector<std::size_t>& values =
                sightings.emplace_back(Sighting{example, visit.values, visit.words}).values;
            std::ranges::for_each(further_,
                                  [&](const Tree& more) { values.push_back(grounding.value_of(more)); });
          }
        });
      }
    }
    terms_.insert(terms_.end(), further_.begin(), further_.end());
  }

  Sightings sightings;

  const Trees& terms() const { return terms_; }
  bool has_further() const { return !further_.empty(); }

  bool covers(const Alternative& alternative, const Sightings& some) const {
    return std::ranges::all_of(
        some, [&](const Sighting& sighting) { return left_by(alternative, sighting).is_no(); });
  }

  Sightings left_by(const Alternatives& alternatives) const {
    Sightings left;
    for (Sighting sighting : sightings) {
      std::ranges::for_each(alternatives,
                            [&](const Alternative& one) { sighting.words = left_by(one, sighting); });
      left.insert(left.end(), sighting.words.is_no() ? 0 : 1, sighting);
    }
    return left;
  }

  Clause clause(const Alternatives& alternatives) const {
    Trees formulas;
    std::ranges::transform(alternatives, std::back_inserter(formulas), &Alternative::formula);
    return {state_, forall(further_, implies(premise_, any(formulas))),
            std::ranges::any_of(alternatives, [](const Alternative& one) { return one.party != nullptr; }),
            alternatives.size() == 1 && alternatives[0].is_perfect};
  }

 private:
  void assign(std::size_t example, const Trees& variables, const std::vector<std::size_t>& values) const {
    for (std::size_t place = 0; place < values.size(); ++place) {
      examples_[example].grounding.assign(variables[place], values[place]);
    }
  }

  WordSet left_by(const Alternative& alternative, const Sighting& sighting) const {
    Grounding<WordSet>& grounding = examples_[sighting.example].grounding;
    assign(sighting.example, terms_, sighting.values);
    if (alternative.party == nullptr) {
      return sighting.words & ~grounding.truth(alternative.constraints[0]);
    }
    WordSet left = sighting.words;
    for (const Visit& visit : alternative.party->visits[sighting.example][alternative.kind]) {
      if (!(left & visit.words).is_no()) {
        assign(sighting.example, alternative.places, visit.values);
        const auto fails = [&](const Tree& constraint) { return grounding.truth(constraint).is_no(); };
        left = std::ranges::any_of(alternative.constraints, fails) ? left : left & ~visit.words;
      }
    }
    return left;
  }

  Tree state_;
  Trees further_;
  Tree premise_;
  Trees terms_;
  Examples& examples_;
};

/// Ties the places of one kind to the subject's terms, each term at most once and as many as can be.
class Matching {
 public:
  /// With no sightings, every way to equate them will do.
  Matching(const Subject& subject, const Sightings& sightings, const Party& party, std::size_t kind,
           Fresh& fresh)
      : subject_(subject),
        sightings_(sightings),
        fresh_(fresh),
        so_far_{&party, kind},
        is_used_(subject.terms().size()) {
    for (const Tree& place : party.net.kinds[kind].places) {
      so_far_.places.push_back(fresh.place(place.sort, so_far_.places.size(), "1"));
    }
  }

  Alternatives best() && {
    if (subject_.covers(so_far_, sightings_)) {
      tie(0);
    }
    Alternatives completed;
    std::ranges::for_each(found_, [&](const Alternative& alternative) { complete(alternative, completed); });
    return completed;
  }

 private:
  static constexpr std::size_t most_found = 3;

  void tie(std::size_t place) {
    const auto unused = static_cast<std::size_t>(std::ranges::count(is_used_, false));
    const std::size_t hope = so_far_.score + 3 * std::min(so_far_.places.size() - place, unused);
    if (!found_.empty() && hope < found_[0].score + (found_.size() == most_found ? 1 : 0)) {
      return;
    }
    if (place == so_far_.places.size()) {
      return note(unused == 0);
    }
    for (std::size_t term = 0; term < is_used_.size(); ++term) {
      if (!is_used_[term]) {
        try_term(place, term);
      }
    }
    // A place may stay open only if all terms find one.
    if (so_far_.places.size() - place > unused) {
      tie(place + 1);
    }
  }

  void try_term(std::size_t place, std::size_t term) {
    const Trees ties = ties_between(so_far_.places[place], subject_.terms()[term], fresh_);
    for (bool is_first = true; const Tree& constraint : ties) {
      const std::size_t points = std::exchange(is_first, false) ? 3 : 2;
      so_far_.constraints.push_back(constraint);
      const bool holds = subject_.covers(so_far_, sightings_);
      if (holds) {
        is_used_[term] = true;
        so_far_.score += points;
        tie(place + 1);
        so_far_.score -= points;
        is_used_[term] = false;
      }
      so_far_.constraints.pop_back();
      if (holds && (points == 3 || constraint.form != Form::some)) {
        return;
      }
    }
  }

  void note(bool uses_all_terms) {
    if (subject_.has_further() && !is_used_.back()) {
      return;
    }
    std::erase_if(found_, [&](const Alternative& old) { return old.score < so_far_.score; });
    found_.push_back(so_far_);
    found_.back().is_perfect = uses_all_terms && so_far_.constraints.size() == so_far_.places.size();
  }

  Trees facts_about(const Tree& place) const {
    Trees facts = literals_about({place}, fresh_);
    facts.erase(facts.begin(), facts.begin() + 2);
    for (const Tree& term : subject_.terms()) {
      facts.insert(facts.end(), term.sort == place.sort ? 1 : 0, equal(place, term));
    }
    return facts;
  }

  /// Says what can be said of the places that are left open. What holds only of another state gets its own
  /// alternative.
  void complete(const Alternative& bare, Alternatives& completed) const {
    const Trees tied = free_variables(tree(Form::conjunction, bare.constraints));
    const std::size_t first = completed.size();
    completed.push_back(bare);
    for (const Tree& place : sightings_.empty() ? Trees() : bare.places) {
      for (const Tree& fact : std::ranges::count(tied, place) == 0 ? facts_about(place) : Trees()) {
        Alternative alone = bare;
        Alternative together = completed[first];
        alone.constraints.push_back(fact);
        together.constraints.push_back(fact);
        if (subject_.covers(together, sightings_)) {
          completed[first] = together;
        } else if (subject_.covers(alone, sightings_)) {
          completed.push_back(alone);
        }
      }
    }
  }

  const Subject& subject_;
  const Sightings& sightings_;
  Fresh& fresh_;
  Alternative so_far_;
  std::vector<bool> is_used_;
  Alternatives found_;
};

class ClauseFinder {
 public:
  ClauseFinder(const Subject& subject, const Parties& others, Breadth breadth, Fresh& fresh)
      : subject_(subject), others_(others), breadth_(breadth), fresh_(fresh) {}

  void add_to(Clauses& clauses) {
    if (subject_.sightings.empty()) {
      clauses.insert(clauses.end(), subject_.has_further() ? 0 : 1, subject_.clause({}));
      return;
    }
    singles_ = partners(subject_.sightings);
    for (const Tree& literal : subject_.has_further() ? Trees() : literals_about(subject_.terms(), fresh_)) {
      const Alternative alternative{.constraints = {literal}};
      (subject_.covers(alternative, subject_.sightings) ? singles_ : literals_).push_back(alternative);
    }
    for (const Alternative& single : singles_) {
      add(clauses, {single});
    }
    const std::size_t most = clauses.size() + (breadth_ == Breadth::all_pairs ? 16 : 8);
    for (const Alternatives& first : breadth_ == Breadth::single ? std::vector<Alternatives>() : seeds()) {
      const Sightings left = subject_.left_by(first);
      if (left.empty()) {
        add(clauses, first);
      }
      for (const Alternative& second :
           clauses.size() < most && !left.empty() ? seconds(first, left) : Alternatives()) {
        Alternatives alternatives = first;
        alternatives.push_back(second);
        add(clauses, alternatives);
      }
    }
  }

 private:
  void add(Clauses& clauses, const Alternatives& alternatives) {
    std::set<std::string> texts;
    for (const Alternative& alternative : alternatives) {
      const Tree formula = alternative.formula();
      texts.insert(format_tree(formula, fresh_.construction()));
    }
    if (seen_.insert(texts).second) {
      clauses.push_back(subject_.clause(alternatives));
    }
  }

  Alternatives partners(const Sightings& sightings) const {
    Alternatives found;
    for (const Party* party : others_) {
      for (std::size_t kind = 0; kind < party->net.kinds.size(); ++kind) {
        std::ranges::move(Matching(subject_, sightings, *party, kind, fresh_).best(),
                          std::back_inserter(found));
      }
    }
    return found;
  }

  /// Whether a clause of one alternative says as much: of its kind, or for `likely_pairs` of its party.
  bool is_outdone(const Alternative& alternative, bool by_its_party) const {
    return std::ranges::any_of(singles_, [&](const Alternative& single) {
      return single.party == alternative.party && (by_its_party || single.kind == alternative.kind) &&
             single.score >= alternative.score;
    });
  }

  /// One alternative each, or all of one party, since that may split a kind into several.
  std::vector<Alternatives> seeds() const {
    Alternatives found = partners({});
    std::erase_if(found, [&](const Alternative& seed) { return is_outdone(seed, false); });
    std::vector<Alternatives> result;
    for (const Party* party : others_) {
      Alternatives of_party;
      std::ranges::copy_if(found, std::back_inserter(of_party),
                           [&](const Alternative& seed) { return seed.party == party; });
      const bool is_wanted = of_party.size() > 1 && of_party.size() <= 4 && !is_outdone(of_party[0], true);
      result.insert(result.end(), is_wanted ? 1 : 0, of_party);
    }
    std::ranges::copy_if(literals_, std::back_inserter(found), [&](const Alternative& seed) {
      const Tree& literal = seed.constraints[0];
      return breadth_ == Breadth::all_pairs || others_.empty() || literal.form == Form::is_empty_word ||
             (literal.form == Form::negation && literal.parts[0].form == Form::live);
    });
    std::ranges::transform(found, std::inserter(result, result.begin()),
                           [](const Alternative& seed) { return Alternatives{seed}; });
    return result;
  }

  Alternatives seconds(const Alternatives& seed, const Sightings& left) const {
    const Alternative& first = seed[0];
    Alternatives found = partners(left);
    std::erase_if(found, [&](const Alternative& second) {
      return is_outdone(second, breadth_ == Breadth::likely_pairs);
    });
    std::ranges::copy_if(
        others_.empty() ? literals_ : Alternatives(), std::back_inserter(found),
        [&](const Alternative& second) {
          return free_variables(second.constraints[0]).size() >= (breadth_ == Breadth::all_pairs ? 1 : 2) &&
                 no(second.constraints[0]) != first.constraints[0] &&
                 second.constraints[0] != no(first.constraints[0]) && subject_.covers(second, left);
        });
    return found;
  }

  const Subject& subject_;
  const Parties& others_;
  Breadth breadth_;
  Fresh& fresh_;
  Alternatives singles_;
  /// Those that are not true by themselves.
  Alternatives literals_;
  std::set<std::set<std::string>> seen_;
};

Tree state_with_own_names(const Party& party, std::size_t kind, Fresh& fresh) {
  Tree state = party.net.state(kind);
  for (std::size_t place = 0; place < state.parts.size(); ++place) {
    state.parts[place] = fresh.place(state.parts[place].sort, place);
  }
  return state;
}

/// Of a further state: that it is a member of one of the state's sets, or that it is marked.
Trees premises_for(const Tree& state, Breadth breadth, Fresh& fresh) {
  Trees premises;
  for (const Tree& place : state.parts) {
    if (place.sort.of == Sort::Of::set) {
      premises.push_back(tree(Form::member, {fresh.state_of(place.sort.operand, "o"), place}));
    }
  }
  for (std::size_t operand = 0; breadth != Breadth::single && operand < fresh.construction().operands.size();
       ++operand) {
    for (const Form form : {Form::initial, Form::final}) {
      premises.insert(premises.end(), state.parts.empty() ? 1 : 0,
                      tree(form, {fresh.state_of(operand, "o")}, operand));
    }
  }
  return premises;
}

std::optional<Induction> lift_of(const Party& party, const Tree& state, std::size_t place, Form relation,
                                 bool is_backward, Examples& examples, Fresh& fresh) {
  const Tree& here = state.parts[place];
  const Tree there = fresh.variable(here.sort, "o");
  const Tree leads =
      tree(relation, {is_backward ? there : here, is_backward ? here : there}, here.sort.operand);
  Alternative moved{&party, state.index, state_with_own_names(party, state.index, fresh).parts};
  for (const Tree& term : state.parts) {
    moved.constraints.push_back(equal(moved.places[moved.constraints.size()], term == here ? there : term));
  }
  const Tree is_reached =
      reached(Moment::now, tree(Form::state, state.parts, party.first_kind + state.index));
  // A construction may leave out the states that are of no use.
  for (const Tree& premise : {all({}), tree(Form::live, {here}, here.sort.operand)}) {
    const Subject subject(party, state, {there}, all({leads, with_values(premise, {{here.index, there}})}),
                          examples);
    if ((premise.parts.empty() || (party.mentions(Form::live) && !is_backward)) &&
        subject.covers(moved, subject.sightings)) {
      return along_closure(implies(premise, is_reached), here, is_backward, fresh, relation);
    }
  }
  return std::nullopt;
}

}  // namespace

Clauses guessed_clauses(const Party& party, const Parties& others, Breadth breadth, Examples& examples,
                        Fresh& fresh) {
  Clauses clauses;
  for (std::size_t kind = 0; kind < party.net.kinds.size(); ++kind) {
    const Tree state = state_with_own_names(party, kind, fresh);
    ClauseFinder(Subject(party, state, {}, all({}), examples), others, breadth, fresh).add_to(clauses);
    for (const Tree& premise : others.empty() ? Trees() : premises_for(state, breadth, fresh)) {
      ClauseFinder(Subject(party, state, {premise.parts[0]}, premise, examples), others, breadth, fresh)
          .add_to(clauses);
    }
  }
  return clauses;
}

std::vector<Induction> guessed_lifts(const Party& party, Form relation, Examples& examples, Fresh& fresh) {
  std::vector<Induction> lifts;
  for (std::size_t kind = 0; kind < party.net.kinds.size(); ++kind) {
    const Tree state = state_with_own_names(party, kind, fresh);
    for (std::size_t choice = 0; choice < 2 * state.parts.size(); ++choice) {
      const Sort sort = state.parts[choice / 2].sort;
      const bool can_move = sort.of == Sort::Of::state &&
                            (relation == Form::path || !fresh.construction().operands[sort.operand].is_dfa);
      if (auto lift = can_move ? lift_of(party, state, choice / 2, relation, choice % 2 == 1, examples, fresh)
                               : std::nullopt) {
        lifts.push_back(std::move(*lift));
      }
    }
  }
  return lifts;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
