#include <kleenecheck/solver/prove/simulation/obligations.hpp>

#include <fmt/format.h>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

/// Says of wa what the formula says of w.
Tree one_symbol_later(Tree formula) {
  if (formula.form == Form::is_empty_word) {
    return any({});
  }
  formula.index = formula.form == Form::reached ? static_cast<std::size_t>(Moment::next) : formula.index;
  std::ranges::transform(formula.parts, formula.parts.begin(), one_symbol_later);
  return formula;
}

std::string source_of(const Rule& rule) {
  return rule.origin.line == 0 ? "a step of the claim"
                               : fmt::format("line {}, `{}`", rule.origin.line, rule.origin.text);
}

}  // namespace

Tree accepts_the_word(const Party& party) {
  Trees ways;
  for (const Rule& rule : party.net.rules) {
    if (rule.says == Rule::Says::final) {
      ways.push_back(closed_by_some(
          all({reached(Moment::now, shifted(rule, party.first_kind).head[0]), rule.condition})));
    }
  }
  return any(ways);
}

Tree known_at(const Tree& state, const Clauses& clauses) {
  Trees known;
  for (const Clause& clause : clauses) {
    if (clause.state.index == state.index) {
      known.push_back(with_values(clause.formula, values_for(clause.state.parts, state.parts)));
    }
  }
  return all(known);
}

RunInduction::RunInduction(const Party& party, const Parties& others, Trees facts, Fresh& fresh, Logic& logic,
                           Show show)
    : others_(others), fresh_(fresh), logic_(logic), show_(std::move(show)), facts_(std::move(facts)) {
  // No quantifier of another party's rule may capture a variable of these.
  std::ranges::transform(party.net.rules, std::back_inserter(rules_),
                         [&](const Rule& rule) { return renamed(rule, fresh); });
  for (const Party* other : others) {
    for (std::size_t kind = 0; kind < other->net.kinds.size(); ++kind) {
      const Tree state = fresh.state(other->first_kind + kind);
      facts_.push_back(closed(implies(reached(Moment::now, state), fresh.is_kept(state))));
    }
  }
  for (std::size_t operand = 0; operand < fresh.construction().operands.size(); ++operand) {
    std::ranges::move(axioms_of_path_ends(operand, fresh), std::back_inserter(path_ends_));
  }
}

Trees RunInduction::closure_at(Moment moment, const Tree& symbol) {
  Trees facts = facts_;
  if (moment == Moment::next) {
    std::ranges::transform(facts, facts.begin(), one_symbol_later);
  }
  for (const Party* other : others_) {
    for (const Rule& rule : other->net.rules) {
      facts.push_back(closure_under(shifted(rule, other->first_kind), moment, symbol, fresh_));
    }
  }
  return facts;
}

void RunInduction::try_lift(const Induction& lift) {
  if (logic_.proves(show_(lift.premises[0]), closure_at(Moment::now, {}), lift.premises[0], of_lifts_)) {
    facts_.push_back(closed(lift.conclusion));
  }
}

bool RunInduction::follows(const Rule& rule, const std::string& obligation, Trees facts, const Tree& goal,
                           std::vector<Query>& queries) {
  const std::string title = fmt::format("{}: {}", source_of(rule), obligation);
  facts.push_back(rule.condition);
  std::ranges::move(closure_at(Moment::now, {}), std::back_inserter(facts));
  bool holds = logic_.proves(title, facts, goal, queries);
  // These can keep Z3 busy, and are seldom needed.
  if (!holds && logic_.effort > 1 && !path_ends_.empty()) {
    facts.insert(facts.end(), path_ends_.begin(), path_ends_.end());
    holds = logic_.proves(title, facts, goal, queries);
  }
  failure = holds ? failure : fmt::format("For {}, this does not follow: {}.", source_of(rule), obligation);
  return holds;
}

bool RunInduction::keeps(const Rule& rule, const Tree& known, const Clause& clause,
                         std::vector<Query>& queries) {
  const Tree goal = known_at(rule.head.back(), {clause});
  if (rule.says == Rule::Says::initial) {
    return follows(rule, "for w = eps, " + show_(goal), {{Form::is_empty_word}}, goal, queries);
  }
  if (is_silent(rule)) {
    return follows(rule, fmt::format("if {}, then {}", show_(known), show_(goal)), {known}, goal, queries);
  }
  Trees facts = closure_at(Moment::next, rule.head[1]);
  facts.push_back(known);
  return follows(
      rule, fmt::format("if {}, then with w {} for w, {}", show_(known), show_(rule.head[1]), show_(goal)),
      facts, one_symbol_later(goal), queries);
}

void RunInduction::sift(Clauses& clauses) {
  // For each clause and rule: from how many clauses it was proved, and by what.
  Matrix<std::pair<std::size_t, std::vector<Query>>> proofs(clauses.size(), {rules_.size(), {SIZE_MAX, {}}});
  for (bool has_dropped = true; std::exchange(has_dropped, false);) {
    for (std::size_t place = 0; place < clauses.size();) {
      const auto is_kept_by = [&](const Rule& rule) {
        auto& [premises, queries] = proofs[place][static_cast<std::size_t>(&rule - rules_.data())];
        const auto is_premise = [&](const Clause& clause) {
          return rule.says == Rule::Says::edge && clause.state.index == rule.head[0].index;
        };
        const auto count = static_cast<std::size_t>(std::ranges::count_if(clauses, is_premise));
        if (rule.says == Rule::Says::final || rule.head.back().index != clauses[place].state.index ||
            std::exchange(premises, count) == count) {
          return true;
        }
        queries.clear();
        return keeps(rule, known_at(rule.head[0], clauses), clauses[place], queries);
      };
      if (std::ranges::all_of(rules_, is_kept_by)) {
        ++place;
      } else {
        clauses.erase(clauses.begin() + static_cast<std::ptrdiff_t>(place));
        proofs.erase(proofs.begin() + static_cast<std::ptrdiff_t>(place));
        has_dropped = true;
      }
    }
  }
  for (const auto& of_clause : proofs) {
    for (const auto& [premises, queries] : of_clause) {
      of_clauses_.insert(of_clauses_.end(), queries.begin(), queries.end());
    }
  }
}

bool RunInduction::concludes(const Clauses& clauses, const Tree& goal,
                             const std::function<Tree(const Tree&)>& beside) {
  of_conclusion_.clear();
  return std::ranges::all_of(rules_, [&](const Rule& rule) {
    const Tree known = known_at(rule.head[0], clauses);
    return rule.says != Rule::Says::final ||
           follows(rule,
                   fmt::format("if {}, then {}", show_(known),
                               rule.origin.line == 0 ? "w leads to a final state" : "the claim has w"),
                   {known, beside(rule.head[0])}, goal, of_conclusion_);
  });
}

std::vector<Query> RunInduction::queries() const {
  std::vector<Query> all_queries = of_lifts_;
  all_queries.insert(all_queries.end(), of_clauses_.begin(), of_clauses_.end());
  all_queries.insert(all_queries.end(), of_conclusion_.begin(), of_conclusion_.end());
  return all_queries;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
