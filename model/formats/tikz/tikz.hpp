// Pictures for TikZ's automata library. TeX is a programming language, so only what people usually write is
// read, and the rest is refused by name. As with DOT, the automaton is read off the drawing.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

/// A picture says so in this line if it has no initial state.
inline constexpr std::string_view tikz_without_start = "% no initial state";

/// Blanks stand in the place of the comments, so every byte keeps its line.
std::string without_tex_comments(std::string_view text);

/// Takes tokens and groups off the front of TeX, after any blanks.
class TexCursor {
 public:
  explicit TexCursor(std::string_view text) : rest_(text) {}

  std::string_view rest();
  bool skip(std::string_view wanted);

  /// `\name`, `\,`, a run of letters, or else one character. Empty at the end.
  std::string_view take_token();

  /// What stands between `open`, which is one of `{[(`, and its partner. Nothing if that does not come next,
  /// or is never closed.
  std::optional<std::string_view> take_group(char open);

 private:
  std::string_view rest_;
};

/// Styles or macros, by their names.
using TexDefinitions = std::map<std::string, std::string, std::less<>>;

/// What the options of a node or a path say, as far as it bears on the automaton.
struct TikzTraits {
  /// Adds a list such as `state, initial, ->`. Its own definitions of styles go to `styles`.
  void apply(std::string_view options, TexDefinitions& styles);

  bool is_state = false;
  bool is_initial = false;
  bool is_final = false;
  bool has_output = false;
  std::optional<bool> is_drawn{};
  /// Of a line: it is white or transparent.
  bool is_invisible = false;
  bool has_head = false;
  bool has_tail = false;
  /// In TeX.
  std::vector<std::string> labels{};
};

/// What TeX would show, in the escapes of a DOT label. The characters of `\mathord{…}` and `\symbol{…}` are
/// escaped.
std::string label_of_tex(std::string_view tex, const TexDefinitions& macros);

/// These two are for math mode. A character that is neither ASCII nor Greek stays as it is.
std::string tex_of_symbol(const std::string& symbol);
std::string tex_of_name(const std::string& name);

/// In centimetres.
struct TikzPoint {
  double x;
  double y;
};

/// Puts states from left to right, and bends the arrows around them.
class TikzLayout {
 public:
  TikzLayout(const Nfa& automaton, double state_width, double label_width);

  TikzPoint point_of(State state) const { return points_[index(state)]; }

  /// The degrees by which the next arrow bends to the left.
  int place_arrow(State source, State target);

  /// `above`, `below`, `right` or `left`. Loops come after all other arrows.
  const char* place_loop(State state);

 private:
  double crowding_at(TikzPoint point, double reach) const;

  double radius_;
  std::vector<TikzPoint> points_;
  /// Along the arrows so far, and at their labels.
  std::vector<TikzPoint> taken_;
};

}  // namespace kleenecheck::detail
