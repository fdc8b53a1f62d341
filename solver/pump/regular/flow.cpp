#include <kleenecheck/solver/pump/regular/flow.hpp>

#include <algorithm>
#include <set>

#include <kleenecheck/model/graph.hpp>

namespace kleenecheck::detail {
namespace {

Linear sum_of_all(z3::context& context, const Formulas& terms) {
  return terms.empty() ? Linear(context, 0)
                       : Linear(terms.size() == 1 ? terms[0] : z3::sum(vector_of(context, terms)));
}

/// Bypasses every state that has no loop, and only one way in or one way out. Z3's time grows much faster
/// than the number of states, and long chains of such states are common.
class Contraction {
 public:
  explicit Contraction(const CountingAutomaton& automaton)
      : entering_(automaton.states), leaving_(automaton.states) {
    for (const CountingAutomaton::Arc& arc : automaton.arcs) {
      Passage passage{arc.source, arc.target,
                      Letters(arc.symbol == epsilon ? 0 : 1, static_cast<char>(arc.symbol)),
                      std::vector<std::int64_t>(automaton.counters.size())};
      for (const std::size_t counter : arc.counters) {
        ++passage.added[counter];
      }
      add(std::move(passage));
    }
  }

  std::vector<Passage> passages(const Deadline& deadline) && {
    for (std::size_t most = 2; most <= 8; most *= 2) {
      for (std::size_t state = CountingAutomaton::end + 1; state < leaving_.size(); ++state) {
        deadline.check();
        bypass(state, most);
      }
    }
    std::vector<Passage> result;
    for (const std::set<std::size_t>& places : leaving_) {
      for (const std::size_t place : places) {
        result.push_back(std::move(all_[place]));
      }
    }
    return result;
  }

 private:
  /// Of two passages that differ only in their words, one is enough.
  void add(Passage passage) {
    for (const std::size_t place : leaving_[passage.source]) {
      if (all_[place].target == passage.target && all_[place].added == passage.added) {
        return;
      }
    }
    entering_[passage.target].insert(all_.size());
    leaving_[passage.source].insert(all_.size());
    all_.push_back(std::move(passage));
  }

  Passage take(std::size_t place) {
    entering_[all_[place].target].erase(place);
    leaving_[all_[place].source].erase(place);
    return std::move(all_[place]);
  }

  /// Only if that makes at most `most` passages, since each of them repeats a word.
  void bypass(std::size_t state, std::size_t most) {
    const std::set<std::size_t> entering = entering_[state];
    const std::set<std::size_t> leaving = leaving_[state];
    const bool has_loop =
        std::ranges::any_of(leaving, [&](std::size_t place) { return entering.contains(place); });
    if (has_loop || std::min(entering.size(), leaving.size()) != 1 ||
        entering.size() * leaving.size() > most) {
      return;
    }
    std::vector<Passage> onward;
    onward.reserve(leaving.size());
    for (const std::size_t place : leaving) {
      onward.push_back(take(place));
    }
    for (const std::size_t place : entering) {
      const Passage first = take(place);
      for (Passage joined : onward) {
        joined.source = first.source;
        joined.word.insert(0, first.word);
        std::transform(first.added.begin(), first.added.end(), joined.added.begin(), joined.added.begin(),
                       std::plus());
        add(std::move(joined));
      }
    }
  }

  std::vector<Passage> all_;
  std::vector<std::set<std::size_t>> entering_;
  std::vector<std::set<std::size_t>> leaving_;
};

}  // namespace

Flow::Flow(const CountingAutomaton& automaton, Prover& prover)
    : length(prover.context(), 0),
      states_(automaton.states),
      passages_(Contraction(automaton).passages(prover.deadline())) {
  z3::context& context = prover.context();
  std::vector<Formulas> entering(states_);
  std::vector<Formulas> leaving(states_);
  std::vector<Formulas> added(automaton.counters.size());
  Formulas read;
  for (const Passage& passage : passages_) {
    const Linear& uses = uses_.emplace_back(fresh_integer(prover, "uses"));
    formulas.push_back(uses.is_natural());
    entering[passage.target].push_back(uses.expr());
    leaving[passage.source].push_back(uses.expr());
    for (std::size_t counter = 0; counter < added.size(); ++counter) {
      if (passage.added[counter] > 0) {
        added[counter].push_back((uses * passage.added[counter]).expr());
      }
    }
    read.push_back((uses * static_cast<std::int64_t>(passage.word.size())).expr());
  }
  for (std::size_t state = 0; state < states_; ++state) {
    const z3::expr is_balanced =
        equals(sum_of_all(context, entering[state]) + (state == CountingAutomaton::start ? 1 : 0),
               sum_of_all(context, leaving[state]) + (state == CountingAutomaton::end ? 1 : 0));
    if (!is_balanced.is_true()) {
      formulas.push_back(is_balanced);
    }
  }
  for (std::size_t counter = 0; counter < added.size(); ++counter) {
    formulas.push_back(equals(automaton.counters[counter], sum_of_all(context, added[counter])));
  }
  length = sum_of_all(context, read);
  require_connection(prover);
}

/// A balanced flow may have cycles that the run never gets to. So a state on a cycle that is used must be
/// entered by a used passage from another component, or from a state of smaller depth.
void Flow::require_connection(Prover& prover) {
  CountingAutomaton graph{.states = states_};
  for (const Passage& passage : passages_) {
    graph.arcs.push_back({passage.source, epsilon, passage.target});
  }
  const std::vector<std::uint32_t> component = components(graph.plain({}));
  std::vector<Linear> depth;
  while (depth.size() < states_) {
    depth.push_back(fresh_integer(prover, "depth"));
  }
  std::vector<Formulas> on_a_cycle(states_);
  std::vector<Formulas> entered(states_);
  for (std::size_t place = 0; place < uses_.size(); ++place) {
    const Passage& passage = passages_[place];
    const z3::expr is_used = (uses_[place] - 1).is_natural();
    if (component[passage.source] == component[passage.target]) {
      on_a_cycle[passage.target].push_back(is_used);
      entered[passage.target].push_back(both(is_used, below(depth[passage.source], depth[passage.target])));
    } else {
      entered[passage.target].push_back(is_used);
    }
  }
  for (std::size_t state = 0; state < states_; ++state) {
    if (!on_a_cycle[state].empty()) {
      formulas.push_back(
          implying(any_of(prover.context(), on_a_cycle[state]), any_of(prover.context(), entered[state])));
    }
  }
}

/// Hierholzer's algorithm for an Euler path.
Letters Flow::word_in(const z3::model& model) const {
  std::vector<std::vector<const Passage*>> left(states_);
  for (std::size_t place = 0; place < uses_.size(); ++place) {
    const Passage& passage = passages_[place];
    const auto times = static_cast<std::size_t>(value_in(model, uses_[place]));
    left[passage.source].insert(left[passage.source].end(), times, &passage);
  }
  Letters backwards;
  const Passage first{0, CountingAutomaton::start, {}, {}};
  for (std::vector<const Passage*> path = {&first}; !path.empty();) {
    if (std::vector<const Passage*>& onward = left[path.back()->target]; !onward.empty()) {
      path.push_back(onward.back());
      onward.pop_back();
    } else {
      backwards.append(path.back()->word.rbegin(), path.back()->word.rend());
      path.pop_back();
    }
  }
  return {backwards.rbegin(), backwards.rend()};
}

}  // namespace kleenecheck::detail
