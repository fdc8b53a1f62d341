#include "tests/support/automata.hpp"

#include <algorithm>
#include <ostream>
#include <random>

#include <kleenecheck/generators/enumerate.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/base/unicode.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {

Word word(std::string_view text) { return detail::characters(text); }

Alphabet alphabet(std::string_view symbols) { return Alphabet(word(symbols)); }

Nfa nfa(std::string_view symbols, std::size_t states, std::string_view initial, std::string_view final,
        std::string_view edges) {
  const auto state = [](char digit) { return state_at(static_cast<std::size_t>(digit - '0')); };
  NfaBuilder result(alphabet(symbols));
  result.add_states(states);
  for (const char digit : initial) {
    result.mark_initial(state(digit));
  }
  for (const char digit : final) {
    result.mark_final(state(digit));
  }
  for (const std::string& edge : detail::split(edges, " ")) {
    result.add_edge(state(edge.at(0)), edge.at(1) == '-' ? epsilon : symbol_at(symbols.find(edge[1])),
                    state(edge.at(2)));
  }
  return std::move(result).build();
}

Nfa language(const std::string& operand) { return automaton_of(read_operands({&operand, 1}).front()); }

Nfa example(const std::string& file) { return language(source("examples/" + file)); }

Alphabet awkward_alphabet(std::uint32_t seed) {
  Word all = detail::split(
      "0 1 a q é 😀 ε λ eps ∅ Σ δ state \" ' < > & &amp; <b> ]]> , ; a,b {p,q} { } ( ) [ ] [0-9] a-z - -- -> "
      "* a* + ? . ^ $ | ! # // "
      "% @ @x = : / \\ \\n \\N 1.5 <eps> re:a digraph __start0 Infinity",
      " ");
  all.insert(all.end(), {" ", "a b", " a", "\t", "\u00A0", "`", "`x`", "“", "”", "a/b", "0+1", "a:b",
                         detail::encoded(0x202E)});
  std::shuffle(all.begin(), all.end(), std::mt19937(seed));
  all.resize(4);
  return Alphabet(all);
}

Nfa nth_from_the_end(std::size_t n) {
  NfaBuilder result(alphabet("01"));
  result.add_states(n + 1);
  result.mark_initial(state_at(0));
  result.mark_final(state_at(n));
  for (std::size_t state = 0; state < n; ++state) {
    result.add_edge(state_at(state), symbol_at(0), state_at(state == 0 ? 0 : state + 1));
    result.add_edge(state_at(state), symbol_at(1), state_at(state + 1));
  }
  result.add_edge(state_at(0), symbol_at(1), state_at(0));
  return std::move(result).build();
}

std::vector<Word> words_up_to(const Alphabet& symbols, std::size_t length) {
  std::vector<Word> words;
  for (std::size_t size = 0; size <= length; ++size) {
    const std::vector<Word> more = detail::oracle::words_of_length(symbols, size);
    words.insert(words.end(), more.begin(), more.end());
  }
  return words;
}

std::vector<Nfa> all_up_to(std::string_view symbols, std::size_t states, Shape shape) {
  std::vector<Nfa> automata;
  for (std::size_t size = 0; size <= states; ++size) {
    const generators::AllAutomata all(alphabet(symbols), size, shape);
    for (std::size_t position = 0; position < all.size(); ++position) {
      automata.push_back(all[position]);
    }
  }
  return automata;
}

detail::Automata operands_for(const Operation& row, const Nfa& a, const Nfa& b) {
  detail::Automata operands = {a, b};
  while (operands.size() < row.arity) {
    operands.push_back(reverse(operands[operands.size() - 2]));
  }
  operands.resize(row.arity);
  return operands;
}

}  // namespace kleenecheck::test
