// The meaning of conditions and rules on operands of a fixed size, in any Boolean algebra. The bounded search
// takes formulas of Z3 for its truth values. The weeding of hints takes masks, with one bit a word.
#pragma once

#include <algorithm>
#include <functional>

#include <kleenecheck/solver/deadlines/deadlines.hpp>
#include <kleenecheck/solver/prove/formulas/fresh.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {

/// `Bit` has `&`, `|`, `~` and `is_no()`. A new one is false.
template <typename Bit>
using Row = std::vector<Bit>;

template <typename Bit>
using Matrix = std::vector<Row<Bit>>;

template <typename Bit>
struct Machine {
  Machine(std::size_t states, std::size_t symbols)
      : present(states, ~Bit()),
        initial(states),
        final(states),
        edges(symbols + 1, Matrix<Bit>(states, Row<Bit>(states))) {}

  std::size_t size() const { return initial.size(); }

  Row<Bit> present;
  Row<Bit> initial;
  Row<Bit> final;
  /// For each symbol, and then for ε.
  std::vector<Matrix<Bit>> edges;
};

/// Reflexive and transitive, by Warshall's algorithm.
template <typename Bit>
Matrix<Bit> transitive_closure(Matrix<Bit> paths) {
  for (std::size_t middle = 0; middle < paths.size(); ++middle) {
    paths[middle][middle] = ~Bit();
    for (std::size_t from = 0; from < paths.size(); ++from) {
      for (std::size_t to = 0; from != middle && !paths[from][middle].is_no() && to < paths.size(); ++to) {
        paths[from][to] =
            to == middle ? paths[from][to] : paths[from][to] | (paths[from][middle] & paths[middle][to]);
      }
    }
  }
  return paths;
}

template <typename Bit>
Row<Bit> successors(const Row<Bit>& states, const Matrix<Bit>& edges, bool is_backward = false) {
  Row<Bit> result(states.size());
  for (std::size_t from = 0; from < states.size(); ++from) {
    for (std::size_t to = 0; !states[from].is_no() && to < states.size(); ++to) {
      result[to] = result[to] | (states[from] & (is_backward ? edges[to][from] : edges[from][to]));
    }
  }
  return result;
}

template <typename Bit>
Bit meet(const Row<Bit>& left, const Row<Bit>& right) {
  Bit result;
  for (std::size_t state = 0; state < left.size(); ++state) {
    result = result | (left[state] & right[state]);
  }
  return result;
}

/// By any edges.
template <typename Bit>
Matrix<Bit> paths_of(const Machine<Bit>& machine) {
  Matrix<Bit> edges = machine.edges.back();
  for (const Matrix<Bit>& on_label : machine.edges) {
    for (std::size_t pair = 0; pair < machine.size() * machine.size(); ++pair) {
      Bit& edge = edges[pair / machine.size()][pair % machine.size()];
      edge = edge | on_label[pair / machine.size()][pair % machine.size()];
    }
  }
  return transitive_closure(std::move(edges));
}

/// Its states that are there, where `is_true` reads the bits. The alphabet has a name for each of `symbols`.
template <typename Bit, typename IsTrue>
Nfa automaton_of(const Machine<Bit>& machine, const std::vector<std::size_t>& symbols,
                 const Alphabet& alphabet, const IsTrue& is_true) {
  NfaBuilder builder(alphabet);
  builder.add_states(static_cast<std::size_t>(std::ranges::count_if(machine.present, is_true)));
  for (std::size_t from = 0; from < builder.state_count(); ++from) {
    if (is_true(machine.initial[from])) {
      builder.mark_initial(state_at(from));
    }
    if (is_true(machine.final[from])) {
      builder.mark_final(state_at(from));
    }
    for (std::size_t cell = 0; cell < (symbols.size() + 1) * machine.size(); ++cell) {
      const std::size_t label = cell / machine.size();
      const Matrix<Bit>& edges =
          label < symbols.size() ? machine.edges[symbols[label]] : machine.edges.back();
      if (is_true(edges[from][cell % machine.size()])) {
        builder.add_edge(state_at(from), label < symbols.size() ? symbol_at(label) : epsilon,
                         state_at(cell % machine.size()));
      }
    }
  }
  return std::move(builder).build();
}

/// A variable's value is a state, a symbol, the number of symbols for ε, or a set as a mask. A set in braces
/// may only stand on the right of `=`.
template <typename Bit>
class Grounding {
 public:
  /// `symbols` says which are in Σ. The last ones are the construction's fixed symbols.
  Grounding(const Construction& construction, std::vector<Machine<Bit>> given, Row<Bit> symbols,
            const Deadline& deadline)
      : operands(std::move(given)),
        construction_(construction),
        symbols_(std::move(symbols)),
        deadline_(deadline),
        paths_(operands.size()),
        chosen_(construction.parameters.size()) {
    for (const Machine<Bit>& operand : operands) {
      closures.push_back(transitive_closure(operand.edges.back()));
    }
    for (const Construction::Kind& kind : construction.kinds) {
      std::size_t count = 1;
      for (const Sort& place : kind.places) {
        count *= size_of(place);
      }
      first_states_.push_back(first_states_.back() + count);
    }
  }

  const std::vector<Machine<Bit>> operands;
  std::vector<Matrix<Bit>> closures;

  /// The meaning of `has`, `reached` and `is_empty_word`.
  std::function<Bit(const Tree&)> other_atom;

  /// For each parameter its words: one, or for a map one a symbol. A word has a row for each place, which
  /// says what label stands there. That may be ε.
  std::vector<std::vector<Matrix<Bit>>> arguments;

  std::size_t value_of(const Tree& term) const {
    if (term.form == Form::fixed) {
      return first_fixed() + term.index;
    }
    if (term.form == Form::parameter) {
      return chosen_[term.index].value();
    }
    return term.form == Form::epsilon ? symbols_.size() : values_.at(term.index);
  }

  void assign(const Tree& variable, std::size_t value) {
    values_.resize(std::max(values_.size(), variable.index + 1));
    values_[variable.index] = value;
  }

  /// The operands and the arguments, where `is_true` reads the bits.
  template <typename IsTrue>
  Instance instance(const IsTrue& is_true) const {
    const Word names = names_of_symbols(construction_, first_fixed());
    std::vector<std::size_t> sigma;
    Instance result;
    for (std::size_t symbol = 0; symbol < symbols_.size(); ++symbol) {
      if (is_true(symbols_[symbol])) {
        sigma.push_back(symbol);
        result.sigma.push_back(names[symbol]);
      }
    }
    for (const Machine<Bit>& operand : operands) {
      result.inputs.push_back(automaton_of(operand, sigma, Alphabet(result.sigma), is_true));
    }
    const auto spelled = [&](const Matrix<Bit>& places) {
      Word word;
      for (const Row<Bit>& place : places) {
        const auto symbol = static_cast<std::size_t>(std::ranges::find_if(place, is_true) - place.begin());
        word.insert(word.end(), symbol < names.size() ? 1 : 0, symbol < names.size() ? names[symbol] : "");
      }
      return word;
    };
    for (std::size_t place = 0; place < arguments.size(); ++place) {
      const bool is_map = construction_.parameters[place].type == Construction::Parameter::Type::map;
      result.words.emplace_back();
      for (const std::size_t symbol : is_map ? sigma : std::vector<std::size_t>{0}) {
        result.words.back().push_back(spelled(arguments[place][symbol]));
      }
    }
    return result;
  }

  /// Its number in the result.
  std::size_t state_of(const Tree& state) const {
    std::size_t number = 0;
    for (const Tree& term : state.parts) {
      number = number * size_of(term.sort) + value_of(term);
    }
    return first_states_[state.index] + number;
  }

  /// Calls `visit` with whether the values exist, for all values of the variables.
  void for_each(std::span<const Tree> variables, const Bit& exist,
                const std::function<void(const Bit&)>& visit) {
    if (variables.empty()) {
      if (++visits_ % 1024 == 0) {
        deadline_.check();
      }
      return visit(exist);
    }
    const Tree& variable = variables[0];
    for (std::size_t value = 0; value < size_of(variable.sort); ++value) {
      assign(variable, value);
      for_each(variables.subspan(1), exist & exists_in(variable.sort, value), visit);
    }
  }

  Bit truth(const Tree& root) {
    Bit result;
    switch (root.form) {
      case Form::negation:
        return ~truth(root.parts[0]);
      case Form::conjunction:
      case Form::disjunction:
        return connective(root);
      case Form::some:
      case Form::every:
        for_each(std::span(root.parts).first(root.parts.size() - 1), ~Bit(), [&](const Bit& exist) {
          const Bit body = truth(root.parts.back());
          result = result | (exist & (root.form == Form::some ? body : ~body));
        });
        return root.form == Form::some ? result : ~result;
      default:
        return root.form <= Form::equal ? atom(root) : other_atom(root);
    }
  }

  /// What the rules build. Throws OutOfReach if it has more than `most_states`.
  Machine<Bit> result(Fresh& fresh, std::size_t most_states) {
    if (first_states_.back() > most_states) {
      throw OutOfReach("the result would have too many states");
    }
    Machine<Bit> machine(first_states_.back(), symbols_.size());
    const auto fill = [&](const Trees& head, const Tree& given, const std::function<Bit&()>& cell) {
      const Tree formula = narrowed(given);
      if (formula.form != Form::disjunction || !formula.parts.empty()) {
        for_each(free_variables(tree(Form::conjunction, head)), ~Bit(),
                 [&](const Bit& exist) { cell() = exist & truth(formula); });
      }
    };
    for (std::size_t kind = 0; kind < construction_.kinds.size(); ++kind) {
      const Tree state = fresh.state(kind);
      fill({state}, fresh.is_kept(state), [&]() -> Bit& { return machine.present[state_of(state)]; });
      fill({state}, fresh.is_given(Rule::Says::initial, {state}),
           [&]() -> Bit& { return machine.initial[state_of(state)]; });
      fill({state}, fresh.is_given(Rule::Says::final, {state}),
           [&]() -> Bit& { return machine.final[state_of(state)]; });
      for (std::size_t target = 0; target < construction_.kinds.size(); ++target) {
        const Trees edge = {state, fresh.label(), fresh.state(target)};
        fill(edge, fresh.is_given(Rule::Says::edge, edge), [&]() -> Bit& {
          return machine.edges[value_of(edge[1])][state_of(edge[0])][state_of(edge[2])];
        });
      }
    }
    return machine;
  }

 private:
  static Bit constant(bool is_true) { return is_true ? ~Bit() : Bit(); }

  std::size_t first_fixed() const { return symbols_.size() - construction_.symbols.size(); }

  std::size_t size_of(Sort sort) const {
    if (sort.of == Sort::Of::label) {
      return symbols_.size() + 1;
    }
    return sort.of == Sort::Of::set ? std::size_t{1} << operands[sort.operand].size()
                                    : operands[sort.operand].size();
  }

  Bit exists_in(Sort sort, std::size_t value) const {
    if (sort.of == Sort::Of::label) {
      return value < first_fixed() ? symbols_[value] : ~Bit();
    }
    const Row<Bit>& present = operands[sort.operand].present;
    Bit result = sort.of == Sort::Of::state ? present[value] : ~Bit();
    for (std::size_t state = 0; sort.of == Sort::Of::set && state < present.size(); ++state) {
      result = (value >> state & 1U) != 0 ? result & present[state] : result;
    }
    return result;
  }

  Bit connective(const Tree& root) {
    // A disjunction is the negation of the conjunction of the negations.
    const bool is_all = root.form == Form::conjunction;
    Bit result = ~Bit();
    for (auto part = root.parts.begin(); part != root.parts.end() && !result.is_no(); ++part) {
      result = result & (is_all ? truth(*part) : ~truth(*part));
    }
    return is_all ? result : ~result;
  }

  Bit is_set(std::size_t members, const Tree& set) {
    Bit result = ~Bit();
    for_each(std::span(set.parts).first(1), ~Bit(), [&](const Bit& exist) {
      const Bit is_member = result.is_no() ? Bit() : exist & truth(set.parts[1]);
      result = result & ((members >> value_of(set.parts[0]) & 1U) != 0 ? is_member : ~is_member);
    });
    return result;
  }

  /// A symbol of the heading that the atom has, and that has no value yet.
  const Tree* open_symbol(const Tree& root) const {
    for (const Tree& part : root.parts) {
      const bool is_word = root.form == Form::reads && &part == &root.parts[1];
      const Tree* term = is_word ? part.parts.data() : &part;
      if ((!is_word || !part.parts.empty()) && term->form == Form::parameter && !chosen_[term->index]) {
        return term;
      }
    }
    return nullptr;
  }

  Bit atom(const Tree& root) {
    if (const Tree* symbol = chosen_.empty() ? nullptr : open_symbol(root)) {
      Bit result;
      for (std::size_t value = 0; value < symbols_.size(); ++value) {
        chosen_[symbol->index] = value;
        result = result | (arguments[symbol->index][0][0][value] & atom(root));
      }
      chosen_[symbol->index].reset();
      return result;
    }
    const std::size_t first = value_of(root.parts[0]);
    switch (root.form) {
      case Form::in_alphabet:
        return first < symbols_.size() ? symbols_[first] : Bit();
      case Form::member:
        return constant((value_of(root.parts[1]) >> first & 1U) != 0);
      case Form::equal:
        return root.parts[1].form == Form::set_of ? is_set(first, root.parts[1])
                                                  : constant(first == value_of(root.parts[1]));
      default:
        return of_operand(root);
    }
  }

  struct Paths {
    Matrix<Bit> between;
    Row<Bit> reachable;
    Row<Bit> live;
  };

  const Paths& paths_in(std::size_t operand) {
    Paths& paths = paths_[operand];
    if (paths.between.empty()) {
      paths.between = paths_of(operands[operand]);
      paths.reachable = successors(operands[operand].initial, paths.between);
      paths.live = successors(operands[operand].final, paths.between, true);
    }
    return paths;
  }

  /// The states that the word of a `reads` leads to.
  const Row<Bit>& after_reading(const Tree& root) {
    const Tree& word = root.parts[1];
    const std::size_t label = word.parts.empty() ? 0 : value_of(word.parts[0]);
    const std::size_t start = value_of(root.parts[0]);
    const auto [known, is_new] =
        readings_.try_emplace({root.index, word.index, label, start}, closures[root.index][start]);
    Row<Bit>& states = known->second;
    if (!is_new || (!word.parts.empty() && label == symbols_.size())) {
      return states;
    }
    for (const Row<Bit>& place : arguments[word.index][label]) {
      Row<Bit> next(states.size());
      for (std::size_t symbol = 0; symbol <= symbols_.size(); ++symbol) {
        const Row<Bit> moved =
            symbol < symbols_.size() ? successors(states, operands[root.index].edges[symbol]) : states;
        for (std::size_t state = 0; state < next.size(); ++state) {
          next[state] =
              next[state] | (place[symbol] & moved[state] & (word.parts.empty() ? ~Bit() : symbols_[label]));
        }
      }
      states = successors(next, closures[root.index]);
    }
    return states;
  }

  Bit of_operand(const Tree& root) {
    const std::size_t first = value_of(root.parts[0]);
    const std::size_t last = value_of(root.parts.back());
    switch (root.form) {
      case Form::initial:
        return operands[root.index].initial[first];
      case Form::final:
        return operands[root.index].final[first];
      case Form::edge:
        return operands[root.index].edges[value_of(root.parts[1])][first][last];
      case Form::closure:
        return closures[root.index][first][last];
      case Form::path:
        return paths_in(root.index).between[first][last];
      case Form::reads:
        return after_reading(root)[last];
      default:
        return (root.form == Form::live ? paths_in(root.index).live : paths_in(root.index).reachable)[first];
    }
  }

  const Construction& construction_;
  Row<Bit> symbols_;
  Deadline deadline_;
  std::vector<Paths> paths_;
  std::vector<std::optional<std::size_t>> chosen_;
  std::map<std::array<std::size_t, 4>, Row<Bit>> readings_;
  std::vector<std::size_t> first_states_ = {0};
  std::vector<std::size_t> values_;
  std::size_t visits_ = 0;
};

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
