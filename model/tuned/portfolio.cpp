// No one search is good on all automata: of a pair and its reverse, one is often exponentially easier. So up
// to four searches for each inclusion take turns, forwards and backwards in both orders, by the work that
// each has done. Any of them can say "yes", but only those in the order of words can give the first word.
#include <memory>

#include <kleenecheck/model/tuned/antichain_search.hpp>
#include <kleenecheck/model/tuned/tuned.hpp>

namespace kleenecheck::detail {
namespace {

using Order = AntichainSearch::Order;

/// An automaton in both directions. All but its forward graph is made when it is first asked for.
class Contestant {
 public:
  explicit Contestant(MoveGraph graph) { graphs_[0] = std::move(graph); }

  const MoveGraph& graph(bool backwards) {
    if (backwards && !graphs_[1]) {
      graphs_[1] = reversed(*graphs_[0]);
    }
    return *graphs_[backwards ? 1 : 0];
  }

  LazySubsets& subsets(bool backwards) {
    std::optional<LazySubsets>& sets = subsets_[backwards ? 1 : 0];
    return sets ? *sets : sets.emplace(graph(backwards));
  }

  std::size_t cells() const {
    return (subsets_[0] ? subsets_[0]->cells() : 0) + (subsets_[1] ? subsets_[1]->cells() : 0);
  }

  void forget_subsets() {
    subsets_[0].reset();
    subsets_[1].reset();
  }

 private:
  std::array<std::optional<MoveGraph>, 2> graphs_;
  std::array<std::optional<LazySubsets>, 2> subsets_;
};

struct Runner {
  /// The contestant that is to accept the word.
  std::size_t side;
  bool backwards;
  Order order;
  bool is_favourite;
  /// Its work, weighted by how little it promises. The runner that is furthest behind goes next.
  std::size_t clock = 0;
  std::unique_ptr<AntichainSearch> search{};

  std::size_t work_a_node() const { return search->work() / (search->expanded() + 1); }
};

class Race {
 public:
  Race(std::array<Contestant, 2>& contestants, Evidence evidence, const Budget& budget)
      : contestants_(contestants), evidence_(evidence), budget_(budget) {}

  void enter(std::size_t side, Searches searches) {
    for (const bool backwards : {false, true}) {
      if (backwards ? searches.backwards : searches.forwards) {
        if (searches.by_size) {
          add_runner(side, backwards, Order::by_size);
        }
        add_runner(side, backwards, Order::by_word);
      }
    }
  }

  std::optional<Labels> run() {
    while (!runners_.empty()) {
      Runner& runner = *std::min_element(runners_.begin(), runners_.end(),
                                         [](const Runner& a, const Runner& b) { return a.clock < b.clock; });
      take_turn(runner);
      const std::size_t side = runner.side;
      if (runner.search->found() && evidence_ == Evidence::any) {
        Labels word = *runner.search->found();
        std::reverse(word.begin(), runner.backwards ? word.end() : word.begin());
        return word;
      }
      if (runner.search->found() && runner.order == Order::by_size) {
        is_refuted_ = true;
        std::erase_if(runners_, [&](const Runner& other) {
          return other.side == side && other.order == Order::by_size;
        });
      } else if (runner.search->is_finished() || cannot_improve(runner)) {
        keep_word_of(runner);
        std::erase_if(runners_, [&](const Runner& other) { return other.side == side; });
      }
      check_budget();
    }
    return best_;
  }

 private:
  static constexpr std::size_t slice = 2000;
  static constexpr std::size_t underdog = 10;

  void add_runner(std::size_t side, bool backwards, Order order) {
    // The favourite is the direction in which the rejecting automaton branches less. A backward search waits
    // until the forward one has done about as much work as the reversal takes, and ten times that if it is
    // not the favourite.
    const MoveGraph& accepting = contestants_[side].graph(false);
    const MoveGraph& rejecting = contestants_[1 - side].graph(false);
    const bool is_favourite = backwards == (rejecting.branching[1] < rejecting.branching[0]);
    const std::size_t reversal = backwards ? 4 * (accepting.moves.size() + rejecting.moves.size()) : 0;
    runners_.push_back({side, backwards, order, is_favourite,
                        underdog * reversal + (order == Order::by_word ? patience() : 0)});
  }

  void take_turn(Runner& runner) {
    if (!runner.search) {
      runner.search = std::make_unique<AntichainSearch>(
          contestants_[runner.side].graph(runner.backwards),
          contestants_[1 - runner.side].subsets(runner.backwards), runner.order);
    }
    const std::size_t before = runner.search->work();
    runner.search->advance(slice + std::min(before / 16, 500 * slice));

    runner.clock += (runner.search->work() - before) * handicap_of(runner);
  }

  /// How much work the searches by size get before one by word starts.
  std::size_t patience() const { return evidence_ == Evidence::any ? 2000 * slice : 20 * slice; }

  std::size_t handicap_of(const Runner& runner) const {
    // The direction with the dearer nodes has the larger sets, and is seldom the one that ends first.
    bool is_behind = !runner.is_favourite;
    for (const Runner& other : runners_) {
      if (other.search && other.side == runner.side && other.order == runner.order &&
          std::min(other.search->expanded(), runner.search->expanded()) >= 16) {
        is_behind = (is_behind || 3 * other.work_a_node() < runner.work_a_node()) &&
                    3 * runner.work_a_node() >= other.work_a_node();
      }
    }
    const std::size_t for_words = evidence_ == Evidence::any ? 24 : 4;
    return (runner.order == Order::by_size || is_refuted_ ? 1 : for_words) * (is_behind ? underdog : 1);
  }

  bool cannot_improve(const Runner& runner) const {
    return best_ && runner.order == Order::by_word && runner.search->cleared_length() >= best_->size();
  }

  void keep_word_of(const Runner& runner) {
    if (!runner.search->found()) {
      return;
    }
    is_refuted_ = true;
    Labels word = runner.backwards ? first_word(*runner.search, contestants_[runner.side].graph(false),
                                                contestants_[1 - runner.side].graph(false))
                                   : *runner.search->found();
    if (!best_ || word.size() < best_->size() || (word.size() == best_->size() && word < *best_)) {
      best_ = std::move(word);
    }
  }

  void check_budget() const {
    std::size_t cells = contestants_[0].cells() + contestants_[1].cells();
    for (const Runner& runner : runners_) {
      if (runner.search) {
        cells += runner.search->cells();
        budget_.admit_states(runner.search->nodes());
        budget_.admit_cells(cells);
      }
    }
  }

  std::array<Contestant, 2>& contestants_;
  Evidence evidence_;
  Budget budget_;
  std::vector<Runner> runners_;
  bool is_refuted_ = false;
  std::optional<Labels> best_;
};

}  // namespace

std::optional<Answer> compare_by_antichains(Relation relation, const Nfa& left, const Nfa& right,
                                            const Budget& budget, Evidence evidence, Searches searches) {
  const Alphabet alphabet = left.alphabet().merged(right.alphabet());
  const SymbolClasses classes = classes_of(alphabet, std::array{left, right});
  std::optional<MoveGraph> first = move_graph(left, classes.led[0], classes.size());
  std::optional<MoveGraph> second = first ? move_graph(right, classes.led[1], classes.size()) : std::nullopt;
  if (!first || !second) {
    return std::nullopt;
  }
  std::array contestants = {Contestant(*std::move(first)), Contestant(*std::move(second))};
  const auto race = [&](Searches entered) {
    Race contest(contestants, evidence, budget);
    for (std::size_t side = 0; side < (relation == Relation::equivalence ? 2U : 1U); ++side) {
      contest.enter(side, entered);
    }
    return contest.run();
  };
  std::optional<Labels> labels;
  try {
    labels = race(searches);
  } catch (const BudgetExceeded&) {
    // Alone, this search makes no more nodes than the plain one, so it may fit where all together did not.
    contestants[0].forget_subsets();
    contestants[1].forget_subsets();
    labels = race({.backwards = false, .by_size = false});
  }
  if (!labels) {
    return Answer{true, std::nullopt};
  }
  Word word;
  for (const std::uint32_t label : *labels) {
    word.push_back(alphabet.name(classes.first[label]));
  }
  return Answer{false, std::move(word)};
}

}  // namespace kleenecheck::detail
