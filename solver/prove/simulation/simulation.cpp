// Tries the styles of the claim and ever wider guesses, until each of the two inclusions is proved.
#include <kleenecheck/solver/prove/simulation/simulation.hpp>

#include <fmt/format.h>

#include <set>

#include <kleenecheck/solver/prove/simulation/obligations.hpp>
#include <kleenecheck/solver/prove/simulation/wording.hpp>

namespace kleenecheck::detail::rules {
namespace {

/// The nets of a Difference.
struct Cast {
  const Party* kept;
  const Party* denied;
};

struct Attempt {
  Breadth breadth;
  /// Whether it is made only if each kind has a partner with just its places.
  bool is_choosy;
  Style style;
};

class Simulation {
 public:
  Simulation(const Construction& construction, unsigned effort, Prover& prover, std::uint32_t examples)
      : construction_(construction), joint_(construction), fresh_(joint_), prover_(prover), effort_(effort) {
    for (std::uint32_t seed = 0; seed < examples; ++seed) {
      examples_.emplace_back(construction, seed, prover.deadline());
    }
  }

  ProofAttempt run() {
    // It must come first, since the claim's kinds then join the construction's.
    const Party result(net_of_rules(fresh_), 0, examples_, fresh_);
    if (!agrees(result, cast_of({})) && examples_.size() == usual_examples) {
      return {.failures = {"The rules and the claim differ on a small example."}};
    }
    // The side that answers a step must be able to take small ones.
    attempt_.is_proved =
        in_some_way({Style::Grain::coarse, Style::Grain::fine},
                    [&](const Attempt& attempt) { return accepts_no_more(result, attempt); }) &&
        in_some_way({Style::Grain::coarse, Style::Grain::sweeping, Style::Grain::fine},
                    [&](const Attempt& attempt) { return accepts_no_less(result, attempt); });
    attempt_.found = attempt_.is_proved ? summary_of(proved_, parties_, fresh_) : std::vector<std::string>();
    attempt_.failures.assign(attempt_.is_proved ? 0 : 1, failure_.empty() ? without_partner_ : failure_);
    return attempt_;
  }

 private:
  const Party* enlist(const Net& net) {
    prover_.deadline().check();
    const Party& party = parties_.emplace_back(net, joint_.kinds.size(), examples_, fresh_);
    for (Construction::Kind& kind : construction_of(net, fresh_).kinds) {
      joint_.kinds.push_back({fmt::format("claim{}", joint_.kinds.size()), std::move(kind.places)});
    }
    return &party;
  }

  const std::vector<Cast>& cast_of(Style style) {
    const auto [known, is_new] = casts_.try_emplace(style);
    if (is_new) {
      const Translation translation = translated_claim(style, fresh_);
      variants_ = std::max(variants_, translation.variants);
      for (const auto& [kept, denied] : translation.parts) {
        known->second.push_back({enlist(kept), denied ? enlist(*denied) : nullptr});
      }
    }
    return known->second;
  }

  /// Null if that style is too large.
  const std::vector<Cast>* try_cast_of(Style style) {
    if (!refused_.contains(style)) {
      try {
        return &cast_of(style);
      } catch (const OutOfReach&) {
        refused_.insert(style);
      } catch (const BudgetExceeded&) {
        refused_.insert(style);
      }
    }
    return nullptr;
  }

  bool agrees(const Party& result, const std::vector<Cast>& claim) const {
    for (std::size_t example = 0; example < examples_.size(); ++example) {
      WordSet words;
      for (const auto& [kept, denied] : claim) {
        words =
            words | (kept->accepted[example] & ~(denied == nullptr ? WordSet() : denied->accepted[example]));
      }
      if (words.bits != result.accepted[example].bits) {
        return false;
      }
    }
    return true;
  }

  bool in_some_way(const std::vector<Style::Grain>& grains,
                   const std::function<bool(const Attempt&)>& proves) {
    failure_.clear();
    without_partner_.clear();
    tried_.clear();
    const std::array<std::pair<Breadth, bool>, 4> stages = {{{Breadth::single, true},
                                                             {Breadth::single, false},
                                                             {Breadth::likely_pairs, false},
                                                             {Breadth::all_pairs, false}}};
    for (const auto& [breadth, is_choosy] : stages) {
      for (std::size_t choice = 0; choice < grains.size() * variants_; ++choice) {
        const Style style{grains[choice / variants_], choice % variants_};
        if (try_cast_of(style) != nullptr && proves({breadth, is_choosy, style})) {
          return true;
        }
      }
    }
    return false;
  }

  Clauses guess(const Party& party, const Parties& others, const Attempt& attempt) {
    prover_.deadline().check();
    return guessed_clauses(party, others, attempt.breadth, examples_, fresh_);
  }

  /// A kind on the way to a final state needs a partner.
  bool is_promising(const Party& party, const Clauses& clauses, const Attempt& attempt) {
    for (std::size_t kind = 0; kind < party.net.kinds.size(); ++kind) {
      if (party.is_useful[kind] && std::ranges::none_of(clauses, [&](const Clause& clause) {
            return clause.state.index == kind && (attempt.is_choosy ? clause.is_perfect : clause.has_partner);
          })) {
        without_partner_ = fmt::format("Nothing was found that follows, on the other side, if {}.",
                                       show(reached(Moment::now, fresh_.state(party.first_kind + kind))));
        return false;
      }
    }
    return true;
  }

  std::string show(const Tree& formula) const { return worded(formula, parties_, joint_); }

  /// With the axioms that the rules of these need.
  Logic logic_for(const Parties& parties) {
    joint_.rules = construction_.rules;
    for (const Party* party : parties) {
      for (const Rule& rule : party->net.rules) {
        joint_.rules.push_back(shifted(rule, party->first_kind));
      }
    }
    Logic logic(fresh_, prover_);
    logic.effort = effort_;
    return logic;
  }

  RunInduction induction_on(const Party& party, const Parties& others, const Trees& facts, Logic& logic) {
    RunInduction induction(party, others, facts, fresh_, logic,
                           [this](const Tree& formula) { return show(formula); });
    const bool takes_paths =
        party.mentions(Form::path) || party.mentions(Form::live) || party.mentions(Form::reachable);
    for (const Party* other : others) {
      for (const Form relation : {Form::closure, Form::path}) {
        const bool is_wanted = relation == Form::path
                                   ? takes_paths && joint_.mentions(relation)
                                   : party.mentions(relation) || party.mentions(Form::reads);
        for (const Induction& lift :
             is_wanted ? guessed_lifts(*other, relation, examples_, fresh_) : std::vector<Induction>()) {
          induction.try_lift(lift);
        }
      }
    }
    return induction;
  }

  /// If the goal does not follow from all guesses, they need not be sifted.
  bool concludes(RunInduction& induction, Clauses& clauses, const Tree& goal,
                 const std::function<Tree(const Tree&)>& beside, const std::function<void()>& sift_more) {
    bool holds = induction.concludes(clauses, goal, beside);
    if (holds) {
      induction.sift(clauses);
      sift_more();
      const std::string dropped = induction.failure;
      holds = induction.concludes(clauses, goal, beside);
      induction.failure = dropped.empty() ? induction.failure : dropped;
    }
    failure_ = failure_.empty() && !holds ? induction.failure : failure_;
    return holds;
  }

  static Tree statement_of(const Party& party, const Clause& clause) {
    return implies(
        reached(Moment::now, tree(Form::state, clause.state.parts, party.first_kind + clause.state.index)),
        clause.formula);
  }

  void record(const RunInduction& induction, const Party& party, const Clauses& clauses) {
    std::ranges::move(induction.queries(), std::back_inserter(attempt_.queries));
    for (const Clause& clause : clauses) {
      proved_.insert(proved_.end(), clause.has_partner ? 1 : 0, statement_of(party, clause));
    }
  }

  /// The result beside a net whose words it must not accept, and what holds where one word leads to both.
  struct Watch {
    const Party* denied;
    Party both;
    Clauses clauses{};

    /// The state of `both` for one of the result and one of `denied`.
    Tree pair(Tree state, const Tree& other) const {
      state.index = state.index * denied->net.kinds.size() + other.index - denied->first_kind;
      state.parts.insert(state.parts.end(), other.parts.begin(), other.parts.end());
      return state;
    }
  };

  Tree known_beside(const Tree& state, const std::deque<Watch>& watches) {
    Trees known;
    for (const Watch& watch : watches) {
      for (std::size_t kind = 0; kind < watch.denied->net.kinds.size(); ++kind) {
        const Tree other = fresh_.state(watch.denied->first_kind + kind, "1");
        known.push_back(forall(other.parts, implies(reached(Moment::now, other),
                                                    known_at(watch.pair(state, other), watch.clauses))));
      }
    }
    return all(known);
  }

  bool accepts_no_more(const Party& result, const Attempt& attempt) {
    Parties kept;
    Trees ways;
    for (const Cast& cast : cast_of(attempt.style)) {
      kept.push_back(cast.kept);
      ways.push_back(all({accepts_the_word(*cast.kept),
                          cast.denied == nullptr ? all({}) : no(accepts_the_word(*cast.denied))}));
    }
    Clauses clauses = guess(result, kept, attempt);
    if (!is_promising(result, clauses, attempt)) {
      return false;
    }
    std::deque<Watch> watches;
    Parties involved = kept;
    std::size_t count = clauses.size();
    for (const Cast& cast : cast_of(attempt.style)) {
      if (cast.denied != nullptr) {
        Watch& watch = watches.emplace_back(
            Watch{cast.denied, {paired(result.net, cast.denied->net, false, fresh_), 0, examples_, fresh_}});
        count += (watch.clauses = guess(watch.both, {}, attempt)).size();
        involved.push_back(cast.denied);
      }
    }
    if (!tried_.emplace(attempt.style, count).second) {
      return false;
    }
    Logic logic = logic_for(involved);
    RunInduction induction = induction_on(result, kept, {}, logic);
    std::vector<Query> of_watches;
    const auto sift_watches = [&] {
      for (Watch& watch : watches) {
        RunInduction of_both = induction_on(watch.both, {}, {}, logic);
        of_both.sift(watch.clauses);
        std::ranges::move(of_both.queries(), std::back_inserter(of_watches));
      }
    };
    if (!concludes(
            induction, clauses, any(ways), [&](const Tree& state) { return known_beside(state, watches); },
            sift_watches)) {
      return false;
    }
    record(induction, result, clauses);
    std::ranges::move(of_watches, std::back_inserter(attempt_.queries));
    std::ranges::for_each(watches, [&](const Watch& watch) { record(watch); });
    return true;
  }

  /// What it says of one state alone is left out.
  void record(const Watch& watch) {
    for (std::size_t pair = 0; pair < watch.both.net.kinds.size(); ++pair) {
      const Tree state = fresh_.state(pair / watch.denied->net.kinds.size());
      const Tree other = fresh_.state(watch.denied->first_kind + pair % watch.denied->net.kinds.size(), "1");
      for (const Clause& clause : watch.clauses) {
        const Tree known = known_at(watch.pair(state, other), {clause});
        const bool relates = free_variables(known).size() > 1 || (other.parts.empty() && known != all({}));
        proved_.insert(proved_.end(), relates || known == any({}) ? 1 : 0,
                       tree(Form::disjunction,
                            {no(all({reached(Moment::now, state), reached(Moment::now, other)})), known}));
      }
    }
  }

  bool accepts_no_less(const Party& result, const Attempt& attempt) {
    const std::size_t queries = attempt_.queries.size();
    const std::size_t statements = proved_.size();
    const std::vector<Cast>& casts = cast_of(attempt.style);
    const bool holds =
        std::ranges::all_of(casts, [&](const Cast& cast) { return accepts_all_of(cast, result, attempt); });
    attempt_.queries.resize(holds ? attempt_.queries.size() : queries);
    proved_.resize(holds ? proved_.size() : statements);
    return holds;
  }

  bool accepts_all_of(const Cast& cast, const Party& result, const Attempt& attempt) {
    const Party& kept = *cast.kept;
    const Parties denied(cast.denied == nullptr ? 0 : 1, cast.denied);
    Parties others = denied;
    others.insert(others.begin(), &result);
    Clauses clauses = guess(kept, others, attempt);
    if (!is_promising(kept, clauses, attempt)) {
      return false;
    }
    // Where the result stops, it is because the denied net has got somewhere.
    Clauses of_result = denied.empty() ? Clauses() : guess(result, denied, attempt);
    const bool is_only_part = cast_of(attempt.style).size() == 1;
    if (is_only_part && !tried_.emplace(attempt.style, clauses.size() + of_result.size()).second) {
      return false;
    }
    Parties involved = denied;
    involved.push_back(&kept);
    Logic logic = logic_for(involved);
    RunInduction first = induction_on(result, denied, {}, logic);
    first.sift(of_result);
    Trees facts;
    std::ranges::transform(of_result, std::back_inserter(facts),
                           [&](const Clause& clause) { return closed(statement_of(result, clause)); });
    Trees ways;
    std::ranges::transform(others, std::back_inserter(ways),
                           [](const Party* party) { return accepts_the_word(*party); });
    RunInduction induction = induction_on(kept, others, facts, logic);
    if (!concludes(
            induction, clauses, any(ways), [](const Tree& /*state*/) { return all({}); }, [] {})) {
      return false;
    }
    record(first, result, of_result);
    record(induction, kept, clauses);
    return true;
  }

  const Construction& construction_;
  /// It has the kinds of all parties, and the rules of those at hand.
  Construction joint_;
  Fresh fresh_;
  Prover& prover_;
  unsigned effort_;
  Examples examples_;
  std::deque<Party> parties_;
  std::map<Style, std::vector<Cast>> casts_;
  std::set<Style> refused_;
  std::size_t variants_ = 1;
  /// Styles, and how many clauses were guessed.
  std::set<std::pair<Style, std::size_t>> tried_;
  ProofAttempt attempt_;
  Trees proved_;
  std::string failure_;
  std::string without_partner_;
};

}  // namespace

ProofAttempt proof_by_simulation(const Construction& construction, unsigned effort, Prover& prover,
                                 std::uint32_t examples) try {
  return Simulation(construction, effort, prover, examples).run();
} catch (const BudgetExceeded&) {
  throw OutOfReach("there are too many states even on small examples");
}

}  // namespace kleenecheck::detail::rules
