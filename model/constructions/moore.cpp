// Moore's minimization. After round k, two states share a class if no word of up to k symbols tells them
// apart. A long chain takes a round a state, so this is quadratic, but it finds a shortest such word for
// every pair.
#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/shape.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck::detail {
namespace {

struct Round {
  std::vector<std::uint32_t> class_of;
  std::size_t count;
};

Round round_after(const Round& last, const Dfa& dfa) {
  SequenceTable signatures;
  std::vector<std::uint32_t> class_of;
  std::vector<std::uint32_t> signature;
  for (const State state : dfa.states()) {
    signature = {dfa.is_final(state) ? 1U : 0U};
    for (const Edge& edge : dfa.edges(state)) {
      signature.push_back(last.class_of[index(edge.target)]);
    }
    class_of.push_back(signatures.intern(signature));
  }
  return {std::move(class_of), signatures.size()};
}

/// Nothing if the two states accept the same words.
std::optional<Word> telling_word(State p, State q, const std::vector<Round>& rounds, const Dfa& dfa) {
  const auto are_apart = [&](std::size_t round, State left, State right) {
    return rounds[round].class_of[index(left)] != rounds[round].class_of[index(right)];
  };
  std::size_t round = 0;
  while (round < rounds.size() && !are_apart(round, p, q)) {
    ++round;
  }
  if (round == rounds.size()) {
    return std::nullopt;
  }
  Word word;
  for (; round > 0; --round) {
    std::size_t symbol = 0;
    while (!are_apart(round - 1, dfa.edges(p)[symbol].target, dfa.edges(q)[symbol].target)) {
      ++symbol;
    }
    word.push_back(dfa.alphabet().names()[symbol]);
    p = dfa.edges(p)[symbol].target;
    q = dfa.edges(q)[symbol].target;
  }
  return word;
}

void narrate_rounds(const std::vector<Round>& rounds, const Dfa& dfa, const Narrator& narrate) {
  for (const Round& round : rounds) {
    std::vector<std::vector<std::uint32_t>> members(round.count);
    for (const State state : dfa.states()) {
      members[round.class_of[index(state)]].push_back(index(state));
    }
    std::string line = fmt::format("round {}:", &round - rounds.data());
    for (const std::vector<std::uint32_t>& states : members) {
      line.append(" ").append(set_name(dfa, states));
    }
    narrate(line);
  }
  for (const State p : dfa.states()) {
    for (std::size_t other = index(p) + 1; other < dfa.state_count(); ++other) {
      const std::optional<Word> word = telling_word(p, state_at(other), rounds, dfa);
      const std::string shown = word && !word->empty() ? quote(format_word(*word, dfa.alphabet())) : "ε";
      narrate(fmt::format("{} and {} {}", dfa.name(p), dfa.name(state_at(other)),
                          word ? "differ on " + shown : "accept the same words"));
    }
  }
}

}  // namespace

Dfa minimize_by_moore(const Nfa& operand, const Budget& budget, const Narrator& narrate) {
  Nfa total = complete_dfa(operand, budget);
  if (!has_shape(operand, Shape::deterministic)) {
    narrate_table("the subset construction", total, narrate);
    total = renumbered(total);
  }
  if (total != operand) {
    narrate_table("the complete DFA", total, narrate);
  }
  const std::vector<bool> reachable = reachable_states(total);
  narrate_missing("unreachable", total, reachable, narrate);
  const Dfa dfa(restricted_to(total, reachable));

  // After a single class, only the final marks tell states apart.
  std::vector<Round> rounds = {round_after({std::vector<std::uint32_t>(dfa.state_count()), 1}, dfa)};
  for (std::size_t work = 0;; budget.admit_cells(work += dfa.state_count() + dfa.edges().size())) {
    Round next = round_after(rounds.back(), dfa);
    if (next.count == rounds.back().count) {
      break;
    }
    rounds.resize(narrate ? rounds.size() : 0);
    rounds.push_back(std::move(next));
  }
  if (narrate) {
    narrate_rounds(rounds, dfa, narrate);
  }
  // This drops the dead state, and gives ∅ its one state back.
  return determinize(trim(quotient(dfa, rounds.back().class_of, rounds.back().count)), budget);
}

}  // namespace kleenecheck::detail
