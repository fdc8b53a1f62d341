// Groups, lookaround and flags.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/dialects/reader.hpp>

// NOLINTBEGIN(misc-no-recursion): `descend` limits the depth.
namespace kleenecheck::detail {
namespace {

/// By Flavour.
constexpr std::array<std::string_view, 5> flag_letters = {"aimsux", "ims", "imnsxJU", "imsU", ""};

}  // namespace

void TextReader::read_js_literal() {
  const std::size_t end = line_.rfind('/');
  if (!skip("/") || end < at_) {
    fail(text_.start, "a regex of JavaScript is written /…/flags");
  }
  const std::string_view letters = line_.substr(end + 1);
  const auto has_flag = [&](char letter) { return letters.find(letter) != std::string_view::npos; };
  for (std::size_t place = 0; place < letters.size(); ++place) {
    if (std::string_view("dgimsuvy").find(letters[place]) == std::string_view::npos ||
        letters.find(letters[place]) < place || (letters[place] == 'v' && has_flag('u'))) {
      fail(end + 1 + place, "the flags are d, g, i, m, s, y, and u or v, each at most once");
    }
    if (has_flag('y') || has_flag('g') || has_flag('d')) {
      note(Syntax::fringe);
    }
    apply_flag(letters[place] == 'u' ? 'v' : letters[place], true, flags_);
  }
  line_ = line_.substr(0, end);
  has_set_operations_ = has_flag('v');
  has_properties_ = has_flag('u') || has_flag('v');
  regex_.reads_code_units = !has_properties_;
  regex_.is_sticky = has_flag('y');
  if (has_set_operations_) {
    note(Syntax::set_operations);
  }
  if (at_end()) {
    note(Syntax::fringe);
  }
  count_js_groups();
}

/// Whether `\1` is a back reference depends on groups that come later.
void TextReader::count_js_groups() {
  bool is_in_class = false;
  for (std::size_t place = at_; place < line_.size(); place += line_[place] == '\\' ? 2U : 1U) {
    const std::string_view text = line_.substr(place);
    is_in_class = text[0] == '[' || (is_in_class && text[0] != ']');
    const bool is_named = text.starts_with("(?<") && !text.starts_with("(?<=") && !text.starts_with("(?<!");
    has_group_names_ = has_group_names_ || (!is_in_class && is_named);
    groups_ += !is_in_class && text[0] == '(' && (is_named || !text.starts_with("(?")) ? 1U : 0U;
    if (text[0] == '/' && !is_in_class) {
      note(Syntax::fringe);
    }
  }
}

void TextReader::read_pcre_options() {
  while (sees("(*UTF)") || sees("(*UCP)")) {
    flags_.is_unicode = flags_.is_unicode || sees("(*UCP)");
    note(Syntax::fringe);
    at_ += std::string_view("(*UTF)").size();
  }
}

std::vector<TextReader::Atom> TextReader::group_body(std::size_t start, Flags inner) {
  descend(start);
  const Flags outer = std::exchange(flags_, inner);
  std::vector<Atom> all = alternatives();
  if (!skip(")")) {
    fail(start, "this ( is never closed");
  }
  flags_ = outer;
  --depth_;
  return all;
}

std::optional<TextReader::Atom> TextReader::group() {
  const std::size_t start = at_++;
  Flags inner = flags_;
  if (is(Flavour::pcre) && sees("*")) {
    refuse(start, "verbs and options of the form (*…)");
  }
  if (is(Flavour::ere) || !skip("?")) {
    groups_ += is(Flavour::js) ? 0U : 1U;
  } else if (sees_one_of("=!") || sees("<=") || sees("<!")) {
    return lookaround(start, skip("<"));
  } else if ((!is(Flavour::js) && skip("P<")) || (!is(Flavour::py) && skip("<")) ||
             (is(Flavour::pcre) && skip("'"))) {
    read_group_name(start);
  } else if (!skip(":") && !(is(Flavour::pcre) && skip("|"))) {
    refuse_uncovered_group(start);
    inner = read_flags(start);
    if (line_[at_ - 1] == ')') {
      flags_ = inner;
      return std::nullopt;
    }
  }
  return joined(group_body(start, inner), TextNode::Kind::either);
}

TextReader::Atom TextReader::lookaround(std::size_t start, bool is_behind) {
  if (is(Flavour::re2)) {
    fail(start, "RE2 has no lookahead and no lookbehind");
  }
  note(is_behind ? Syntax::lookbehind : Syntax::lookahead);
  const bool is_negative = take() == '!';
  const std::vector<Atom> all = group_body(start, flags_);
  const NodeId body = joined(all, TextNode::Kind::either).node;
  const auto is_fixed = [&](const Atom& atom) { return regex_.nodes[atom.node].width.has_value(); };
  if (is_behind && !is(Flavour::js) &&
      !(is(Flavour::py) ? is_fixed({body}) : std::ranges::all_of(all, is_fixed))) {
    fail(start, is(Flavour::py) ? "in this dialect, a lookbehind has one length"
                                : "in this dialect, each alternative of a lookbehind has one length");
  }
  return {look(is_behind ? TextNode::Kind::behind : TextNode::Kind::ahead, body, is_negative),
          !is(Flavour::js) || (is_sloppy() && !is_behind), 1, !is_behind};
}

void TextReader::read_group_name(std::size_t start) {
  note(Syntax::named_groups);
  if (is(Flavour::re2) && line_[at_ - 2] != 'P') {
    note(Syntax::fringe);
  }
  const std::string_view name = take_until(line_[at_ - 1] == '\'' ? "'" : ">", start);
  const auto is_allowed = [&](char sign) {
    return is_letter_or_digit(sign) || sign == '_' || static_cast<unsigned char>(sign) > 127 ||
           (sign == '$' && is(Flavour::js));
  };
  if (name.empty() || !std::ranges::all_of(name, is_allowed) ||
      (is_number(name.substr(0, 1)) && !is(Flavour::re2)) || (is(Flavour::pcre) && name.size() > 32)) {
    fail(start, quote(name, 40) + " cannot be the name of a group");
  }
  if (character_count(name) < name.size()) {
    note(Syntax::fringe);
  }
  if (!group_names_.insert(name).second && !allows_equal_names_ && !is(Flavour::re2)) {
    fail(start, "two groups have the name " + quote(name, 40));
  }
  groups_ += is(Flavour::js) ? 0U : 1U;
}

void TextReader::refuse_uncovered_group(std::size_t start) const {
  if (sees("P=")) {
    refuse(start, "back references");
  }
  if (sees_one_of(">(C")) {
    constexpr std::array kinds = {"atomic groups", "conditions", "callouts"};
    refuse(start, kinds.at(std::string_view(">(C").find(rest().front())));
  }
  if (sees_one_of("R&+0123456789") || sees("P>") || (sees("-") && is_number(rest().substr(1, 1)))) {
    refuse(start, "recursion and subroutines");
  }
}

void TextReader::apply_flag(char letter, bool is_on, Flags& flags) {
  if (letter != 'v') {
    note(letter == 'i' ? Syntax::ignore_case : Syntax::flags);
  }
  flags.ignores_case = letter == 'i' ? is_on : flags.ignores_case;
  flags.is_multiline = letter == 'm' ? is_on : flags.is_multiline;
  flags.dot_is_all = letter == 's' ? is_on : flags.dot_is_all;
  flags.is_unicode = letter == 'u' || (flags.is_unicode && letter != 'a');
  allows_equal_names_ = letter == 'J' ? is_on : allows_equal_names_;
  if (letter == 'x') {
    flags.spacing = is_on ? 1 + static_cast<int>(is(Flavour::pcre) && line_[at_ - 2] == 'x') : 0;
  }
}

/// From after `(?`, up to and with the `:` or the `)`.
TextReader::Flags TextReader::read_flags(std::size_t start) {
  Flags flags = flags_;
  const bool resets = is(Flavour::pcre) && skip("^");
  flags = resets ? Flags{.is_unicode = flags.is_unicode} : flags;
  std::array<std::string, 2> listed;  // Those to set, and those to clear.
  std::size_t side = 0;
  for (const std::string_view letters = flag_letters.at(static_cast<std::size_t>(flavour_));
       !skip(":") && !skip(")");) {
    if (side == 0 && !resets && skip("-")) {
      side = 1;
    } else if (sees_one_of(letters) && (side == 0 || !sees_one_of("au"))) {
      listed.at(side) += line_[at_++];
      apply_flag(listed.at(side).back(), side == 0, flags);
    } else {
      fail(at_, "this dialect has no such flag, and no group that starts like this");
    }
  }
  const bool is_global = line_[at_ - 1] == ')';
  const auto is_set = [&](char flag) { return listed[0].find(flag) != std::string::npos; };
  const bool is_muddled = listed[0].find_first_of(listed[1]) != std::string::npos ||
                          (listed[0].empty() && side == 0) ||
                          std::ranges::all_of(std::string_view("au"), is_set);
  if (!is(Flavour::pcre) && ((side == 1 && listed[1].empty()) || (is_muddled && !is(Flavour::re2)))) {
    fail(start, "these flags are missing, or contradict each other");
  }
  if (is_global && is(Flavour::js)) {
    fail(start, "in this dialect, the flags come after the closing /");
  }
  if (is_global && is(Flavour::py) && (side == 1 || depth_ > 0 || !regex_.nodes.empty())) {
    fail(start, "in this dialect, flags without a group can only be set, and only at the start");
  }
  if (is(Flavour::js) || is_muddled) {
    note(Syntax::fringe);
  }
  return flags;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
