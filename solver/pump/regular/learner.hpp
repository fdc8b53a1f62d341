// Learns a DFA from questions about single words: the algorithm of Kearns and Vazirani, with counterexamples
// cut as by Rivest and Schapire. Nothing here is trusted.
#pragma once

#include <array>
#include <unordered_map>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/notation/notation.hpp>

namespace kleenecheck::detail {

class Learner {
 public:
  Learner(Alphabet alphabet, std::function<bool(const Letters&)> is_member);

  /// Adds states until the hypothesis is right about `word`, and says whether any was needed. Throws
  /// OutOfReach if they get too many.
  bool learn(const Letters& word);

  /// Learns from the words that take two steps from a state, and then a shortest way to a final one. These
  /// find most of the words that the hypothesis wrongly accepts.
  bool learn_from_own_words();

  Dfa hypothesis();

 private:
  static constexpr std::size_t none = SIZE_MAX;

  /// An inner node tells states apart by a suffix, and a leaf is a state.
  struct Fork {
    Letters suffix{};
    std::array<std::size_t, 2> children = {none, none};
    std::size_t state = none;
  };

  struct Known {
    Letters access;
    bool is_final;
    std::size_t leaf;
    /// For each symbol, how far down the tree its target has been sifted.
    std::vector<std::size_t> targets;
  };

  bool is_member(const Letters& word);
  std::size_t add_state(const Letters& access);
  std::size_t next(std::size_t state, char letter);
  std::vector<std::optional<Letters>> shortest_rests();
  void split_by(const Letters& word, const std::vector<std::size_t>& run);

  Alphabet alphabet_;
  std::function<bool(const Letters&)> ask_;
  std::unordered_map<Letters, bool> answers_;
  std::size_t remembered_bytes_ = 0;
  std::vector<Fork> tree_;
  std::vector<Known> states_;
};

}  // namespace kleenecheck::detail
