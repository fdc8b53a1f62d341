#include <kleenecheck/model/rules/interpreter.hpp>

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <absl/functional/function_ref.h>

#include <algorithm>
#include <deque>
#include <set>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/operations/operations.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

/// A state, a symbol or ε, or the number of a set.
using Item = std::uint32_t;
using Members = std::vector<Item>;

/// A kind, and then its places.
using Key = absl::InlinedVector<Item, 7>;

/// Called for each solution. True ends the search.
using Found = absl::FunctionRef<bool()>;

/// For each variable, a node of the roots that is it.
std::vector<const Tree*> pointers_to(const Trees& variables,
                                     std::initializer_list<std::span<const Tree>> roots) {
  std::vector<const Tree*> result;
  for (const Tree& variable : variables) {
    const Tree* found = nullptr;
    for (const std::span<const Tree> some_roots : roots) {
      for (const Tree& root : some_roots) {
        for (const Tree* part : nodes_in(root)) {
          found = part->form == Form::variable && part->index == variable.index ? part : found;
        }
      }
    }
    result.push_back(found);
  }
  return result;
}

}  // namespace

class Execution {
 public:
  Execution(const Interpreter& interpreter, std::span<const Nfa> operands, const Rules::Arguments& arguments,
            const Budget& budget)
      : interpreter_(interpreter),
        construction_(interpreter.construction),
        operands_(operands),
        arguments_(arguments),
        budget_(budget),
        alphabet_(construction_.symbols.empty() ? arguments.alphabet
                                                : with_symbols(arguments.alphabet, construction_.symbols)),
        result_(alphabet_),
        values_(construction_.variable_count),
        facts_(operands.size()) {}

  std::vector<std::vector<std::size_t>> contents() const {
    std::vector<std::vector<std::size_t>> all;
    for (const Key& key : keys_) {
      std::vector<std::size_t>& values = all.emplace_back(1, key[0]);
      for (const Sort& place : construction_.kinds[key[0]].places) {
        const Item value = key[values.size()];
        values.push_back(place.of == Sort::Of::set ? 0
                                                   : (value == index(epsilon) ? alphabet_.size() : value));
        for (const Item member : place.of == Sort::Of::set ? sets_[value] : Members()) {
          values.back() |= std::size_t{1} << member;
        }
      }
    }
    return all;
  }

  /// Once only.
  Nfa run(Interpreter::Extent extent, bool with_names) {
    for (Item kind = 0; extent == Interpreter::Extent::all_states && kind < construction_.kinds.size();
         ++kind) {
      Key key = {kind};
      add_all_states(key);
    }
    for (std::size_t rule = 0; rule < construction_.rules.size(); ++rule) {
      if (construction_.rules[rule].says == Rule::Says::initial) {
        solve(interpreter_.of_rules_[rule],
              [&] { return add_initial(key_of(construction_.rules[rule].head[0])); });
      }
    }
    for (std::size_t state = 0; state < keys_.size(); ++state) {
      expand(state_at(state));
    }
    if (with_names && keys_.size() <= most_named_states) {
      name_states();
    }
    return std::move(result_).build();
  }

 private:
  /// Of an operand, worked out when first needed.
  struct Facts {
    std::vector<Members> closures;
    std::vector<Members> paths;
    std::vector<bool> reachable;
    std::vector<bool> live;
  };

  Item set_number(Members members) {
    const auto [known, is_new] =
        set_numbers_.try_emplace(std::move(members), static_cast<Item>(sets_.size()));
    if (is_new) {
      budget_.admit_cells(cells_ += 2 * known->first.size() + 16);
      sets_.push_back(known->first);
    }
    return known->second;
  }

  bool for_each_value(Sort sort, absl::FunctionRef<bool(Item)> visit) {
    std::size_t count = sort.of == Sort::Of::label ? alphabet_.size() : operands_[sort.operand].state_count();
    if (sort.of == Sort::Of::set) {
      budget_.admit_states(count = std::size_t{1} << std::min<std::size_t>(count, 40));
    }
    for (std::size_t value = 0; value < count; ++value) {
      Members members;
      for (Item member = 0; sort.of == Sort::Of::set && value >> member != 0; ++member) {
        members.insert(members.end(), value >> member & 1U, member);
      }
      if (visit(sort.of == Sort::Of::set ? set_number(std::move(members)) : static_cast<Item>(value))) {
        return true;
      }
    }
    return sort.of == Sort::Of::label && visit(index(epsilon));
  }

  /// The states that ε-edges lead to, or with `is_any_path` any edges.
  const Members& closure_of(std::size_t operand, Item state, bool is_any_path = false) {
    const Nfa& automaton = operands_[operand];
    std::vector<Members>& known = is_any_path ? facts_[operand].paths : facts_[operand].closures;
    known.resize(automaton.state_count());
    Members& members = known[state];
    if (members.empty()) {
      members = {state};
      std::vector<bool> is_seen(automaton.state_count());
      is_seen[state] = true;
      for (std::size_t next = 0; next < members.size(); ++next) {
        const State source = state_at(members[next]);
        for (const Edge& edge : is_any_path ? automaton.edges(source) : automaton.edges(source, epsilon)) {
          if (!is_seen[index(edge.target)]) {
            is_seen[index(edge.target)] = true;
            members.push_back(index(edge.target));
          }
        }
      }
      std::sort(members.begin(), members.end());
      budget_.admit_cells(cells_ += members.size());
    }
    return members;
  }

  const Argument& argument_of(const Tree& term) const {
    return arguments_.parameters.at(construction_.parameters[term.index].name);
  }

  /// Nothing if a map gives the symbol no word.
  std::optional<Word> word_of(const Tree& term) {
    if (term.parts.empty()) {
      return std::get<Word>(argument_of(term));
    }
    const Item label = value_of(term.parts[0]);
    if (label == index(epsilon)) {
      return Word();
    }
    const auto& map = std::get<SymbolMap>(argument_of(term));
    const auto found = map.find(alphabet_.name(symbol_at(label)));
    return found == map.end() ? std::nullopt : std::optional(found->second);
  }

  /// Where the paths of a `closure`, a `path` or a `reads` end, in ascending order. `room` may hold them.
  const Members& ends_of(const Tree& condition, Members& room) {
    const Members& start =
        closure_of(condition.index, value_of(condition.parts[0]), condition.form == Form::path);
    if (condition.form != Form::reads) {
      return start;
    }
    const std::optional<Word> word = word_of(condition.parts[1]);
    room = word ? start : Members();
    for (const std::string& symbol : word.value_or(Word())) {
      std::set<Item> next;
      for (const Item state : room) {
        for (const Edge& edge :
             operands_[condition.index].edges(state_at(state), alphabet_.find(symbol).value())) {
          const Members& after = closure_of(condition.index, index(edge.target));
          next.insert(after.begin(), after.end());
        }
      }
      budget_.admit_cells((steps_ += next.size()) / steps_a_cell);
      room.assign(next.begin(), next.end());
    }
    return room;
  }

  Item value_of(const Tree& term) {
    if (term.form == Form::fixed || term.form == Form::parameter) {
      return index(alphabet_
                       .find(term.form == Form::fixed ? construction_.symbols[term.index]
                                                      : std::get<std::string>(argument_of(term)))
                       .value());
    }
    if (term.form != Form::set_of) {
      return term.form == Form::epsilon ? index(epsilon) : values_[term.index];
    }
    Members members;
    solve(interpreter_.of_binders_.at(&term), [&] {
      members.push_back(values_[term.parts[0].index]);
      return false;
    });
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return set_number(std::move(members));
  }

  bool holds_of_operand(const Tree& condition) {
    const Nfa& operand = operands_[condition.index];
    Facts& facts = facts_[condition.index];
    const Item first = value_of(condition.parts[0]);
    const Item last = value_of(condition.parts.back());
    if (condition.form == Form::edge) {
      const std::span<const Edge> edges =
          operand.edges(state_at(first), symbol_at(value_of(condition.parts[1])));
      return std::ranges::any_of(edges, [&](const Edge& edge) { return index(edge.target) == last; });
    }
    if (is_a_path(condition)) {
      Members room;
      return std::ranges::binary_search(ends_of(condition, room), last);
    }
    if (condition.form == Form::initial || condition.form == Form::final) {
      return condition.form == Form::initial ? operand.is_initial(state_at(first))
                                             : operand.is_final(state_at(first));
    }
    if (facts.live.empty()) {
      facts.reachable = reachable_states(operand);
      facts.live = live_states(operand);
    }
    return (condition.form == Form::live ? facts.live : facts.reachable)[first];
  }

  bool holds(const Tree& condition) {
    const auto part_holds = [&](const Tree& part) { return holds(part); };
    switch (condition.form) {
      case Form::member: {
        const Members& members = sets_[value_of(condition.parts[1])];
        return std::binary_search(members.begin(), members.end(), value_of(condition.parts[0]));
      }
      case Form::in_alphabet:
        return value_of(condition.parts[0]) < arguments_.alphabet.size();
      case Form::equal:
        return value_of(condition.parts[0]) == value_of(condition.parts[1]);
      case Form::negation:
        return !holds(condition.parts[0]);
      case Form::conjunction:
        return std::ranges::all_of(condition.parts, part_holds);
      case Form::disjunction:
        return std::ranges::any_of(condition.parts, part_holds);
      case Form::some:
      case Form::every:
        return solve(interpreter_.of_binders_.at(&condition), [] { return true; }) ==
               (condition.form == Form::some);
      default:
        return holds_of_operand(condition);
    }
  }

  bool solve(std::span<const Move> moves, Found found) {
    if (moves.empty()) {
      return found();
    }
    budget_.admit_cells(++steps_ / steps_a_cell);
    const Tree& what = *moves[0].what;
    if (moves[0].does == Move::Does::test) {
      return holds(what) && solve(moves.subspan(1), found);
    }
    if (moves[0].does == Move::Does::follow) {
      return follow(moves[0], [&] { return solve(moves.subspan(1), found); });
    }
    return for_each_value(what.sort, [&](Item value) {
      values_[what.index] = value;
      return solve(moves.subspan(1), found);
    });
  }

  bool follow(const Move& move, Found found) {
    const Tree& what = *move.what;
    const auto takes = [&](std::size_t place, Item value) {
      if (move.binds[place]) {
        values_[what.parts[place].index] = value;
      }
      return value_of(what.parts[place]) == value;
    };
    if (what.form == Form::edge) {
      const std::span<const Edge> edges = operands_[what.index].edges(state_at(value_of(what.parts[0])));
      return std::ranges::any_of(edges, [&](const Edge& edge) {
        return takes(1, index(edge.symbol)) && takes(2, index(edge.target)) && found();
      });
    }
    if (what.form == Form::initial || what.form == Form::final) {
      const std::span<const State> states =
          what.form == Form::initial ? operands_[what.index].initial() : operands_[what.index].final();
      return std::ranges::any_of(states, [&](State state) { return takes(0, index(state)) && found(); });
    }
    const bool is_member = what.form == Form::member;
    Members room;
    return std::ranges::any_of(
        is_member ? sets_[value_of(what.parts[1])] : ends_of(what, room),
        [&](Item state) { return takes(is_member ? 0 : what.parts.size() - 1, state) && found(); });
  }

  Key key_of(const Tree& state) {
    Key key = {static_cast<Item>(state.index)};
    for (const Tree& term : state.parts) {
      key.push_back(value_of(term));
    }
    return key;
  }

  /// Finds the solutions of a rule whose first state is `key`.
  bool solve_at(std::size_t rule, const Key& key, Found found) {
    const Tree& state = construction_.rules[rule].head[0];
    for (std::size_t place = 0; state.index == key[0] && place < state.parts.size(); ++place) {
      if (state.parts[place].form == Form::variable) {
        values_[state.parts[place].index] = key[place + 1];
      }
    }
    return state.index == key[0] &&
           solve(interpreter_.of_rules_[rule], [&] { return key_of(state) == key && found(); });
  }

  /// Nothing if it is dropped. Rules have no variable in common, so this may be called in the middle of
  /// another.
  std::optional<State> state_of(const Key& key) {
    const auto [known, is_new] = states_.try_emplace(key);
    if (!is_new) {
      return known->second;
    }
    budget_.admit_states(states_.size());
    for (std::size_t rule = 0; rule < construction_.rules.size(); ++rule) {
      if (construction_.rules[rule].says == Rule::Says::drop && solve_at(rule, key, [] { return true; })) {
        return std::nullopt;
      }
    }
    keys_.push_back(key);
    return known->second = result_.add_state();
  }

  void add_all_states(Key& key) {
    const std::vector<Sort>& places = construction_.kinds[key[0]].places;
    if (key.size() > places.size()) {
      state_of(key);
      return;
    }
    for_each_value(places[key.size() - 1], [&](Item value) {
      key.push_back(value);
      add_all_states(key);
      key.pop_back();
      return false;
    });
  }

  bool add_initial(const Key& key) {
    if (const std::optional<State> state = state_of(key)) {
      result_.mark_initial(*state);
    }
    return false;
  }

  void expand(State state) {
    const Key key = keys_[index(state)];
    for (std::size_t place = 0; place < construction_.rules.size(); ++place) {
      const Rule& rule = construction_.rules[place];
      if (rule.says == Rule::Says::final && solve_at(place, key, [] { return true; })) {
        result_.mark_final(state);
      } else if (rule.says == Rule::Says::edge) {
        solve_at(place, key, [&] {
          if (const std::optional<State> target = state_of(key_of(rule.head[2]))) {
            budget_.admit_edges(result_.edge_count());
            result_.add_edge(state, symbol_at(value_of(rule.head[1])), *target);
          }
          return false;
        });
      }
    }
  }

  std::string name_of(Item value, Sort sort) const {
    if (sort.of == Sort::Of::label) {
      return value == index(epsilon) ? "ε" : alphabet_.name(symbol_at(value));
    }
    const Nfa& operand = operands_[sort.operand];
    return sort.of == Sort::Of::set ? set_name(operand, sets_[value]) : operand.name(state_at(value));
  }

  void name_states() {
    std::vector<std::string> names;
    for (const Key& key : keys_) {
      const Construction::Kind& kind = construction_.kinds[key[0]];
      std::vector<std::string> parts;
      for (const Sort& place : kind.places) {
        parts.push_back(name_of(key[parts.size() + 1], place));
      }
      names.push_back(kind.name + (parts.empty() ? "" : "(" + join(parts, ",") + ")"));
    }
    make_distinct(names);
    result_.set_names(names);
  }

  /// A rule with many variables can take long without making a single state.
  static constexpr std::size_t steps_a_cell = 16;

  const Interpreter& interpreter_;
  const Construction& construction_;
  std::span<const Nfa> operands_;
  const Rules::Arguments& arguments_;
  const Budget& budget_;
  Alphabet alphabet_;
  NfaBuilder result_;
  std::vector<Item> values_;
  std::vector<Facts> facts_;
  std::deque<Members> sets_;
  absl::flat_hash_map<Members, Item> set_numbers_;
  absl::flat_hash_map<Key, std::optional<State>> states_;
  std::vector<Key> keys_;
  std::size_t cells_ = 0;
  std::size_t steps_ = 0;
};

Interpreter::Interpreter(Construction parsed) : construction(std::move(parsed)) {
  for (const Rule& rule : construction.rules) {
    Trees open = variables_of(rule);
    for (const Tree& term : rule.says == Rule::Says::initial ? std::span<const Tree>() : rule.head[0].parts) {
      std::erase_if(open, [&](const Tree& variable) { return variable == term; });
    }
    of_rules_.push_back(
        plan_moves(rule.condition, pointers_to(open, {rule.head, std::span(&rule.condition, 1)})));
    plan_inside(rule.condition);
    std::for_each(rule.head.begin(), rule.head.end(), [&](const Tree& part) { plan_inside(part); });
  }
}

void Interpreter::plan_inside(const Tree& root) {
  if (root.form != Form::set_of && !root.is_quantifier()) {
    std::for_each(root.parts.begin(), root.parts.end(), [&](const Tree& part) { plan_inside(part); });
    return;
  }
  const bool is_set = root.form == Form::set_of;
  std::vector<const Tree*> open;
  const Tree* body = is_set ? &root.parts[1] : &root.parts.back();
  for (const Tree* variable = root.parts.data(); variable != body; ++variable) {
    open.push_back(variable);
  }
  if (root.form == Form::every) {
    body = &(counterexamples_[&root] = no(*body));
  }
  // A set finds its members fastest by following the edges from the values that witness them.
  if (is_set && body->form == Form::some) {
    std::transform(body->parts.begin(), body->parts.end() - 1, std::back_inserter(open),
                   [](const Tree& part) { return &part; });
    body = &body->parts.back();
  }
  of_binders_[&root] = plan_moves(*body, open);
  plan_inside(*body);
}

Nfa Interpreter::run(std::span<const Nfa> operands, const Rules::Arguments& arguments, Extent extent,
                     const Budget& budget, bool with_names) const {
  return Execution(*this, operands, arguments, budget).run(extent, with_names);
}

Nfa Interpreter::run(std::span<const Nfa> operands, Extent extent, const Budget& budget,
                     bool with_names) const {
  return run(operands, {.alphabet = operands.empty() ? Alphabet() : operands[0].alphabet()}, extent, budget,
             with_names);
}

Interpreter::Outcome Interpreter::look_inside(std::span<const Nfa> operands,
                                              const Rules::Arguments& arguments, const Budget& budget) const {
  Execution execution(*this, operands, arguments, budget);
  Nfa result = execution.run(Extent::reachable_states, false);
  return {std::move(result), execution.contents()};
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
