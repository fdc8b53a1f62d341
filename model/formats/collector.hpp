// Gathers an automaton from a file that mentions its states and symbols by name, in any order.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <map>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

/// Gives each distinct name the next number.
class NameTable {
 public:
  std::optional<std::uint32_t> find(std::string_view name) const;
  std::uint32_t add(std::string_view name);
  const std::deque<std::string>& names() const { return names_; }

 private:
  std::deque<std::string> names_;
  // The keys are copies: a short one lies in the table itself, which saves two cache misses a lookup.
  absl::flat_hash_map<std::string, std::uint32_t> numbers_;
};

class Collector {
 public:
  /// `line` is asked only for an error or a warning.
  Collector(const Source& source, std::function<std::size_t()> line)
      : source_(source), line_(std::move(line)) {}

  State state(std::string_view name);
  std::optional<State> find_state(std::string_view name) const;

  /// A state that is not looked up by its name, which so need not be its own.
  State add_state(std::string_view name);
  std::size_t state_count() const { return name_of_.size(); }

  Symbol symbol(std::string_view name);
  /// The same for a label that a person may have typed. It warns of one that looks like a set, a condition
  /// or ε.
  Symbol typed_symbol(std::string_view name);
  /// It may overlap with other symbols. The automaton gets the coarsest classes that all of them are made of.
  Symbol class_symbol(const CharSet& set);
  /// For all symbols that the file does not mention.
  Symbol other_symbol();
  std::optional<Symbol> find_symbol(std::string_view name) const;

  void add_edge(State source, Symbol symbol, State target);
  void mark_initial(State state) { initial_.push_back(state); }
  void mark_final(State state) { final_.push_back(state); }

  /// At the reader's present line.
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(line_(), cause); }
  /// The same, but each message only once, and only a few.
  void warn(const std::string& message);

  /// Whether an edge or a final state with this weight is there at all. Warns that a weight is ignored.
  bool counts_with(double weight);

  enum class SymbolOrder { as_mentioned, sorted };
  Nfa build(SymbolOrder order = SymbolOrder::sorted) &&;

 private:
  State add_named(std::uint32_t name);
  Alphabet alphabet_in(SymbolOrder order) const;

  /// Until two states share a name, a name's number is its state's.
  State first_with(std::uint32_t name) const {
    return first_with_name_.size() == state_count() ? state_at(name) : first_with_name_[name];
  }

  const Source& source_;
  std::function<std::size_t()> line_;
  NameTable state_names_;
  std::vector<std::uint32_t> name_of_;
  std::vector<State> first_with_name_;
  /// A class and the symbol for all others are here too, under names that are not UTF-8.
  NameTable symbols_;
  std::map<Symbol, CharSet> classes_;
  std::optional<Symbol> other_;
  std::deque<Edge> edges_;
  std::vector<State> initial_;
  std::vector<State> final_;
  NameTable warnings_;
};

}  // namespace kleenecheck::detail
