#include "tests/planted/defined_bugs.hpp"

#include <numeric>

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/operations/operations.hpp>

namespace kleenecheck::test {
namespace {

using Tuple = std::vector<std::size_t>;
using Many = std::vector<const Nfa*>;

constexpr Budget usual_budget{20'000};

/// The automaton on the tuples that `moves` leads to from the starts. `moves` gets a tuple, and a function to
/// call with each label and target.
template <typename Moves, typename IsFinal>
Nfa on_tuples(const Alphabet& alphabet, const std::vector<Tuple>& starts, Moves moves, IsFinal is_final) {
  NfaBuilder result(alphabet);
  std::map<Tuple, State> states;
  std::vector<Tuple> found;
  const auto state_of = [&](const Tuple& tuple) {
    if (!states.contains(tuple)) {
      usual_budget.admit_states(found.size());
      states[found.emplace_back(tuple)] = result.add_state();
    }
    return states[tuple];
  };
  std::ranges::for_each(starts, [&](const Tuple& start) { result.mark_initial(state_of(start)); });
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Tuple tuple = found[next];
    moves(tuple, [&](Symbol symbol, const Tuple& target) {
      usual_budget.admit_edges(result.edge_count());
      result.add_edge(state_at(next), symbol, state_of(target));
    });
    if (is_final(tuple)) {
      result.mark_final(state_at(next));
    }
  }
  return std::move(result).build();
}

/// Each state of `first` with each of `second`, and then `rest`.
std::vector<Tuple> pairs_of(std::span<const State> first, std::span<const State> second,
                            const Tuple& rest = {}) {
  std::vector<Tuple> pairs;
  for (const State p : first) {
    for (const State q : second) {
      Tuple& pair = pairs.emplace_back(Tuple{index(p), index(q)});
      pair.insert(pair.end(), rest.begin(), rest.end());
    }
  }
  return pairs;
}

Nfa only_word(const Word& word, const Alphabet& alphabet) { return finite_language({&word, 1}, alphabet); }
Nfa all_words(const Alphabet& alphabet) { return complement(NfaBuilder(alphabet).build()); }

Nfa between(const Nfa& a, std::span<const State> from, std::span<const State> to) {
  detail::Draft draft(a);
  for (const State state : a.states()) {
    draft[state] = {std::ranges::count(from, state) > 0, std::ranges::count(to, state) > 0};
  }
  return draft.build();
}

std::vector<State> those_of(const std::vector<bool>& flags, bool takes_all) {
  std::vector<State> states;
  for (std::size_t state = 0; state < flags.size(); ++state) {
    states.insert(states.end(), flags[state] || takes_all ? 1 : 0, state_at(state));
  }
  return states;
}

struct Usual {
  std::string slip;

  Nfa prefixes(const Nfa& a) const {
    return between(a, a.initial(), those_of(live_states(a), slip == "prefixes_of_dead_states"));
  }
  Nfa suffixes(const Nfa& a) const {
    return between(a, those_of(reachable_states(a), slip == "suffixes_of_unreachable_states"), a.final());
  }
  Nfa factors(const Nfa& a) const {
    const Nfa parts = Usual().suffixes(Usual().prefixes(a));
    return slip == "factors_of_nothing" ? optional(parts) : parts;
  }

  Nfa subsequences(const Nfa& a) const {
    detail::Draft draft(a);
    for (const Edge& edge : a.edges()) {
      draft.add_edge(
          edge.source,
          slip == "subsequences_keep_a_last_symbol" && a.is_final(edge.target) ? edge.symbol : epsilon,
          edge.target);
    }
    return draft.build();
  }

  Nfa supersequences(const Nfa& a) const {
    detail::Draft draft(a);
    for (const Symbol symbol : a.alphabet().symbols()) {
      const bool is_left_out = slip == "supersequences_by_used_symbols" &&
                               std::ranges::count(a.edges(), symbol, &Edge::symbol) == 0;
      for (const State state : IdRange<State>(is_left_out ? 0 : a.state_count())) {
        draft.add_edge(state, symbol, state);
      }
    }
    return draft.build();
  }

  Nfa half(const Nfa& operand) const {
    const Nfa a = remove_epsilon(operand, usual_budget);
    const Nfa back = reverse(a);
    const auto moves = [&](const Tuple& at, auto add) {
      for (const Edge& edge : a.edges(state_at(at[0]))) {
        for (const Edge& other : slip == "half_as_a_mirror" ? back.edges(state_at(at[1]), edge.symbol)
                                                            : back.edges(state_at(at[1]))) {
          add(edge.symbol, {index(edge.target), index(other.target)});
        }
      }
    };
    return on_tuples(a.alphabet(), pairs_of(a.initial(), a.final()), moves,
                     [](const Tuple& at) { return at[0] == at[1]; });
  }

  Nfa derivative(const Nfa& a, const std::string& symbol) const {
    const bool skips_closure = slip == "derivative_without_closure";
    std::vector<State> reached = skips_closure ? std::vector<State>() : trace(a, {symbol}).back();
    for (const State start : a.initial().first(skips_closure ? a.initial().size() : 0)) {
      std::ranges::transform(a.edges(start, a.alphabet().find(symbol).value()), std::back_inserter(reached),
                             &Edge::target);
    }
    return between(a, reached, a.final());
  }

  Nfa minimal_words(const Nfa& a) const {
    detail::Draft draft(slip == "minimal_words_of_an_nfa" ? remove_epsilon(a, usual_budget)
                                                          : determinize(a, usual_budget));
    draft.drop_edges([&](const Edge& edge) { return draft[edge.source].final; });
    return draft.build();
  }

  Nfa maximal_words(const Nfa& a) const {
    detail::Draft draft(trim(determinize(a, usual_budget)));
    for (const Edge& edge : draft.edges) {
      draft[edge.source].final &= slip == "maximal_words_beside_a_loop" && edge.source == edge.target;
    }
    return draft.build();
  }

  Nfa image(const Nfa& a, const SymbolMap& map) const {
    detail::Draft draft(a);
    draft.drop_edges([](const Edge& edge) { return edge.symbol != epsilon; });
    for (const Edge& edge : a.edges()) {
      const Word word = edge.symbol == epsilon ? Word() : map.at(a.alphabet().name(edge.symbol));
      State here = edge.source;
      for (const std::string& symbol : word) {
        const State next = draft.add_state();
        draft.add_edge(std::exchange(here, next), a.alphabet().find(symbol).value(), next);
      }
      draft.add_edge(here, epsilon, slip == "image_without_erasing" && word.empty() ? here : edge.target);
    }
    return draft.build();
  }

  Nfa preimage(const Nfa& a, const SymbolMap& map) const {
    usual_budget.admit_states(a.state_count() * a.state_count() * a.alphabet().size() / 4);
    detail::Draft draft(a);
    draft.drop_edges([](const Edge& edge) { return edge.symbol != epsilon; });
    for (const State state : a.states()) {
      const Nfa from_there = between(a, {&state, 1}, {});
      for (const Symbol symbol : a.alphabet().symbols()) {
        Word word = map.at(a.alphabet().name(symbol));
        word.resize(slip == "preimage_by_two_symbols" ? std::min<std::size_t>(word.size(), 2) : word.size());
        std::ranges::for_each(trace(from_there, word).back(),
                              [&](State target) { draft.add_edge(state, symbol, target); });
      }
    }
    return draft.build();
  }

  Nfa repeat(const Nfa& a, std::size_t least, std::size_t most) const {
    most = slip == "repeat_at_least_once_more" && least > 1 ? std::max(most, least + 1) : most;
    return concat(power(a, least, usual_budget), power(optional(a), most - least, usual_budget));
  }

  /// `join` makes the words for one guess from those that lead to it and those that lead on from it.
  template <typename Join>
  static Nfa by_guessing(const Nfa& a, std::size_t first, Join join) {
    Budget{24}.admit_states(a.state_count());
    Nfa all = NfaBuilder(a.alphabet()).build();
    for (State guess = state_at(first); index(guess) < a.state_count(); guess = state_at(index(guess) + 1)) {
      all =
          union_of(all, trim(join(between(a, a.initial(), {&guess, 1}), between(a, {&guess, 1}, a.final()))));
    }
    return all;
  }

  Nfa cycle(const Nfa& a) const {
    return by_guessing(a, slip == "cycle_from_the_second_state" ? 1 : 0,
                       [](const Nfa& to, const Nfa& from) { return concat(from, to); });
  }

  Nfa root(const Nfa& a) const {
    return by_guessing(a, 0, [&](const Nfa& to, const Nfa& from) {
      return intersection(to, slip == "root_by_the_reverse" ? reverse(from) : from);
    });
  }

  Nfa perfect_shuffle(const Nfa& left, const Nfa& right) const {
    const Alphabet symbols = left.alphabet().merged(right.alphabet());
    const std::array both = {remove_epsilon(with_alphabet(left, symbols), usual_budget),
                             remove_epsilon(with_alphabet(right, symbols), usual_budget)};
    const auto moves = [&](const Tuple& at, auto add) {
      for (const Edge& edge : both.at(at[2]).edges(state_at(at[at[2]]))) {
        add(edge.symbol,
            at[2] == 0 ? Tuple{index(edge.target), at[1], 1} : Tuple{at[0], index(edge.target), 0});
      }
    };
    return on_tuples(symbols, pairs_of(both[0].initial(), both[1].initial(), {0}), moves,
                     [&](const Tuple& at) {
                       return both[0].is_final(state_at(at[0])) && both[1].is_final(state_at(at[1])) &&
                              (at[2] == 0 || slip == "perfect_shuffle_of_odd_length");
                     });
  }

  Nfa within(const Nfa& a, std::size_t distance, bool edits) const {
    const auto moves = [&](const Tuple& at, auto add) {
      const bool may_pay = at[1] < distance;
      for (const Symbol symbol : IdRange<Symbol>(
               edits && may_pay &&
                       !(slip == "edit_without_a_last_insertion" && a.edges(state_at(at[0])).empty())
                   ? a.alphabet().size()
                   : 0)) {
        add(symbol, {at[0], at[1] + 1});
      }
      for (const Edge& edge : a.edges(state_at(at[0]))) {
        add(edge.symbol, {index(edge.target), at[1]});
        const bool may_change =
            may_pay && (edge.symbol != epsilon || (slip == "hamming_changes_epsilon" && !edits));
        for (std::size_t symbol = 0; may_change && symbol < a.alphabet().size() + (edits ? 1 : 0); ++symbol) {
          add(symbol < a.alphabet().size() ? symbol_at(symbol) : epsilon, {index(edge.target), at[1] + 1});
        }
      }
    };
    return on_tuples(a.alphabet(), pairs_of(a.initial(), std::array{State{}}), moves,
                     [&](const Tuple& at) { return a.is_final(state_at(at[0])); });
  }

  /// After a mismatch, the slip starts again with that one symbol.
  Nfa with_factor(const Word& word, const Alphabet& symbols) const {
    if (slip != "factor_without_borders") {
      return concat(all_words(symbols), concat(only_word(word, symbols), all_words(symbols)));
    }
    const auto moves = [&](const Tuple& at, auto add) {
      for (const Symbol symbol : symbols.symbols()) {
        const bool goes_on = at[0] < word.size() && word[at[0]] == symbols.name(symbol);
        const std::size_t stuck =
            at[0] == word.size() ? at[0] : static_cast<std::size_t>(word[0] == symbols.name(symbol));
        add(symbol, {goes_on ? at[0] + 1 : stuck});
      }
    };
    return on_tuples(symbols, {{0}}, moves, [&](const Tuple& at) { return at[0] == word.size(); });
  }

  Nfa with_length(std::size_t least, std::size_t most, const Alphabet& symbols) const {
    const auto moves = [&](const Tuple& at, auto add) {
      for (const Symbol symbol : IdRange<Symbol>(at[0] < most ? symbols.size() : 0)) {
        add(symbol, {slip == "length_in_a_byte" ? (at[0] + 1) % 256 : at[0] + 1});
      }
    };
    return on_tuples(symbols, {{0}}, moves, [&](const Tuple& at) { return at[0] >= least; });
  }

  bool prefix_free(const Nfa& a) const {
    const Nfa useful = trim(slip == "prefix_free_of_an_nfa" ? remove_epsilon(a, usual_budget)
                                                            : determinize(a, usual_budget));
    return std::ranges::all_of(useful.final(), [&](State state) { return useful.edges(state).empty(); });
  }

  bool is_deterministic(const Nfa& a) const {
    return has_shape(slip == "deterministic_with_two_starts" ? between(a, {}, a.final()) : a,
                     Shape::deterministic);
  }

  Nfa folded(const Many& operands, Op op) const {
    Nfa all = slip == "union_of_one_with_nothing" && op == Op::union_of && operands.size() == 1
                  ? optional(*operands[0])
                  : *operands[0];
    for (std::size_t place = 1; place < operands.size(); ++place) {
      const bool swaps = slip == "concat_of_a_fourth_in_front" && op == Op::concat && place == 3;
      const bool restarts = slip == "intersection_of_the_last_two" && op == Op::intersection;
      const Nfa& so_far = restarts ? *operands[place - 1] : all;
      all = std::get<Nfa>(
          perform({op}, swaps ? Operands{*operands[place], so_far} : Operands{so_far, *operands[place]},
                  usual_budget));
    }
    return all;
  }

  WordList list_words(const Nfa& a, std::size_t length) const {
    WordList list = detail::list_words(a, length, usual_budget);
    if (slip == "words_as_in_a_dictionary") {
      std::ranges::sort(list.words);
    }
    return list;
  }
};

void add_operations(Library<Nfa>& library, const Usual& usual) {
  using Unary = Nfa (Usual::*)(const Nfa&) const;
  for (const auto& row : std::map<std::string, Unary>{{"prefixes", &Usual::prefixes},
                                                      {"suffixes", &Usual::suffixes},
                                                      {"factors", &Usual::factors},
                                                      {"subsequences", &Usual::subsequences},
                                                      {"supersequences", &Usual::supersequences},
                                                      {"half", &Usual::half},
                                                      {"minimal_words", &Usual::minimal_words},
                                                      {"maximal_words", &Usual::maximal_words},
                                                      {"cycle", &Usual::cycle},
                                                      {"root", &Usual::root}}) {
    library.op(row.first, [usual, member = row.second](const Nfa& a) { return (usual.*member)(a); });
  }
  library
      .op("derivative",
          [usual](const Nfa& a, const std::string& symbol) { return usual.derivative(a, symbol); })
      .op("image", [usual](const Nfa& a, const SymbolMap& map) { return usual.image(a, map); })
      .op("preimage", [usual](const Nfa& a, const SymbolMap& map) { return usual.preimage(a, map); })
      .op("repeat",
          [usual](const Nfa& a, std::size_t least, std::size_t most) { return usual.repeat(a, least, most); })
      .op("perfect_shuffle", [usual](const Nfa& a, const Nfa& b) { return usual.perfect_shuffle(a, b); })
      .op("hamming_distance",
          [usual](const Nfa& a, std::size_t distance) { return usual.within(a, distance, false); })
      .op("edit_distance",
          [usual](const Nfa& a, std::size_t distance) { return usual.within(a, distance, true); })
      .op("with_prefix",
          [](const Word& word, const Alphabet& symbols) {
            return concat(only_word(word, symbols), all_words(symbols));
          })
      .op("with_suffix",
          [](const Word& word, const Alphabet& symbols) {
            return concat(all_words(symbols), only_word(word, symbols));
          })
      .op("with_factor",
          [usual](const Word& word, const Alphabet& symbols) { return usual.with_factor(word, symbols); })
      .op("with_length", [usual](std::size_t least, std::size_t most, const Alphabet& symbols) {
        return usual.with_length(least, most, symbols);
      });
}

void add_questions(Library<Nfa>& library, const Usual& usual) {
  library
      .op("disjoint",
          [usual](const Nfa& a, const Nfa& b) {
            const Nfa both = intersection(a, b, usual_budget);
            return usual.slip == "disjoint_but_for_the_empty_word"
                       ? included(both, only_word({}, a.alphabet()), usual_budget).answer
                       : is_empty(both).answer;
          })
      .op("strictly_included",
          [usual](const Nfa& a, const Nfa& b) {
            const bool seems_smaller = usual.slip == "strictly_by_size" && a.state_count() < b.state_count();
            return included(a, b, usual_budget) && (seems_smaller || !included(b, a, usual_budget));
          })
      .op("prefix_free", [usual](const Nfa& a) { return usual.prefix_free(a); })
      .op("is_deterministic", [usual](const Nfa& a) { return usual.is_deterministic(a); })
      .op("is_complete", [](const Nfa& a) { return has_shape(a, Shape::complete); })
      .op("list_words", [usual](const Nfa& a, std::size_t length) { return usual.list_words(a, length); })
      .op("cardinality",
          [usual](const Nfa& a) {
            const bool sees_a_cycle = usual.slip == "infinite_by_a_dead_cycle" &&
                                      !is_finite(between(a, a.initial(), those_of(live_states(a), true)));
            return sees_a_cycle ? Count{"infinite"} : detail::cardinality(a, usual_budget);
          })
      .op("longest_word", [usual](const Nfa& a) {
        return detail::longest_word(
            usual.slip == "longest_to_the_first_final_state" && is_finite(a) ? usual.minimal_words(a) : a,
            usual_budget);
      });
}

void add_methods(Library<Nfa>& library, const Usual& usual) {
  for (const Op op : {Op::union_of, Op::intersection, Op::concat}) {
    library.op(operation(op).name, [usual, op](const Many& operands) { return usual.folded(operands, op); })
        .operands(1, op == Op::intersection ? 3 : 5);
  }
  const auto brzozowski = [usual](const Nfa& a) -> Nfa {
    const Nfa back = determinize(reverse(a), usual_budget);
    return trim(determinize(
        usual.slip == "brzozowski_with_a_fresh_start" ? union_of(reverse(back), Nfa()) : reverse(back),
        usual_budget));
  };
  library
      .op("reverse",
          [usual](const Nfa& a) {
            return reverse(
                usual.slip == "first_reverse_with_one_end"
                    ? between(a, a.initial(), a.final().first(std::min<std::size_t>(a.final().size(), 1)))
                    : a);
          })
      .op("reverse", [](const Nfa& a) { return reverse(trim(a)); })
      .method("minimize", "hopcroft", [](const Nfa& a) -> Nfa { return minimize(a, usual_budget); })
      .method("minimize", "brzozowski", brzozowski)
      .method("keeps_language", "one_start",
              [usual](const Nfa& a) {
                return usual.slip == "one_start_only_if_there_is_any" && a.initial().empty()
                           ? a
                           : union_of(a, Nfa());
              })
      .promises({"single_initial"})
      .method("keeps_language", "as_it_is", [](const Nfa& a) { return a; });
}

}  // namespace

const std::vector<DefinedBug>& defined_bugs() {
  static const std::vector<DefinedBug> all = {
      {"prefixes_of_dead_states", "prefixes"},
      {"suffixes_of_unreachable_states", "suffixes"},
      {"factors_of_nothing", "factors"},
      {"subsequences_keep_a_last_symbol", "subsequences"},
      {"supersequences_by_used_symbols", "supersequences"},
      {"half_as_a_mirror", "half"},
      {"derivative_without_closure", "derivative"},
      {"minimal_words_of_an_nfa", "minimal_words"},
      {"maximal_words_beside_a_loop", "maximal_words"},
      {"image_without_erasing", "image"},
      {"preimage_by_two_symbols", "preimage"},
      {"repeat_at_least_once_more", "repeat"},
      {"cycle_from_the_second_state", "cycle"},
      {"root_by_the_reverse", "root"},
      {"perfect_shuffle_of_odd_length", "perfect_shuffle"},
      {"hamming_changes_epsilon", "hamming_distance"},
      {"edit_without_a_last_insertion", "edit_distance"},
      {"factor_without_borders", "with_factor"},
      {"length_in_a_byte", "with_length"},
      {"disjoint_but_for_the_empty_word", "disjoint"},
      {"strictly_by_size", "strictly_included"},
      {"prefix_free_of_an_nfa", "prefix_free"},
      {"deterministic_with_two_starts", "is_deterministic"},
      {"words_as_in_a_dictionary", "list_words"},
      {"infinite_by_a_dead_cycle", "cardinality"},
      {"longest_to_the_first_final_state", "longest_word"},
      {"union_of_one_with_nothing", "union"},
      {"concat_of_a_fourth_in_front", "concat"},
      {"intersection_of_the_last_two", "intersection"},
      {"first_reverse_with_one_end", "reverse", "1"},
      {"brzozowski_with_a_fresh_start", "minimize", "brzozowski"},
      {"one_start_only_if_there_is_any", "keeps_language", "one_start"}};
  return all;
}

Library<Nfa> usual_library(const std::string& slip) {
  const auto same = [](const Nfa& automaton) { return automaton; };
  Library<Nfa> library(slip.empty() ? "usual" : slip, same, same);
  add_operations(library, {slip});
  add_questions(library, {slip});
  add_methods(library, {slip});
  return library;
}

}  // namespace kleenecheck::test
