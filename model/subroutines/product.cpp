#include <kleenecheck/model/subroutines/product.hpp>

#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {

Product::Product(const Nfa& left, const Nfa& right, const Budget& budget, Final final)
    : left_(with_alphabet(left, left.alphabet().merged(right.alphabet()))),
      right_(with_alphabet(right, left_.alphabet())),
      budget_(budget),
      final_(final),
      result_(left_.alphabet()) {
  for (const State p : left_.initial()) {
    for (const State q : right_.initial()) {
      result_.mark_initial(state_of({p, q}));
    }
  }
}

State Product::state_of(Pair pair) {
  const State fresh = state_at(pairs_.size());
  State found{};
  if ((index(pair.left) | index(pair.right)) < 8) {
    std::uint32_t& number = of_low_pairs_[8 * index(pair.left) + index(pair.right)];
    number = number == 0 ? index(fresh) + 1 : number;
    found = state_at(number - 1);
  } else {
    found =
        states_.try_emplace(std::uint64_t{index(pair.left)} << 32U | index(pair.right), fresh).first->second;
  }
  if (found == fresh) {
    pairs_.push_back(pair);
    budget_.admit_states(pairs_.size());
    const State state = result_.add_state();
    if (final_ == Final::both ? left_.is_final(pair.left) && right_.is_final(pair.right)
                              : left_.is_final(pair.left) || right_.is_final(pair.right)) {
      result_.mark_final(state);
    }
  }
  return found;
}

void Product::add_edge(std::size_t source, Symbol symbol, Pair target) {
  budget_.admit_edges(result_.edge_count());
  result_.add_edge(state_at(source), symbol, state_of(target));
}

void Product::add_all_pairs() {
  budget_.admit_states(left_.state_count() * right_.state_count());
  for (const State p : left_.states()) {
    for (const State q : right_.states()) {
      state_of({p, q});
    }
  }
}

void Product::move_together() {
  for (std::size_t source = 0; source < pairs_.size(); ++source) {
    const auto [p, q] = pairs_[source];
    // An ε-edge moves one side alone: the other may have none to match it with.
    for (const Edge& edge : right_.edges(q, epsilon)) {
      add_edge(source, epsilon, {p, edge.target});
    }
    for (const Edge& edge : left_.edges(p)) {
      if (edge.symbol == epsilon) {
        add_edge(source, epsilon, {edge.target, q});
        continue;
      }
      for (const Edge& partner : right_.edges(q, edge.symbol)) {
        add_edge(source, edge.symbol, {edge.target, partner.target});
      }
    }
  }
}

void Product::move_in_turns() {
  for (std::size_t source = 0; source < pairs_.size(); ++source) {
    const auto [p, q] = pairs_[source];
    for (const Edge& edge : left_.edges(p)) {
      add_edge(source, edge.symbol, {edge.target, q});
    }
    for (const Edge& edge : right_.edges(q)) {
      add_edge(source, edge.symbol, {p, edge.target});
    }
  }
}

Nfa Product::build() && {
  if (passes_names_on(left_, pairs_.size()) || passes_names_on(right_, pairs_.size())) {
    std::vector<std::string> names;
    for (const Pair pair : pairs_) {
      names.push_back("(" + left_.name(pair.left) + "," + right_.name(pair.right) + ")");
    }
    make_distinct(names);
    result_.set_names(names);
  }
  return std::move(result_).build();
}

}  // namespace kleenecheck::detail
