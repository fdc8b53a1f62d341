#include <fmt/format.h>

#include <kleenecheck/solver/prove/bounded/circuits.hpp>

#include <kleenecheck/solver/prove/formulas/formulas.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

constexpr std::size_t most_circuit_states = 300;

std::size_t symbols_of(const Circuit& machine) { return machine.edges.size() - 1; }

Circuit sized(std::size_t states, std::size_t symbols) {
  if (states > most_circuit_states) {
    throw OutOfReach("the claim's automaton would have too many states");
  }
  return {states, symbols};
}

template <typename Visit>
void for_each_pair(std::size_t lefts, std::size_t rights, const Visit& visit) {
  for (std::size_t left = 0; left < lefts; ++left) {
    for (std::size_t right = 0; right < rights; ++right) {
      visit(left, right);
    }
  }
}

Circuit side_by_side(const Circuit& left, const Circuit& right) {
  Circuit result = sized(left.size() + right.size(), symbols_of(left));
  for (const Circuit* part : {&left, &right}) {
    const std::size_t offset = part == &left ? 0 : left.size();
    for_each_pair(part->size(), part->size(), [&](std::size_t from, std::size_t to) {
      result.initial[offset + from] = part->initial[from];
      result.final[offset + from] = part->final[from];
      for (std::size_t label = 0; label < result.edges.size(); ++label) {
        result.edges[label][offset + from][offset + to] = part->edges[label][from][to];
      }
    });
  }
  return result;
}

Circuit only_eps(std::size_t symbols) {
  Circuit result(1, symbols);
  result.initial[0] = result.final[0] = ~Wire();
  return result;
}

Circuit one_after_the_other(const Circuit& left, const Circuit& right) {
  Circuit result = side_by_side(left, right);
  for_each_pair(left.size(), right.size(), [&](std::size_t end, std::size_t start) {
    result.edges.back()[end][left.size() + start] = left.final[end] & right.initial[start];
    result.final[end] = result.initial[left.size() + start] = Wire();
  });
  return without_epsilon(result);
}

Circuit repeated(Circuit machine) {
  for_each_pair(machine.size(), machine.size(), [&](std::size_t end, std::size_t start) {
    machine.edges.back()[end][start] = machine.final[end] & machine.initial[start];
  });
  return without_epsilon(machine);
}

Circuit flipped(const Circuit& machine) {
  Circuit result = machine;
  std::swap(result.initial, result.final);
  for (std::size_t label = 0; label < result.edges.size(); ++label) {
    for_each_pair(machine.size(), machine.size(), [&](std::size_t from, std::size_t to) {
      result.edges[label][to][from] = machine.edges[label][from][to];
    });
  }
  return result;
}

Circuit paired(const Circuit& left, const Circuit& right, bool in_turns) {
  Circuit result = sized(left.size() * right.size(), symbols_of(left));
  for_each_pair(result.size(), result.size(), [&](std::size_t from, std::size_t to) {
    const std::size_t p = from / right.size();
    const std::size_t r = from % right.size();
    const std::size_t q = to / right.size();
    const std::size_t s = to % right.size();
    for (std::size_t symbol = 0; symbol < symbols_of(left); ++symbol) {
      const Wire& first = left.edges[symbol][p][q];
      const Wire& second = right.edges[symbol][r][s];
      result.edges[symbol][from][to] =
          in_turns ? (r == s ? first : Wire()) | (p == q ? second : Wire()) : first & second;
    }
    if (to == 0) {
      result.initial[from] = left.initial[p] & right.initial[r];
      result.final[from] = left.final[p] & right.final[r];
    }
  });
  return result;
}

Circuit without_prefixes(Circuit machine, const Circuit& prefixes) {
  const Circuit pairs = paired(machine, prefixes, false);
  const Row<Wire> met = successors(pairs.initial, paths_of(pairs));
  for (std::size_t state = 0; state < machine.size(); ++state) {
    const auto first = met.begin() + static_cast<std::ptrdiff_t>(state * prefixes.size());
    machine.initial[state] =
        meet(Row<Wire>(first, first + static_cast<std::ptrdiff_t>(prefixes.size())), prefixes.final);
  }
  return machine;
}

/// By the subset construction.
Circuit complemented(const Circuit& machine) {
  Circuit result = sized(std::size_t{1} << std::min<std::size_t>(machine.size(), 20), symbols_of(machine));
  const auto is_exactly = [](const Row<Wire>& states, std::size_t set) {
    Wire is_same = ~Wire();
    for (std::size_t state = 0; state < states.size(); ++state) {
      is_same = is_same & ((set >> state & 1U) != 0 ? states[state] : ~states[state]);
    }
    return is_same;
  };
  for (std::size_t set = 0; set < result.size(); ++set) {
    Row<Wire> members(machine.size());
    for (std::size_t state = 0; state < members.size(); ++state) {
      members[state] = (set >> state & 1U) != 0 ? ~Wire() : Wire();
    }
    result.initial[set] = is_exactly(machine.initial, set);
    result.final[set] = ~meet(members, machine.final);
    for (std::size_t symbol = 0; symbol < symbols_of(machine); ++symbol) {
      const Row<Wire> next = successors(members, machine.edges[symbol]);
      for (std::size_t target = 0; target < result.size(); ++target) {
        result.edges[symbol][set][target] = is_exactly(next, target);
      }
    }
  }
  return result;
}

/// It has no ε-edge.
Circuit circuit_of(const Tree& language, const std::vector<Circuit>& operands,
                   const Construction& construction, std::size_t symbols) {
  if (language.form != Form::operation) {
    return language.form == Form::empty_word ? only_eps(symbols) : without_epsilon(operands[language.index]);
  }
  if (const std::optional<Tree> definition =
          language.is(Op::plus) ? std::nullopt : defined_by_others(language)) {
    return circuit_of(*definition, operands, construction, symbols);
  }
  Circuit left = circuit_of(language.parts[0], operands, construction, symbols);
  const Circuit right = language.parts.size() > 1
                            ? circuit_of(language.parts[1], operands, construction, symbols)
                            : only_eps(symbols);
  switch (static_cast<Op>(language.index)) {
    case Op::union_of:
      return side_by_side(left, right);
    case Op::intersection:
    case Op::shuffle:
      return paired(left, right, language.is(Op::shuffle));
    case Op::concat:
      return one_after_the_other(left, right);
    case Op::left_quotient:
      return without_prefixes(left, right);
    case Op::right_quotient:
      return flipped(without_prefixes(flipped(left), flipped(right)));
    case Op::star:
      return side_by_side(repeated(left), right);
    case Op::plus:
      return repeated(left);
    case Op::reverse:
      return flipped(left);
    case Op::complement:
      break;
    default:
      throw OutOfReach(
          fmt::format("the search does not know {}", operation(static_cast<Op>(language.index)).name));
  }
  if (language.parts[0].form != Form::run || !construction.operands[language.parts[0].index].is_dfa) {
    return complemented(left);
  }
  for (Wire& is_final : left.final) {
    is_final = ~is_final;
  }
  return left;
}

bool has_a_complement(const Tree& language) {
  return std::ranges::any_of(nodes_in(language), [](const Tree* part) {
    return part->is(Op::complement) || part->is(Op::difference) || part->is(Op::symmetric_difference);
  });
}

}  // namespace

z3::expr Wire::expr(z3::context& context) const {
  if (!formula_) {
    return context.bool_val(is_negated_);
  }
  return is_negated_ ? !*formula_ : *formula_;
}

Wire Wire::operator~() const {
  Wire result = *this;
  result.is_negated_ = !is_negated_;
  return result;
}

Wire Wire::operator&(const Wire& other) const {
  if (!formula_ || !other.formula_) {
    return is_no() || (formula_ && !other.is_no()) ? *this : other;
  }
  if (formula_->id() == other.formula_->id()) {
    return is_negated_ == other.is_negated_ ? *this : Wire();
  }
  return Wire(expr(formula_->ctx()) && other.expr(formula_->ctx()));
}

Circuit without_epsilon(const Circuit& machine) {
  const Matrix<Wire> closure = transitive_closure(machine.edges.back());
  Circuit result(machine.size(), symbols_of(machine));
  result.initial = successors(machine.initial, closure);
  result.final = machine.final;
  for_each_pair(symbols_of(machine), machine.size(), [&](std::size_t symbol, std::size_t state) {
    result.edges[symbol][state] = successors(machine.edges[symbol][state], closure);
  });
  return result;
}

Reader::Reader(const Circuit& machine) : machine_(without_epsilon(machine)), states_(machine_.initial) {}

Reader::Reader(const Tree& language, const std::vector<Circuit>& operands, const Construction& construction,
               std::size_t symbols, bool is_reversed) {
  const Tree* plain = &language;
  for (; plain->is(Op::reverse); plain = plain->parts.data()) {
    is_reversed = !is_reversed;
  }
  const Tree known = defined_by_others(*plain).value_or(*plain);
  const bool is_boolean = known.is(Op::union_of) || known.is(Op::intersection) || known.is(Op::complement);
  if (!is_boolean && !((known.is(Op::concat) || known.is(Op::star)) && has_a_complement(known))) {
    machine_ = circuit_of(*plain, operands, construction, symbols);
    machine_ = is_reversed ? flipped(machine_) : machine_;
    states_ = machine_.initial;
    return;
  }
  op_ = static_cast<Op>(known.index);
  for (const Tree& part : known.parts) {
    const Reader of_part(part, operands, construction, symbols, is_reversed);
    parts_.insert(is_reversed ? parts_.begin() : parts_.end(), of_part);
  }
  start_a_copy();
}

Reader::Reader(const std::vector<std::pair<Reader, Reader>>& differences, std::size_t symbols)
    : op_(Op::union_of) {
  for (const auto& [kept, denied] : differences) {
    Reader difference(Circuit(0, symbols));
    difference.op_ = Op::difference;
    difference.parts_ = {kept, denied};
    parts_.push_back(std::move(difference));
  }
}

void Reader::start_a_copy() {
  if (repeats()) {
    counts_.push_back(op_ == Op::star ? accepts() : parts_[0].accepts());
    copies_.push_back(parts_.back());
  }
}

void Reader::read(const Row<Wire>& symbol) {
  if (op_) {
    has_read_ = true;
    for (Reader& part : std::span(parts_).first(parts_.size() - (repeats() ? 1 : 0))) {
      part.read(symbol);
    }
    std::ranges::for_each(copies_, [&](Reader& copy) { copy.read(symbol); });
    return start_a_copy();
  }
  Matrix<Wire> edges(states_.size(), Row<Wire>(states_.size()));
  for_each_pair(states_.size(), states_.size(), [&](std::size_t from, std::size_t to) {
    for (std::size_t label = 0; label < symbol.size(); ++label) {
      edges[from][to] = edges[from][to] | (symbol[label] & machine_.edges[label][from][to]);
    }
  });
  states_ = successors(states_, edges);
}

Wire Reader::accepts() const {
  if (!op_) {
    return meet(states_, machine_.final);
  }
  if (op_ == Op::complement) {
    return ~parts_[0].accepts();
  }
  if (op_ == Op::intersection || op_ == Op::difference) {
    return parts_[0].accepts() & (op_ == Op::difference ? ~parts_[1].accepts() : parts_[1].accepts());
  }
  Wire result = op_ == Op::star && !has_read_ ? ~Wire() : Wire();
  for (std::size_t place = 0; place < (repeats() ? copies_ : parts_).size(); ++place) {
    result = result | (repeats() ? counts_[place] & copies_[place].accepts() : parts_[place].accepts());
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
