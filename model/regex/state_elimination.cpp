// A generalized NFA has regexes on its edges, a fresh start and a fresh end. Ripping a state replaces each
// path through it by the edge R₁R₂*R₃ ∪ R₄. When all old states are gone, the one edge left is the result.
// Its length depends on the order far more than on anything else.
#include <fmt/format.h>

#include <map>
#include <set>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/regex/simplifier.hpp>

namespace kleenecheck {
namespace {

using detail::Term;
using detail::Terms;

class Gnfa {
 public:
  Gnfa(const Nfa& automaton, Terms& terms)
      : terms_(&terms), start_(automaton.state_count()), end_(start_ + 1), nodes_(end_ + 1) {
    for (const State state : automaton.states()) {
      std::map<State, std::vector<std::uint32_t>> symbols_to;
      for (const Edge& edge : automaton.edges(state)) {
        if (edge.symbol == epsilon) {
          add(index(state), Terms::empty_word, index(edge.target));
        } else {
          symbols_to[edge.target].push_back(index(edge.symbol));
        }
      }
      for (const auto& [target, symbols] : symbols_to) {
        add(index(state), terms.symbols(symbols), index(target));
      }
    }
    for (const State state : automaton.initial()) {
      add(start_, Terms::empty_word, index(state));
    }
    for (const State state : automaton.final()) {
      add(index(state), Terms::empty_word, end_);
    }
    for (std::size_t state = 0; state < start_; ++state) {
      enqueue(state);
    }
  }

  /// The states that are left, the cheapest to rip first.
  std::vector<std::size_t> states(std::size_t most = SIZE_MAX) const {
    std::vector<std::size_t> left;
    for (auto entry = queue_.begin(); entry != queue_.end() && left.size() < most; ++entry) {
      left.push_back(std::get<2>(*entry));
    }
    return left;
  }

  /// Returns the pairs of states whose edge has changed.
  std::vector<std::pair<std::size_t, std::size_t>> rip(std::size_t state) {
    queue_.erase(nodes_[state].rank);
    const Node ripped = std::move(nodes_[state]);
    const Term repeated = terms_->star(ripped.loop);
    length_ -= ripped.in.length + ripped.out.length;
    std::vector<std::pair<std::size_t, std::size_t>> changed;
    for (const auto& [source, before] : ripped.in.labels) {
      nodes_[source].out.set(state, Terms::nothing, *terms_);
      for (const auto& [target, after] : ripped.out.labels) {
        nodes_[target].in.set(state, Terms::nothing, *terms_);
        add(source, terms_->sequence({before, repeated, after}), target);
        changed.emplace_back(source, target);
      }
    }
    for (const Side* side : {&ripped.in, &ripped.out}) {
      for (const auto& [neighbour, label] : side->labels) {
        enqueue(neighbour);
      }
    }
    return changed;
  }

  /// Rips the cheapest state until none is left.
  Term finish(const Budget& budget) && {
    // Each path through a ripped state adds to the result, so their number is within the budget if the result
    // is.
    for (std::size_t work = 0; !queue_.empty();) {
      const Node& next = nodes_[states(1).front()];
      budget.admit_states(work += next.in.labels.size() * next.out.labels.size());
      // So does each label, and the cheapest state seldom gets cheaper. That tells long before a label does.
      const double growth = std::max(0.0, std::get<0>(next.rank)) * static_cast<double>(queue_.size());
      if (static_cast<double>(length_) + growth > static_cast<double>(budget.edges())) {
        throw BudgetExceeded(
            fmt::format("the regex needs more than {} symbols and operators", budget.states));
      }
      rip(states(1).front());
    }
    return label(start_, end_);
  }

  Term label(std::size_t source, std::size_t target) const {
    const auto found = nodes_[source].out.labels.find(target);
    if (found == nodes_[source].out.labels.end()) {
      return source == target ? nodes_[source].loop : Terms::nothing;
    }
    return found->second;
  }

 private:
  struct Side {
    void set(std::size_t neighbour, Term label, const Terms& terms) {
      if (const auto old = labels.find(neighbour); old != labels.end()) {
        length -= terms.length(old->second);
        labels.erase(old);
      }
      if (label != Terms::nothing) {
        length += terms.length(label);
        labels.emplace(neighbour, label);
      }
    }

    std::map<std::size_t, Term> labels;
    std::size_t length = 0;
  };
  using Rank = std::tuple<double, std::size_t, std::size_t>;

  struct Node {
    Side in;
    Side out;
    Term loop = Terms::nothing;
    Rank rank{-1, 0, 0};
  };

  void add(std::size_t source, Term term, std::size_t target) {
    const Term joined = terms_->either(label(source, target), term);
    if (source == target) {
      nodes_[source].loop = joined;
    } else {
      length_ -= nodes_[source].out.length;
      nodes_[source].out.set(target, joined, *terms_);
      length_ += nodes_[source].out.length;
      nodes_[target].in.set(source, joined, *terms_);
    }
  }

  // The weight of Delgado and Morais: by how much ripping the state lengthens all labels together. Among
  // equals the shortest labels go first, so that a long chain is joined in halves and not symbol by symbol.
  void enqueue(std::size_t state) {
    if (state >= start_) {
      return;
    }
    Node& node = nodes_[state];
    const auto ins = static_cast<double>(node.in.labels.size());
    const auto outs = static_cast<double>(node.out.labels.size());
    const std::size_t loop = node.loop == Terms::nothing ? 0 : terms_->length(node.loop);
    const double weight = static_cast<double>(node.in.length) * (outs - 1) +
                          static_cast<double>(node.out.length) * (ins - 1) +
                          static_cast<double>(loop) * (ins * outs - 1);
    queue_.erase(node.rank);
    node.rank = {weight, node.in.length + node.out.length, state};
    queue_.insert(node.rank);
  }

  Terms* terms_;
  std::size_t start_;
  std::size_t end_;
  std::vector<Node> nodes_;
  std::set<Rank> queue_;
  std::size_t length_ = 0;  // Of all labels but the loops.
};

/// Above this size, only the weights choose the order.
constexpr std::size_t most_states_searched = 10;

/// The state after which the weights lead to the shortest result.
std::size_t best_state(const Gnfa& gnfa, const Terms& terms, const Budget& budget) {
  const std::vector<std::size_t> candidates = gnfa.states();
  if (candidates.size() == 1) {
    return candidates.front();
  }
  std::pair<std::size_t, std::size_t> best = {SIZE_MAX, 0};
  for (const std::size_t state : candidates) {
    Gnfa trial = gnfa;
    trial.rip(state);
    best = std::min(best, {terms.length(std::move(trial).finish(budget)), state});
  }
  return best.second;
}

/// `automaton` must be trimmed.
Term eliminate(const Nfa& automaton, Terms& terms, const Budget& budget, const Narrator& narrate) {
  Gnfa gnfa(automaton, terms);
  const auto name = [&](std::size_t state) {
    return state < automaton.state_count()
               ? automaton.name(state_at(state))
               : std::string(state == automaton.state_count() ? "(start)" : "(end)");
  };
  // An automaton with ε-edges mostly has the structure of a regex, which the weights find by themselves.
  const bool searches = automaton.state_count() <= (automaton.has_epsilon() ? 4 : most_states_searched);
  while (!gnfa.states(1).empty() && (narrate || searches)) {
    const std::size_t state = searches ? best_state(gnfa, terms, budget) : gnfa.states(1).front();
    const auto changed = gnfa.rip(state);
    if (narrate) {
      narrate("rip " + name(state));
      for (const auto& [source, target] : changed) {
        narrate(fmt::format("  {} → {}: {}", name(source), name(target),
                            format_regex(terms.regex_of(gnfa.label(source, target)), Dialect::re, budget)));
      }
    }
  }
  return std::move(gnfa).finish(budget);
}

}  // namespace

Regex detail::regex_by_elimination(const Nfa& operand, const Budget& budget, const Narrator& narrate) {
  const Nfa useful = trim(operand);
  if (narrate && useful.state_count() < operand.state_count()) {
    narrate("drop the unreachable and the dead states");
  }
  Terms terms(operand.alphabet(), budget);
  return terms.regex_of(eliminate(useful, terms, budget, narrate));
}

Regex to_regex(const Nfa& automaton, const Budget& budget) {
  const Nfa useful = trim(automaton);
  std::vector<Nfa> forms = {useful};
  constexpr std::size_t most_states_minimized = 2000;
  for (const bool backwards : {false, true}) {
    if (useful.state_count() < 2 || useful.state_count() > most_states_minimized) {
      break;
    }
    try {
      const Nfa dfa = trim(minimize(backwards ? reverse(useful) : useful,
                                    {(4 + useful.alphabet().size()) * useful.state_count()}));
      if (dfa.state_count() < useful.state_count() + (backwards ? 2 : 0)) {
        forms.push_back(backwards ? reverse(dfa) : dfa);
      }
    } catch (const BudgetExceeded&) {
      // That DFA is far larger than the automaton, so it would not give a shorter regex.
    }
  }

  Terms terms(automaton.alphabet(), budget);
  std::optional<Term> best;
  for (const Nfa& form : forms) {
    try {
      const Term term = eliminate(form, terms, budget, {});
      best = best && terms.length(*best) <= terms.length(term) ? best : term;
    } catch (const BudgetExceeded&) {
      if (!best && &form == &forms.back()) {
        throw;
      }
    }
  }
  return terms.regex_of(*best);
}

}  // namespace kleenecheck
