// Whether a word is accepted, and the sets of states on its way.
#include <algorithm>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/subroutines/subroutines.hpp>

namespace kleenecheck {
namespace {

/// The ε-closed set of states after the symbols that were read so far.
class Run {
 public:
  explicit Run(const Nfa& automaton) : automaton_(automaton), closure_(automaton) {
    for (const State start : automaton.initial()) {
      closure_.add(start);
    }
  }

  void read(const std::string& name) {
    sources_.assign(closure_.members().begin(), closure_.members().end());
    work_ += sources_.size();
    closure_.clear();
    if (const std::optional<Symbol> symbol = automaton_.alphabet().find(name)) {
      for (const std::uint32_t source : sources_) {
        for (const Edge& edge : automaton_.edges(state_at(source), *symbol)) {
          closure_.add(edge.target);
        }
      }
    }
  }

  bool accepts() const {
    return std::ranges::any_of(closure_.members(),
                               [&](std::uint32_t state) { return automaton_.is_final(state_at(state)); });
  }

  std::span<const std::uint32_t> sorted() { return closure_.sorted(); }

  /// The sum of the sizes of the sets that it has left.
  std::size_t work() const { return work_; }

 private:
  const Nfa& automaton_;
  detail::Closure closure_;
  absl::InlinedVector<std::uint32_t, 32> sources_;
  std::size_t work_ = 0;
};

/// Reads `rest` from both ends, with equal work for each, and tells whether the two runs meet in a state.
bool accepts_from_both_ends(const Nfa& automaton, Run& forwards, std::span<const std::string> rest) {
  const Nfa reversed = reverse(automaton);  // Its states keep their numbers.
  Run backwards(reversed);
  while (!rest.empty()) {
    if (forwards.work() < backwards.work()) {
      forwards.read(rest.front());
      rest = rest.subspan(1);
    } else {
      backwards.read(rest.back());
      rest = rest.first(rest.size() - 1);
    }
  }
  const std::span<const std::uint32_t> reached = forwards.sorted();
  const std::span<const std::uint32_t> finishing = backwards.sorted();
  return std::ranges::any_of(reached, [&](std::uint32_t state) {
    return std::binary_search(finishing.begin(), finishing.end(), state);
  });
}

}  // namespace

bool accepts(const Nfa& automaton, const Word& word) {
  // The sets can be large in one direction and small in the other, as for (a|b)*a(a|b){n}. The second run
  // starts once the first has cost about as much as reversing the automaton.
  const std::size_t patience = 2 * (automaton.state_count() + automaton.edges().size() + word.size());
  Run run(automaton);
  for (std::span<const std::string> rest = word; !rest.empty(); rest = rest.subspan(1)) {
    if (run.work() > patience) {
      return accepts_from_both_ends(automaton, run, rest);
    }
    run.read(rest.front());
  }
  return run.accepts();
}

std::vector<std::vector<State>> trace(const Nfa& automaton, const Word& word) {
  std::vector<std::vector<State>> sets;
  Run run(automaton);
  const auto note_set = [&] {
    sets.emplace_back();
    for (const std::uint32_t state : run.sorted()) {
      sets.back().push_back(state_at(state));
    }
  };
  note_set();
  for (const std::string& name : word) {
    run.read(name);
    note_set();
  }
  return sets;
}

}  // namespace kleenecheck
