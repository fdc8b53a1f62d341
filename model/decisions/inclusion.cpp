// Inclusion, and the questions that are cases of it: A = B, A ⊆ ∅ and Σ* ⊆ A.
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/decisions/inclusion_search.hpp>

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

/// The tuned searches match symbols by name.
bool have_other_classes(const Nfa& left, const Nfa& right) {
  return (left.alphabet().classes() != nullptr || right.alphabet().classes() != nullptr) &&
         left.alphabet() != right.alphabet();
}

Answer compare(detail::Relation relation, const Nfa& left, const Nfa& right, const Budget& budget,
               Evidence evidence) {
  std::optional<Answer> answer =
      have_other_classes(left, right) ? std::nullopt : detail::compare_small(relation, left, right, budget);
  return answer ? *std::move(answer) : detail::by_antichains(relation, left, right, budget, evidence);
}

Nfa everything_over(const Alphabet& alphabet) {
  NfaBuilder everything(alphabet);
  const State state = everything.add_state();
  everything.mark_initial(state);
  everything.mark_final(state);
  for (const Symbol symbol : alphabet.symbols()) {
    everything.add_edge(state, symbol, state);
  }
  return std::move(everything).build();
}

}  // namespace

Answer detail::plainly_included(const Nfa& left, const Nfa& right, const Budget& budget, Evidence evidence) {
  const Alphabet alphabet = left.alphabet().merged(right.alphabet());
  InclusionSearch search(with_alphabet(left, alphabet), with_alphabet(right, alphabet), budget, evidence);
  while (!search.finished()) {
    search.advance();
  }
  return answer_of(search, alphabet);
}

Answer detail::plainly_equivalent(const Nfa& left, const Nfa& right, const Budget& budget,
                                  Evidence evidence) {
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

Answer detail::plainly_universal(const Nfa& automaton, const Budget& budget) {
  return plainly_included(everything_over(automaton.alphabet()), automaton, budget, Evidence::shortest);
}

Answer detail::by_antichains(Relation relation, const Nfa& left, const Nfa& right, const Budget& budget,
                             Evidence evidence, Searches searches) {
  const bool cuts = have_other_classes(left, right);
  const Alphabet both = cuts ? left.alphabet().merged(right.alphabet()) : Alphabet();
  if (std::optional<Answer> answer =
          compare_by_antichains(relation, cuts ? with_alphabet(left, both) : left,
                                cuts ? with_alphabet(right, both) : right, budget, evidence, searches)) {
    return *std::move(answer);
  }
  return (relation == Relation::inclusion ? plainly_included : plainly_equivalent)(left, right, budget,
                                                                                   evidence);
}

Answer included(const Nfa& left, const Nfa& right, const Budget& budget, Evidence evidence) {
  return compare(detail::Relation::inclusion, left, right, budget, evidence);
}

Answer equivalent(const Nfa& left, const Nfa& right, const Budget& budget, Evidence evidence) {
  return compare(detail::Relation::equivalence, left, right, budget, evidence);
}

Answer is_empty(const Nfa& automaton) {
  const Nfa nothing;
  const Budget unbounded{SIZE_MAX};  // Against ∅ the search visits each state once.
  std::optional<Answer> answer = compare_small(detail::Relation::inclusion, automaton, nothing, unbounded);
  return answer ? *std::move(answer)
                : detail::plainly_included(automaton, nothing, unbounded, Evidence::shortest);
}

std::optional<Word> shortest_word(const Nfa& automaton) { return is_empty(automaton).word; }

Answer is_universal(const Nfa& automaton, const Budget& budget) {
  return included(everything_over(automaton.alphabet()), automaton, budget);
}

}  // namespace kleenecheck
