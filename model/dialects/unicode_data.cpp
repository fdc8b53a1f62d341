#include <kleenecheck/model/dialects/unicode_data.hpp>

#include <unicode/locid.h>
#include <unicode/uchar.h>
#include <unicode/uniset.h>
#include <unicode/unistr.h>

#include <map>
#include <mutex>

#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

using namespace std::string_view_literals;

CharSet with_value(UProperty property, std::int32_t value) {
  static std::mutex mutex;
  static std::map<std::pair<UProperty, std::int32_t>, CharSet> known;
  const std::lock_guard lock(mutex);
  const auto [entry, is_new] = known.try_emplace({property, value});
  if (is_new) {
    UErrorCode status = U_ZERO_ERROR;
    icu::UnicodeSet set;
    set.applyIntPropertyValue(property, value, status);
    std::vector<CharRange> ranges;
    ranges.reserve(static_cast<std::size_t>(set.getRangeCount()));
    for (std::int32_t range = 0; range < set.getRangeCount(); ++range) {
      ranges.push_back(
          {static_cast<char32_t>(set.getRangeStart(range)), static_cast<char32_t>(set.getRangeEnd(range))});
    }
    entry->second = CharSet(std::move(ranges));
  }
  return entry->second;
}

CharSet in_categories(std::uint32_t mask) {
  return with_value(UCHAR_GENERAL_CATEGORY_MASK, static_cast<std::int32_t>(mask));
}

/// Which of a value's names count. ICU itself ignores case, blanks, hyphens and underscores.
enum class Naming { loose, exact, exact_short, exact_long };

template <typename NameAt>
bool is_named(const std::string& name, Naming naming, NameAt name_at) {
  for (int choice = naming == Naming::exact_long ? 1 : 0; choice < (naming == Naming::exact_short ? 1 : 4);
       ++choice) {
    if (const char* alias = name_at(static_cast<UPropertyNameChoice>(choice));
        alias != nullptr && name == alias) {
      return true;
    }
  }
  return naming == Naming::loose;
}

std::optional<CharSet> by_value(UProperty property, const std::string& name, Naming naming) {
  const UProperty named = property == UCHAR_SCRIPT_EXTENSIONS ? UCHAR_SCRIPT : property;
  const std::int32_t value = u_getPropertyValueEnum(named, name.c_str());
  const auto name_at = [&](UPropertyNameChoice choice) {
    return u_getPropertyValueName(named, value, choice);
  };
  CharSet set = value != UCHAR_INVALID_CODE && is_named(name, naming, name_at) ? with_value(property, value)
                                                                               : CharSet();
  return set.empty() ? std::nullopt : std::optional(std::move(set));
}

/// Those that ICU adds to the standard's, and the properties of strings, are left out.
std::optional<CharSet> binary_property(const std::string& name, Naming naming) {
  const UProperty property = u_getPropertyEnum(name.c_str());
  const bool is_known = property >= UCHAR_BINARY_START && property <= UCHAR_EXTENDED_PICTOGRAPHIC &&
                        (property < UCHAR_NFD_INERT || property > UCHAR_SEGMENT_STARTER) &&
                        (property < UCHAR_POSIX_ALNUM || property > UCHAR_POSIX_XDIGIT) &&
                        property != UCHAR_CASE_SENSITIVE && property != UCHAR_HYPHEN &&
                        property != UCHAR_FULL_COMPOSITION_EXCLUSION;
  const auto name_at = [&](UPropertyNameChoice choice) { return u_getPropertyName(property, choice); };
  return is_known && is_named(name, naming, name_at) ? std::optional(with_value(property, 1)) : std::nullopt;
}

std::optional<CharSet> property_of_js(const std::string& key, const std::string& value) {
  if (is_one_of(key, {"Script", "sc", "Script_Extensions", "scx"})) {
    return by_value(is_one_of(key, {"Script", "sc"}) ? UCHAR_SCRIPT : UCHAR_SCRIPT_EXTENSIONS, value,
                    Naming::exact);
  }
  if (key.empty() && is_one_of(value, {"ASCII", "Assigned"})) {
    return value == "ASCII" ? CharSet(0, 127) : ~in_categories(U_GC_CN_MASK);
  }
  if (!is_one_of(key, {"", "General_Category", "gc"})) {
    return std::nullopt;
  }
  const std::optional<CharSet> category = by_value(UCHAR_GENERAL_CATEGORY_MASK, value, Naming::exact);
  return category || !key.empty() ? category : binary_property(value, Naming::exact);
}

/// Since 10.40, a script alone has the characters that it shares with others too.
std::optional<CharSet> property_of_pcre(const std::string& key, const std::string& value) {
  if (!is_one_of(key, {"", "sc", "script", "scx", "scriptextensions"})) {
    return std::nullopt;
  }
  if (const std::optional<CharSet> script = by_value(UCHAR_SCRIPT, value, Naming::loose);
      script || !key.empty()) {
    return script && !is_one_of(key, {"sc", "script"})
               ? *script | by_value(UCHAR_SCRIPT_EXTENSIONS, value, Naming::loose).value_or(CharSet())
               : script;
  }
  if (is_one_of(value, {"xan", "xwd"})) {
    return escape_set('w', Flavour::pcre, true) - (value == "xan" ? CharSet::of('_') : CharSet());
  }
  if (is_one_of(value, {"xsp", "xps", "ascii"})) {
    return value == "ascii" ? CharSet(0, 127) : escape_set('s', Flavour::pcre, true);
  }
  const std::optional<CharSet> category =
      value.size() <= 2 ? by_value(UCHAR_GENERAL_CATEGORY_MASK, value == "l&" ? "lc" : value, Naming::loose)
                        : std::nullopt;
  return category ? category : binary_property(value, Naming::loose);
}

/// RE2 has no table of the unassigned characters.
std::optional<CharSet> property_of_re2(const std::string& name) {
  const std::optional<CharSet> category = by_value(UCHAR_GENERAL_CATEGORY_MASK, name, Naming::exact_short);
  if (is_one_of(name, {"Cn", "LC", "Unknown"})) {
    return std::nullopt;
  }
  return category ? *category - in_categories(U_GC_CN_MASK)
                  : by_value(UCHAR_SCRIPT, name, Naming::exact_long);
}

/// Characters with one key are alike.
char32_t key_of(char32_t code, Folding folding) {
  if (folding == Folding::ascii) {
    return code >= 'A' && code <= 'Z' ? code + 32 : code;
  }
  if (folding == Folding::upper_case) {
    icu::UnicodeString upper(static_cast<UChar32>(code));
    upper.toUpper(icu::Locale::getRoot());
    return upper.length() != 1 || (code > 127 && upper[0] <= 127) ? code : static_cast<char32_t>(upper[0]);
  }
  // Python lowers İ to i, and lists the other pairs of lower-case letters that have one upper case.
  constexpr std::u32string_view more = U"\u0130i\u0131i\u1FD3\u0390\u1FE3\u03B0\uFB05\uFB06";
  const std::size_t place = folding == Folding::python ? more.find(code) : std::u32string_view::npos;
  return place % 2 == 0 ? more[place + 1]
                        : static_cast<char32_t>(u_foldCase(static_cast<UChar32>(code), U_FOLD_CASE_DEFAULT));
}

/// For each character that is like another, all of its kind.
using Kin = std::map<char32_t, std::u32string>;

template <Folding folding>
const Kin& kin_by() {
  static const Kin kin = [] {
    Kin by_key;
    const CharSet cased =
        folding == Folding::ascii ? CharSet('A', 'z') : with_value(UCHAR_CHANGES_WHEN_CASEMAPPED, 1);
    for (const CharRange range : cased.ranges()) {
      for (char32_t code = range.first; code <= range.last; ++code) {
        by_key[key_of(code, folding)] += code;
      }
    }
    Kin by_member;
    for (const auto& [key, members] : by_key) {
      for (const char32_t member : members) {
        by_member[member] = members;
      }
    }
    return by_member;
  }();
  return kin;
}

const CharSet& unicode_set(char letter, Flavour flavour) {
  static const CharSet digits = in_categories(U_GC_ND_MASK);
  static const CharSet word = in_categories(U_GC_L_MASK | U_GC_N_MASK) | CharSet::of('_');
  static const CharSet spaces = in_categories(U_GC_Z_MASK) | CharSet::between(U"\t\r\x85\x85");
  static const CharSet of_python = spaces | CharSet(0x1C, 0x1F);
  static const CharSet of_pcre = spaces | CharSet::of(0x180E);
  if (letter == 's') {
    return flavour == Flavour::py ? of_python : of_pcre;
  }
  return letter == 'd' ? digits : word;
}

}  // namespace

std::optional<CharSet> property_set(std::string_view name, Flavour flavour) {
  std::string text(name);
  if (flavour == Flavour::pcre) {
    text = replaced(lower_case(name), ":", "=");
    std::erase_if(text, [](char sign) { return sign == ' ' || sign == '-' || sign == '_'; });
  }
  if (text == (flavour == Flavour::pcre ? "any" : "Any")) {
    return CharSet::all();
  }
  const std::size_t sign = text.find('=');
  if (sign == 0 || text.find('\0') != std::string::npos) {
    return std::nullopt;
  }
  if (flavour == Flavour::re2) {
    return property_of_re2(text);
  }
  return (flavour == Flavour::pcre ? property_of_pcre : property_of_js)(
      text.substr(0, sign == std::string::npos ? 0 : sign), text.substr(sign + 1));
}

const CharSet& escape_set(char letter, Flavour flavour, bool is_unicode) {
  static const CharSet digits('0', '9');
  static const CharSet word = CharSet::between(U"09AZ__az");
  static const CharSet spaces = CharSet::between(U"\t\r  ");
  static const CharSet of_re2 = spaces - CharSet::of('\v');
  static const CharSet of_js =
      spaces |
      CharSet::between(
          U"\xA0\xA0\u1680\u1680\u2000\u200A\u2028\u2029\u202F\u202F\u205F\u205F\u3000\u3000\uFEFF\uFEFF");
  if (is_unicode) {
    return unicode_set(letter, flavour);
  }
  if (letter != 's') {
    return letter == 'd' ? digits : word;
  }
  if (flavour == Flavour::js) {
    return of_js;
  }
  return flavour == Flavour::re2 ? of_re2 : spaces;
}

std::optional<CharSet> posix_set(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::u32string_view>, 14> classes = {
      {{"alnum", U"09AZaz"},
       {"alpha", U"AZaz"},
       {"ascii", U"\0\x7F"sv},
       {"blank", U"\t\t  "},
       {"cntrl", U"\0\x1F\x7F\x7F"sv},
       {"digit", U"09"},
       {"graph", U"!~"},
       {"lower", U"az"},
       {"print", U" ~"},
       {"punct", U"!/:@[`{~"},
       {"space", U"\t\r  "},
       {"upper", U"AZ"},
       {"word", U"09AZ__az"},
       {"xdigit", U"09AFaf"}}};
  for (const auto& [known, ends] : classes) {
    if (known == name) {
      return CharSet::between(ends);
    }
  }
  return std::nullopt;
}

CharSet folded(const CharSet& set, Folding folding) {
  constexpr std::array tables = {kin_by<Folding::ascii>, kin_by<Folding::simple>, kin_by<Folding::python>,
                                 kin_by<Folding::upper_case>};
  const Kin& kin = tables.at(static_cast<std::size_t>(folding))();
  std::vector<CharRange> more;
  for (const CharRange range : set.ranges()) {
    for (auto entry = kin.lower_bound(range.first); entry != kin.end() && entry->first <= range.last;
         ++entry) {
      for (const char32_t member : entry->second) {
        more.insert(more.end(), member < range.first || member > range.last ? 1 : 0, {member, member});
      }
    }
  }
  return set | CharSet(std::move(more));
}

std::optional<char32_t> character_named(const std::string& name) {
  for (const UCharNameChoice choice : {U_UNICODE_CHAR_NAME, U_CHAR_NAME_ALIAS}) {
    UErrorCode status = U_ZERO_ERROR;
    if (const UChar32 code = u_charFromName(choice, name.c_str(), &status); status <= U_ZERO_ERROR) {
      return code;
    }
  }
  return std::nullopt;
}

}  // namespace kleenecheck::detail
