// Inclusion, and the questions that are cases of it: A = B, A ⊆ ∅ and Σ* ⊆ A.
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/detail/inclusion_search.hpp>

namespace kleenecheck {
namespace {

using detail::InclusionSearch;

Answer answer_of(const InclusionSearch& search, const Alphabet& alphabet) {
  if (!search.found()) {
    return {true, std::nullopt};
  }
  Word word;
  for (const Symbol symbol : *search.found()) {
    word.push_back(alphabet.name(symbol));
  }
  return {false, std::move(word)};
}

}  // namespace

Answer included(const Nfa& left, const Nfa& right, const Budget& budget, Evidence evidence) {
  const Alphabet alphabet = left.alphabet().merged(right.alphabet());
  InclusionSearch search(with_alphabet(left, alphabet), with_alphabet(right, alphabet), budget, evidence);
  while (!search.finished()) {
    search.advance();
  }
  return answer_of(search, alphabet);
}

Answer equivalent(const Nfa& left, const Nfa& right, const Budget& budget, Evidence evidence) {
  const Alphabet alphabet = left.alphabet().merged(right.alphabet());
  const Nfa first = with_alphabet(left, alphabet);
  const Nfa second = with_alphabet(right, alphabet);

  // The two directions keep in step, so that a short word in one is found even if the other blows up.
  InclusionSearch forth(first, second, budget, evidence);
  InclusionSearch back(second, first, budget, evidence);
  while (!forth.found() && !back.found() && !(forth.finished() && back.finished())) {
    forth.advance();
    back.advance();
  }
  const bool back_is_first = back.found() && (!forth.found() || *back.found() < *forth.found());
  return answer_of(back_is_first ? back : forth, alphabet);
}

Answer is_empty(const Nfa& automaton) {
  // Against ∅ the search visits each state once, so it needs no bound.
  return included(automaton, NfaBuilder(automaton.alphabet()).build(), Budget{SIZE_MAX});
}

std::optional<Word> shortest_word(const Nfa& automaton) { return is_empty(automaton).word; }

Answer is_universal(const Nfa& automaton, const Budget& budget) {
  NfaBuilder everything(automaton.alphabet());
  const State state = everything.add_state();
  everything.mark_initial(state);
  everything.mark_final(state);
  for (const Symbol symbol : automaton.alphabet().symbols()) {
    everything.add_edge(state, symbol, state);
  }
  return included(std::move(everything).build(), automaton, budget);
}

}  // namespace kleenecheck
