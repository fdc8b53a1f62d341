// Counts the words of one length.
#include <boost/multiprecision/cpp_int.hpp>
#include <map>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {

std::string count_words(const Nfa& automaton, std::size_t length, const Budget& budget) {
  using boost::multiprecision::cpp_int;
  using detail::SubsetAutomaton;

  if (const std::optional<Symbol> other = detail::other_symbol(automaton.alphabet());
      other && std::ranges::count(automaton.edges(), *other, &Edge::symbol) > 0) {
    throw InputError("the words cannot be counted, since an edge stands for any other symbol");
  }
  // Counting in the automaton itself would count a word once for each of its runs.
  SubsetAutomaton subsets(automaton, budget);
  std::map<SubsetAutomaton::Set, cpp_int> words_to = {{subsets.start(), 1}};
  std::size_t work = 0;
  for (std::size_t position = 0; position < length && !words_to.empty(); ++position) {
    std::map<SubsetAutomaton::Set, cpp_int> longer;
    for (const auto& [set, count] : words_to) {
      // The numbers grow with the length, so the work is quadratic in it even on one state.
      work += 1 + count.backend().size() / 16;
      for (const Symbol symbol : automaton.alphabet().symbols()) {
        if (const SubsetAutomaton::Set target = subsets.next(set, symbol); target != SubsetAutomaton::empty) {
          const std::size_t members = detail::member_count(automaton.alphabet(), symbol);
          longer[target] += members == 1 ? count : cpp_int(count * members);
        }
      }
    }
    budget.admit_states(work / 16);
    words_to = std::move(longer);
  }

  cpp_int total = 0;
  for (const auto& [set, count] : words_to) {
    if (subsets.accepts(set)) {
      total += count;
    }
  }
  return total.str();
}

}  // namespace kleenecheck
