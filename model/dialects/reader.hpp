// The one reader of the five dialects, by recursive descent to a limited depth. reader.cpp has the
// alternatives, repeats and anchors, groups.cpp the groups and flags, escapes.cpp what follows a backslash,
// and brackets.cpp the classes.
#pragma once

#include <map>
#include <set>

#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/dialects/unicode_data.hpp>

namespace kleenecheck::detail {

class TextReader {
 public:
  TextReader(const RegexText& text, Flavour flavour, const Budget& budget)
      : text_(text), flavour_(flavour), budget_(budget), line_(text.line), at_(text.start) {}

  TextRegex read() &&;

  /// For `parse_class_text`.
  CharSet read_class_text() &&;

 private:
  struct Flags {
    bool ignores_case = false;
    bool is_multiline = false;
    bool dot_is_all = false;
    /// 1 for `x`, and 2 for PCRE2's `xx`, which also skips blanks in classes.
    int spacing = 0;
    /// Whether `\d`, `\w` and `\s` go beyond ASCII.
    bool is_unicode = false;
  };

  struct Atom {
    NodeId node;
    bool can_repeat = true;
    /// The product of the counts of the repeats in it that lie in each other, which RE2 limits.
    std::uint64_t copies = 1;
    bool is_lookahead = false;
  };

  /// What an escape or a member of a class stands for. Case is applied to a set, but not yet to a character.
  struct Member {
    std::optional<char32_t> code{};
    CharSet set{};
  };

  /// A class of JavaScript's `v` may have strings too.
  struct Strings {
    CharSet set{};
    std::set<std::u32string> longer{};
    bool may_have_longer = false;
  };

  enum class Anchor {
    start,
    end,
    end_or_last_newline,
    line_start,
    line_end,
    boundary,
    no_boundary,
    word_start,
    word_end
  };

  struct Counts {
    std::uint64_t least;
    std::uint64_t most;
  };

  bool is(Flavour flavour) const { return flavour_ == flavour; }
  /// JavaScript without `u` or `v`, which tolerates much.
  bool is_sloppy() const { return regex_.reads_code_units; }
  std::string_view rest() const { return line_.substr(at_); }
  bool at_end() const { return at_ == line_.size() && !low_half_; }
  bool sees(std::string_view wanted) const {
    return !low_half_ && !is_quoting_ && rest().starts_with(wanted);
  }
  bool sees_one_of(std::string_view signs) const {
    return !low_half_ && !is_quoting_ && !rest().empty() &&
           signs.find(rest().front()) != std::string_view::npos;
  }
  bool skip(std::string_view wanted);
  char32_t take();
  /// Up to `end`, which is skipped too.
  std::string_view take_until(std::string_view end, std::size_t start);
  void note(Syntax syntax) { regex_.syntax.set(static_cast<std::size_t>(syntax)); }
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const { text_.fail(offset, cause); }
  [[noreturn]] void refuse(std::size_t offset, std::string_view what) const;
  void descend(std::size_t offset);

  // reader.cpp
  std::vector<Atom> alternatives();
  Atom joined(std::span<const Atom> parts, TextNode::Kind kind);
  Atom sequence();
  bool skip_quoting();
  void skip_filler();
  std::optional<Counts> counts();
  std::optional<Counts> counted();
  Atom repeated(Atom atom, Counts counts, std::size_t start);
  std::optional<Atom> next_atom();
  Atom plain_sign();
  NodeId set_node(const CharSet& set);
  NodeId literal(char32_t code);
  NodeId look(TextNode::Kind kind, NodeId body, bool is_negative);
  NodeId anchor_node(Anchor anchor);
  Atom anchor(Anchor anchor);
  CharSet newlines() const;
  CharSet with_case(const CharSet& set);

  // groups.cpp
  void read_js_literal();
  void count_js_groups();
  void read_pcre_options();
  std::optional<Atom> group();
  std::vector<Atom> group_body(std::size_t start, Flags inner);
  Atom lookaround(std::size_t start, bool is_behind);
  void read_group_name(std::size_t start);
  void refuse_uncovered_group(std::size_t start) const;
  Flags read_flags(std::size_t start);
  void apply_flag(char letter, bool is_on, Flags& flags);

  // escapes.cpp
  Atom escaped_atom();
  std::optional<Atom> escaped_assertion(std::size_t start);
  Member escape(bool is_in_class);
  std::optional<CharSet> class_escape(std::size_t start);
  CharSet property(std::size_t start, bool is_negated);
  std::optional<char32_t> numbered_escape(std::size_t start, bool is_in_class);
  bool is_back_reference(bool is_in_class) const;
  std::optional<char32_t> coded_escape(std::size_t start);
  std::optional<char32_t> utf16_escape();
  std::optional<char32_t> control_escape(bool is_in_class);
  std::optional<char32_t> digits(std::size_t least, std::size_t most, int base);
  std::optional<char32_t> braced(std::string_view opening, int base);
  bool may_escape_itself(char32_t code, bool is_in_class);

  // brackets.cpp
  Atom bracket_atom();
  CharSet bracket(std::size_t start);
  void skip_class_filler();
  Member member(std::size_t start);
  std::optional<Member> posix_member();
  void add_member_or_range(std::size_t start, std::vector<CharRange>& typed, CharSet& sets);
  Strings set_expression(std::size_t start);
  Strings set_operand(std::size_t start, bool& is_range);
  Member set_member(std::size_t start);
  Strings quoted_strings(std::size_t start);

  const RegexText& text_;
  Flavour flavour_;
  Budget budget_;
  /// Up to the end of the pattern.
  std::string_view line_;
  std::size_t at_;
  TextRegex regex_;
  Flags flags_;
  /// The second code unit of the character before `at_`, if it is yet to be taken.
  std::optional<char32_t> low_half_;
  /// Between `\Q` and `\E`.
  bool is_quoting_ = false;
  bool has_set_operations_ = false;
  bool has_properties_ = false;
  bool allows_equal_names_ = false;
  /// JavaScript counts all groups beforehand, and PCRE2 those so far.
  std::size_t groups_ = 0;
  bool has_group_names_ = false;
  std::set<std::string_view> group_names_;
  std::size_t depth_ = 0;
  /// How much of that depth comes from repeats of a repeat, as in POSIX's `a**`.
  std::size_t stacked_ = 0;
  std::map<std::pair<Anchor, CharSet>, NodeId> anchors_;
};

}  // namespace kleenecheck::detail
