// What a proof tries to keep true of every word. Hints and guesses are treated alike: neither is ever
// assumed.
#pragma once

#include <deque>

#include <kleenecheck/solver/prove/induction/samples.hpp>

namespace kleenecheck::detail::rules {

/// If w leads to `state`, then `formula`. It is proved by induction on the result's runs.
struct Upper {
  Tree state;
  Tree formula;
  /// The hint that it comes from.
  const Hint* hint = nullptr;

  Tree whole() const { return forall(state.parts, implies(reached(Moment::now, state), formula)); }
};

/// If `premise`, then w leads to one of some states. It is proved by induction on w.
struct Lower {
  Tree premise;
  Tree conclusion;
  const Hint* hint = nullptr;

  Tree whole() const { return closed(implies(premise, conclusion)); }
};

/// A property of `state`, one of its variables, that may be kept along the operand's ε-paths.
struct Lift {
  Tree property;
  Tree state;
  bool is_backward;
};

struct Invariants {
  std::vector<Upper> uppers{};
  std::vector<Lower> lowers{};

  void add(const Hint& hint, bool is_the_users);
  std::size_t size() const { return uppers.size() + lowers.size(); }
};

/// Proposes what is true on small random operands.
class Guesser {
 public:
  /// Throws OutOfReach.
  Guesser(Fresh& fresh, const Deadline& deadline);

  bool seems_true(const Tree& formula);

  /// For each kind that has one, a language that seems to be exactly the words that lead to its states.
  std::vector<Hint> exact_hints();

  /// With up to `width` alternatives in each conclusion.
  Invariants inexact(std::size_t width);

  std::vector<Lift> lifts(std::size_t width);

 private:
  /// A language of the pool with its variables put in the places of a state.
  struct Placing {
    Tree has_word;
    /// The variables that stand for a member of a set, and that they do.
    Trees members{};
    Trees memberships{};
    /// For each of the pool's variables, its place.
    std::vector<std::size_t> places{};
  };

  static std::vector<Placing> placings(const Tree& pooled, const Tree& state);
  void add_uppers(std::size_t kind, std::size_t width, Invariants& result);
  void add_lowers(const Tree& premise, const Tree& pooled, std::size_t width, Invariants& result);

  /// The least choices of up to `width` alternatives of which `claim` seems true.
  std::vector<Tree> least_disjunctions(const Trees& alternatives, std::size_t width,
                                       const std::function<Tree(const Tree&)>& claim);

  Fresh& fresh_;
  const Construction& construction_;
  std::deque<Sample> samples_;
  Trees pool_;
};

}  // namespace kleenecheck::detail::rules
