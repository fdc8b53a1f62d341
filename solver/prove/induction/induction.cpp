#include <kleenecheck/solver/prove/induction/induction.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace kleenecheck::detail::rules {
namespace {

std::string cited(const Origin& origin) { return fmt::format("line {}, `{}`", origin.line, origin.text); }

void append(Trees& list, const Trees& more) { list.insert(list.end(), more.begin(), more.end()); }

/// One try, with one choice of invariants. Those that are not inductive are dropped, and then all the others
/// are proved again without them.
class Proof {
 public:
  Proof(Fresh& fresh, Logic& logic, Guesser& guesser, Invariants invariants, std::size_t width)
      : fresh_(fresh),
        construction_(fresh.construction()),
        logic_(logic),
        guesser_(guesser),
        invariants_(std::move(invariants)),
        width_(width),
        symbol_(fresh.label()) {}

  /// Why a hint was dropped, and why the first guess was.
  std::vector<std::string> of_hints;
  std::string of_a_guess;

  /// Returns the obligation of the claim that fails, if one does.
  std::optional<std::string> run() {
    until_nothing_is_dropped([&] { return prove_uppers(); });
    if (std::optional<std::string> failure = accepts_no_more()) {
      return failure;
    }
    prove_lifts();
    until_nothing_is_dropped([&] { return prove_lowers(); });
    return accepts_no_less();
  }

  std::vector<Query> queries;
  const Invariants& invariants() const { return invariants_; }

 private:
  std::string text(const Tree& root) const { return format_tree(root, construction_); }

  void until_nothing_is_dropped(const std::function<bool()>& round) {
    const std::size_t before = queries.size();
    while (!round()) {
      queries.resize(before);
    }
  }

  void note_dropped(const Hint* hint, const std::string& obligation) {
    if (hint != nullptr) {
      of_hints.push_back(fmt::format("The hint of {}, was not proved. {}", cited(hint->origin), obligation));
    } else if (of_a_guess.empty()) {
      of_a_guess = obligation;
    }
  }

  static Tree of_state(const Upper& upper, const Tree& state) {
    return with_values(upper.formula, values_for(upper.state.parts, state.parts));
  }

  /// What is known of w if it leads to the state.
  Tree known_at(const Tree& state) const {
    Trees known;
    for (const Upper& upper : invariants_.uppers) {
      if (upper.state.index == state.index) {
        known.push_back(of_state(upper, state));
      }
    }
    return all(known);
  }

  /// Returns the obligation if it fails.
  std::optional<std::string> breaks(const Rule& rule, const Tree& goal) {
    const auto fails = [&](const std::string& obligation, const Trees& facts, const Tree& unfolded) {
      const std::string title = fmt::format("{}: {}", cited(rule.origin), obligation);
      return logic_.proves(title, facts, unfolded, queries)
                 ? std::nullopt
                 : std::optional(
                       fmt::format("For {}, this does not follow: {}.", cited(rule.origin), obligation));
    };
    const Tree applies = fresh_.applies(rule);
    if (rule.says == Rule::Says::initial) {
      return fails("for w = eps, " + text(goal), {applies}, at_the_empty_word(goal, fresh_));
    }
    const Tree& label = rule.head[1];
    const Tree known = known_at(rule.head[0]);
    const Tree unfolded = at_the_word(known, fresh_);
    const std::string premise = fmt::format("if {}, then", text(known));
    const std::string of_label =
        label.form == Form::epsilon ? "" : fmt::format(" for {} = eps,", text(label));
    if (auto failure = fails(fmt::format("{}{} {}", premise, of_label, text(goal)),
                             {applies, unfolded, no(is_symbol(label))}, at_the_word(goal, fresh_))) {
      return failure;
    }
    if (label.form == Form::epsilon) {
      return std::nullopt;
    }
    return fails(fmt::format("{} with w {} for w, {}", premise, text(label), text(goal)),
                 {applies, unfolded, is_symbol(label)}, after_symbol(goal, label, fresh_));
  }

  /// Induction on the result's runs: each rule keeps each of the uppers.
  bool prove_uppers() {
    const std::size_t count = invariants_.uppers.size();
    for (const Rule& rule : construction_.rules) {
      for (std::size_t place = 0; (rule.says == Rule::Says::initial || rule.says == Rule::Says::edge) &&
                                  place < invariants_.uppers.size();) {
        const Upper& upper = invariants_.uppers[place];
        const std::optional<std::string> failure = upper.state.index == rule.head.back().index
                                                       ? breaks(rule, of_state(upper, rule.head.back()))
                                                       : std::nullopt;
        if (failure) {
          note_dropped(upper.hint, *failure);
          invariants_.uppers.erase(invariants_.uppers.begin() + static_cast<std::ptrdiff_t>(place));
        } else {
          ++place;
        }
      }
    }
    return invariants_.uppers.size() == count;
  }

  std::optional<std::string> accepts_no_more() {
    const Tree goal = has(construction_.expression.value());
    for (const Rule& rule : construction_.rules) {
      const Tree known = known_at(rule.head[0]);
      const std::string obligation = fmt::format("if {}, then {}", text(known), text(goal));
      if (rule.says == Rule::Says::final && !logic_.proves(cited(rule.origin) + ": " + obligation,
                                                           {fresh_.applies(rule), at_the_word(known, fresh_)},
                                                           at_the_word(goal, fresh_), queries)) {
        if (known.form == Form::conjunction && known.parts.empty()) {
          return fmt::format(
              "For {}, nothing is known of the words that lead to {}; a `reach` line can say what they are.",
              cited(rule.origin), text(rule.head[0]));
        }
        return fmt::format("For {}, this does not follow: {}.", cited(rule.origin), obligation);
      }
    }
    return std::nullopt;
  }

  Trees closure(Moment moment) {
    Trees facts;
    for (const Rule& rule : construction_.rules) {
      facts.push_back(closure_under(rule, moment, symbol_, fresh_));
    }
    // No rule gives a state that is dropped.
    for (std::size_t kind = 0; kind < construction_.kinds.size(); ++kind) {
      const Tree state = fresh_.state(kind);
      facts.push_back(closed(implies(reached(moment, state), fresh_.is_kept(state))));
    }
    return facts;
  }

  /// Those of the uppers that do, or do not, speak of the word.
  Trees proved_uppers(bool about_the_word) {
    Trees facts;
    for (const Upper& upper : invariants_.uppers) {
      const std::vector<const Tree*> parts = nodes_in(upper.formula);
      if (std::ranges::any_of(parts, [](const Tree* part) { return part->form == Form::has; }) ==
          about_the_word) {
        facts.push_back(at_the_word(upper.whole(), fresh_));
      }
    }
    return facts;
  }

  /// What is proved here is proved of any word, and so of wa too.
  void prove_lifts() {
    lemmas_ = proved_uppers(false);
    Trees facts = closure(Moment::now);
    append(facts, lemmas_);
    for (const Lift& lift : guesser_.lifts(width_)) {
      const Induction induction = along_closure(lift.property, lift.state, lift.is_backward, fresh_);
      const Tree& step = induction.premises[0];
      if (guesser_.seems_true(closed(step)) && logic_.proves(text(step), facts, step, queries)) {
        lemmas_.push_back(closed(induction.conclusion));
      }
    }
  }

  /// The further facts are often not needed, and can keep Z3 busy for ever.
  bool follows(const std::string& title, const Trees& facts, const Tree& goal) {
    Trees path_ends;
    for (std::size_t operand = 0; width_ > 0 && operand < construction_.operands.size(); ++operand) {
      append(path_ends, axioms_of_path_ends(operand, fresh_));
    }
    const std::array further = {Trees(), proved_uppers(true), path_ends};
    return std::ranges::any_of(further, [&](const Trees& more) {
      Trees known = facts;
      append(known, more);
      return (!more.empty() || &more == further.data()) && logic_.proves(title, known, goal, queries);
    });
  }

  Trees facts_of_the_word(bool with_lowers) {
    Trees facts = closure(Moment::now);
    append(facts, lemmas_);
    for (const Lower& lower : with_lowers ? invariants_.lowers : std::vector<Lower>()) {
      facts.push_back(at_the_word(lower.whole(), fresh_));
    }
    return facts;
  }

  /// Induction on the word: each of the lowers holds of ε, and of wa if all hold of w.
  bool prove_lowers() {
    Trees of_empty_word = facts_of_the_word(false);
    of_empty_word.push_back({Form::is_empty_word});
    Trees of_longer_word = facts_of_the_word(true);
    of_longer_word.push_back(is_symbol(symbol_));
    append(of_longer_word, closure(Moment::next));
    for (const Tree& lemma : lemmas_) {
      of_longer_word.push_back(after_symbol(lemma, symbol_, fresh_));
    }
    return 0 == std::erase_if(invariants_.lowers, [&](const Lower& lower) {
             const Tree goal = implies(lower.premise, lower.conclusion);
             std::string obligation = "for w = eps, " + text(goal);
             bool holds = follows(obligation, of_empty_word, at_the_empty_word(goal, fresh_));
             if (holds) {
               obligation = "for a word w that is one symbol longer, " + text(goal);
               holds = follows(obligation, of_longer_word, after_symbol(goal, symbol_, fresh_));
             }
             if (!holds) {
               note_dropped(
                   lower.hint,
                   fmt::format("From the `initial` and `edge` rules, this does not follow: {}.", obligation));
             }
             return !holds;
           });
  }

  std::optional<std::string> accepts_no_less() {
    Trees accepting;
    for (const Rule& rule : construction_.rules) {
      if (rule.says == Rule::Says::final) {
        accepting.push_back(
            exists(variables_of(rule), all({reached(Moment::now, rule.head[0]), rule.condition})));
      }
    }
    const std::string obligation =
        fmt::format("if {}, then w leads to a final state", text(has(construction_.expression.value())));
    if (follows(obligation, facts_of_the_word(true),
                at_the_word(implies(has(construction_.expression.value()), any(accepting)), fresh_))) {
      return std::nullopt;
    }
    return fmt::format("From the `final` rules and what is known of each state, this does not follow: {}.",
                       obligation);
  }

  Fresh& fresh_;
  const Construction& construction_;
  Logic& logic_;
  Guesser& guesser_;
  Invariants invariants_;
  std::size_t width_;
  Tree symbol_;
  /// True of every word.
  Trees lemmas_;
};

class Stages {
 public:
  Stages(const Construction& construction, Prover& prover)
      : construction_(construction),
        fresh_(construction),
        logic_(fresh_, prover),
        guesser_(fresh_, prover.deadline()) {}

  /// The user's hints and exact guesses give the plainest proof. Wider guesses follow.
  void run(unsigned effort, ProofAttempt& result) {
    Invariants exact;
    for (const Hint& hint : construction_.hints) {
      exact.add(hint, true);
    }
    std::vector<std::string> guessed;
    for (const Hint& hint : guesser_.exact_hints()) {
      if (std::ranges::none_of(construction_.hints,
                               [&](const Hint& own) { return own.state.index == hint.state.index; })) {
        exact.add(hint, false);
        guessed.push_back(fmt::format("reach {} = {}", format_tree(hint.state, construction_),
                                      format_tree(hint.language, construction_)));
      }
    }
    std::vector<Invariants> choices = {exact};
    logic_.effort = effort;
    for (std::size_t width = 0; width <= widest && !result.is_proved; ++width) {
      if (width == choices.size()) {
        add_likely_hints(choices.emplace_back(guesser_.inexact(width)));
      }
      if (width < 2 || choices[width].size() > choices[width - 1].size()) {
        try_with(choices[width], width, result);
        result.found = width == 0 ? guessed : result.found;
      }
    }
  }

 private:
  static constexpr std::size_t widest = 3;

  void add_likely_hints(Invariants& invariants) {
    Invariants of_hints;
    for (const Hint& hint : construction_.hints) {
      of_hints.add(hint, true);
    }
    std::copy_if(of_hints.uppers.begin(), of_hints.uppers.end(), std::back_inserter(invariants.uppers),
                 [&](const Upper& upper) { return guesser_.seems_true(upper.whole()); });
    std::copy_if(of_hints.lowers.begin(), of_hints.lowers.end(), std::back_inserter(invariants.lowers),
                 [&](const Lower& lower) { return guesser_.seems_true(lower.whole()); });
  }

  void try_with(Invariants invariants, std::size_t width, ProofAttempt& result) {
    Proof proof(fresh_, logic_, guesser_, std::move(invariants), width);
    const std::optional<std::string> failure = proof.run();
    // The first try has all the hints. What it says of one stands, unless a later try proves that hint.
    const auto is_the_users = [](const auto& invariant) { return invariant.hint != nullptr; };
    const Invariants& kept = proof.invariants();
    const auto proved_halves =
        std::ranges::count_if(kept.uppers, is_the_users) + std::ranges::count_if(kept.lowers, is_the_users);
    if (width == 0 ||
        (!failure && static_cast<std::size_t>(proved_halves) == 2 * construction_.hints.size())) {
      of_hints_ = proof.of_hints;
    }
    result.failures = of_hints_;
    if (failure) {
      if (!proof.of_a_guess.empty()) {
        result.failures.push_back(proof.of_a_guess);
      }
      result.failures.push_back(*failure);
      return;
    }
    result.is_proved = true;
    result.queries = std::move(proof.queries);
    result.found.clear();
    for (const Upper& upper : kept.uppers) {
      result.found.push_back(
          format_tree(implies(reached(Moment::now, upper.state), upper.formula), construction_));
    }
    for (const Lower& lower : kept.lowers) {
      result.found.push_back(format_tree(implies(lower.premise, lower.conclusion), construction_));
    }
  }

  const Construction& construction_;
  Fresh fresh_;
  Logic logic_;
  Guesser guesser_;
  std::vector<std::string> of_hints_;
};

}  // namespace

ProofAttempt proof_by_languages(const Construction& construction, unsigned effort, Prover& prover) {
  ProofAttempt result;
  Stages(construction, prover).run(effort, result);
  return result;
}

}  // namespace kleenecheck::detail::rules
