// The members of Nfa and Dfa.
#include <kleenecheck/model/nfa.hpp>

#include <algorithm>
#include <stdexcept>

#include <kleenecheck/model/shape.hpp>

namespace kleenecheck {
namespace {

template <typename T>
bool same(std::span<const T> left, std::span<const T> right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end());
}

const Nfa& no_states() {
  static const Nfa automaton = NfaBuilder(Alphabet()).build();
  return automaton;
}

}  // namespace

Nfa::Nfa() : arrays_(no_states().arrays_) {}

std::span<const Edge> Nfa::edges(State source, Symbol symbol) const {
  const std::span<const Edge> row = edges(source);
  const auto first =
      std::partition_point(row.begin(), row.end(), [&](const Edge& edge) { return edge.symbol < symbol; });
  auto last = first;
  while (last != row.end() && last->symbol == symbol) {
    ++last;
  }
  return {first, last};
}

std::string Nfa::name(State state) const {
  return names().empty() ? "q" + std::to_string(index(state)) : names()[index(state)];
}

bool Nfa::operator==(const Nfa& other) const {
  return arrays_ == other.arrays_ ||
         (alphabet() == other.alphabet() && same(arrays_->marks, other.arrays_->marks) &&
          same(edges(), other.edges()) && same(names(), other.names()));
}

Dfa::Dfa(Nfa automaton) : Nfa(std::move(automaton)) {
  if (!has_shape(*this, Shape::deterministic)) {
    throw std::invalid_argument("the automaton is not deterministic");
  }
}

Dfa detail::adopt_dfa(std::shared_ptr<const NfaArrays> arrays) { return {std::in_place, std::move(arrays)}; }

std::optional<State> Dfa::start() const {
  return initial().empty() ? std::nullopt : std::optional(initial().front());
}

std::optional<State> Dfa::next(State source, Symbol symbol) const {
  const std::span<const Edge> found = edges(source, symbol);
  return found.empty() ? std::nullopt : std::optional(found.front().target);
}

Nfa with_alphabet(const Nfa& automaton, const Alphabet& alphabet) {
  if (automaton.alphabet() == alphabet) {
    return automaton;
  }
  NfaBuilder result(alphabet);
  result.copy_marks(automaton, result.add_copy(automaton));
  result.set_names(automaton.names());
  return std::move(result).build();
}

}  // namespace kleenecheck
