// All operands of one size, as formulas.
#include <algorithm>

#include <kleenecheck/solver/prove/bounded/bounded.hpp>

namespace kleenecheck::detail::rules {

Universe::Universe(const Construction& construction, std::size_t states, std::size_t symbols, Prover& prover)
    : construction_(construction), prover_(prover), solver_(prover), symbols_(presence(symbols, "symbol")) {
  for (const Construction::Operand& operand : construction.operands) {
    operands_.push_back(unknown_operand(states, operand.is_dfa));
    order_states(operands_.back());
  }
  constexpr std::size_t most_result_states = 130;
  Fresh fresh(construction);
  Grounding<Wire> grounding(construction, operands_, symbols_, prover.deadline());
  const Circuit result = grounding.result(fresh, most_result_states);
  readers_.emplace_back(result);
  prover.deadline().check();
  readers_.emplace_back(construction.claim, operands_, construction, symbols);
  add_question(breaks_a_promise(grounding, result, fresh));
  add_question(readers_[0].accepts() ^ readers_[1].accepts());
}

Wire Universe::unknown(const std::string& stem) {
  return Wire(prover_.fresh(stem, prover_.context().bool_sort()));
}

void Universe::require_one_of(const Row<Wire>& wires, const Wire& when) {
  Wire earlier;
  for (const Wire& wire : wires) {
    require(~(earlier & wire));
    earlier = earlier | wire;
  }
  require(~when | earlier);
}

/// The ones that are there come first.
Row<Wire> Universe::presence(std::size_t count, const std::string& stem) {
  Row<Wire> present;
  while (present.size() < count) {
    present.push_back(unknown(stem));
    require(~present.back() | present[present.size() - std::min<std::size_t>(present.size(), 2)]);
  }
  return present;
}

Circuit Universe::unknown_operand(std::size_t states, bool is_dfa) {
  Circuit operand(states, symbols_.size());
  operand.present = presence(states, "state");
  const auto feature = [&](const char* stem, const Wire& can_be) {
    Wire result = unknown(stem);
    require(~result | can_be);
    return result;
  };
  for (std::size_t from = 0; from < states; ++from) {
    // A DFA might as well start in its first state.
    operand.initial[from] =
        is_dfa ? (from == 0 ? ~Wire() : Wire()) : feature("initial", operand.present[from]);
    operand.final[from] = feature("final", operand.present[from]);
    for (std::size_t label = 0; label < symbols_.size() + (is_dfa ? 0 : 1); ++label) {
      const Wire can_leave = operand.present[from] & (label < symbols_.size() ? symbols_[label] : ~Wire());
      for (std::size_t to = 0; to < states; ++to) {
        operand.edges[label][from][to] = feature("edge", can_leave & operand.present[to]);
      }
      if (is_dfa) {
        require_one_of(operand.edges[label][from], can_leave);
      }
    }
  }
  require(operand.present[0] | (is_dfa ? Wire() : ~Wire()));
  return operand;
}

/// Rules cannot see the numbers of states, so these may be sorted by what each shows by itself.
void Universe::order_states(const Circuit& operand) {
  const auto key = [&](std::size_t state) {
    Row<Wire> bits = {operand.present[state], operand.initial[state], ~operand.final[state]};
    for (const Matrix<Wire>& edges : operand.edges) {
      bits.push_back(edges[state][state]);
    }
    return bits;
  };
  for (std::size_t state = 1; state < operand.size(); ++state) {
    const Row<Wire> earlier = key(state - 1);
    const Row<Wire> later = key(state);
    Wire is_tied = ~Wire();
    for (std::size_t bit = 0; bit < later.size(); ++bit) {
      require(~is_tied | earlier[bit] | ~later[bit]);
      is_tied = is_tied & ~(earlier[bit] ^ later[bit]);
    }
  }
}

Wire Universe::breaks_a_promise(Grounding<Wire>& grounding, const Circuit& result, Fresh& fresh) const {
  Wire is_broken;
  for (const Promise promise : construction_.promises) {
    const Matrix<Wire> paths = promise == Promise::trimmed ? paths_of(result) : result.edges.back();
    const Matrix<Wire> on_paths = {successors(result.initial, paths), successors(result.final, paths, true)};
    grounding.other_atom = [&](const Tree& atom) {
      return on_paths[atom.index == static_cast<std::size_t>(Moment::to_end) ? 1 : 0]
                     [grounding.state_of(atom.parts[0])];
    };
    is_broken = is_broken | ~grounding.truth(keeps(promise, fresh));
  }
  return is_broken;
}

void Universe::add_question(const Wire& wire) {
  const Wire is_asked = unknown("question");
  require(~is_asked | wire);
  questions_.push_back(is_asked.expr(prover_.context()));
}

z3::expr Universe::question(std::size_t number) {
  while (questions_.size() <= number) {
    prover_.deadline().check();
    // Rules cannot see the names of symbols either, so the word may bring them in in order.
    Row<Wire> symbol(symbols_.size());
    for (std::size_t place = 0; place < symbol.size() && place <= word_.size(); ++place) {
      symbol[place] = unknown("letter");
      require(~symbol[place] | symbols_[place]);
    }
    require_one_of(symbol, symbols_[0]);
    word_.push_back(symbol);
    for (Reader& reader : readers_) {
      reader.read(symbol);
    }
    add_question(symbols_[0] & (readers_[0].accepts() ^ readers_[1].accepts()));
  }
  return questions_[number];
}

Formulas Universe::exactly(const Row<Wire>& present, std::size_t count) const {
  Formulas result;
  for (const Wire& wire : present) {
    result.push_back((result.size() < count ? wire : ~wire).expr(prover_.context()));
  }
  return result;
}

Formulas Universe::has_states(std::size_t operand, std::size_t count) const {
  return exactly(operands_[operand].present, count);
}
Formulas Universe::has_symbols(std::size_t count) const { return exactly(symbols_, count); }

Formulas Universe::features() const {
  Formulas result;
  const auto add = [&](const Row<Wire>& wires, bool are_negated) {
    for (const Wire& wire : wires) {
      if (!wire.is_no() && !(~wire).is_no()) {
        result.push_back((are_negated ? ~wire : wire).expr(prover_.context()));
      }
    }
  };
  for (const Circuit& operand : operands_) {
    // An automaton with one initial state is easier to read than one with none.
    add({operand.initial[0]}, true);
    for (std::size_t label = operand.edges.size(); label-- > 0;) {
      for (const Row<Wire>& targets : operand.edges[label]) {
        add(targets, false);
      }
    }
    add(operand.initial, false);
    add(operand.final, false);
  }
  return result;
}

z3::check_result Universe::check(const Formulas& assumptions, double seconds) {
  const z3::check_result result = solver_.check(assumptions, seconds);
  if (result == z3::sat) {
    model_.emplace(solver_.model());
  }
  return result;
}

Nfa Universe::decoded(const Circuit& operand, const Alphabet& alphabet) const {
  NfaBuilder builder(alphabet);
  builder.add_states(static_cast<std::size_t>(
      std::ranges::count_if(operand.present, [&](const Wire& wire) { return is_true(wire); })));
  for (std::size_t from = 0; from < builder.state_count(); ++from) {
    if (is_true(operand.initial[from])) {
      builder.mark_initial(state_at(from));
    }
    if (is_true(operand.final[from])) {
      builder.mark_final(state_at(from));
    }
    for (std::size_t cell = 0; cell < operand.edges.size() * operand.size(); ++cell) {
      if (const std::size_t label = cell / operand.size();
          is_true(operand.edges[label][from][cell % operand.size()])) {
        builder.add_edge(state_at(from), label < symbols_.size() ? symbol_at(label) : epsilon,
                         state_at(cell % operand.size()));
      }
    }
  }
  return std::move(builder).build();
}

Suspect Universe::suspect(std::size_t question) const {
  std::vector<std::string> names;
  while (names.size() < symbols_.size() && is_true(symbols_[names.size()])) {
    names.emplace_back(1, static_cast<char>('a' + names.size()));
  }
  Suspect result{{}, question == 0 ? std::nullopt : std::optional(Word())};
  for (const Circuit& operand : operands_) {
    result.inputs.push_back(decoded(operand, Alphabet(names)));
  }
  for (std::size_t place = 0; place + 1 < question; ++place) {
    const auto symbol = std::ranges::find_if(word_[place], [&](const Wire& wire) { return is_true(wire); });
    result.word->push_back(names.at(static_cast<std::size_t>(symbol - word_[place].begin())));
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
