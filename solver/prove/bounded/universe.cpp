// All operands of one size, as formulas.
#include <algorithm>

#include <kleenecheck/solver/prove/bounded/bounded.hpp>
#include <kleenecheck/solver/prove/claims/claims.hpp>

namespace kleenecheck::detail::rules {

Universe::Universe(const Construction& construction, std::size_t states, std::size_t symbols, Prover& prover)
    : construction_(construction),
      prover_(prover),
      solver_(prover),
      symbols_(presence(symbols, "symbol")),
      letters_(symbols) {
  using Type = Construction::Parameter::Type;
  std::generate_n(std::back_inserter(symbols_), construction.symbols.size(),
                  [&] { return unknown("fixed"); });
  for (const Construction::Operand& operand : construction.operands) {
    operands_.push_back(unknown_operand(states, operand.is_dfa));
    order_states(operands_.back());
  }
  for (const Construction::Parameter& parameter : construction.parameters) {
    std::generate_n(std::back_inserter(arguments_.emplace_back()),
                    parameter.type == Type::map ? symbols_.size() : 1,
                    [&] { return unknown_word(parameter.type == Type::symbol); });
  }
  const std::size_t most_states = states <= 3 && !construction.has_sets() ? 250 : 130;
  Fresh fresh(construction);
  Grounding<Wire> grounding = grounding_of(construction);
  const Circuit result = grounding.result(fresh, most_states);
  readers_.emplace_back(result);
  prover.deadline().check();
  readers_.push_back(reader_of_claim(fresh, 2 * most_states));
  add_question(breaks_a_promise(grounding, result, fresh));
  add_question(readers_[0].accepts() ^ readers_[1].accepts());
}

Grounding<Wire> Universe::grounding_of(const Construction& construction) const {
  Grounding<Wire> grounding(construction, operands_, symbols_, prover_.deadline());
  grounding.arguments = arguments_;
  return grounding;
}

Reader Universe::reader_of_claim(Fresh& fresh, std::size_t most_states) const {
  if (const std::optional<Tree>& expression = construction_.expression;
      expression && construction_.symbols.empty()) {
    return {*expression, operands_, construction_, symbols_.size()};
  }
  const auto reader_of = [&](const Net& net) {
    const Construction rules = construction_of(net, fresh);
    Fresh own(rules);
    return Reader(grounding_of(rules).result(own, most_states));
  };
  std::vector<std::pair<Reader, Reader>> parts;
  for (const auto& [kept, denied] : translated_claim({}, fresh).parts) {
    parts.emplace_back(reader_of(kept), reader_of(denied.value_or(Net())));
  }
  return {parts, symbols_.size()};
}

Matrix<Wire> Universe::unknown_word(bool is_symbol) {
  Matrix<Wire> word(is_symbol ? 1 : 2);
  for (Row<Wire>& place : word) {
    for (const Wire& is_in_sigma : symbols_) {
      require(~place.emplace_back(unknown("given")) | is_in_sigma);
    }
    place.push_back(is_symbol ? Wire() : unknown("given"));
    require_one_of(place, ~Wire());
  }
  return word;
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
    for (std::size_t place = 0; place < letters_ && place <= word_.size(); ++place) {
      symbol[place] = unknown("letter");
      require(~symbol[place] | symbols_[place]);
    }
    std::generate(symbol.begin() + static_cast<std::ptrdiff_t>(letters_), symbol.end(),
                  [&] { return unknown("letter"); });
    const Wire has_a_symbol = letters_ < symbols_.size() ? ~Wire() : symbols_[0];
    require_one_of(symbol, has_a_symbol);
    word_.push_back(symbol);
    for (Reader& reader : readers_) {
      reader.read(symbol);
    }
    add_question(has_a_symbol & (readers_[0].accepts() ^ readers_[1].accepts()));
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
Formulas Universe::has_symbols(std::size_t count) const {
  return exactly({symbols_.begin(), symbols_.begin() + static_cast<std::ptrdiff_t>(letters_)}, count);
}

Formulas Universe::features() const {
  Formulas result;
  const auto add = [&](const Row<Wire>& wires, bool are_negated) {
    for (const Wire& wire : wires) {
      if (!wire.is_no() && !(~wire).is_no()) {
        result.push_back((are_negated ? ~wire : wire).expr(prover_.context()));
      }
    }
  };
  add({symbols_.begin() + static_cast<std::ptrdiff_t>(letters_), symbols_.end()}, false);
  for (const std::vector<Matrix<Wire>>& words : arguments_) {
    for (const Matrix<Wire>& word : words) {
      std::ranges::for_each(word, [&](const Row<Wire>& place) { add({place.back()}, true); });
    }
  }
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

Suspect Universe::suspect(std::size_t question) const {
  const Word names = names_of_symbols(construction_, letters_);
  Suspect result{grounding_of(construction_).instance([&](const Wire& wire) { return is_true(wire); }),
                 question == 0 ? std::nullopt : std::optional(Word())};
  for (std::size_t place = 0; place + 1 < question; ++place) {
    const auto symbol = std::ranges::find_if(word_[place], [&](const Wire& wire) { return is_true(wire); });
    result.word->push_back(names.at(static_cast<std::size_t>(symbol - word_[place].begin())));
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
