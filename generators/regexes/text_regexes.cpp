// Writes random regexes of a real dialect, and shrinks one as text. The reader has the last word on both.
#include <fmt/format.h>

#include <set>

#include <kleenecheck/generators/regexes/text.hpp>

// NOLINTBEGIN(misc-no-recursion): groups are at most three deep.
namespace kleenecheck::detail {
namespace {

Syntaxes only(Syntax syntax) { return Syntaxes().set(static_cast<std::size_t>(syntax)); }

std::optional<Syntaxes> syntax_of(const std::string& regex, Flavour flavour) try {
  return parse_text_regex(regex, flavour).syntax;
} catch (const InputError&) {
  return std::nullopt;
}

class RegexDrawer {
 public:
  /// Each regex has only some kinds of syntax, so that those meet often, and a fault in one hides no other.
  RegexDrawer(Random& random, const Capabilities& capabilities)
      : random_(random),
        flavour_(*find_flavour(capabilities.dialect)),
        max_(capabilities.max),
        lacking_(lacking_syntax(capabilities)) {
    for (std::size_t syntax = 0; syntax < syntax_names.size(); ++syntax) {
      lacking_[syntax] =
          lacking_[syntax] || !random.one_in(syntax == static_cast<std::size_t>(Syntax::ignore_case) ? 5 : 3);
    }
  }

  std::string draw(std::size_t atoms) {
    std::string flags = may(Syntax::ignore_case) ? "i" : "";
    for (const char letter : std::string_view(is(Flavour::py) ? "msa" : "ms")) {
      flags.append(may(Syntax::flags) && random_.one_in(letter == 'a' ? 5 : 2) ? 1 : 0, letter);
    }
    is_verbose_ = (is(Flavour::py) || is(Flavour::pcre)) && sometimes(Syntax::flags, 4);
    flags.append(is_verbose_ ? 1 : 0, 'x');
    if (is(Flavour::js)) {
      mode_ = may(Syntax::set_operations) && random_.one_in(2) ? "v" : std::string(random_.below(2), 'u');
      return "/" + nonempty(alternatives(atoms, 0)) + "/" + flags + mode_;
    }
    return (flags.empty() || is(Flavour::ere) ? "" : "(?" + flags + ")") + alternatives(atoms, 0);
  }

 private:
  bool is(Flavour flavour) const { return flavour_ == flavour; }
  bool may(Syntax syntax) const { return !has(lacking_, syntax); }
  bool sometimes(Syntax syntax, std::size_t odds) { return may(syntax) && random_.one_in(odds); }
  static std::string nonempty(const std::string& body) { return body.empty() ? "(?:)" : body; }

  std::string any_of(std::string_view list) { return random_.pick(split(list, " ")); }

  std::string alternatives(std::size_t atoms, std::size_t depth) {
    if (atoms > 1 && random_.one_in(16)) {
      return list_of_words();
    }
    std::string text;
    for (bool is_first = true; atoms > 0; is_first = false) {
      const std::size_t share = random_.one_in(depth == 0 ? 4 : 2) ? random_.between(1, atoms) : atoms;
      atoms -= share;
      text += (is_first ? "" : "|") + sequence(share, depth);
    }
    if (sometimes(Syntax::empty_alternative, 4)) {
      text.insert(random_.one_in(2) ? 0 : text.size(), "|");
    }
    return text;
  }

  /// Tools make a tree or a class of these.
  std::string list_of_words() {
    Word words(random_.between(3, random_.one_in(4) ? 20 : 8));
    const std::size_t longest = random_.between(1, 4);
    for (std::string& word : words) {
      for (std::size_t length = random_.between(1, longest); length > 0; --length) {
        word += literal();
      }
    }
    return join(words, "|");
  }

  std::string sequence(std::size_t atoms, std::size_t depth) {
    std::string text;
    while (atoms > 0) {
      const std::size_t share = depth < 3 && random_.one_in(3 + depth) ? random_.between(1, atoms) : 0;
      atoms -= std::max<std::size_t>(share, 1);
      std::string part = assertion(share, depth);
      if (part.empty()) {
        // A simplifier looks for equal parts, which are rare by chance.
        if (share > 0 || last_.empty() || last_.size() >= 12 || !random_.one_in(6)) {
          last_ = share > 0 ? group(share, depth) : atom();
        }
        part = last_;
        part += random_.one_in(share > 0 ? 2 : 3) ? repeat(share == 0 && depth == 0) : "";
      }
      text += part;
      text += is_verbose_ && random_.one_in(3) ? random_.pick(Word{" ", "\n", " #b\n"}) : "";
    }
    return text;
  }

  /// Mostly nothing.
  std::string assertion(std::size_t atoms, std::size_t depth) {
    if (atoms > 0) {
      const bool is_behind = random_.one_in(2);
      if (is(Flavour::re2) || is(Flavour::ere) ||
          !sometimes(is_behind ? Syntax::lookbehind : Syntax::lookahead, 2)) {
        return {};
      }
      const std::string opening = any_of(is_behind ? "(?<= (?<!" : "(?= (?!");
      return opening + alternatives(atoms, depth + 1) + ")";
    }
    if (sometimes(Syntax::anchors, 4)) {
      constexpr std::array anchors = {R"(^ $ ^ $ \A \Z)", "^ $", R"(^ $ ^ $ \A \Z \z)", R"(^ $ ^ $ \A \z)",
                                      "^ $"};
      return any_of(anchors.at(static_cast<std::size_t>(flavour_)));
    }
    return !is(Flavour::ere) && sometimes(Syntax::word_boundary, 4) ? any_of(R"(\b \B)") : "";
  }

  std::string group(std::size_t atoms, std::size_t depth) {
    std::string opening = is(Flavour::ere) ? "(" : any_of("( (?:");
    if (!is(Flavour::ere) && sometimes(Syntax::named_groups, 4)) {
      opening = fmt::format("(?{}<g{}>", is(Flavour::js) ? "" : "P", ++names_);
    } else if (!is(Flavour::ere) && !is(Flavour::js) && sometimes(Syntax::flags, 3)) {
      opening = "(?" + any_of(may(Syntax::ignore_case) ? "i -i i-s" : "s -s m -m") + ":";
    }
    return opening + (sometimes(Syntax::empty_alternative, 8) ? "" : alternatives(atoms, depth + 1)) + ")";
  }

  std::string repeat(bool may_be_long) {
    std::string text = any_of("* + ?");
    if (may(Syntax::counted_repeat) && !random_.one_in(3)) {
      std::size_t least = random_.below(may_be_long && random_.one_in(8) ? 12 : 3);
      std::size_t most = least + random_.below(4);
      if (may_be_long && random_.one_in(30)) {
        // A count may be kept in a few bits. POSIX promises no more than 255.
        most = std::size_t{16} << random_.below(5);
        most = std::min<std::size_t>(most + random_.below(2), is(Flavour::ere) ? 255 : 257);
        least = random_.one_in(2) ? most : least;
      }
      text = random_.one_in(4) ? fmt::format("{{{},}}", least) : fmt::format("{{{},{}}}", least, most);
      text = least == most && random_.one_in(2) ? fmt::format("{{{}}}", least) : text;
    }
    return text + (!is(Flavour::ere) && sometimes(Syntax::lazy, 2) ? "?" : "");
  }

  std::string atom() {
    if (random_.one_in(10)) {
      return ".";
    }
    if (random_.one_in(4)) {
      return bracket(0);
    }
    const std::string named = named_class();
    return named.empty() ? literal() : named;
  }

  std::string literal() {
    const std::string signs = is(Flavour::ere) ? "^.[$()|*+?{\\" : "^.[]$()|*+?{}\\/";
    return spelled(character(), is_verbose_ ? signs + " " : signs);
  }

  /// Optimizers look for these, since they nearly have shorter names.
  std::string everyday_members() {
    if (is(Flavour::ere) || !random_.one_in(3)) {
      return any_of(
          "0-9 0-9 0-9 a-z A-Z a-zA-Z A-Za-z0-9_ a-zA-Z0-9_ 0-9A-Z_a-z a-zA-Z0-9 0-9a-fA-F 1-9 !-~");
    }
    return may(Syntax::class_escapes) && random_.one_in(2)
               ? any_of(R"(\s\S \S\s \d\D \w\W \w\d \W_)")
               : random_.pick(
                     Word{R"(\n)", R"(\r\n)", R"( \t)", R"( \t\n\r\f\x0b)", R"( \t\r\n)", R"(\x00-\x7f)"});
  }

  /// Mostly nothing.
  std::string named_class() {
    if (!is(Flavour::ere) && sometimes(Syntax::class_escapes, 3)) {
      return any_of(is(Flavour::pcre) ? R"(\d \D \w \W \s \S \h \H \v \V)" : R"(\d \D \w \W \s \S)");
    }
    if ((is(Flavour::pcre) || is(Flavour::re2) || !mode_.empty()) &&
        sometimes(Syntax::unicode_properties, 4)) {
      const std::string name =
          any_of(is(Flavour::js) ? "L Lu Ll N Nd P Script=Greek" : "L Lu Ll N Nd P Greek");
      return fmt::format("\\{}{{{}}}", random_.one_in(3) ? 'P' : 'p', name);
    }
    return {};
  }

  char32_t character() {
    if (!is(Flavour::ere) && sometimes(Syntax::unicode, 3)) {
      const char32_t code = random_.pick(
          std::u32string_view(U"éÉßſ\u212AσςΣÿ\u0080\u00A0\u0100\u2028\uFFFF\U0001F600\U00010400"));
      return code <= (is(Flavour::js) && mode_.empty() ? std::min<char32_t>(max_, 0xFFFF) : max_) ? code
                                                                                                  : U'b';
    }
    if (random_.one_in(5)) {
      return random_.pick(std::u32string_view(U"^.[]$()|*+?{}\\/--,,_ \n\n\r\t09Zz"));
    }
    return random_.pick(std::u32string_view(may(Syntax::ignore_case) ? U"aaAAbBkKsS" : U"aaaabbbc"));
  }

  std::string spelled(char32_t code, std::string_view signs) {
    const auto number = static_cast<std::uint32_t>(code);
    const bool is_sign = code < 128 && signs.find(static_cast<char>(code)) != std::string_view::npos;
    const bool is_seen = (code >= ' ' && code <= '~') || (code > 0xA0 && code < 0x2000);
    if (is(Flavour::ere) || (is_seen && !random_.one_in(16))) {
      return (is_sign ? "\\" : "") + encoded(code);
    }
    if (const std::size_t place = std::u32string_view(U"\t\n\r").find(code);
        place != std::u32string_view::npos) {
      return {'\\', std::string_view("tnr")[place]};
    }
    if (code <= 0xFF || is(Flavour::pcre) || is(Flavour::re2)) {
      return code <= 0xFF ? fmt::format("\\x{:02x}", number) : fmt::format("\\x{{{:x}}}", number);
    }
    return code <= 0xFFFF ? fmt::format("\\u{:04x}", number) : encoded(code);
  }

  std::string bracket_member(std::size_t depth) {
    if (mode_ == "v" && depth < 2 && random_.one_in(4)) {
      return bracket(depth + 1);
    }
    if (!is(Flavour::py) && !is(Flavour::js) && sometimes(Syntax::posix_classes, 2)) {
      return "[:" + any_of("alpha digit upper lower space punct alnum xdigit") + ":]";
    }
    if (std::string named = named_class(); !named.empty()) {
      return named;
    }
    // POSIX has no escapes in a class, so there the place of a sign decides what it is.
    std::string_view signs = mode_ == "v" ? "^[]\\-(){}/|" : "^[]\\-";
    signs = is(Flavour::ere) ? "" : signs;
    const char32_t first = character();
    const char32_t last = random_.one_in(3) ? character() : first;
    const std::string start = spelled(std::min(first, last), signs);
    return first == last ? start : start + "-" + spelled(std::max(first, last), signs);
  }

  std::string bracket(std::size_t depth) {
    std::string text = random_.one_in(3) ? "[^" : "[";
    if (random_.one_in(5)) {
      text += everyday_members();
      return text + (random_.one_in(4) ? bracket_member(depth) : "") + "]";
    }
    const std::string between = mode_ == "v" && random_.one_in(2) ? any_of("&& --") : "";
    for (std::size_t count = is(Flavour::js) && random_.one_in(20) ? 0 : random_.between(1, 3); count > 0;
         --count) {
      text += bracket_member(depth) + (count > 1 ? between : "");
    }
    return text + (mode_ != "v" && random_.one_in(12) ? "-]" : "]");
  }

  Random& random_;
  Flavour flavour_;
  char32_t max_;
  Syntaxes lacking_;
  /// JavaScript's `u` or `v`.
  std::string mode_;
  std::string last_;
  std::size_t names_ = 0;
  bool is_verbose_ = false;
};

/// Of a long regex, only short stretches, eighths and ends are.
bool is_worth_cutting(std::size_t first, std::size_t end, std::size_t size) {
  const std::size_t eighth = size / 8 + 1;
  return size <= 30 || end - first <= 4 || (first % eighth == 0 && end % eighth == 0) || first <= 1 ||
         end + 1 >= size;
}

/// Without one stretch of characters, or without the two ends of a group or a class.
void add_shorter(const Word& signs, std::set<std::pair<std::size_t, std::string>>& texts) {
  const auto part = [&](std::size_t from, std::size_t to) {
    return join(std::span(signs).subspan(from, to - from), "");
  };
  const auto add = [&](const std::string& text) { texts.emplace(text.size(), text); };
  const std::size_t size = signs.size();
  for (std::size_t first = 0; first < size; ++first) {
    const bool opens = signs[first] == "(" || signs[first] == "[";
    for (std::size_t end = first + 1; end <= size; ++end) {
      const bool closes = opens && (signs[end - 1] == ")" || signs[end - 1] == "]");
      if (closes || is_worth_cutting(first, end, size)) {
        add(part(0, first) + part(end, size));
      }
      for (std::size_t opening = 1; closes && opening <= 8 && first + opening < end; ++opening) {
        add(part(0, first) + part(first + opening, end - 1) + part(end, size));
      }
      if (closes || end - first <= (signs[first] == "\\" ? 10 : 1)) {
        add(part(0, first) + "a" + part(end, size));
      }
    }
    if (is_number(signs[first]) && signs[first] != "0") {
      add(part(0, first) + std::string(1, static_cast<char>(signs[first][0] - 1)) + part(first + 1, size));
    }
  }
}

}  // namespace

Syntaxes syntax_named(std::string_view name) {
  const auto* found = std::ranges::find(syntax_names, name, &SyntaxName::name);
  if (found == syntax_names.end()) {
    return name == "lookaround" ? only(Syntax::lookahead) | only(Syntax::lookbehind) : Syntaxes();
  }
  const auto syntax = static_cast<Syntax>(found - syntax_names.begin());
  return syntax == Syntax::flags ? only(syntax) | only(Syntax::ignore_case) : only(syntax);
}

Syntaxes lacking_syntax(const Capabilities& capabilities) {
  Syntaxes lacking;
  for (const std::string& name : capabilities.without) {
    lacking |= syntax_named(name);
  }
  return lacking;
}

std::string draw_text_regex(Random& random, const Capabilities& capabilities, std::size_t atoms,
                            bool is_stable) {
  const Flavour flavour = *find_flavour(capabilities.dialect);
  const Syntaxes unwanted = lacking_syntax(capabilities) | only(Syntax::fringe) |
                            only(is_stable ? Syntax::unicode_data : Syntax::fringe);
  for (int tries = 0; tries < 100; ++tries) {
    std::string regex = RegexDrawer(random, capabilities).draw(atoms);
    if (const std::optional<Syntaxes> syntax = syntax_of(regex, flavour);
        syntax && (*syntax & unwanted).none() &&
        !may_backtrack_long(parse_text_regex(regex, flavour), {"a", "a"})) {
      return regex;
    }
  }
  return flavour == Flavour::js ? "/a/" : "a";
}

std::vector<std::string> simpler_text_regexes(const std::string& regex, Flavour flavour) {
  const Syntaxes before = syntax_of(regex, flavour).value_or(Syntaxes()) | only(Syntax::unicode_data);
  std::set<std::pair<std::size_t, std::string>> texts;
  add_shorter(characters(regex), texts);
  std::vector<std::string> simpler;
  for (const auto& [size, text] : texts) {
    if (const std::optional<Syntaxes> syntax = text == regex ? std::nullopt : syntax_of(text, flavour);
        syntax && (*syntax & ~before).none()) {
      simpler.push_back(text);
    }
  }
  return simpler;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
