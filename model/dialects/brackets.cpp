// Classes in brackets, and those of JavaScript's `v`, which nest and have strings.
#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/reader.hpp>

// NOLINTBEGIN(misc-no-recursion): `descend` limits the depth.
namespace kleenecheck::detail {
namespace {

/// The length of the `[:name:]`, `[.x.]` or `[=x=]` that the text starts with, or 0.
std::size_t posix_length(std::string_view text, Flavour flavour) {
  if (text.size() < 2 || text[0] != '[' ||
      std::string_view(flavour == Flavour::re2 ? ":" : ":.=").find(text[1]) == std::string_view::npos) {
    return 0;
  }
  for (std::size_t place = 2; place + 1 < text.size(); ++place) {
    if (text[place] == text[1] && text[place + 1] == ']') {
      return place + 2;
    }
    if (flavour == Flavour::pcre && (text[place] == ']' || text.substr(place, 2) == text.substr(0, 2))) {
      return 0;
    }
    place += flavour == Flavour::pcre && is_one_of(text.substr(place, 2), {"\\]", "\\\\"}) ? 1U : 0U;
  }
  return 0;
}

}  // namespace

TextReader::Atom TextReader::bracket_atom() {
  const std::size_t start = at_;
  if (is(Flavour::pcre) && (skip("[[:<:]]") || skip("[[:>:]]"))) {
    note(Syntax::fringe);
    return anchor(line_[start + 3] == '<' ? Anchor::word_start : Anchor::word_end);
  }
  if (is(Flavour::pcre) && posix_length(rest(), flavour_) > 0) {
    fail(start, "a class such as [:digit:] goes inside brackets of its own");
  }
  ++at_;
  if (!has_set_operations_) {
    return {set_node(bracket(start))};
  }
  const Strings strings = set_expression(start);
  std::vector<Atom> choices = {{set_node(strings.set)}};
  for (const std::u32string& string : strings.longer) {
    std::vector<Atom> parts = {{regex_.add({TextNode::Kind::empty_word})}};
    std::ranges::transform(string, std::back_inserter(parts),
                           [&](char32_t code) { return Atom{literal(code)}; });
    choices.push_back(joined(parts, TextNode::Kind::concat));
  }
  return joined(choices, TextNode::Kind::either);
}

void TextReader::skip_class_filler() {
  while (is(Flavour::pcre) && (skip_quoting() || (flags_.spacing == 2 && (skip(" ") || skip("\t"))))) {
  }
}

/// From after the `[`.
CharSet TextReader::bracket(std::size_t start) {
  skip_class_filler();
  const bool is_negated = skip("^");
  std::vector<CharRange> typed;
  CharSet sets;
  skip_class_filler();
  for (bool is_first = !is(Flavour::js); is_first || !skip("]"); is_first = false) {
    add_member_or_range(start, typed, sets);
    skip_class_filler();
  }
  if (std::ranges::any_of(typed, [](CharRange range) { return range.last > 127; })) {
    note(Syntax::unicode);
  }
  const CharSet all = with_case(CharSet(std::move(typed))) | sets;
  return is_negated ? ~all : all;
}

void TextReader::add_member_or_range(std::size_t start, std::vector<CharRange>& typed, CharSet& sets) {
  const auto add = [&](const Member& one) {
    typed.insert(typed.end(), one.code ? 1 : 0, {one.code.value_or(0), one.code.value_or(0)});
    sets = one.code ? sets : sets | one.set;
  };
  const std::size_t offset = at_;
  if (is(Flavour::ere) && sees("-") && !sees("-]") && !(typed.empty() && sets.empty())) {
    fail(offset, "a hyphen stands first or last in a class, or makes a range");
  }
  const Member first = member(start);
  if (first.code) {
    skip_class_filler();
  }
  if (!sees("-") || sees("-]") || (!first.code && is(Flavour::re2))) {
    return add(first);
  }
  ++at_;
  skip_class_filler();
  const Member last = sees("]") ? Member{std::nullopt, CharSet()} : member(start);
  if (first.code && last.code && first.code <= last.code) {
    return typed.push_back({*first.code, *last.code});
  }
  if ((first.code && last.code) ||
      !(is_sloppy() || (first.code && sees("]") && last.set.empty() && is(Flavour::pcre)))) {
    fail(offset, "a range goes from one character to a later one");
  }
  note(Syntax::fringe);
  for (const Member& one : {first, Member{U'-'}, last}) {
    add(one);
  }
}

TextReader::Member TextReader::member(std::size_t start) {
  if (at_end()) {
    fail(start, "this [ is never closed; write \\[ for the character");
  }
  if (!is(Flavour::ere) && skip("\\")) {
    return escape(true);
  }
  // Python warns that these may one day be operations on sets.
  if (is(Flavour::py) && (sees("[") || sees("--") || sees("&&") || sees("~~") || sees("||"))) {
    note(Syntax::fringe);
  }
  std::optional<Member> named =
      sees("[") && !is(Flavour::py) && !is(Flavour::js) ? posix_member() : std::nullopt;
  return named ? *std::move(named) : Member{take()};
}

std::optional<TextReader::Member> TextReader::posix_member() {
  const std::size_t start = at_;
  const std::size_t length = posix_length(rest(), flavour_);
  if (length == 0) {
    if (is(Flavour::ere) && (sees("[:") || sees("[.") || sees("[="))) {
      fail(start, "this name in a class is never closed");
    }
    return std::nullopt;
  }
  std::string_view name = rest().substr(2, length - 4);
  at_ += length;
  if (line_[start + 1] != ':') {
    if (!is(Flavour::ere) || name.size() != 1 || !is_utf8(name)) {
      refuse(start, "collating elements, but for single characters in POSIX,");
    }
    note(Syntax::fringe);
    return line_[start + 1] == '.' ? Member{code_of(name)} : Member{std::nullopt, CharSet::of(code_of(name))};
  }
  if (flags_.is_unicode) {
    refuse(start, "after (*UCP), classes such as [:digit:]");
  }
  note(Syntax::posix_classes);
  const bool is_negated = name.starts_with('^') && !is(Flavour::ere);
  name.remove_prefix(is_negated ? 1 : 0);
  const bool is_any_letter = is(Flavour::pcre) && flags_.ignores_case && is_one_of(name, {"upper", "lower"});
  const std::optional<CharSet> set = posix_set(is_any_letter ? "alpha" : name);
  if (!set || (is(Flavour::ere) && is_one_of(name, {"word", "ascii"}))) {
    fail(start, "there is no class " + quote(name, 40));
  }
  const CharSet cased = is(Flavour::re2) ? with_case(*set) : *set;
  return Member{std::nullopt, is_negated ? ~cased : cased};
}

/// From after the `[`. Each operand has its case applied, so the operations need not mind it.
TextReader::Strings TextReader::set_expression(std::size_t start) {
  descend(start);
  const bool is_negated = skip("^");
  bool is_range = false;
  Strings all = sees("]") ? Strings() : set_operand(start, is_range);
  const std::string_view sign = !is_range && (sees("&&") || sees("--")) ? rest().substr(0, 2) : "";
  while (!skip("]")) {
    const std::size_t offset = at_;
    const bool has_sign = skip(sign) && !(sign == "&&" && sees("&"));
    const Strings next = set_operand(start, is_range);
    if (!has_sign || (is_range && !sign.empty())) {
      fail(offset, "a range or another operation needs brackets of its own here");
    }
    if (sign.empty()) {
      all.set = all.set | next.set;
      all.longer.insert(next.longer.begin(), next.longer.end());
      all.may_have_longer = all.may_have_longer || next.may_have_longer;
    } else {
      all.set = all.set & (sign == "&&" ? next.set : ~next.set);
      std::erase_if(all.longer, [&](const std::u32string& string) {
        return next.longer.contains(string) == (sign == "--");
      });
      all.may_have_longer = all.may_have_longer && (next.may_have_longer || sign == "--");
    }
  }
  if (is_negated && all.may_have_longer) {
    fail(start, "a class with strings cannot be negated");
  }
  --depth_;
  return is_negated ? Strings{~all.set} : all;
}

TextReader::Strings TextReader::set_operand(std::size_t start, bool& is_range) {
  is_range = false;
  if (skip("[")) {
    return set_expression(at_ - 1);
  }
  if (skip("\\q{")) {
    return quoted_strings(start);
  }
  const std::size_t offset = at_;
  const Member first = set_member(start);
  is_range = first.code && !sees("--") && skip("-");
  const Member last = is_range ? set_member(start) : first;
  if (is_range && last.code < first.code) {
    fail(offset, "a range goes from one character to a later one");
  }
  if (last.code > 127) {
    note(Syntax::unicode);
  }
  return {first.code ? with_case({*first.code, *last.code}) : first.set};
}

TextReader::Member TextReader::set_member(std::size_t start) {
  if (sees_one_of("()[]{}/-|") ||
      (sees_one_of("&!#$%*+,.:;<=>?@^`~") && rest().substr(1).starts_with(rest().front()))) {
    fail(at_, "with the flag v, this sign needs a backslash in a class");
  }
  return member(start);
}

/// From after `\q{`.
TextReader::Strings TextReader::quoted_strings(std::size_t start) {
  Strings strings;
  for (bool goes_on = true; goes_on; goes_on = take() == '|') {
    std::u32string string;
    while (!sees_one_of("|}")) {
      const std::size_t offset = at_;
      const std::optional<char32_t> code = set_member(start).code;
      if (!code) {
        fail(offset, "a string cannot hold a class");
      }
      string += with_case(CharSet::of(*code)).least();
    }
    if (string.size() == 1) {
      strings.set = strings.set | with_case(CharSet::of(string[0]));
    } else {
      strings.longer.insert(string);
      strings.may_have_longer = true;
    }
  }
  return strings;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
