// Random inputs for a program, by what the case aims at.
#include <kleenecheck/generators/cases/cases.hpp>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

/// Whether its language is one that most constructions leave as it is: ∅, {ε}, Σ* or the like.
bool is_plain(const Nfa& automaton) { return minimize(automaton).state_count() < 2; }

/// Draws the inputs of one case.
class Inputs {
 public:
  Inputs(Random& random, const Program& program, const Aim& aim)
      : random_(random),
        program_(program),
        aim_(aim),
        row_(operation(program.steps.front().op)),
        shared_(aim.kind == Aim::Kind::large && random.one_in(4) ? letters(1) : draw_alphabet(random)) {
    if (shared_.size() == 1 && (aim.kind == Aim::Kind::hard || wants_rich_inputs()) && !random.one_in(3)) {
      shared_ = letters(2);
    }
  }

  std::vector<Nfa> draw() {
    if (program_.shapes.empty()) {
      shared_ =
          aim_.kind == Aim::Kind::wide ? wide_alphabet(std::min(aim_.size, most_ascii_symbols)) : shared_;
      return {};
    }
    switch (aim_.kind) {
      case Aim::Kind::small:
        return small(aim_.size);
      case Aim::Kind::hard:
        return hard(aim_.size);
      case Aim::Kind::scattered:
        return scattered();
      case Aim::Kind::large:
        return large();
      case Aim::Kind::wide:
        return wide();
      case Aim::Kind::lengthy:
        return {with_many_words()};
      default:
        return given();
    }
  }

  const Alphabet& shared() const { return shared_; }

 private:
  Shape shape(std::size_t input) const { return program_.shapes[input]; }
  bool wants_rich_inputs() const { return program_.wants_rich_inputs || aim_.kind == Aim::Kind::wide; }
  std::size_t count() const { return program_.shapes.size(); }

  /// What both of the first two inputs need, so that they can change places.
  Shape pair_shape() const { return shape(0) | shape(std::min<std::size_t>(count() - 1, 1)); }

  std::vector<Nfa> small(std::size_t states) {
    std::vector<Nfa> inputs;
    inputs.reserve(count());
    const Shape swarm = draw_swarm(random_);
    const bool unequal_alphabets = !program_.same_alphabet && random_.one_in(3);
    for (const Shape needed : program_.shapes) {
      const Order order{needed | swarm, states};
      if (program_.has_twin_inputs && 2 * inputs.size() >= count()) {
        Draft twin(inputs[inputs.size() - count() / 2]);
        conform(twin, needed, nullptr);
        inputs.push_back(twin.build());
      } else if (!inputs.empty() && random_.one_in(3)) {
        inputs.push_back(
            (unequal_alphabets ? draw_foreign_relative : draw_relative)(random_, inputs.back(), order));
      } else {
        inputs.push_back(draw_input(unequal_alphabets ? draw_alphabet(random_) : shared_, order));
      }
    }
    return inputs;
  }

  Nfa draw_input(const Alphabet& alphabet, const Order& order) {
    Nfa input = draw_automaton(random_, alphabet, order);
    for (int tries = wants_rich_inputs() && !random_.one_in(5) ? 4 : 0; tries > 0 && is_plain(input);
         --tries) {
      input = draw_automaton(random_, alphabet, order);
    }
    return input;
  }

  Nfa of_family(void (*family)(Draft&, Random&, std::size_t), std::size_t states, Shape wanted) {
    Draft draft(shared_);
    family(draft, random_, states);
    return finish(draft, random_, wanted);
  }

  /// Fills up the inputs after the first two, which may change places.
  std::vector<Nfa> from_pair(Nfa first, Nfa second, bool may_swap = true) {
    std::vector<Nfa> inputs = {std::move(first), std::move(second)};
    if (may_swap && random_.one_in(2)) {
      std::swap(inputs[0], inputs[1]);
    }
    while (inputs.size() < count()) {
      inputs.push_back(draw_automaton(random_, inputs[0].alphabet(),
                                      {shape(inputs.size()), std::min<std::size_t>(3, aim_.most_states)}));
    }
    return inputs;
  }

  std::vector<Nfa> hard_to_minimize(std::size_t states) {
    if (count() > 1 || random_.one_in(6)) {
      return small(std::min<std::size_t>(states, 16));
    }
    if (random_.one_in(4)) {
      return {of_family(draw_word_graph, std::min(states, random_.between(5, 12)), shape(0))};
    }
    shared_ = random_.one_in(4) ? letters(random_.between(3, 4)) : shared_;
    return {of_family(draw_slow_dfa, states, shape(0))};
  }

  std::vector<Nfa> hard(std::size_t states) {
    const std::size_t few =
        random_.between(std::min<std::size_t>(states, 3), std::min<std::size_t>(states, 8));
    if (row_.promise == Operation::Promise::minimal ||
        (row_.promise == Operation::Promise::no_larger && !random_.one_in(3))) {
      return hard_to_minimize(states);
    }
    if (row_.result == Operation::Result::pattern) {
      const std::size_t fewer = std::min(few, random_.between(2, 3));
      return random_.one_in(3) ? std::vector{of_family(draw_dense_nfa, fewer, shape(0))}
                               : small(random_.one_in(3) ? fewer : few);
    }
    if (count() == 1 && row_.parameter == Operation::Parameter::alphabet && !random_.one_in(4)) {
      const Nfa everything = complement(NfaBuilder(shared_).build());
      return {
          draw_near_superset(random_, everything, of_family(draw_branching_nfa, few, Shape::any), shape(0))};
    }
    if (count() == 1 || row_.arity < 2) {
      return small(random_.one_in(2) ? std::min<std::size_t>(states, 17) : few);
    }
    const Nfa first =
        draw_automaton(random_, shared_, {pair_shape(), random_.one_in(2) ? few : random_.between(1, few)});
    if (!program_.same_alphabet && random_.one_in(6)) {
      return from_pair(first, draw_foreign_relative(random_, first, {pair_shape(), few}));
    }
    if (includes(pair_shape(), Shape::deterministic) ||
        random_.one_in(entry_of(row_.op).is_one_sided ? 4 : 2)) {
      return from_pair(
          first, draw_close_relative(random_, first, {pair_shape(), std::min(2 * few, aim_.most_states)}));
    }
    const Nfa start = of_family(draw_branching_nfa, few, Shape::any);
    return from_pair(first, draw_near_superset(random_, first, start, pair_shape()),
                     !entry_of(row_.op).is_one_sided);
  }

  std::vector<Nfa> scattered() {
    std::vector<Nfa> inputs = hard(6);
    // A subject may build all pairs of states.
    const std::size_t only = row_.is_question() ? count() : random_.below(count());
    for (std::size_t input = 0; input < count(); ++input) {
      if ((only == count() || only == input) && inputs[input].state_count() < aim_.size) {
        Draft draft(inputs[input]);
        scatter(draft, random_, aim_.size);
        conform(draft, shape(input), nullptr);
        inputs[input] = draft.build();
      }
    }
    return inputs;
  }

  /// A random target for each missing edge would cut every long path short.
  Nfa large_automaton() {
    Draft draft(shared_);
    draw_large_family(
        draft, random_,
        aim_.size - (includes(pair_shape(), Shape::complete) && aim_.size == aim_.most_states ? 1 : 0),
        aim_.turn);
    if (includes(pair_shape(), Shape::complete)) {
      conform(draft, pair_shape() & Shape::deterministic, &random_);
      draft = Draft(complete(draft.build()));
    }
    return finish(draft, random_, pair_shape());
  }

  std::vector<Nfa> large() {
    const std::size_t few = random_.between(1, 3);
    const bool is_defined = row_.parameter == Operation::Parameter::named;
    if ((is_defined ? !parameters_of(row_.op).empty()
                    : row_.parameter != Operation::Parameter::none &&
                          row_.parameter != Operation::Parameter::alphabet) &&
        random_.one_in(row_.parameter == Operation::Parameter::n || is_defined ? 2 : 6)) {
      return small(few);  // The parameter is what is large.
    }
    const Nfa first = large_automaton();
    if (count() == 1) {
      return {first};
    }
    // A subject may build all pairs of states.
    const bool may_be_as_large = row_.is_question() || aim_.size <= 72;
    if (may_be_as_large && !random_.one_in(row_.is_question() ? 4 : 2)) {
      return from_pair(first, draw_close_relative(random_, first,
                                                  {pair_shape(), std::min(aim_.size + 2, aim_.most_states)}));
    }
    if (random_.one_in(3)) {
      return from_pair(first, of_family(draw_clique, std::max<std::size_t>(few, 2), pair_shape()));
    }
    // A complete partner lets the long words through.
    return from_pair(
        first, draw_automaton(random_, shared_,
                              {random_.one_in(3) ? pair_shape() : pair_shape() | Shape::complete, few}));
  }

  std::vector<Nfa> wide() {
    const bool is_printed = row_.result == Operation::Result::pattern;
    std::vector<Nfa> inputs = small(std::min<std::size_t>(is_printed ? 2 : 4, aim_.most_states));
    const bool use_all = includes(pair_shape(), Shape::complete) || random_.one_in(2);
    widen(random_, inputs, is_printed ? std::min(aim_.size, most_ascii_symbols) : aim_.size, use_all);
    return inputs;
  }

  /// Nearly all words, so that their number soon overflows, and a subject that lists them is soon slow.
  Nfa with_many_words() {
    Draft draft(shared_ = letters(2));
    draft.marks.resize(random_.between(1, std::min<std::size_t>(3, aim_.most_states)), {false, true});
    draft.marks.front().initial = true;
    draft.marks.back().final = draft.size() == 1 || random_.one_in(2);
    conform(draft, Shape::deterministic | Shape::complete, &random_);
    draft.edges.back().target = State{};
    return finish(draft, random_, shape(0));
  }

  std::vector<Nfa> given() {
    const Order order{pair_shape(), aim_.size};
    const bool as_it_is = aim_.kind == Aim::Kind::given;
    const Nfa first = as_it_is ? brought_into(*aim_.automata[0], pair_shape())
                               : draw_mutant(random_, *aim_.automata[0], order);
    if (count() == 1) {
      return {first};
    }
    if (!as_it_is && random_.one_in(2)) {
      return from_pair(first, draw_relative(random_, first, order));
    }
    const Nfa second = as_it_is ? *aim_.automata[1] : draw_mutant(random_, *aim_.automata[1], order);
    if (!program_.same_alphabet) {
      return from_pair(first, brought_into(second, pair_shape()), !as_it_is);
    }
    const Alphabet both = first.alphabet().merged(second.alphabet());
    return from_pair(brought_into(with_alphabet(first, both), pair_shape()),
                     brought_into(with_alphabet(second, both), pair_shape()), !as_it_is);
  }

  Random& random_;
  const Program& program_;
  const Aim& aim_;
  const Operation& row_;
  Alphabet shared_;
};

}  // namespace

std::size_t affordable_states(const Program& program, std::size_t states) {
  std::vector<Step> planned = program.steps;
  for (Step& step : planned) {
    step.number = operation(step.op).parameter == Operation::Parameter::n ? usual_exponent : 0;
  }
  while (states > 1 && !is_affordable(program.shapes.size(), planned, states)) {
    --states;
  }
  return states;
}

Case draw_case(Random& random, const Program& program, const Capabilities& capabilities, const Aim& aim) {
  Inputs inputs(random, program, aim);
  Case drawn{inputs.draw(), program.steps};
  const bool is_given = aim.kind == Aim::Kind::given || aim.kind == Aim::Kind::mutated;
  if (is_given) {
    for (Nfa& input : drawn.inputs) {
      input = finish_edit(Draft(input), Shape::any, capabilities.names);
    }
  } else if (capabilities.names) {
    give_names(random, drawn.inputs);
  }
  Alphabet shared = is_given && !drawn.inputs.empty() && program.same_alphabet
                        ? drawn.inputs.front().alphabet()
                        : inputs.shared();
  for (std::size_t input = 0; input < program.further.size(); ++input) {
    bring_to(drawn.inputs[input], program.further[input], capabilities, random);
  }
  if (const Word fixed = fixed_symbols_of(drawn.steps);
      !fixed.empty() && aim.kind != Aim::Kind::given && !random.one_in(4)) {
    const Renaming renamed(all_symbols(drawn.inputs, shared), fixed);
    std::ranges::transform(drawn.inputs, drawn.inputs.begin(), renamed);
    shared = renamed(shared);
  }
  draw_parameters(random, drawn, shared, aim);
  derive_arguments(drawn, program);
  return drawn;
}

}  // namespace kleenecheck::detail
