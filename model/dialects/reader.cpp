#include <kleenecheck/model/dialects/reader.hpp>

#include <fmt/format.h>

#include <charconv>

// NOLINTBEGIN(misc-no-recursion): `descend` limits the depth.
namespace kleenecheck::detail {
namespace {

using TextKind = TextNode::Kind;

constexpr std::uint64_t unbounded = RegexToken::unbounded;

/// By Flavour.
constexpr std::array<std::uint64_t, 5> largest_counts = {UINT32_MAX - 1, unbounded - 1, 65535, 1000, 32767};

std::optional<std::uint64_t> take_number(std::string_view& text) {
  std::uint64_t value = unbounded - 1;
  const auto length = static_cast<std::size_t>(
      std::from_chars(text.data(), text.data() + text.size(), value).ptr - text.data());
  text.remove_prefix(length);
  return length > 0 ? std::optional(std::min(value, unbounded - 1)) : std::nullopt;
}

}  // namespace

NodeId TextRegex::add_set(CharSet set) {
  sets.push_back(std::move(set));
  nodes.push_back({.kind = TextKind::set, .left = static_cast<NodeId>(sets.size() - 1), .width = 1});
  return static_cast<NodeId>(nodes.size() - 1);
}

NodeId TextRegex::add(TextNode node) {
  constexpr std::uint64_t cap = UINT32_MAX;
  if (node.kind == TextKind::concat || node.kind == TextKind::either) {
    const auto left = nodes[node.left].width;
    const auto right = nodes[node.right].width;
    const bool is_fixed = left && right && (node.kind == TextKind::concat || left == right);
    node.width = is_fixed ? std::optional(std::min(cap, *left + (node.kind == TextKind::concat ? *right : 0)))
                          : std::nullopt;
  } else if (node.kind == TextKind::repeat) {
    const auto one = node.most == 0 ? 0 : nodes[node.left].width;
    const bool is_fixed = one && (one == 0 || node.least == node.most);
    node.width = is_fixed ? std::optional(std::min(cap, *one * std::min(cap, node.least))) : std::nullopt;
  }
  nodes.push_back(node);
  return static_cast<NodeId>(nodes.size() - 1);
}

bool TextReader::skip(std::string_view wanted) {
  const bool is_there = sees(wanted);
  at_ += is_there ? wanted.size() : 0;
  return is_there;
}

char32_t TextReader::take() {
  if (low_half_) {
    return *std::exchange(low_half_, std::nullopt);
  }
  const std::size_t length = character_length(rest());
  if (length == 0) {
    fail(at_, at_end() ? "the regex ends too early" : "this is not UTF-8");
  }
  const char32_t code = code_of(rest().substr(0, length));
  at_ += length;
  if (code > 0xFFFF && regex_.reads_code_units) {
    low_half_ = 0xDC00 + (code & 0x3FFU);
    return 0xD800 + ((code - 0x10000) >> 10U);
  }
  return code;
}

std::string_view TextReader::take_until(std::string_view end, std::size_t start) {
  const std::string_view taken = rest().substr(0, rest().find(end));
  if (taken.size() == rest().size()) {
    fail(start, fmt::format("the {} that would close this is missing", end));
  }
  at_ += taken.size() + end.size();
  return taken;
}

void TextReader::refuse(std::size_t offset, std::string_view what) const {
  throw NotCovered(text_.file, text_.line_number, text_.line, offset,
                   fmt::format("{} are not covered", what));
}

void TextReader::descend(std::size_t offset) {
  // The reader and the oracle recurse, and PCRE2 has the same limit.
  if (const std::size_t most = std::min<std::size_t>(budget_.nesting, 250); ++depth_ > most) {
    text_.fail_as_too_large(offset, fmt::format("groups are nested more than {} deep", most));
  }
}

TextRegex TextReader::read() && {
  flags_.is_unicode = is(Flavour::py);
  flags_.dot_is_all = is(Flavour::ere);
  has_properties_ = is(Flavour::pcre) || is(Flavour::re2);
  if (is(Flavour::js)) {
    read_js_literal();
  } else if (is(Flavour::pcre)) {
    read_pcre_options();
  }
  regex_.root = joined(alternatives(), TextKind::either).node;
  if (!at_end()) {
    fail(at_, "this ) closes nothing");
  }
  // In the C locale, such a character is several bytes.
  if (is(Flavour::ere) && has(regex_.syntax, Syntax::unicode)) {
    note(Syntax::fringe);
  }
  return std::move(regex_);
}

CharSet TextReader::read_class_text() && {
  has_properties_ = flags_.is_unicode = true;
  const std::optional<Atom> atom = at_end() || sees("(") ? std::nullopt : next_atom();
  if (!atom || !at_end() || regex_.nodes[atom->node].kind != TextKind::set) {
    fail(text_.start, "expected one character or one class, such as [a-z]");
  }
  return regex_.sets.back();
}

std::vector<TextReader::Atom> TextReader::alternatives() {
  std::vector<Atom> all = {sequence()};
  while (skip("|")) {
    all.push_back(sequence());
  }
  return all;
}

// In halves, so that a long list is not a deep tree.
TextReader::Atom TextReader::joined(std::span<const Atom> parts, TextNode::Kind kind) {
  if (parts.size() == 1) {
    return {parts[0].node, true, parts[0].copies};
  }
  const Atom left = joined(parts.first(parts.size() / 2), kind);
  const Atom right = joined(parts.subspan(parts.size() / 2), kind);
  return {regex_.add({kind, left.node, right.node}), true, std::max(left.copies, right.copies)};
}

TextReader::Atom TextReader::sequence() {
  std::vector<Atom> atoms;
  for (skip_filler(); !at_end() && !sees("|") && !(sees(")") && (depth_ > 0 || !is(Flavour::ere)));
       skip_filler()) {
    const std::size_t start = at_;
    if (const std::optional<Counts> repeat = counts()) {
      if (atoms.empty() || !atoms.back().can_repeat) {
        fail(start, "there is nothing here that can be repeated");
      }
      atoms.back() = repeated(atoms.back(), *repeat, start);
    } else if (const std::optional<Atom> atom = next_atom()) {
      atoms.push_back(*atom);
    } else if (!atoms.empty()) {
      // RE2 repeats what stands before a group of flags.
      note(Syntax::fringe);
      atoms.back().can_repeat = is(Flavour::re2);
    }
  }
  if (atoms.empty()) {
    note(Syntax::empty_alternative);
    return {regex_.add({TextKind::empty_word})};
  }
  return joined(atoms, TextKind::concat);
}

bool TextReader::skip_quoting() {
  const bool ends = rest().starts_with("\\E") && (is_quoting_ || is(Flavour::pcre));
  if (!ends && !(sees("\\Q") && (is(Flavour::pcre) || is(Flavour::re2)))) {
    return false;
  }
  note(Syntax::fringe);
  is_quoting_ = !ends;
  at_ += 2;
  return true;
}

/// Comments, and with `x` blanks.
void TextReader::skip_filler() {
  for (std::size_t before = SIZE_MAX; before != at_;) {
    before = at_;
    const bool is_wide_blank =
        is(Flavour::pcre) && std::ranges::any_of(std::array{"\u0085", "\u200E", "\u200F", "\u2028", "\u2029"},
                                                 [&](const char* blank) { return sees(blank); });
    if (flags_.spacing > 0 && (sees_one_of(" \t\n\r\f\v") || is_wide_blank)) {
      take();
    } else if (flags_.spacing > 0 && sees("#")) {
      at_ = std::min(line_.find('\n', at_), line_.size());
    } else if ((is(Flavour::py) || is(Flavour::pcre)) && skip("(?#")) {
      while (is(Flavour::py) && !at_end() && !sees(")")) {
        skip("\\");
        take();
      }
      take_until(")", before);
    } else {
      skip_quoting();
    }
  }
}

std::optional<TextReader::Counts> TextReader::counts() {
  if (skip("*") || skip("+")) {
    return Counts{line_[at_ - 1] == '+' ? 1U : 0U, unbounded};
  }
  return skip("?") ? Counts{0, 1} : counted();
}

/// Nothing if a brace does not start a repeat.
std::optional<TextReader::Counts> TextReader::counted() {
  if (!sees("{")) {
    return std::nullopt;
  }
  std::string_view text = rest().substr(1);
  const auto is_padded = [&] {
    return is(Flavour::re2) && text.size() > 1 && text[0] == '0' && is_number(text.substr(1, 1));
  };
  const std::optional<std::uint64_t> least = is_padded() ? std::nullopt : take_number(text);
  const bool has_comma = text.starts_with(',');
  text.remove_prefix(has_comma ? 1 : 0);
  const std::optional<std::uint64_t> most = has_comma && !is_padded() ? take_number(text) : least;
  if (!text.starts_with('}') || !(least || (has_comma && (is(Flavour::py) || is(Flavour::ere))))) {
    return std::nullopt;
  }
  const std::uint64_t largest = largest_counts.at(static_cast<std::size_t>(flavour_));
  if (least > largest || most > largest || (most && most < least)) {
    fail(at_, most && most < least ? "a repeat's second number cannot be below its first"
                                   : fmt::format("this dialect counts only up to {}", largest));
  }
  note(least || is(Flavour::py) ? Syntax::counted_repeat : Syntax::fringe);
  at_ = line_.size() - text.size() + 1;
  return Counts{least.value_or(0), most.value_or(unbounded)};
}

TextReader::Atom TextReader::repeated(Atom atom, Counts counts, std::size_t start) {
  if (is(Flavour::pcre)) {
    skip_filler();
  }
  if (sees("+") && (is(Flavour::py) || is(Flavour::pcre))) {
    refuse(start, "possessive repeats");
  }
  if (!is(Flavour::ere) && skip("?")) {
    note(Syntax::lazy);
  }
  if (is(Flavour::ere) && sees_one_of("*+?{")) {
    note(Syntax::fringe);
    descend(start);
    ++stacked_;
  } else {
    depth_ -= std::exchange(stacked_, 0);
  }
  const std::uint64_t count =
      std::max<std::uint64_t>(counts.most == unbounded ? counts.least : counts.most, 1);
  if (is(Flavour::re2) && atom.copies * count > 1000) {
    fail(start, "in this dialect, repeats within repeats make at most 1000 copies");
  }
  const NodeId node = regex_.add({TextKind::repeat, atom.node, 0, counts.least, counts.most});
  // To PCRE2, a lookahead is the only thing that has one length however often it is repeated.
  if (is(Flavour::pcre) &&
      (!regex_.nodes[atom.node].width || (counts.least != counts.most && !atom.is_lookahead))) {
    regex_.nodes[node].width.reset();
  }
  return {node, is(Flavour::ere), is(Flavour::re2) ? atom.copies * count : 1};
}

/// Nothing for a group that only sets flags.
std::optional<TextReader::Atom> TextReader::next_atom() {
  if (sees("(")) {
    return group();
  }
  if (sees("[")) {
    return bracket_atom();
  }
  if (sees("\\")) {
    return escaped_atom();
  }
  if (skip(".")) {
    return Atom{set_node(flags_.dot_is_all ? CharSet::all() : ~newlines())};
  }
  if (skip("^")) {
    return anchor(flags_.is_multiline ? Anchor::line_start : Anchor::start);
  }
  if (skip("$")) {
    const Anchor end = is(Flavour::py) || is(Flavour::pcre) ? Anchor::end_or_last_newline : Anchor::end;
    return anchor(flags_.is_multiline ? Anchor::line_end : end);
  }
  return plain_sign();
}

TextReader::Atom TextReader::plain_sign() {
  if (sees_one_of("{}])")) {
    if ((is(Flavour::js) && !is_sloppy()) || (is(Flavour::ere) && sees("{"))) {
      fail(at_, fmt::format("this {0} is no part of a repeat or a class; write \\{0} for the character",
                            rest().front()));
    }
    note(Syntax::fringe);
  }
  return {literal(take())};
}

NodeId TextReader::set_node(const CharSet& set) {
  if (regex_.reads_code_units) {
    return regex_.add_set(set & CharSet(0, 0xFFFF));
  }
  if (is(Flavour::py) || is(Flavour::js)) {
    return regex_.add_set(set);
  }
  // UTF-8 has no surrogates. They go with the character before them, and so never tell two regexes apart.
  return regex_.add_set(set.contains(0xD7FF) ? set | CharSet::surrogates() : set - CharSet::surrogates());
}

NodeId TextReader::literal(char32_t code) {
  if (code > 127) {
    note(Syntax::unicode);
  }
  return set_node(with_case(CharSet::of(code)));
}

CharSet TextReader::with_case(const CharSet& set) {
  if (!flags_.ignores_case) {
    return set;
  }
  note(Syntax::unicode_data);
  if (is(Flavour::py)) {
    return folded(set, flags_.is_unicode ? Folding::python : Folding::ascii);
  }
  return folded(set, is_sloppy() ? Folding::upper_case : Folding::simple);
}

CharSet TextReader::newlines() const {
  return CharSet::between(is(Flavour::js) ? U"\n\n\r\r\u2028\u2029" : U"\n\n");
}

NodeId TextReader::look(TextNode::Kind kind, NodeId body, bool is_negative) {
  return regex_.add({.kind = kind, .left = body, .is_negative = is_negative});
}

NodeId TextReader::anchor_node(Anchor anchor) {
  CharSet set = anchor == Anchor::line_start || anchor == Anchor::line_end ? ~newlines() : CharSet::all();
  if (anchor >= Anchor::boundary) {
    set = escape_set('w', flavour_, flags_.is_unicode);
    set = is(Flavour::js) ? with_case(set) : set;
  }
  if (const auto known = anchors_.find({anchor, set}); known != anchors_.end()) {
    return known->second;
  }
  const NodeId body = set_node(set);
  const auto both = [&](NodeId left, NodeId right) { return regex_.add({TextKind::concat, left, right}); };
  const auto between = [&](bool is_behind, bool is_ahead) {
    const NodeId behind = look(TextKind::behind, body, !is_behind);
    return both(behind, look(TextKind::ahead, body, !is_ahead));
  };
  NodeId node = 0;
  if (anchor == Anchor::end_or_last_newline) {
    const NodeId newline = regex_.add({TextKind::repeat, set_node(newlines()), 0, 0, 1});
    node = look(TextKind::ahead, both(newline, anchor_node(Anchor::end)), false);
  } else if (anchor == Anchor::boundary || anchor == Anchor::no_boundary) {
    const NodeId after_a_word = between(true, anchor == Anchor::no_boundary);
    node = regex_.add({TextKind::either, after_a_word, between(false, anchor == Anchor::boundary)});
  } else if (anchor >= Anchor::word_start) {
    node = between(anchor == Anchor::word_end, anchor == Anchor::word_start);
  } else {
    node = look(anchor == Anchor::start || anchor == Anchor::line_start ? TextKind::behind : TextKind::ahead,
                body, true);
  }
  if (anchor == Anchor::line_start && is(Flavour::pcre)) {
    // No line starts after the newline that ends the text.
    const NodeId goes_on = both(node, look(TextKind::ahead, set_node(CharSet::all()), false));
    node = regex_.add({TextKind::either, anchor_node(Anchor::start), goes_on});
  }
  return anchors_[{anchor, set}] = node;
}

TextReader::Atom TextReader::anchor(Anchor anchor) {
  note(anchor >= Anchor::boundary ? Syntax::word_boundary : Syntax::anchors);
  if (anchor >= Anchor::boundary && flags_.is_unicode) {
    note(Syntax::unicode_data);
  }
  return {anchor_node(anchor), is(Flavour::re2)};
}

std::optional<Flavour> find_flavour(std::string_view name) {
  const auto* found = std::ranges::find(flavour_names, name);
  return found == flavour_names.end() ? std::nullopt
                                      : std::optional(static_cast<Flavour>(found - flavour_names.begin()));
}

std::optional<Flavour> flavour_of(std::string_view text) {
  const std::size_t colon = text.substr(0, 5).find(':');
  return colon == std::string_view::npos ? std::nullopt : find_flavour(text.substr(0, colon));
}

TextRegex parse_text_regex(const RegexText& text, Flavour flavour, const Budget& budget) {
  return TextReader(text, flavour, budget).read();
}

TextRegex parse_text_regex(std::string_view text, Flavour flavour) {
  return parse_text_regex(RegexText{"<regex>", 1, text, 0, {}}, flavour);
}

TextRegex text_regex_of(std::string_view text, std::string_view dialect) try {
  return parse_text_regex(text, find_flavour(dialect).value());
} catch (const NotCovered& error) {
  throw BudgetExceeded("a regex cannot be judged: " + error.summary);
} catch (const InputTooLarge&) {
  throw BudgetExceeded("a regex is too large to judge");
}

CharSet parse_class_text(const RegexText& text) {
  return TextReader(text, Flavour::py, {}).read_class_text();
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
