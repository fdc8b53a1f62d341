// The labels of DOT, in both directions. What needs Graphviz itself is in graphviz/.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {

/// Lays DOT text out, and gives it as `svg` or `png`.
std::string render(const std::string& dot, Format format);

struct LabelItem {
  /// Empty for ε.
  std::string text;
  /// It ends in an escape or comes from a range, so it is a symbol whatever it looks like.
  bool is_literal = false;
};

/// What an edge's label lists. Wide ranges and surrogates go to `wide`.
std::vector<LabelItem> items_of_label(std::string_view label, bool is_html, CharSet* wide = nullptr);

/// OpenFst's `input:output/weight`, of which the last two may be missing.
struct ArcLabel {
  explicit ArcLabel(std::string_view label);

  std::string_view input;
  std::string_view output;
  std::optional<double> weight;
};

/// The labels on the arrows of a drawing whose tool is not known, in DOT's escapes. They may be no symbols at
/// all.
class DrawnLabels {
 public:
  explicit DrawnLabels(Collector& automaton) : automaton_(automaton) {}

  /// Nothing for a blank label.
  std::optional<std::vector<Symbol>> symbols_of(std::string_view label, bool is_html);

  /// What the machine is, if every label so far has an output or a stack in it. Otherwise empty.
  std::string other_kind() const { return has_plain_label_ ? "" : other_kind_; }

 private:
  void add(const std::string& item, std::vector<Symbol>& symbols);

  Collector& automaton_;
  std::string other_kind_;
  bool has_plain_label_ = false;
};

/// Whether an arrow with this label may just mark a state.
bool is_caption(std::string_view label);

/// The label of dk.brics and Lucene: one character or one range, with their escapes. Nothing for any other.
std::optional<CharRange> range_of_label(std::string_view label);

/// Where a graph has the attribute `classes`, each line of a label is a class, a name in quotes, ε, or this.
inline constexpr std::string_view other_label = "other";

/// The text that a node's label shows.
std::string text_of_label(std::string_view label, bool is_html);

/// Any text as a part of a label.
std::string escaped_for_label(std::string_view text);

/// One symbol as a part of an edge's label.
std::string label_of_symbol(const std::string& symbol);

/// Puts the quotes around what the two functions above give.
std::string dot_string(std::string_view escaped);

}  // namespace kleenecheck::detail
