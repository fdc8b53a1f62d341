// What follows a backslash.
#include <fmt/format.h>

#include <charconv>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/reader.hpp>

namespace kleenecheck::detail {
namespace {

// By Flavour: the letters of the assertions, of the control characters, and of the classes.
constexpr std::array<std::string_view, 5> assertion_letters = {"bBAZ", "bB", "bBAZzG", "bBAz", "bB<>`'"};
constexpr std::array<std::string_view, 5> control_letters = {"afnrtv", "fnrtv", "aefnrt", "afnrtv", ""};
constexpr std::array<std::string_view, 5> class_letters = {"dDwWsS", "dDwWsS", "dDwWsShHvV", "dDwWsS",
                                                           "wWsS"};

CharSet vertical_spaces() { return CharSet::between(U"\n\r\x85\x85\u2028\u2029"); }

}  // namespace

TextReader::Atom TextReader::escaped_atom() {
  const std::size_t start = at_++;
  if (is(Flavour::ere) && !sees_one_of("^.[$()|*+?{\\")) {
    note(Syntax::fringe);
  }
  if (const std::optional<Atom> assertion = escaped_assertion(start)) {
    return *assertion;
  }
  if (is(Flavour::pcre) && !sees("N{U+") && skip("N")) {
    if (const std::size_t before = at_; sees("{") && (!counted() || std::exchange(at_, before) == before)) {
      fail(start, "this dialect has no names of characters");
    }
    return {set_node(~newlines())};
  }
  if (is(Flavour::pcre) && skip("R")) {
    // It is atomic, so it does not stop between the two characters of a line end.
    note(Syntax::fringe);
    const NodeId feed = set_node(CharSet::of('\n'));
    const NodeId tail = regex_.add({TextNode::Kind::either, feed, look(TextNode::Kind::ahead, feed, true)});
    const NodeId with_return = regex_.add({TextNode::Kind::concat, set_node(CharSet::of('\r')), tail});
    return {
        regex_.add({TextNode::Kind::either, with_return, set_node(vertical_spaces() - CharSet::of('\r'))})};
  }
  const Member found = escape(false);
  return {found.code ? literal(*found.code) : set_node(found.set)};
}

std::optional<TextReader::Atom> TextReader::escaped_assertion(std::size_t start) {
  if ((is(Flavour::pcre) && sees_one_of("gk")) ||
      (is(Flavour::js) && sees("k") && (has_group_names_ || !is_sloppy()))) {
    refuse(start, sees("g<") || sees("g'") ? "recursion and subroutines" : "back references");
  }
  if ((is(Flavour::pcre) && sees_one_of("KXC")) || (is(Flavour::re2) && sees("C"))) {
    refuse(start, R"(\K, grapheme clusters (\X) and single bytes (\C))");
  }
  if (!sees_one_of(assertion_letters.at(static_cast<std::size_t>(flavour_)))) {
    return std::nullopt;
  }
  constexpr std::array meanings = {
      Anchor::boundary, Anchor::no_boundary, Anchor::word_start, Anchor::word_end, Anchor::start,
      Anchor::start,    Anchor::start,       Anchor::end,        Anchor::end,      Anchor::end};
  const char letter = line_[at_++];
  return anchor(letter == 'Z' && is(Flavour::pcre)
                    ? Anchor::end_or_last_newline
                    : meanings.at(std::string_view("bB<>AG`zZ'").find(letter)));
}

/// From after the backslash.
TextReader::Member TextReader::escape(bool is_in_class) {
  const std::size_t start = at_ - 1;
  if (at_end()) {
    fail(start, R"(nothing follows this \; write \\ for the character)");
  }
  if (std::optional<CharSet> set = class_escape(start)) {
    return {std::nullopt, *std::move(set)};
  }
  std::optional<char32_t> code = numbered_escape(start, is_in_class);
  code = code ? code : control_escape(is_in_class);
  code = code || is(Flavour::ere) ? code : coded_escape(start);
  if (code && (*code > last_code_point || (is_surrogate(*code) && is(Flavour::pcre)))) {
    fail(start, "this is the number of no character");
  }
  if (code) {
    return {code};
  }
  if (is_sloppy() && sees("c")) {
    note(Syntax::fringe);
    return {U'\\'};
  }
  const char32_t itself = take();
  if (!may_escape_itself(itself, is_in_class)) {
    fail(start, fmt::format("this dialect has no escape {}{}", printable(line_.substr(start, at_ - start)),
                            is_in_class ? " in a class, or not in this form" : ", or not in this form"));
  }
  return {itself};
}

bool TextReader::may_escape_itself(char32_t code, bool is_in_class) {
  const auto is_among = [&](std::u32string_view signs) {
    return signs.find(code) != std::u32string_view::npos;
  };
  const bool is_alphanumeric = code < 128 && is_letter_or_digit(static_cast<char>(code));
  if (is(Flavour::js)) {
    const bool is_sign = is_among(U"^$\\.*+?()[]{}|/") ||
                         (is_in_class && is_among(has_set_operations_ ? U"&-!#%,:;<=>@`~" : U"-"));
    if (!is_sign) {
      note(Syntax::fringe);
    }
    return is_sign || (is_sloppy() && (code != 'k' || !has_group_names_));
  }
  if (is(Flavour::pcre) && is_in_class && is_among(U"89g")) {
    note(Syntax::fringe);
    return true;
  }
  return !is_alphanumeric && (code < 128 || !is(Flavour::re2));
}

std::optional<CharSet> TextReader::class_escape(std::size_t start) {
  if (has_properties_ && sees_one_of("pP")) {
    return property(start, take() == 'P');
  }
  if (!sees_one_of(class_letters.at(static_cast<std::size_t>(flavour_)))) {
    return std::nullopt;
  }
  note(Syntax::class_escapes);
  if (flags_.is_unicode) {
    note(Syntax::unicode_data);
  }
  const char written = line_[at_++];
  const char letter = lower_case({&written, 1})[0];
  CharSet set =
      escape_set(letter == 'h' || letter == 'v' ? 's' : letter, flavour_, flags_.is_unicode || letter == 'h');
  if (letter == 'h' || letter == 'v') {
    set = letter == 'h' ? set - vertical_spaces() : vertical_spaces();
  }
  set = is(Flavour::js) || is(Flavour::re2) ? with_case(set) : set;
  return letter == written ? set : ~set;
}

CharSet TextReader::property(std::size_t start, bool is_negated) {
  note(Syntax::unicode_properties);
  note(Syntax::unicode_data);
  if (!sees("{") && is(Flavour::js)) {
    fail(start, "the name of a property goes in braces");
  }
  std::string name = skip("{") ? std::string(take_until("}", start)) : encoded(take());
  if (name.starts_with('^') && !is(Flavour::js)) {
    is_negated = !is_negated;
    name.erase(0, 1);
  }
  const std::optional<CharSet> set = property_set(name, flavour_);
  if (!set && has_set_operations_ &&
      (name.starts_with("RGI_") || is_one_of(name, {"Basic_Emoji", "Emoji_Keycap_Sequence"}))) {
    refuse(start, "properties of strings");
  }
  if (!set) {
    fail(start,
         fmt::format("the property {} is not one of this dialect, or is not covered", quote(name, 40)));
  }
  if (is(Flavour::pcre) || !is_negated) {
    const CharSet cased = is(Flavour::pcre) ? *set : with_case(*set);
    return is_negated ? ~cased : cased;
  }
  // With `u`, JavaScript negates first, so /\P{Lu}/iu matches every letter.
  return is(Flavour::js) && !has_set_operations_ ? with_case(~*set) : ~with_case(*set);
}

bool TextReader::is_back_reference(bool is_in_class) const {
  if (is_in_class || !sees_one_of("123456789")) {
    return false;
  }
  std::size_t number = SIZE_MAX;
  std::from_chars(rest().data(), rest().data() + rest().size(), number);
  const std::size_t octal_digits = std::min(rest().find_first_not_of("01234567"), rest().size());
  switch (flavour_) {
    case Flavour::py:
      return octal_digits < 3;
    case Flavour::js:
      return number <= groups_ || !is_sloppy();
    case Flavour::pcre:
      return number < 10 || number <= groups_ || octal_digits == 0;
    default:
      return octal_digits < 2 || is(Flavour::ere);
  }
}

std::optional<char32_t> TextReader::numbered_escape(std::size_t start, bool is_in_class) {
  if (is_back_reference(is_in_class && !is(Flavour::re2))) {
    refuse(start, "back references");
  }
  if (!sees_one_of("01234567") || is(Flavour::ere)) {
    return std::nullopt;
  }
  if (is(Flavour::js) && sees("0") && !is_number(rest().substr(1, 1))) {
    return digits(1, 1, 8);
  }
  if (is(Flavour::js)) {
    note(Syntax::fringe);
    return is_sloppy() ? digits(1, sees_one_of("0123") ? 3 : 2, 8) : std::nullopt;
  }
  const std::optional<char32_t> code = digits(1, 3, 8);
  return is(Flavour::py) && code > 255 ? UINT32_MAX : code;
}

std::optional<char32_t> TextReader::control_escape(bool is_in_class) {
  if (sees_one_of(control_letters.at(static_cast<std::size_t>(flavour_))) ||
      (is_in_class && sees("b") && !is(Flavour::re2))) {
    return std::u32string_view(U"\a\b\x1B\f\n\r\t\v")[std::string_view("abefnrtv").find(line_[at_++])];
  }
  if (!sees("c") || rest().size() < 2) {
    return std::nullopt;
  }
  const char sign = rest()[1];
  const bool is_letter = is_letter_or_digit(sign) && !is_number({&sign, 1});
  const bool is_tolerated = is(Flavour::pcre)
                                ? sign >= ' ' && sign <= '~'
                                : is_sloppy() && is_in_class && (sign == '_' || is_letter_or_digit(sign));
  if (!(is_letter ? is(Flavour::js) || is(Flavour::pcre) : is_tolerated)) {
    return std::nullopt;
  }
  if (!is_letter) {
    note(Syntax::fringe);
  }
  at_ += 2;
  return is_letter || is(Flavour::js) ? static_cast<char32_t>(sign) % 32
                                      : static_cast<char32_t>(sign) ^ 0x40U;
}

/// Takes nothing if there are too few.
std::optional<char32_t> TextReader::digits(std::size_t least, std::size_t most, int base) {
  const std::string_view text = rest().substr(0, most);
  std::uint32_t value = UINT32_MAX;
  const auto length = static_cast<std::size_t>(
      std::from_chars(text.data(), text.data() + text.size(), value, base).ptr - text.data());
  at_ += length >= least ? length : 0;
  return length >= least ? std::optional<char32_t>(length == 0 ? 0 : value) : std::nullopt;
}

std::optional<char32_t> TextReader::braced(std::string_view opening, int base) {
  const std::optional<char32_t> code = skip(opening) ? digits(1, SIZE_MAX, base) : std::nullopt;
  return code && skip("}") ? code : std::nullopt;
}

/// With `u` or `v`, the escapes of two surrogates are one character.
std::optional<char32_t> TextReader::utf16_escape() {
  const std::optional<char32_t> high = digits(4, 4, 16);
  const std::optional<char32_t> low = sees("\\u") ? hexadecimal(rest().substr(2), 4) : std::nullopt;
  if (is_sloppy() || high < 0xD800 || high > 0xDBFF || low < 0xDC00 || low > 0xDFFF) {
    return high;
  }
  at_ += 6;
  return 0x10000 + ((*high - 0xD800) << 10U) + (*low - 0xDC00);
}

/// Takes nothing if it is malformed.
std::optional<char32_t> TextReader::coded_escape(std::size_t start) {
  const std::size_t before = at_;
  std::optional<char32_t> code;
  if (sees("x{") && (is(Flavour::pcre) || is(Flavour::re2))) {
    code = braced("x{", 16);
  } else if (skip("x")) {
    code = digits(is(Flavour::pcre) ? 0 : 2, 2, 16);
    if (code && at_ < before + 3) {
      note(Syntax::fringe);
    }
  } else if (is(Flavour::js) && sees("u")) {
    code = sees("u{") && !is_sloppy() ? braced("u{", 16) : (skip("u"), utf16_escape());
  } else if (is(Flavour::pcre)) {
    code = sees("o") ? braced("o{", 8) : braced("N{U+", 16);
  } else if (is(Flavour::py) && sees_one_of("uU")) {
    const std::size_t count = take() == 'u' ? 4 : 8;
    code = digits(count, count, 16);
  } else if (is(Flavour::py) && skip("N{")) {
    code = character_named(std::string(take_until("}", start)));
  }
  at_ = code ? at_ : before;
  return code;
}

}  // namespace kleenecheck::detail
