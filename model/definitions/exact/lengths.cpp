#include <kleenecheck/model/definitions/exact/lengths.hpp>

#include <algorithm>

namespace kleenecheck::detail::exact {
namespace {

std::int64_t sum_of(std::int64_t left, std::int64_t right) {
  std::int64_t sum = 0;
  return __builtin_add_overflow(left, right, &sum) || sum == INT64_MIN
             ? throw BudgetExceeded("a number in the definition is too large")
             : sum;
}

/// The solutions of a system as paths. A state has a place in each range and the sum so far of each
/// constraint, and an edge counts one unknown up, or takes slack off an inequality. By Steinitz's lemma, the
/// steps of any solution can be so ordered that each sum stays near the way from its constant to 0.
class Counting {
 public:
  Counting(Kit& kit, const System& system, std::span<const Unknown> unknowns, std::span<const Lasso> ranges,
           NfaBuilder& paths)
      : kit_(kit), system_(system), unknowns_(unknowns), ranges_(ranges), paths_(paths) {
    std::int64_t largest = 1;
    for (const Constraint& constraint : system) {
      for (const auto& [unknown, factor] : constraint.sum.terms) {
        largest = std::max(largest, std::abs(factor));
      }
    }
    margin_ = product_of(largest, 2 * std::ssize(system));
  }

  void run(std::optional<Unknown> wanted) {
    Key start(ranges_.size());
    for (const Constraint& constraint : system_) {
      start.push_back(constraint.sum.constant);
    }
    paths_.mark_initial(state_of(start).value());
    while (!open_.empty()) {
      const auto [key, state] = open_.back();
      open_.pop_back();
      if (is_solved(key)) {
        paths_.mark_final(state);
      }
      for (std::size_t place = 0; place < key.size(); ++place) {
        const bool is_unknown = place < ranges_.size();
        if (is_unknown || system_[place - ranges_.size()].is == Constraint::Is::natural) {
          if (const std::optional<State> target = state_of(stepped(key, place))) {
            paths_.add_edge(state, is_unknown && unknowns_[place] == wanted ? Symbol{} : epsilon, *target);
          }
        }
      }
    }
  }

 private:
  using Key = absl::InlinedVector<std::int64_t, 6>;

  bool is_solved(const Key& key) const {
    for (std::size_t place = 0; place < key.size(); ++place) {
      if (place < ranges_.size() ? !ranges_[place].has[static_cast<std::size_t>(key[place])]
                                 : key[place] != 0) {
        return false;
      }
    }
    return true;
  }

  Key stepped(Key key, std::size_t place) const {
    if (place >= ranges_.size()) {
      --key[place];
      return key;
    }
    key[place] = static_cast<std::int64_t>(ranges_[place].next(static_cast<std::size_t>(key[place])));
    for (std::size_t row = 0; row < system_.size(); ++row) {
      for (const auto& [unknown, factor] : system_[row].sum.terms) {
        key[ranges_.size() + row] =
            sum_of(key[ranges_.size() + row], unknown == unknowns_[place] ? factor : 0);
      }
    }
    return key;
  }

  std::optional<State> state_of(Key key) {
    kit_.charge(1);
    for (std::size_t row = 0; row < system_.size(); ++row) {
      const Constraint& constraint = system_[row];
      std::int64_t& sum = key[ranges_.size() + row];
      if (constraint.is == Constraint::Is::multiple) {
        sum %= constraint.modulus;
        sum += sum < 0 ? constraint.modulus : 0;
      } else if (sum_of(sum, margin_) < std::min<std::int64_t>(constraint.sum.constant, 0) ||
                 sum_of(sum, -margin_) > std::max<std::int64_t>(constraint.sum.constant, 0)) {
        return std::nullopt;
      }
    }
    const auto [known, is_new] = states_.try_emplace(key);
    if (is_new) {
      open_.emplace_back(key, known->second = paths_.add_state());
    }
    return known->second;
  }

  Kit& kit_;
  const System& system_;
  std::span<const Unknown> unknowns_;
  std::span<const Lasso> ranges_;
  NfaBuilder& paths_;
  std::int64_t margin_ = 0;
  absl::flat_hash_map<Key, State> states_;
  std::vector<std::pair<Key, State>> open_;
};

/// The same set on the fewest entries.
Lasso shortened(Lasso lasso) {
  const std::size_t length = lasso.has.size() - lasso.loop;
  const auto repeats_after = [&](std::size_t period) {
    return length % period == 0 &&
           std::equal(lasso.has.begin() + static_cast<std::ptrdiff_t>(lasso.loop + period), lasso.has.end(),
                      lasso.has.begin() + static_cast<std::ptrdiff_t>(lasso.loop));
  };
  std::size_t period = 1;
  while (!repeats_after(period)) {
    ++period;
  }
  lasso.has.resize(lasso.loop + period);
  for (; lasso.loop > 0 && lasso.has[lasso.loop - 1] == lasso.has.back(); --lasso.loop) {
    lasso.has.pop_back();
  }
  return lasso;
}

}  // namespace

std::int64_t product_of(std::int64_t left, std::int64_t right) {
  std::int64_t product = 0;
  return __builtin_mul_overflow(left, right, &product)
             ? throw BudgetExceeded("a number in the definition is too large")
             : sum_of(product, 0);
}

Linear plus_times(Linear left, std::int64_t factor, const Linear& right) {
  left.constant = sum_of(left.constant, product_of(factor, right.constant));
  for (const auto& term : right.terms) {
    auto* same = std::ranges::find_if(left.terms, [&](const auto& old) { return old.first == term.first; });
    same = same != left.terms.end() ? same : &left.terms.emplace_back(term.first, 0);
    same->second = sum_of(same->second, product_of(factor, term.second));
    if (same->second == 0) {
      left.terms.erase(same);
    }
  }
  return left;
}

bool Constraint::holds_for(std::int64_t value) const {
  if (is == Is::multiple) {
    return value % modulus == 0;
  }
  return is == Is::zero ? value == 0 : value >= 0;
}

std::vector<Unknown> unknowns_of(const Systems& systems) {
  std::vector<Unknown> unknowns;
  for (const System& system : systems) {
    for (const Constraint& constraint : system) {
      for (const auto& [unknown, factor] : constraint.sum.terms) {
        if (std::ranges::count(unknowns, unknown) == 0) {
          unknowns.push_back(unknown);
        }
      }
    }
  }
  return unknowns;
}

Lasso measures_of(Kit& kit, const Piece& piece, Symbol counted) {
  const auto is_read = [&](Symbol symbol) { return counted == epsilon || symbol == counted; };
  absl::flat_hash_map<States, std::size_t> seen;
  Lasso lasso{{}};
  States states = kit.spread(piece.graph, piece.from, is_read);
  while (seen.try_emplace(states, lasso.has.size()).second) {
    lasso.has.push_back(meet(states, piece.to));
    States next;
    for (const State state : states) {
      for (const Edge& edge : piece.graph.edges(state)) {
        if (edge.symbol != epsilon && is_read(edge.symbol)) {
          next.push_back(edge.target);
        }
      }
    }
    kit.charge(1 + states.size() / 2);
    states = kit.spread(piece.graph, next, is_read);
  }
  lasso.loop = seen.at(states);
  return shortened(std::move(lasso));
}

Piece words_measuring(Kit& kit, const Lasso& measures, Symbol counted) {
  kit.charge(4 + measures.has.size() * kit.alphabet().size());
  // Without its dead end, a bound on the length keeps products small.
  const bool is_finite = measures.loop + 1 == measures.has.size() && !measures.has.back();
  const std::size_t states = measures.has.size() - (is_finite ? 1 : 0);
  NfaBuilder graph(kit.alphabet());
  graph.add_states(measures.has.size());
  States to;
  for (std::size_t place = 0; place < states; ++place) {
    for (const Symbol symbol : kit.alphabet().symbols()) {
      if (const std::size_t next = counted == epsilon || symbol == counted ? measures.next(place) : place;
          next < states) {
        graph.add_edge(state_at(place), symbol, state_at(next));
      }
    }
    to.insert(to.end(), measures.has[place] ? 1 : 0, state_at(place));
  }
  return {std::move(graph).build(), {State{}}, to};
}

Lasso solutions(Kit& kit, const Systems& systems, std::span<const Unknown> unknowns,
                std::span<const Lasso> ranges, std::optional<Unknown> wanted) {
  static const Alphabet unary({"1"});
  NfaBuilder paths(unary);
  for (const System& system : systems) {
    Counting(kit, system, unknowns, ranges, paths).run(wanted);
  }
  const Nfa graph = std::move(paths).build();
  return measures_of(
      kit,
      {graph, {graph.initial().begin(), graph.initial().end()}, {graph.final().begin(), graph.final().end()}},
      epsilon);
}

}  // namespace kleenecheck::detail::exact
