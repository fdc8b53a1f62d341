#include <kleenecheck/model/formats/collector.hpp>

#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

bool looks_like_more_than_a_symbol(std::string_view name) {
  // Mata's C++ interface has the largest 32-bit number for ε.
  if (is_epsilon_label(name) ||
      is_one_of(name, {"Σ", "…", "∅", "4294967295", "else", "other", "otherwise", "any", "default"})) {
    return true;
  }
  constexpr std::array<std::string_view, 17> signs = {"..", "…", "–", "→", "∧", "∨", "¬", "∪", "≠",
                                                      "≤",  "≥", "∈", "∉", "Σ", "“", "‘", "„"};
  return character_count(name) > 1 &&
         ((name.size() > 2 && name[1] == '-') || name.find_first_of("[$\\'\"`*^~") == 0 ||
          name.ends_with('*') ||
          (name.find(',') != std::string_view::npos && name.find_first_of("([{") == std::string_view::npos) ||
          name.find_first_of("|; /:+&!<>=") != std::string_view::npos ||
          std::ranges::any_of(
              signs, [&](std::string_view sign) { return name.find(sign) != std::string_view::npos; }));
}

}  // namespace

std::optional<std::uint32_t> NameTable::find(std::string_view name) const {
  const auto found = numbers_.find(absl::string_view(name.data(), name.size()));
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

std::uint32_t NameTable::add(std::string_view name) {
  if (const std::optional<std::uint32_t> number = find(name)) {
    return *number;
  }
  names_.emplace_back(name);
  return numbers_.emplace(names_.back(), names_.size() - 1).first->second;
}

State Collector::add_named(std::uint32_t name) {
  const std::size_t most = source_.options.budget.states;
  if (state_count() >= most) {
    source_.fail(line_(), fmt::format("there are more than {}; --max-states raises the limit",
                                      counted(most, "state")));
  }
  if (!is_utf8(state_names_.names()[name])) {
    source_.fail(line_(), fmt::format("the name {} is not UTF-8", quote(state_names_.names()[name], 40)));
  }
  name_of_.push_back(name);
  if (name == first_with_name_.size()) {
    first_with_name_.push_back(state_at(state_count() - 1));
  }
  return state_at(state_count() - 1);
}

State Collector::state(std::string_view name) {
  const std::uint32_t number = state_names_.add(name);
  return number < first_with_name_.size() ? first_with(number) : add_named(number);
}

std::optional<State> Collector::find_state(std::string_view name) const {
  const std::optional<std::uint32_t> number = state_names_.find(name);
  return number ? std::optional(first_with(*number)) : std::nullopt;
}

State Collector::add_state(std::string_view name) { return add_named(state_names_.add(name)); }

Symbol Collector::symbol(std::string_view name) {
  if (const std::optional<Symbol> known = find_symbol(name)) {
    return *known;
  }
  if (name.empty() || !is_utf8(name)) {
    source_.fail(line_(), name.empty() ? "a symbol cannot be empty"
                                       : "the symbol " + quote(name, 40) + " is not UTF-8");
  }
  return symbol_at(symbols_.add(name));
}

Symbol Collector::class_symbol(const CharSet& set) {
  std::string name = "\xFF";
  for (const CharRange range : set.ranges()) {
    name += encoded(range.first) + encoded(range.last);
  }
  return classes_.try_emplace(symbol_at(symbols_.add(name)), set).first->first;
}

Symbol Collector::other_symbol() { return other_.emplace(symbol_at(symbols_.add("\xFE"))); }

Symbol Collector::typed_symbol(std::string_view name) {
  if (!find_symbol(name) && looks_like_more_than_a_symbol(name)) {
    warn(quote(name, 40) + " is read as one ordinary symbol");
  }
  return symbol(name);
}

void Collector::warn(const std::string& message) {
  constexpr std::size_t most_warnings = 8;
  if (warnings_.names().size() < most_warnings && !warnings_.find(message)) {
    warnings_.add(message);
    source_.warn(line_(), message);
  }
}

bool Collector::counts_with(double weight) {
  const bool is_finite = weight < std::numeric_limits<double>::infinity();
  if (is_finite && weight != 0) {
    warn("weights are ignored");
  }
  return is_finite;
}

std::optional<Symbol> Collector::find_symbol(std::string_view name) const {
  const std::optional<std::uint32_t> number = symbols_.find(name);
  return number ? std::optional(symbol_at(*number)) : std::nullopt;
}

void Collector::add_edge(State source, Symbol symbol, State target) {
  const std::size_t most = source_.options.budget.edges();
  if (edges_.size() >= most) {
    source_.fail(line_(),
                 fmt::format("there are more than {}; --max-states raises the limit", counted(most, "edge")));
  }
  edges_.push_back({source, symbol, target});
}

Alphabet Collector::alphabet_in(SymbolOrder order) const {
  Word symbols;
  std::ranges::copy_if(symbols_.names(), std::back_inserter(symbols), is_utf8);
  if (order == SymbolOrder::sorted) {
    std::sort(symbols.begin(), symbols.end(), comes_before);
  }
  const Alphabet named = other_ ? open_alphabet(std::move(symbols)) : Alphabet(std::move(symbols));
  std::vector<CharSet> sets;
  std::ranges::transform(classes_, std::back_inserter(sets), [](const auto& entry) { return entry.second; });
  return sets.empty() ? named : class_alphabet(readable_first(coarsest_classes(sets))).merged(named);
}

Nfa Collector::build(SymbolOrder order) && {
  const Alphabet alphabet = alphabet_in(order);
  std::vector<absl::InlinedVector<Symbol, 1>> renamed;
  for (const std::string& name : symbols_.names()) {
    if (const auto set = classes_.find(symbol_at(renamed.size())); set != classes_.end()) {
      const std::vector<Symbol> parts = symbols_within(alphabet, set->second);
      renamed.emplace_back(parts.begin(), parts.end());
    } else {
      renamed.push_back({other_ == symbol_at(renamed.size()) ? *detail::other_symbol(alphabet)
                                                             : alphabet.find(name).value()});
    }
  }

  NfaBuilder result(alphabet);
  result.add_states(state_count());
  for (; !edges_.empty(); edges_.pop_front()) {
    const Edge edge = edges_.front();
    for (const Symbol symbol : edge.symbol == epsilon
                                   ? std::span(&epsilon, 1)
                                   : std::span<const Symbol>(renamed[index(edge.symbol)])) {
      result.add_edge(edge.source, symbol, edge.target);
    }
    source_.options.budget.admit_edges(result.edge_count());
  }
  for (const State state : initial_) {
    result.mark_initial(state);
  }
  for (const State state : final_) {
    result.mark_final(state);
  }
  std::vector<std::string> names;
  names.reserve(state_count());
  for (const std::uint32_t name : name_of_) {
    names.push_back(state_names_.names()[name]);
  }
  if (first_with_name_.size() < names.size()) {
    make_distinct(names);
  }
  result.set_names(names);
  return std::move(result).build();
}

}  // namespace kleenecheck::detail
