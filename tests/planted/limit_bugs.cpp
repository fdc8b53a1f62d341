// Searches that stop after a fixed number of rounds, and numbers that overflow their word.
#include <fmt/format.h>

#include <boost/multiprecision/cpp_int.hpp>

#include <kleenecheck/model/regex.hpp>

#include "tests/planted/bugs.hpp"
#include "tests/planted/textbook.hpp"

namespace kleenecheck::test {
namespace {

Bug limited(Op op, std::string_view name, std::size_t limit,
            Value (*method)(const Step&, Operands, std::size_t)) {
  return bug_in(op, fmt::format("{}_{}", name, limit),
                [=](const Step& step, Operands in) { return method(step, in, limit); });
}

Value closure_rounds(const Step& /*step*/, Operands in, std::size_t rounds) {
  return without_epsilon_by(in.left, [&](State state) { return closure_in(in.left, {state}, rounds); });
}

Value accepts_closure_rounds(const Step& step, Operands in, std::size_t rounds) {
  StatesOf states = closure_in(in.left, {in.left.initial().begin(), in.left.initial().end()}, rounds);
  for (const std::string& name : step.word) {
    const std::optional<Symbol> symbol = in.left.alphabet().find(name);
    states = symbol ? closure_in(in.left, targets_of(in.left, states, *symbol), rounds) : StatesOf();
  }
  return Answer{has_final_state(in.left, states), {}};
}

Value moore_rounds(const Step& /*step*/, Operands in, std::size_t rounds) {
  const Nfa dfa = complete(determinize(in.left, Budget{200'000}));
  return dfa_of_classes(dfa, moore_classes(dfa, rounds));
}

/// The search gives up at that depth, and then says yes.
Value search_depth(const Step& step, Operands in, std::size_t depth) {
  const Answer answer = std::get<Answer>(perform(step, in));
  return answer.word && answer.word->size() > depth ? Answer{true, {}} : answer;
}

/// That would do for a DFA.
Value universal_up_to_its_states(const Step& step, Operands in) {
  return search_depth(step, in, in.left.state_count());
}

/// Sweeps over all edges in their order, which goes far in one round if they lead upwards.
Value reachability_sweeps(const Step& /*step*/, Operands in, std::size_t rounds) {
  StatesOf reached(in.left.initial().begin(), in.left.initial().end());
  for (; rounds > 0; --rounds) {
    for (const Edge& edge : in.left.edges()) {
      if (reached.contains(edge.source)) {
        reached.insert(edge.target);
      }
    }
  }
  return Answer{!has_final_state(in.left, reached), {}};
}

/// The shift that makes a state's bit wraps around.
Value subset_bits(const Step& /*step*/, Operands in, std::size_t bits) {
  return subsets_by_key(in.left, [&](const StatesOf& set) {
    std::string mask(bits, '0');
    for (const State state : set) {
      mask[index(state) % bits] = '1';
    }
    return mask;
  });
}

Value pair_packed_by(const Step& /*step*/, Operands in, std::size_t factor) {
  return pairs_by_key(in, [&](State p, State q) { return std::to_string(index(p) * factor + index(q)); });
}

/// The symbols' numbers are cut off.
Value symbol_bits(const Step& step, Operands in, std::size_t count) {
  detail::Draft cut(in.left);
  for (Edge& edge : cut.edges) {
    edge.symbol = edge.symbol == epsilon ? epsilon : symbol_at(index(edge.symbol) % count);
  }
  const Nfa left = cut.build();
  return perform(step, {left, in.right});
}

Value word_buffer(const Step& step, Operands in, std::size_t length) {
  Word word = step.word;
  word.resize(std::min(length, word.size()));
  return Answer{accepts(in.left, word), {}};
}

Value exponent_bits(const Step& step, Operands in, std::size_t count) {
  return power(in.left, step.number % count);
}

/// The position automaton, with the sets of positions in one word.
Value position_bits(const Step& step, Operands /*operands*/, std::size_t bits) {
  return merged_by_key(glushkov(parse_regex(step.regex, Dialect::re, {.alphabet = step.alphabet})),
                       [&](State state) { return std::to_string(index(state) % bits); });
}

Value count_bits(const Step& step, Operands in, std::size_t bits) {
  using Number = boost::multiprecision::cpp_int;
  const Number count(std::get<Count>(perform(step, in)).count);
  const Number kept = count % (Number(1) << bits);
  return Count{kept.str()};
}

/// The numbers of the result's states wrap around.
Value result_states(const Step& step, Operands in, std::size_t count) {
  const Nfa result = std::get<Nfa>(perform(step, in));
  return result.state_count() <= count
             ? result
             : merged_by_key(result, [&](State state) { return std::to_string(index(state) % count); });
}

}  // namespace

const std::vector<Bug>& far_bugs() {
  static const std::vector<Bug> all = {limited(Op::accepts, "word_buffer", 1024, word_buffer),
                                       limited(Op::is_empty, "empty_depth", 1024, search_depth),
                                       limited(Op::equivalent, "equivalent_depth", 1024, search_depth),
                                       limited(Op::determinize, "subset_states", 1024, result_states),
                                       limited(Op::concat, "concat_states", 1024, result_states),
                                       limited(Op::count_words, "count_bits", 32, count_bits),
                                       limited(Op::count_words, "count_bits", 64, count_bits)};
  return all;
}

std::vector<Bug> limit_bugs() {
  return {limited(Op::remove_epsilon, "closure_rounds", 2, closure_rounds),
          limited(Op::minimize, "moore_rounds", 10, moore_rounds),
          limited(Op::determinize, "subset_bits", 64, subset_bits),
          limited(Op::intersection, "symbol_bits", 32, symbol_bits),
          limited(Op::complement, "symbol_bits", 256, symbol_bits),
          limited(Op::accepts, "word_buffer", 64, word_buffer),
          limited(Op::power, "exponent_bits", 8, exponent_bits),
          limited(Op::from_regex, "position_bits", 32, position_bits),
          bug_in(Op::is_universal, "universal_up_to_its_states", universal_up_to_its_states)};
}

const std::vector<Bug>& bugs_at_thresholds() {
  static const std::vector<Bug> all = {
      limited(Op::remove_epsilon, "closure_rounds", 16, closure_rounds),
      limited(Op::remove_epsilon, "closure_rounds", 100, closure_rounds),
      limited(Op::accepts, "accepts_closure_rounds", 8, accepts_closure_rounds),
      limited(Op::accepts, "accepts_closure_rounds", 64, accepts_closure_rounds),
      limited(Op::minimize, "moore_rounds", 64, moore_rounds),
      limited(Op::minimize, "moore_rounds", 256, moore_rounds),
      limited(Op::equivalent, "equivalent_depth", 16, search_depth),
      limited(Op::equivalent, "equivalent_depth", 256, search_depth),
      limited(Op::included, "included_depth", 64, search_depth),
      limited(Op::is_universal, "universal_depth", 32, search_depth),
      limited(Op::is_universal, "universal_depth", 256, search_depth),
      limited(Op::is_empty, "reachability_sweeps", 32, reachability_sweeps),
      limited(Op::is_empty, "reachability_sweeps", 256, reachability_sweeps),
      limited(Op::determinize, "subset_bits", 8, subset_bits),
      limited(Op::determinize, "subset_bits", 256, subset_bits),
      limited(Op::intersection, "pair_packed_by", 16, pair_packed_by),
      limited(Op::intersection, "pair_packed_by", 256, pair_packed_by),
      limited(Op::from_regex, "position_bits", 64, position_bits)};
  return all;
}

}  // namespace kleenecheck::test
