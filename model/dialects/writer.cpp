// Writes a class, and a regex over classes, in a real dialect.
#include <fmt/format.h>

#include <map>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/dialects/unicode_data.hpp>

namespace kleenecheck::detail {
namespace {

class ClassWriter {
 public:
  /// `is_shown` is for people, and not for the owner's engine.
  ClassWriter(Flavour flavour, bool is_shown) : flavour_(flavour), is_shown_(is_shown) {}

  std::string write(const CharSet& given) const {
    const CharSet set = given & universe();
    if (set.empty() && !given.empty()) {
      throw InputError(fmt::format("{}: cannot hold a surrogate, which this language has in its words",
                                   name_of(flavour_)));
    }
    if (set.size() == 1 && (flavour_ != Flavour::ere || set.least() != 0)) {
      return character(set.least(), flavour_ == Flavour::ere ? "\\^$.|?*+()[{" : "\\^$.|?*+()[]{}/");
    }
    if (flavour_ == Flavour::ere) {
      return posix_class(set);
    }
    if (set.empty() || set == universe()) {
      return set.empty() ? "[^\\s\\S]" : "[\\s\\S]";
    }
    std::string listed = members(set);
    const std::string others = members(universe() - set);
    if (std::ranges::count(names(set), listed, &Named::first) > 0) {
      return listed;
    }
    return others.size() + 1 < listed.size() ? "[^" + others + "]" : "[" + listed + "]";
  }

 private:
  using Named = std::pair<std::string, CharSet>;

  bool has_surrogates() const { return flavour_ == Flavour::py || flavour_ == Flavour::js; }
  CharSet universe() const { return has_surrogates() ? CharSet::all() : ~CharSet::surrogates(); }

  std::string character(char32_t code, std::string_view signs) const {
    const auto number = static_cast<std::uint32_t>(code);
    if (code >= ' ' && code <= '~' && !(is_shown_ && code == ' ')) {
      const bool is_sign = signs.find(static_cast<char>(code)) != std::string_view::npos &&
                           (code != '/' || flavour_ == Flavour::js);
      return (is_sign ? "\\" : "") + encoded(code);
    }
    if (flavour_ == Flavour::ere ||
        (is_shown_ && code > '~' && code < 0x590 && escape_set('w', Flavour::py, true).contains(code))) {
      return encoded(code);
    }
    if (const std::size_t place = std::u32string_view(U"\t\n\r").find(code);
        place != std::u32string_view::npos) {
      return {'\\', std::string_view("tnr")[place]};
    }
    if (code <= 0xFF) {
      return fmt::format("\\x{:02x}", number);
    }
    if (flavour_ == Flavour::py) {
      return code <= 0xFFFF ? fmt::format("\\u{:04x}", number) : fmt::format("\\U{:08x}", number);
    }
    return fmt::format("\\{}{{{:x}}}", flavour_ == Flavour::js ? 'u' : 'x', number);
  }

  /// The classes with a name that may shorten the set, the larger ones first.
  std::vector<Named> names(const CharSet& set) const {
    std::vector<Named> all;
    const bool is_ragged = set.ranges().size() > 8;
    const auto add = [&](std::string name, const CharSet& named) {
      all.emplace_back(name, named & universe());
      name[1] = static_cast<char>(name[1] - 'a' + 'A');
      all.emplace_back(name, universe() - named);
    };
    for (const char letter : std::string_view(is_ragged || flavour_ != Flavour::py ? "wsd" : "")) {
      add({'\\', letter}, escape_set(letter, flavour_, flavour_ == Flavour::py));
    }
    for (const char* name : {"L", "Lu", "Ll", "M", "N", "Nd", "P", "S", "Z"}) {
      if (is_ragged && (is_shown_ || flavour_ != Flavour::py)) {
        add(fmt::format("\\p{{{}}}", name), *property_set(name, Flavour::js));
      }
    }
    std::ranges::stable_sort(all, std::greater(),
                             [](const Named& named) { return named.second.ranges().size(); });
    return all;
  }

  std::string members(const CharSet& set) const {
    std::string text;
    CharSet rest = set;
    for (const auto& [name, named] : names(set)) {
      if (set.contains(named) && (rest - named).ranges().size() < rest.ranges().size()) {
        text += name;
        rest = rest - named;
      }
    }
    rest = !has_surrogates() && rest.contains(0xD7FF) && rest.contains(0xE000) ? rest | CharSet::surrogates()
                                                                               : rest;
    for (const CharRange range : rest.ranges()) {
      constexpr std::string_view signs = "\\^-[]";
      text += character(range.first, signs) + (range.last > range.first + 1 ? "-" : "") +
              (range.last > range.first ? character(range.last, signs) : "");
    }
    return text;
  }

  /// A backslash is a character there, so `]` must come first, `-` last, and `^` not first. No text has a
  /// NUL.
  std::string posix_class(const CharSet& set) const {
    const bool is_negated = set.contains(0);
    const CharSet listed = is_negated ? universe() - set : set;
    if (listed.empty()) {
      return is_negated ? "." : "(.^)";
    }
    std::string text = listed.contains(']') ? "]" : "";
    CharSet plain = listed - CharSet::between(U"--[[]^");
    plain = plain.contains(0xD7FF) && plain.contains(0xE000) ? plain | CharSet::surrogates() : plain;
    for (const CharRange range : plain.ranges()) {
      text += encoded(range.first) + (range.last > range.first + 1 ? "-" : "") +
              (range.last > range.first ? encoded(range.last) : "");
    }
    for (const char sign : std::string_view("[^-")) {
      text.append(listed.contains(static_cast<char32_t>(sign)) ? 1 : 0, sign);
    }
    return is_negated ? "[^" + text + "]" : "[" + (text == "^-" ? "-^" : text) + "]";
  }

  Flavour flavour_;
  bool is_shown_;
};

}  // namespace

std::string class_text(const CharSet& set) { return ClassWriter(Flavour::py, true).write(set); }

std::string format_text_regex(const Regex& regex, Flavour flavour, const Budget& budget) {
  const Alphabet& alphabet = regex.alphabet();
  std::map<std::vector<Symbol>, std::string> written;
  const auto spell = [&](std::span<const Symbol> symbols) {
    for (const Symbol symbol : symbols) {
      if (characters_of(alphabet, symbol).empty()) {
        throw InputError(fmt::format("{}: has only characters, and so cannot hold {}", name_of(flavour),
                                     symbol == other_symbol(alphabet)
                                         ? "an edge for any other symbol"
                                         : "the symbol " + quote(alphabet.name(symbol), 40)));
      }
    }
    const auto [entry, is_new] = written.try_emplace({symbols.begin(), symbols.end()});
    return entry->second =
               is_new ? ClassWriter(flavour, false).write(characters_of(alphabet, symbols)) : entry->second;
  };
  const std::string text = format_regex_by(regex, flavour == Flavour::ere ? "(" : "(?:", spell, budget);
  return flavour == Flavour::js ? "/" + text + "/u" : text;
}

}  // namespace kleenecheck::detail
