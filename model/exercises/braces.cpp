// One pair of braces: finds out which letters are words, and writes the condition in the plain notation.
// Where that cannot be done, the language is an expression of the conditions that can.
#include <fmt/format.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/exercises/transcription.hpp>

// NOLINTBEGIN(misc-no-recursion): the depth is limited.
namespace kleenecheck::detail {
namespace {

using Sort = Phrase::Is;

std::string with_product_signs(const std::string& text, const Vocabulary& vocabulary) {
  static const Rewrites products = {{R"((^|[^A-Za-z])([j-npq])([i-npq])(?![A-Za-z]))", "$1$2*$3"},
                                    {R"((^|[^A-Za-z])i([j-mpq])(?![A-Za-z]))", "$1i*$2"},
                                    {R"((^|[^A-Za-z^])([i-npq])\()", "$1$2*("}};
  const bool has_such_words = std::ranges::any_of(
      vocabulary.words, [](const auto& word) { return word.first >= 'i' && word.first <= 'q'; });
  return has_such_words ? text : products.everywhere(text);
}

/// Those of a pattern, and the rest of it.
std::pair<std::string, std::string> exponents_of(const std::string& pattern) {
  std::pair<std::string, std::string> parts = {"", pattern};
  for (Word found; !(found = groups_of(parts.second, R"(\^(\{[^{}]*\}|\([^()]*\)|\|\w+\||\w))")).empty();) {
    parts.first += found[1] + " ";
    parts.second.replace(parts.second.find(found[0]), found[0].size(), found[1] == "R" ? " " : "~ ");
  }
  return parts;
}

void add_texts(const Phrase& phrase, std::string& text) {
  text += fmt::format(" {} {} ", phrase.subject, phrase.is == Sort::plain ? phrase.text : "");
  std::ranges::for_each(phrase.parts, [&](const Phrase& part) { add_texts(part, text); });
}

void add_regexes(const Phrase& phrase, std::string& text) {
  text += phrase.is == Sort::regex ? phrase.text : "";
  std::ranges::for_each(phrase.parts, [&](const Phrase& part) { add_regexes(part, text); });
}

class Braces {
 public:
  Braces(std::string text, const Alphabet& sigma) : vocabulary_{text} {
    sigma_ = sigma.size() == 0 ? "" : "{" + join(sigma.names(), ",") + "}";
    for (Word name;
         !(name = groups_of(text, R"((?:^|[^A-Za-z#|]|[s-z])([i-ms-z]_\d+|n_\d+(?! ?\()))")).empty();) {
      text = replaced(text, name[1], std::string(1, vocabulary_.fresh(name[1][0] >= 's')));
    }
    // A declaration may still say what such a word is made of.
    for (const auto& [word, symbols] : std::exchange(vocabulary_.words, {})) {
      vocabulary_.in_regexes.insert(word);
    }
    Word conditions;
    static const Rewrites missing_bar = {
        {R"(^([a-z]) in ([^ |:]+) (?=is |has |contains ))", "$1 in $2 | $1 "}};
    text = without_roundings(missing_bar.everywhere(text), vocabulary_, conditions);
    const Word parts = groups_of(
        text,
        R"(^((?:\^\|\w+\||\{[^{}]*\}|\([^()]*\)|[^|:])+?) ?(?:(?:[|:]|,? (?:such that|where|s\.t\.)|,? (?=for )|,) ?(.*))?$)");
    if (parts.empty()) {
      refuse_printed("a language is written as in { a^n b^n | n >= 0 }");
    }
    const Word declared = groups_of(parts[1], R"(^(.+?) in .+$)");
    conditions.insert(conditions.begin(), declared.empty() ? 0 : 1, parts[1]);
    conditions.insert(conditions.end(), parts[2].empty() ? 0 : 1, parts[2]);
    vocabulary_.pattern = declared.empty() ? parts[1] : declared[1];
    phrase_ = phrase_of(join(conditions, ", "), vocabulary_);
    find_words();
  }

  Printed language() {
    // One equation can take the word's place. A second would stay, with names that the word does not bound.
    has_automata_ = regexes_on_the_whole(phrase_, 1) > 1;
    if (const std::optional<std::string> condition = plain(phrase_, true)) {
      return described(vocabulary_.pattern, *condition);
    }
    has_automata_ = true;
    std::vector<const Phrase*> conjuncts;
    flatten(phrase_, conjuncts);
    Printed result{Printed::Is::all};
    Word plain_conditions;
    for (const Phrase* conjunct : conjuncts) {
      if (const auto condition = plain(*conjunct, true)) {
        plain_conditions.insert(plain_conditions.end(), condition->empty() ? 0 : 1, *condition);
      } else {
        result.parts.push_back(expression(*conjunct));
      }
    }
    require_one_reading(described(vocabulary_.pattern, "").description);
    result.parts.insert(result.parts.begin(), described(vocabulary_.pattern, join(plain_conditions, ", ")));
    return result;
  }

 private:
  static void flatten(const Phrase& phrase, std::vector<const Phrase*>& conjuncts) {
    conjuncts.insert(conjuncts.end(), phrase.is == Sort::all ? 0 : 1, &phrase);
    for (const Phrase& part : phrase.is == Sort::all ? std::span(phrase.parts) : std::span<const Phrase>()) {
      flatten(part, conjuncts);
    }
  }

  /// A letter is a word if it is used as one, or is among the last six and is no symbol or number.
  void find_words() {
    const auto [exponents, bases] = exponents_of(vocabulary_.pattern);
    std::string text = bases;
    add_texts(phrase_, text);
    std::string declared = sigma_;
    std::ranges::for_each(vocabulary_.words, [&](const auto& word) {
      declared += word.second.starts_with('{') ? word.second : "";
    });
    std::set<char> names = names_in(text);
    names.merge(signs_in(bases));
    for (const char name : names) {
      const std::string letter(1, name);
      const auto has = [&](const std::string& use) {
        return (text + vocabulary_.pattern).find(use) != std::string::npos;
      };
      const bool is_used_so = has("count(" + letter + ",") || has("rev(" + letter + ")") ||
                              has(letter + "^R") || vocabulary_.in_regexes.contains(name) ||
                              (name >= 's' && has("|" + letter + "|"));
      const bool looks_so = name >= 'u' && name <= 'z' && !names_in(exponents).contains(name) &&
                            bases.find(letter + "~") == std::string::npos &&
                            declared.find(name) == std::string::npos;
      if (is_used_so || looks_so) {
        vocabulary_.words.emplace(name, "Σ");
      }
    }
    sigma_ = sigma_.empty() ? likely_sigma(declared, bases, text) : sigma_;
    std::set<char> symbols = signs_in(sigma_ + declared + replaced(bases, "rev(", ""));
    std::erase_if(symbols, [&](char symbol) { return vocabulary_.words.contains(symbol); });
    omega_ = as_set(symbols);
  }

  /// The symbols of the declarations, or else all that are named. Empty if those are too few.
  std::string likely_sigma(const std::string& declared, const std::string& bases, std::string text) const {
    std::string named = bases;
    add_regexes(phrase_, named);
    for (Word count; !(count = groups_of(text, R"(count\([^,]*,([^()]*)\))")).empty();
         text = replaced(text, count[0], "")) {
      named += count[1];
    }
    std::set<char> symbols = signs_in(declared.empty() ? replaced(named, "rev(", "") : declared);
    std::erase_if(symbols, [&](char symbol) { return vocabulary_.words.contains(symbol); });
    for (const std::set<char>& pair : {std::set{'0', '1'}, std::set{'a', 'b'}}) {
      symbols = declared.empty() && !symbols.empty() && std::ranges::includes(pair, symbols) ? pair : symbols;
    }
    const bool has_a_marker =
        declared.empty() &&
        std::ranges::any_of(signs_in(bases), [&](char sign) { return symbols.contains(sign); }) &&
        symbols != std::set{'0', '1'} && symbols != std::set{'a', 'b'};
    return symbols.size() < (declared.empty() ? 2 : 1) || has_a_marker ? "" : as_set(symbols);
  }

  const std::string& sigma() const {
    if (sigma_.empty()) {
      refuse_printed(
          "it does not say what its words are made of; give --alphabet, or declare them as in `w in {a,b}*`");
    }
    return sigma_;
  }

  std::string regex_of(const Phrase& phrase) const {
    Word alike;
    for (const char symbol : signs_in(omega_)) {
      alike.push_back(fmt::format("{0}|{0}Ω*{0}", symbol));
    }
    const std::string text = replaced(replaced(phrase.text, "≈", join(alike, "|")), "Ω", omega_);
    return as_plain_regex(text, text.find("Σ") == std::string::npos ? "" : sigma());
  }

  std::size_t regexes_on_the_whole(const Phrase& phrase, std::size_t weight) const {
    std::size_t count = phrase.is == Sort::regex && is_whole(phrase.subject) ? weight : 0;
    for (const Phrase& part : phrase.parts) {
      count += regexes_on_the_whole(part, phrase.is == Sort::all ? weight : 2);
    }
    return count;
  }

  /// Its groups are a word or a set, and the star or the plus.
  void add_item(const Word& item, Word& conditions) {
    const bool is_set = !item[2].empty();
    if (!is_set && item[3].empty()) {
      conditions[0] += " " + item[1];
      return;
    }
    const std::string name(1, vocabulary_.fresh(is_set));
    vocabulary_.bound.insert(name[0]);
    if (is_set) {
      vocabulary_.words[name[0]] = as_set(signs_in(item[2]));
    }
    conditions[0] += " " + (is_set ? name : item[1] + "^" + name);
    if (item[3] != "*") {
      conditions.push_back(
          fmt::format("{} {} 1", is_set ? "|" + name + "|" : name, item[3] == "+" ? ">=" : "="));
    }
  }

  /// A row of symbols and of sets, each perhaps starred, is a pattern with fresh names.
  std::optional<std::string> as_equation(const Phrase& phrase) {
    std::string rest = regex_of(phrase);
    Word conditions = {phrase.subject + " ="};
    for (Word item;
         !(item = groups_of(rest, R"(^(?:([\w#]|\([\w#]+\))|\(([\w#](?:\|[\w#])+)\))([*+]?))")).empty();) {
      rest.erase(0, item[0].size());
      add_item(item, conditions);
    }
    return rest.empty() && conditions[0].back() != '=' ? std::optional("(" + join(conditions, " and ") + ")")
                                                       : std::nullopt;
  }

  /// Nothing if it would need a name for all of whose values something holds. The empty text is true.
  std::optional<std::string> plain(const Phrase& phrase, bool is_affirmed) {
    if (phrase.is == Sort::plain) {
      return with_integers(with_product_signs(phrase.text, vocabulary_), vocabulary_);
    }
    if (phrase.is == Sort::regex && has_automata_ && is_whole(phrase.subject)) {
      return std::nullopt;
    }
    if (phrase.is == Sort::regex) {
      const auto known = equations_.try_emplace(&phrase).first;
      known->second = !known->second && is_affirmed ? as_equation(phrase) : known->second;
      return is_affirmed ? known->second : std::nullopt;
    }
    if (phrase.is >= Sort::value) {
      return phrase.is == Sort::value || automaton_of_ends(phrase) ? std::nullopt
                                                                   : plain(phrase.parts[1], is_affirmed);
    }
    Word texts;
    for (const Phrase& part : phrase.parts) {
      const std::optional<std::string> text = plain(part, is_affirmed != (phrase.is == Sort::negation));
      if (!text || (phrase.is == Sort::some && !is_affirmed)) {
        return std::nullopt;
      }
      texts.insert(texts.end(),
                   text->empty() && phrase.is != Sort::any && phrase.is != Sort::negation ? 0 : 1,
                   text->empty() ? "0 = 0" : *text);
    }
    return connected(phrase.is, texts);
  }

  static std::string connected(Sort connective, Word texts) {
    if (connective == Sort::negation) {
      return "not (" + texts[0] + ")";
    }
    for (std::string& text : texts) {
      const bool is_loose = !outer_places(text, connective == Sort::any ? "," : "\n").empty() ||
                            (texts.size() > 1 && !groups_of(text, R"(, ?[A-Za-z]$)").empty());
      text = is_loose ? fmt::format("({})", text) : text;
    }
    return join(texts, connective == Sort::any ? " or " : ", ");
  }

  Printed described(const std::string& pattern, const std::string& condition) const {
    std::map<std::string, Word> by_symbols;
    std::set<char> names = names_in(condition);
    names.merge(signs_in(pattern));
    for (const auto& [word, symbols] : vocabulary_.words) {
      if (names.contains(word)) {
        by_symbols[symbols == "Σ" ? sigma() : (symbols == "Ω" ? omega_ : symbols)].emplace_back(1, word);
      }
    }
    Word conditions;
    std::ranges::transform(by_symbols, std::back_inserter(conditions), [](const auto& entry) {
      return fmt::format("{} in {}*", join(entry.second, ", "), entry.first);
    });
    conditions.insert(conditions.end(), condition.empty() ? 0 : 1, condition);
    static const Rewrites in_exponents = {{R"((\^[({][^)}]*\b[i-npq])([i-npq]\b|\())", "$1*$2"}};
    const std::string text =
        fmt::format("{{ {}{}{} }}", with_integers(in_exponents.everywhere(pattern), vocabulary_),
                    conditions.empty() ? "" : " | ", join(conditions, ", "));
    return {.text = text, .description = parse_description(text)};
  }

  bool is_whole(const std::string& subject) const { return subject == vocabulary_.pattern; }

  /// A word must give its names their values, so that two conditions on it speak of the same ones.
  static void require_one_reading(const Description& language) {
    std::set<std::int64_t> symbols;
    const std::vector<Node> items = flattened(language.pattern, Kind::sequence);
    for (const Node& item : items) {
      const bool is_power = item.kind == Kind::repeat && item.parts[1].kind == Kind::number;
      const std::vector<Node> base = flattened(is_power ? item.parts[0] : item, Kind::sequence);
      if (items.size() > 1
              ? base.size() != 1 || base[0].kind != Kind::symbol || !symbols.insert(base[0].value).second
              : !item.is_word() && !(is_power && !fixed_word(item.parts[0]).value_or("").empty())) {
        refuse_printed(
            "with `for all`, or with a negation of a regex, of `some` or of a power, the pattern must be one "
            "word, or powers of different symbols");
      }
    }
  }

  Printed leaf(const std::string& pattern, const std::string& condition) const {
    std::set<char> free = names_in(condition);
    Printed result = described(pattern, condition);
    std::erase_if(free, [&](char name) {
      return vocabulary_.bound.contains(name) || pattern.find(name) != std::string::npos || name == 'R' ||
             result.description.alphabet.find(std::string(1, name));
    });
    if (!free.empty()) {
      refuse_printed(fmt::format("{} is not in the pattern, so say `for some {}` or `for all {}`",
                                 *free.begin(), *free.begin(), *free.begin()));
    }
    return result;
  }

  std::optional<Nfa> automaton_of_ends(const Phrase& phrase) {
    const std::optional<std::string> condition =
        is_whole(phrase.subject) ? plain(phrase.parts[0], true) : std::nullopt;
    return condition && !names_in(*condition).contains(phrase.subject[0])
               ? automaton_of_prefixes(described(phrase.text, *condition).description)
               : std::nullopt;
  }

  Printed of_all_ends(const Phrase& phrase) {
    const std::optional<Nfa> automaton = automaton_of_ends(phrase);
    if (!automaton) {
      return expression(phrase.parts[1]);
    }
    return {.is = Printed::Is::automaton,
            .text = fmt::format("{{ {0} | for every {1} {2} of {0}: {3} }}", phrase.subject,
                                phrase.is == Sort::prefixes ? "prefix" : "suffix", phrase.text,
                                plain(phrase.parts[0], true).value_or("")),
            .automaton = phrase.is == Sort::prefixes ? *automaton : reverse(*automaton)};
  }

  Printed expression(const Phrase& phrase) {
    if (phrase.is == Sort::regex && is_whole(phrase.subject)) {
      return printed_regex(regex_of(phrase));
    }
    if (phrase.is == Sort::value && is_whole(phrase.subject)) {
      const Word numbers = split(phrase.text, " ");
      return {
          .is = Printed::Is::automaton,
          .text = fmt::format("{{ {0} | value({0}) mod {1} = {2} }}", phrase.subject, numbers[0], numbers[1]),
          .automaton = automaton_of_remainder(std::stoul(numbers[0]), std::stoul(numbers[1]))};
    }
    if (const std::optional<std::string> condition = plain(phrase, true)) {
      return leaf(vocabulary_.pattern, *condition);
    }
    if (phrase.is >= Sort::prefixes) {
      return of_all_ends(phrase);
    }
    if (phrase.is > Sort::negation) {
      refuse_printed(
          "a quantifier, a regex or a value stands where it is not understood: inside another quantifier, or "
          "about a part of the word");
    }
    Printed result{phrase.is == Sort::negation
                       ? Printed::Is::complement
                       : (phrase.is == Sort::all ? Printed::Is::all : Printed::Is::any)};
    std::ranges::transform(phrase.parts, std::back_inserter(result.parts),
                           [&](const Phrase& part) { return expression(part); });
    return result.parts.size() == 1 && phrase.is != Sort::negation ? result.parts[0] : result;
  }

  Vocabulary vocabulary_;
  std::string sigma_;
  std::string omega_;
  Phrase phrase_;
  /// So that asking again takes no more letters.
  std::map<const Phrase*, std::optional<std::string>> equations_;
  bool has_automata_ = false;
};

}  // namespace

Printed read_braces(const std::string& text, const Alphabet& sigma) { return Braces(text, sigma).language(); }

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
