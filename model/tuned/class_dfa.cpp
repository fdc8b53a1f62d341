#include <kleenecheck/model/tuned/class_dfa.hpp>

#include <numeric>

namespace kleenecheck::detail {
namespace {

struct DfaStorage : NfaArrays {
  Buffer<Edge> own_edges;
  Buffer<std::uint32_t> own_offsets;
  Buffer<std::uint8_t> own_marks;
  Buffer<State> own_final;
  State start{};
};

class Speller {
 public:
  explicit Speller(const SymbolClasses& classes)
      : class_of_(classes.class_of.all()),
        ends_(classes.size() + 2, 0),
        symbols_(class_of_.size()),
        targets_(classes.size(), no_target) {
    for (const std::uint32_t number : class_of_) {
      ++ends_[number + 2];
    }
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    for (std::size_t symbol = 0; symbol < class_of_.size(); ++symbol) {
      symbols_[ends_[class_of_[symbol] + 1]++] = symbol_at(symbol);
    }
  }

  std::size_t count(std::span<const Arc> arcs) const {
    std::size_t edges = 0;
    for (const Arc arc : arcs) {
      edges += symbols_of(arc.label).size();
    }
    return edges;
  }

  /// Writes the edges in the order of their symbols, and may touch one place past their end, which it
  /// returns.
  Edge* spell(State source, std::span<const Arc> arcs, Edge* const first) {
    Edge* end = first;
    if (targets_.size() == class_of_.size()) {
      for (const Arc arc : arcs) {
        *end++ = {source, symbol_at(arc.label), state_at(arc.target)};
      }
    } else if (16 * count(arcs) < class_of_.size()) {
      for (const Arc arc : arcs) {
        for (const Symbol symbol : symbols_of(arc.label)) {
          *end++ = {source, symbol, state_at(arc.target)};
        }
      }
      std::sort(first, end, [](const Edge& left, const Edge& right) { return left.symbol < right.symbol; });
    } else {
      std::fill(targets_.begin(), targets_.end(), no_target);
      for (const Arc arc : arcs) {
        targets_[arc.label] = arc.target;
      }
      for (std::size_t symbol = 0; symbol < class_of_.size(); ++symbol) {
        const std::uint32_t target = targets_[class_of_[symbol]];
        *end = {source, symbol_at(symbol), state_at(target)};
        end += target != no_target ? 1 : 0;
      }
    }
    return end;
  }

 private:
  static constexpr std::uint32_t no_target = UINT32_MAX;

  std::span<const Symbol> symbols_of(std::uint32_t label) const {
    return symbols_.between(ends_[label], ends_[label + 1]);
  }

  std::span<const std::uint32_t> class_of_;
  Buffer<std::uint32_t> ends_;
  Buffer<Symbol> symbols_;  // By class.
  Buffer<std::uint32_t> targets_;
};

}  // namespace

Dfa spelled_out(ClassDfa dfa, const SymbolClasses& classes, const Alphabet& alphabet,
                std::vector<std::string> names, const Budget& budget) {
  Speller speller(classes);
  const std::size_t edges = speller.count(dfa.arcs.all());
  budget.admit_edges(edges);
  Budget{UINT32_MAX / 4}.admit_edges(edges);

  auto storage = std::make_shared<DfaStorage>();
  Edge* const first = storage->own_edges.room_for(edges + 1);
  Edge* end = first;
  // The offsets and the marks are rewritten in place.
  for (std::uint32_t state = 0, arcs = 0; state < dfa.size(); ++state) {
    const std::uint32_t next_arcs = dfa.offsets[state + 1];
    end = speller.spell(state_at(state), dfa.arcs.between(arcs, next_arcs), end);
    arcs = next_arcs;
    dfa.offsets[state + 1] = static_cast<std::uint32_t>(end - first);
    if (dfa.is_final[state] != 0) {
      dfa.is_final[state] = final_mark;
      storage->own_final.push_back(state_at(state));
    }
  }
  dfa.is_final[0] |= initial_mark;
  storage->own_edges.end_at(end);
  storage->own_offsets = std::move(dfa.offsets);
  storage->own_marks = std::move(dfa.is_final);

  storage->alphabet = alphabet;
  storage->edges = storage->own_edges.all();
  storage->offsets = storage->own_offsets.all();
  storage->marks = storage->own_marks.all();
  storage->initial = {&storage->start, 1};
  storage->final = storage->own_final.all();
  storage->names = std::move(names);
  return adopt_dfa(std::move(storage));
}

}  // namespace kleenecheck::detail
