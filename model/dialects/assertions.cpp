#include <kleenecheck/model/dialects/assertions.hpp>

#include <algorithm>
#include <map>
#include <set>

#include <kleenecheck/model/constructions.hpp>

namespace kleenecheck::detail {
namespace {

Alphabet numbered_symbols(std::size_t count) {
  Word names;
  while (names.size() < count) {
    names.push_back(std::to_string(names.size()));
  }
  return Alphabet(std::move(names));
}

}  // namespace

Assertions::Assertions(std::size_t classes, std::size_t count, const Budget& budget)
    : classes_(classes),
      budget_(budget),
      with_marks_(numbered_symbols(classes + 1 + 2 * count)),
      without_marks_(numbered_symbols(classes + 1)) {}

void Assertions::add(const Nfa& marked) {
  const Nfa dfa = complete(minimize(resolve(marked), budget_), budget_);
  Check check{dfa.initial().empty() ? 0 : index(dfa.initial()[0])};
  for (const State state : dfa.states()) {
    const std::span<const Edge> row = dfa.edges(state);
    std::ranges::transform(row, std::back_inserter(check.next),
                           [](const Edge& edge) { return index(edge.target); });
    check.accepts.push_back(dfa.is_final(state));
    check.is_settled.push_back(
        std::ranges::all_of(row.first(classes_), [&](const Edge& edge) { return edge.target == state; }));
  }
  if (dfa.initial().empty()) {
    check = {0, std::vector<std::uint32_t>(classes_ + 1), {false}, {true}};
  }
  checks_.push_back(std::move(check));
}

bool Assertions::ends_rightly(const Run& run) const {
  return run.duty == Run::Duty::none ||
         checks_[run.assertion].accepts[run.state] == (run.duty == Run::Duty::accept);
}

std::optional<std::vector<Assertions::Run>> Assertions::after(std::vector<Run> runs, Symbol symbol) const {
  if (symbol == epsilon || symbol == place()) {
    return runs;
  }
  const auto step = [&](Run& run, Symbol read) {
    run.state = checks_[run.assertion].next[run.state * (classes_ + 1) + index(read)];
  };
  if (symbol < place()) {
    std::ranges::for_each(runs, [&](Run& run) { step(run, symbol); });
  } else {
    const std::size_t number = index(symbol) - classes_ - 1;
    Run copy = *std::ranges::find_if(
        runs, [&](const Run& run) { return run.assertion == number / 2 && run.duty == Run::Duty::none; });
    copy.duty = number % 2 == 0 ? Run::Duty::accept : Run::Duty::reject;
    step(runs.emplace_back(copy), place());
  }
  const auto is_over = [&](const Run& run) {
    return run.duty != Run::Duty::none && checks_[run.assertion].is_settled[run.state];
  };
  if (std::ranges::any_of(runs, [&](const Run& run) { return is_over(run) && !ends_rightly(run); })) {
    return std::nullopt;
  }
  std::erase_if(runs, is_over);
  std::ranges::sort(runs);
  runs.erase(std::unique(runs.begin(), runs.end()), runs.end());
  return runs;
}

Nfa Assertions::resolve(const Nfa& marked) const {
  std::set<Run> first;
  for (const Edge& edge : marked.edges()) {
    if (edge.symbol != epsilon && edge.symbol > place()) {
      const auto assertion = static_cast<std::uint32_t>((index(edge.symbol) - classes_ - 1) / 2);
      first.insert({assertion, checks_[assertion].start, Run::Duty::none});
    }
  }
  using Key = std::pair<State, std::vector<Run>>;
  NfaBuilder result(without_marks_);
  std::map<Key, State> known;
  std::vector<const Key*> keys;
  std::size_t cells = 0;
  const auto state_of = [&](Key key) {
    const auto [entry, is_new] = known.try_emplace(std::move(key), state_at(keys.size()));
    if (is_new) {
      keys.push_back(&entry->first);
      result.add_state();
      budget_.admit_cells(cells += 48 + 3 * entry->first.second.size());
    }
    return entry->second;
  };
  for (const State start : marked.initial()) {
    result.mark_initial(state_of({start, {first.begin(), first.end()}}));
  }
  for (std::size_t next = 0; next < keys.size(); ++next) {
    const auto& [state, runs] = *keys[next];
    if (marked.is_final(state) &&
        std::ranges::all_of(runs, [&](const Run& run) { return ends_rightly(run); })) {
      result.mark_final(state_at(next));
    }
    for (const Edge& edge : marked.edges(state)) {
      if (std::optional<std::vector<Run>> later = after(runs, edge.symbol)) {
        result.add_edge(state_at(next), edge.symbol > place() ? epsilon : edge.symbol,
                        state_of({edge.target, *std::move(later)}));
      }
    }
    budget_.admit_edges(result.edge_count());
  }
  return trim(std::move(result).build());
}

}  // namespace kleenecheck::detail
