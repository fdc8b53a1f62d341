// The pumping lengths of a DFA's language.
#include <kleenecheck/solver/pump/regular/regular.hpp>

#include <algorithm>
#include <map>
#include <set>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/runs/runs.hpp>

namespace kleenecheck::detail {
namespace {

using Symbols = std::vector<Symbol>;

/// What the rest of a word has to do: be accepted from `state`, and for each split so far, be rejected from
/// one of the states that its pumped prefixes lead to.
struct Demand {
  State state;
  std::set<std::vector<State>> splits;

  bool operator<(const Demand& other) const {
    return std::tie(state, splits) < std::tie(other.state, other.splits);
  }
};

/// Goes depth first through the prefixes xy. A prefix whose run repeats a state pumps, and so does every
/// extension of a prefix that no rest can complete to a defeat.
class DefeatSearch {
 public:
  DefeatSearch(const Dfa& minimal, const Deadline& deadline, const Budget& budget)
      : dfa_(complete(minimal, budget)),
        is_live_(live_states(dfa_)),
        component_(components(dfa_)),
        deadline_(deadline),
        budget_(budget) {
    measure_components();
  }

  /// `visit` gets each prefix that some rest completes to a defeat, and the shortest such rest. It returns
  /// the length that a further prefix has to be able to reach. No prefix is longer than `longest`.
  void run(std::size_t longest, const std::function<std::size_t(const Symbols&, const Symbols&)>& visit) {
    std::size_t wanted = 1;
    std::vector<std::pair<Demand, std::size_t>> path = {{{*dfa_.start(), {}}, 0}};
    run_ = {*dfa_.start()};
    ++visited_[component_[index(run_[0])]];
    while (!path.empty()) {
      deadline_.check();
      if (path.back().second == dfa_.alphabet().size() || prefix_.size() == longest) {
        path.pop_back();
        retreat();
        continue;
      }
      const Symbol symbol = symbol_at(path.back().second++);
      const State target = next(run_.back(), symbol);
      const std::uint32_t component = component_[index(target)];
      if (!is_live_[index(target)] || prefix_.size() + reach_[component] - visited_[component] < wanted ||
          std::find(run_.begin(), run_.end(), target) != run_.end()) {
        continue;
      }
      prefix_.push_back(symbol);
      run_.push_back(target);
      ++visited_[component];
      std::optional<Demand> demand = with_new_splits(after(path.back().first, symbol));
      if (const std::optional<Symbols> rest = demand ? shortest_rest(*demand) : std::nullopt) {
        wanted = visit(prefix_, *rest);
        path.emplace_back(std::move(*demand), 0);
      } else {
        retreat();
      }
    }
  }

  Word spelled(Symbols prefix, const Symbols& rest) const {
    prefix.insert(prefix.end(), rest.begin(), rest.end());
    Word word;
    for (const Symbol symbol : prefix) {
      word.push_back(dfa_.alphabet().name(symbol));
    }
    return word;
  }

 private:
  State next(State state, Symbol symbol) const { return dfa_.edges(state)[index(symbol)].target; }

  void retreat() {
    --visited_[component_[index(run_.back())]];
    run_.pop_back();
    prefix_.resize(prefix_.size() - std::min<std::size_t>(prefix_.size(), 1));
  }

  /// `reach_` bounds the live states on a path from a component. Tarjan's algorithm numbers the components so
  /// that no edge leads to a higher number.
  void measure_components() {
    std::map<std::uint32_t, std::vector<State>> members;
    for (const State state : dfa_.states()) {
      members[component_[index(state)]].push_back(state);
    }
    reach_.assign(members.size(), 0);
    visited_ = reach_;
    for (const auto& [component, states] : members) {
      std::size_t beyond = 0;
      for (const State state : states) {
        for (const Edge& edge : dfa_.edges(state)) {
          if (component_[index(edge.target)] > component) {
            throw std::logic_error("the components are not in reverse topological order");
          }
          beyond = std::max(beyond, reach_[component_[index(edge.target)]]);
        }
      }
      reach_[component] = is_live_[index(states[0])] ? beyond + states.size() : 0;
    }
  }

  /// False if the split can no longer leave the language. One with a dead state has left it, and is not kept.
  bool add_split(std::vector<State> states, Demand& demand) const {
    if (std::ranges::any_of(states, [&](State state) { return !is_live_[index(state)]; })) {
      return true;
    }
    std::erase(states, demand.state);
    std::sort(states.begin(), states.end());
    states.erase(std::unique(states.begin(), states.end()), states.end());
    return !demand.splits.insert(std::move(states)).first->empty();
  }

  std::optional<Demand> after(const Demand& demand, Symbol symbol) const {
    Demand result{next(demand.state, symbol), {}};
    for (std::vector<State> states : demand.splits) {
      std::transform(states.begin(), states.end(), states.begin(),
                     [&](State state) { return next(state, symbol); });
      if (!add_split(std::move(states), result)) {
        return std::nullopt;
      }
    }
    return is_live_[index(result.state)] ? std::optional(std::move(result)) : std::nullopt;
  }

  /// Adds the splits whose y ends where the prefix does.
  std::optional<Demand> with_new_splits(std::optional<Demand> demand) const {
    for (std::size_t x = 0; demand && x < prefix_.size(); ++x) {
      std::set<State> orbit = {run_[x]};
      for (State state = run_.back(); orbit.insert(state).second;) {
        for (std::size_t place = x; place < prefix_.size() && is_live_[index(state)]; ++place) {
          state = next(state, prefix_[place]);
        }
      }
      deadline_.check();
      if (!add_split({orbit.begin(), orbit.end()}, *demand)) {
        demand.reset();
      }
    }
    return demand;
  }

  bool is_met(const Demand& demand) const {
    const auto accepts = [&](State state) { return dfa_.is_final(state); };
    return accepts(demand.state) &&
           std::ranges::none_of(demand.splits, [&](const std::vector<State>& states) {
             return std::ranges::all_of(states, accepts);
           });
  }

  std::optional<Symbols> shortest_rest(const Demand& start) const {
    struct Step {
      const Demand* demand;
      std::size_t parent;
      Symbol symbol;
    };
    std::set<Demand> seen = {start};
    std::vector<Step> queue = {{&*seen.begin(), 0, epsilon}};
    std::size_t cells = 0;
    for (std::size_t place = 0; place < queue.size(); ++place) {
      deadline_.check();
      if (is_met(*queue[place].demand)) {
        Symbols rest;
        for (; place > 0; place = queue[place].parent) {
          rest.push_back(queue[place].symbol);
        }
        return Symbols(rest.rbegin(), rest.rend());
      }
      for (const Symbol symbol : dfa_.alphabet().symbols()) {
        std::optional<Demand> demand = after(*queue[place].demand, symbol);
        if (demand && !seen.contains(*demand)) {
          budget_.admit_cells(cells += 32 * (demand->splits.size() + 1));
          queue.push_back({&*seen.insert(std::move(*demand)).first, place, symbol});
        }
      }
    }
    return std::nullopt;
  }

  Dfa dfa_;
  std::vector<bool> is_live_;
  std::vector<std::uint32_t> component_;
  std::vector<std::size_t> reach_;
  std::vector<std::size_t> visited_;
  const Deadline& deadline_;
  const Budget& budget_;
  Symbols prefix_;
  std::vector<State> run_;
};

/// By running each pumped word, which also confirms the search.
std::vector<LeavingSplit> leaving_splits(const Dfa& minimal, const Defeat& defeat, const Deadline& deadline) {
  std::vector<LeavingSplit> splits;
  for (std::size_t x = 0; x < defeat.length; ++x) {
    for (std::size_t y = 1; x + y <= defeat.length; ++y) {
      std::size_t i = 0;
      for (; accepts(minimal, pumped(defeat.word, x, y, i)); ++i) {
        deadline.check();
        if (i > minimal.state_count()) {
          throw std::logic_error("a word that should defeat a pumping length has a split that pumps");
        }
      }
      deadline.check();
      splits.push_back({x, y, i});
    }
  }
  return splits;
}

}  // namespace

void search_longest_defeat(const Dfa& minimal, const Deadline& deadline, const Budget& budget,
                           const std::function<void(const Defeat&)>& note) {
  DefeatSearch search(minimal, deadline, budget);
  std::size_t longest = 0;
  search.run(SIZE_MAX, [&](const Symbols& prefix, const Symbols& rest) {
    if (prefix.size() > longest) {
      longest = prefix.size();
      note({longest, search.spelled(prefix, rest)});
    }
    return longest + 1;
  });
}

std::optional<Defeat> shortest_defeat(const Dfa& minimal, std::size_t length, const Deadline& deadline,
                                      const Budget& budget) {
  DefeatSearch search(minimal, deadline, budget);
  std::optional<Defeat> best;
  search.run(length, [&](const Symbols& prefix, const Symbols& rest) {
    if (prefix.size() == length && (!best || length + rest.size() < best->word.size())) {
      best = {length, search.spelled(prefix, rest)};
    }
    return best && best->word.size() == length ? SIZE_MAX : length;
  });
  if (best) {
    best->splits = leaving_splits(minimal, *best, deadline);
  }
  return best;
}

}  // namespace kleenecheck::detail
