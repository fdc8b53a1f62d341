#include <kleenecheck/solver/pump/regular/learner.hpp>

#include <kleenecheck/solver/deadlines/deadlines.hpp>

namespace kleenecheck::detail {

Learner::Learner(Alphabet alphabet, std::function<bool(const Letters&)> is_member)
    : alphabet_(std::move(alphabet)), ask_(std::move(is_member)) {
  add_state("");
}

bool Learner::is_member(const Letters& word) {
  constexpr std::size_t most_bytes = 50'000'000;
  if (const auto known = answers_.find(word); known != answers_.end()) {
    return known->second;
  }
  remembered_bytes_ += word.size() + 100;
  if (remembered_bytes_ > most_bytes) {
    answers_.clear();
    remembered_bytes_ = 0;
  }
  return answers_.emplace(word, ask_(word)).first->second;
}

/// Returns its leaf.
std::size_t Learner::add_state(const Letters& access) {
  constexpr std::size_t most_states = 5000;
  if (states_.size() == most_states) {
    throw OutOfReach("no DFA of up to 5,000 states accepts it");
  }
  tree_.push_back({.state = states_.size()});
  states_.push_back(
      {access, is_member(access), tree_.size() - 1, std::vector<std::size_t>(alphabet_.size())});
  return tree_.size() - 1;
}

std::size_t Learner::next(std::size_t state, char letter) {
  std::size_t& fork = states_[state].targets[static_cast<unsigned char>(letter)];
  while (tree_[fork].state == none) {
    fork = tree_[fork].children.at(is_member(states_[state].access + letter + tree_[fork].suffix) ? 1 : 0);
  }
  return tree_[fork].state;
}

void Learner::split_by(const Letters& word, const std::vector<std::size_t>& run) {
  // The answer changes somewhere, as more and more of the word is replaced by the access word of its state.
  const bool answer = is_member(word);
  std::size_t low = 0;
  for (std::size_t high = word.size(); high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    (is_member(states_[run[middle]].access + word.substr(middle)) == answer ? low : high) = middle;
  }
  const std::size_t old_state = run[low + 1];
  const std::size_t old_leaf = states_[old_state].leaf;
  Fork fork{word.substr(low + 1)};
  fork.children.at(answer ? 1 : 0) = add_state(states_[run[low]].access + word[low]);
  fork.children.at(answer ? 0 : 1) = states_[old_state].leaf = tree_.size();
  tree_.push_back({.state = old_state});
  tree_[old_leaf] = std::move(fork);
}

bool Learner::learn(const Letters& word) {
  for (bool has_grown = false;; has_grown = true) {
    std::vector<std::size_t> run = {0};
    for (const char letter : word) {
      run.push_back(next(run.back(), letter));
    }
    if (states_[run.back()].is_final == is_member(word)) {
      return has_grown;
    }
    split_by(word, run);
  }
}

std::vector<std::optional<Letters>> Learner::shortest_rests() {
  std::vector<std::vector<std::pair<std::size_t, char>>> sources(states_.size());
  std::vector<std::optional<Letters>> rests(states_.size());
  std::vector<std::size_t> queue;
  for (std::size_t state = 0; state < states_.size(); ++state) {
    for (const Symbol symbol : alphabet_.symbols()) {
      sources[next(state, static_cast<char>(symbol))].emplace_back(state, static_cast<char>(symbol));
    }
    if (states_[state].is_final) {
      rests[state].emplace();
      queue.push_back(state);
    }
  }
  for (std::size_t place = 0; place < queue.size(); ++place) {
    for (const auto& [source, letter] : sources[queue[place]]) {
      if (!rests[source]) {
        rests[source] = letter + *rests[queue[place]];
        queue.push_back(source);
      }
    }
  }
  return rests;
}

bool Learner::learn_from_own_words() {
  const std::vector<std::optional<Letters>> rests = shortest_rests();
  std::vector<Letters> words;
  for (std::size_t state = 0; state < rests.size(); ++state) {
    for (std::size_t pair = 0; pair < alphabet_.size() * std::min<std::size_t>(alphabet_.size(), 4); ++pair) {
      const Letters steps = {static_cast<char>(pair % alphabet_.size()),
                             static_cast<char>(pair / alphabet_.size())};
      if (const std::optional<Letters>& rest = rests[next(next(state, steps[0]), steps[1])]) {
        words.push_back(states_[state].access + steps + *rest);
      }
    }
  }
  bool has_grown = false;
  for (const Letters& word : words) {
    has_grown = learn(word) || has_grown;
  }
  return has_grown;
}

Dfa Learner::hypothesis() {
  NfaBuilder builder(alphabet_);
  builder.add_states(states_.size());
  builder.mark_initial(state_at(0));
  for (std::size_t state = 0; state < states_.size(); ++state) {
    if (states_[state].is_final) {
      builder.mark_final(state_at(state));
    }
    for (const Symbol symbol : alphabet_.symbols()) {
      builder.add_edge(state_at(state), symbol, state_at(next(state, static_cast<char>(symbol))));
    }
  }
  return Dfa(std::move(builder).build());
}

}  // namespace kleenecheck::detail
