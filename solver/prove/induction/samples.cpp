#include <kleenecheck/solver/prove/induction/samples.hpp>

#include <algorithm>
#include <bit>
#include <random>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

constexpr unsigned word_count = 64;
constexpr WordSet only_empty_word{2};

unsigned length_of(unsigned word) { return static_cast<unsigned>(std::bit_width(word)) - 1; }
bool holds_word(WordSet words, unsigned word) { return (words.bits >> word & 1U) != 0; }

template <typename IsMember>
WordSet words_where(const IsMember& is_member) {
  WordSet result;
  for (unsigned word = 1; word < word_count; ++word) {
    result.bits |= static_cast<std::uint64_t>(is_member(word)) << word;
  }
  return result;
}

/// The symbols at the places in `mask`. The lowest bit is the last place.
unsigned scattered_part(unsigned word, unsigned mask) {
  unsigned part = 1;
  for (unsigned place = length_of(word); place-- > 0;) {
    part = (mask >> place & 1U) != 0 ? 2 * part + (word >> place & 1U) : part;
  }
  return part;
}

/// A concatenation gives the right operand the last places, and a shuffle gives it any.
WordSet dealt(WordSet left, WordSet right, bool is_shuffle) {
  return words_where([&](unsigned word) {
    for (unsigned mask = 0; mask < 1U << length_of(word); mask = is_shuffle ? mask + 1 : 2 * mask + 1) {
      if (holds_word(right, scattered_part(word, mask)) && holds_word(left, scattered_part(word, ~mask))) {
        return true;
      }
    }
    return false;
  });
}

WordSet starred(WordSet words) {
  WordSet result = only_empty_word;
  for (std::uint64_t before = 0; before != result.bits;) {
    before = result.bits;
    result = result | dealt(result, words, false);
  }
  return result;
}

WordSet mirror_image(WordSet words) {
  return words_where([&](unsigned word) {
    unsigned image = 1;
    for (; word > 1; word /= 2) {
      image = 2 * image + word % 2;
    }
    return holds_word(words, image);
  });
}

/// For each state, the words that lead to it. Without `ends_closed`, only by an edge on the last symbol.
Row<WordSet> words_to(const Machine<WordSet>& machine, const Row<WordSet>& start, bool is_backward,
                      bool ends_closed) {
  const Matrix<WordSet> closure = transitive_closure(machine.edges.back());
  std::vector<Row<WordSet>> after(word_count);
  Row<WordSet> result(machine.size());
  for (unsigned word = 1; word < word_count; ++word) {
    const Row<WordSet> entered =
        word == 1 ? start : successors(after[word / 2], machine.edges[word % 2], is_backward);
    after[word] = successors(entered, closure, is_backward);
    for (std::size_t state = 0; state < machine.size() && (ends_closed || word > 1); ++state) {
      result[state] =
          result[state] | ((ends_closed ? after[word] : entered)[state] & WordSet{std::uint64_t{1} << word});
    }
  }
  return result;
}

Machine<WordSet> random_dfa(std::size_t size, const Row<WordSet>& symbols, std::mt19937& random) {
  Machine<WordSet> machine(size, symbols.size());
  machine.initial[0] = ~WordSet();
  for (std::size_t state = 0; state < size; ++state) {
    machine.final[state] = random() % 2 == 0 ? ~WordSet() : WordSet();
    for (std::size_t symbol = 0; symbol < symbols.size(); ++symbol) {
      machine.edges[symbol][state][random() % size] = symbols[symbol];
    }
  }
  return machine;
}

Machine<WordSet> random_nfa(std::size_t size, const Row<WordSet>& symbols, std::mt19937& random) {
  const auto one_in = [&](std::size_t count) { return random() % count == 0 ? ~WordSet() : WordSet(); };
  const std::size_t sparseness = 2 + random() % 5;
  Machine<WordSet> machine(size, symbols.size());
  for (std::size_t state = 0; state < size; ++state) {
    machine.initial[state] = state == 0 ? ~one_in(10) : one_in(4);
    machine.final[state] = one_in(2);
    for (std::size_t label = 0; label < machine.edges.size(); ++label) {
      Row<WordSet>& targets = machine.edges[label][state];
      std::generate(targets.begin(), targets.end(), [&] {
        return label < symbols.size() ? one_in(sparseness) & symbols[label] : one_in(sparseness + 1);
      });
    }
  }
  return machine;
}

/// The fixed symbols are in Σ for every other seed. Without any, Σ is now and then empty.
Row<WordSet> random_sigma(const Construction& construction, std::uint32_t seed) {
  using Parameter = Construction::Parameter;
  const bool is_empty =
      seed % 16 == 15 && !construction.is_plain() && construction.symbols.empty() &&
      std::ranges::count(construction.parameters, Parameter::Type::symbol, &Parameter::type) == 0;
  Row<WordSet> symbols(2, is_empty ? WordSet() : ~WordSet());
  symbols.resize(2 + construction.symbols.size(), seed % 2 == 0 ? ~WordSet() : WordSet());
  return symbols;
}

/// Of one symbol, or of up to two.
Matrix<WordSet> random_word(bool is_symbol, const Row<WordSet>& symbols, std::mt19937& random) {
  Matrix<WordSet> word(is_symbol ? 1 : 2, Row<WordSet>(symbols.size() + 1));
  for (Row<WordSet>& place : word) {
    const std::size_t label = random() % (symbols.back().is_no() ? 2 : symbols.size());
    place[symbols[0].is_no() || (!is_symbol && random() % 3 == 0) ? symbols.size() : label] = ~WordSet();
  }
  return word;
}

}  // namespace

Grounding<WordSet> random_grounding(const Construction& construction, std::uint32_t seed,
                                    const Deadline& deadline) {
  std::mt19937 random(seed);
  const Row<WordSet> symbols = random_sigma(construction, seed);
  std::vector<Machine<WordSet>> operands;
  for (const Construction::Operand& operand : construction.operands) {
    const std::size_t size =
        std::min<std::size_t>(1 + random() % 4, construction.operands.size() > 2 ? 2 : 3);
    operands.push_back(operand.is_dfa ? random_dfa(size, symbols, random)
                                      : random_nfa(size, symbols, random));
  }
  Grounding<WordSet> grounding(construction, operands, symbols, deadline);
  for (const Construction::Parameter& parameter : construction.parameters) {
    using Type = Construction::Parameter::Type;
    grounding.arguments.emplace_back(parameter.type == Type::map ? symbols.size() : 1);
    std::ranges::generate(grounding.arguments.back(),
                          [&] { return random_word(parameter.type == Type::symbol, symbols, random); });
  }
  return grounding;
}

Sample::Sample(Fresh& fresh, std::uint32_t seed, const Deadline& deadline)
    : grounding_(random_grounding(fresh.construction(), seed, deadline)),
      result_(grounding_.result(fresh, 600)),
      leading_to_(words_to(result_, result_.initial, false, true)) {
  grounding_.other_atom = [this](const Tree& root) { return atom(root); };
}

WordSet Sample::atom(const Tree& root) {
  if (root.form == Form::is_empty_word) {
    return only_empty_word;
  }
  if (root.form == Form::reached) {
    const WordSet words = leading_to_[grounding_.state_of(root.parts[0])];
    const bool is_next = root.index == static_cast<std::size_t>(Moment::next);
    return is_next ? words_where(
                         [&](unsigned word) { return 2 * word < word_count && holds_word(words, 2 * word); })
                   : words;
  }
  if (root.index <= 1) {
    return language(root.parts[0]);
  }
  std::vector<std::size_t> key = {root.index};
  for (const Tree* part : nodes_in(root)) {
    if (part->form == Form::variable) {
      key.push_back(grounding_.value_of(*part));
    }
  }
  const auto [known, is_new] = known_.try_emplace(std::move(key));
  return is_new ? known->second = language(root.parts[0]) : known->second;
}

WordSet Sample::run(const Tree& root) {
  const Machine<WordSet>& machine = grounding_.operands[root.index];
  const auto states_at = [&](const Tree& end) {
    Row<WordSet> states = end.form == Form::initial_states ? machine.initial : machine.final;
    for (std::size_t state = 0; state < states.size(); ++state) {
      const WordSet is_marked = end.form == Form::other_states ? ~states[state] : states[state];
      states[state] = end.form != Form::variable
                          ? is_marked
                          : (grounding_.value_of(end) == state ? ~WordSet() : WordSet());
    }
    return states;
  };
  return meet(words_to(machine, states_at(root.parts[0]), root.is_backward, root.form == Form::run),
              states_at(root.parts[1]));
}

WordSet Sample::language(const Tree& root) {
  if (root.form != Form::operation) {
    return root.form == Form::empty_word ? only_empty_word : run(root);
  }
  WordSet left = language(root.parts[0]);
  for (std::size_t place = 1; place + 1 < root.parts.size(); ++place) {
    left = dealt(left, language(root.parts[place]), false);
  }
  const WordSet right = root.parts.size() > 1 ? language(root.parts.back()) : left;
  switch (static_cast<Op>(root.index)) {
    case Op::union_of:
      return left | right;
    case Op::intersection:
      return left & right;
    case Op::difference:
      return left & ~right;
    case Op::symmetric_difference:
      return {left.bits ^ right.bits};
    case Op::concat:
    case Op::shuffle:
      return dealt(left, right, root.is(Op::shuffle));
    case Op::star:
      return starred(left);
    case Op::plus:
      return dealt(left, starred(left), false);
    case Op::optional:
      return left | only_empty_word;
    case Op::reverse:
      return mirror_image(left);
    case Op::complement:
      return ~left;
    default:
      throw OutOfReach("there are no proofs about quotients");
  }
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
