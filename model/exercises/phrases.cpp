// Cuts a condition at its connectives and quantifiers, and looks each clause up in english.cpp.
#include <fmt/format.h>

#include <kleenecheck/model/exercises/transcription.hpp>

// NOLINTBEGIN(misc-no-recursion): the depth is limited.
namespace kleenecheck::detail {
namespace {

using Is = Phrase::Is;

/// `i, j >= 0`, `1 <= i, j` and `x, y in Σ*` are one piece each.
Word at_commas(const std::string& text) {
  Word pieces;
  bool is_open = false;
  for (const std::string& piece : outer_split(text, ",")) {
    const bool is_name = piece.size() == 1;
    pieces.resize(pieces.size() + (is_open ? 0 : 1));
    pieces.back() += (is_open ? ", " : "") + piece;
    is_open = is_name || piece.starts_with("if ") ? piece.find(" then ") == std::string::npos : false;
  }
  if (is_open && pieces.size() > 1) {
    pieces[pieces.size() - 2] += ", " + pieces.back();
    pieces.pop_back();
  }
  return pieces;
}

bool mentions_any(const std::string& text, const std::string& letters) {
  return std::ranges::any_of(names_in(text),
                             [&](char name) { return letters.find(name) != std::string::npos; });
}

Phrase denied(Phrase phrase) {
  return phrase.is == Is::negation ? phrase.parts[0] : Phrase{Is::negation, "", "", {std::move(phrase)}};
}

class PhraseReader {
 public:
  explicit PhraseReader(Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  /// `is_sure` if the text must hold of every word of the language, so that it may declare words.
  Phrase read(const std::string& given, bool is_sure) {
    constexpr std::size_t most_steps = 400;
    if (++steps_ > most_steps || given.size() > 3000) {
      refuse_printed("the condition is too long");
    }
    const std::string text(trimmed(given));
    if (const std::vector<std::size_t> places = outer_places(" " + text, " for "); !places.empty()) {
      return with_quantifier(text.substr(0, places[0]), text.substr(places[0]), is_sure);
    }
    if (const Word pieces = at_commas(text); pieces.size() > 1) {
      return joined(Is::all, pieces, is_sure);
    }
    Word sides =
        text.starts_with("if ") ? outer_split(text.substr(3), " then ") : outer_split(text, " implies ");
    if (sides.size() == 2) {
      sides[0].resize(sides[0].size() - (sides[0].ends_with(',') ? 1 : 0));
      return {Is::any, "", "", {denied(read(sides[0], false)), read(sides[1], false)}};
    }
    for (const Is connective : {Is::any, Is::all}) {
      if (const Word pieces = outer_split(text, connective == Is::any ? " or " : " and ");
          pieces.size() > 1) {
        return joined(connective, pieces, is_sure && connective == Is::all);
      }
    }
    return clause(text, is_sure);
  }

 private:
  /// A clause without a subject has that of the one before.
  Phrase joined(Is connective, const Word& pieces, bool is_sure) {
    Phrase result{connective};
    for (std::string piece : pieces) {
      if (const Word own =
              groups_of(piece, R"(^(?:either )?([A-Za-z]) (?:has|contains|is|does|starts|begins|ends)\b)");
          !own.empty()) {
        subject_ = own[1];
      } else if (!groups_of(piece, R"(^(?:has|contains|is|does|starts|begins|ends)\b)").empty()) {
        piece = fmt::format("{} {}", subject_, piece);
      } else if (!groups_of(piece, R"(^(?:at least|at most|exactly|an? (?:even|odd) number|no )\b)")
                      .empty()) {
        piece = fmt::format("{} has {}", subject_, piece);
      } else if (
          !groups_of(
               piece,
               R"(^(?:not )?(?:divisible|an? (?:multiple|perfect|power|prime|palindrome)|even$|odd$|prime$))")
               .empty()) {
        piece = fmt::format("{} is {}", subject_, piece);
      }
      result.parts.push_back(read(piece.starts_with("either ") ? piece.substr(7) : piece, is_sure));
    }
    return result;
  }

  /// The quantifier stands before what it is about, or after it. It reaches over the pieces that have its
  /// variables.
  Phrase with_quantifier(const std::string& before, const std::string& rest, bool is_sure) {
    const Word head = groups_of(
        rest,
        R"(^for (some|no|all|any|every|each) (?:(prefix|suffix)(?:es)? )?([A-Za-z@](?:, ?[A-Za-z](?=[ ,:<>=]|$))*)(?![a-z])(.*))");
    if (head.empty()) {
      refuse_printed(fmt::format("expected a quantifier, as in `for some k`, found {}", quote(rest, 40)));
    }
    const std::string letters = join(split(head[3], ", "), "");
    const Word halves = outer_split(head[4], ":");
    const Word lead = halves.size() > 1 ? lead_of(before) : Word{"", before, "", ""};
    Word bounds = at_commas(head[2].empty() ? head[3] + " " + halves[0] : halves[0]);
    Word body = halves.size() > 1 ? at_commas(join(std::span(halves).subspan(1), ":")) : Word();
    Word outside;
    for (const std::string& conjunct : conjuncts_of(lead[1])) {
      (halves.size() == 1 && mentions_any(conjunct, letters) ? body : outside).push_back(conjunct);
    }
    const bool is_loose = body.empty();
    if (is_loose) {
      body.assign(bounds.begin() + 1, bounds.end());
      bounds.resize(1);
    }
    move_strangers(bounds, letters, outside);
    move_strangers(body, letters, outside);
    const bool has_a_loose_bound =
        halves.size() == 1 && !is_loose && bounds_one_side(bounds[0], body[0], letters);
    const bool is_alternative = lead[2] == "or ";
    const bool is_unclear = has_a_loose_bound || (is_loose && head[1] != "some" && body.size() > 1) ||
                            (!head[2].empty() && (bounds.size() > 1 || body.empty()));
    if ((is_alternative && outside.size() != 1) || is_unclear ||
        (mentions_any(join(outside, ", "), letters) && !is_in_the_pattern(letters))) {
      refuse_printed(
          fmt::format("it is not clear what {} is about; write it as in `(all k >= 1: …)`", quote(rest, 40)));
    }
    Phrase result = joined(is_alternative ? Is::any : Is::all, outside, is_sure && !is_alternative);
    const Phrase own = head[2].empty() ? quantified(head[1], letters, bounds, body)
                                       : of_ends(head, bounds[0], join(body, ", "));
    result.parts.push_back(lead[3].empty() ? own : denied(own));
    return result;
  }

  /// Its groups are the conditions before a quantifier, a connective, and a `not`.
  static Word lead_of(const std::string& text) {
    const Word lead = groups_of(text, R"(^(.*?)(?:^|[, ]+)(and |or )?(not )? *$)");
    return lead.empty() ? Word{"", text, "", ""} : lead;
  }

  /// Whether the bound could be meant for just one alternative of the body.
  static bool bounds_one_side(const std::string& bound, const std::string& body, const std::string& letters) {
    return bound.find_first_of("<>=") != std::string::npos &&
           std::ranges::any_of(outer_split(body, " or "),
                               [&](const std::string& side) { return !mentions_any(side, letters); });
  }

  /// Those after the first that have none of the letters.
  static void move_strangers(Word& pieces, const std::string& letters, Word& outside) {
    const auto strangers =
        std::stable_partition(pieces.begin() + (pieces.empty() ? 0 : 1), pieces.end(),
                              [&](const std::string& piece) { return mentions_any(piece, letters); });
    outside.insert(outside.end(), strangers, pieces.end());
    pieces.erase(strangers, pieces.end());
  }

  static Word conjuncts_of(const std::string& text) {
    static const Rewrites loose_end = {{"(?:[, ]|\\band$|\\band )+$", ""}};
    Word conjuncts;
    for (const std::string& piece : at_commas(loose_end.everywhere(text))) {
      const bool is_one = !outer_places(piece, " or ").empty() || !outer_places(piece, " implies ").empty() ||
                          piece.starts_with("if ");
      std::ranges::move(is_one ? Word{piece} : outer_split(piece, " and "), std::back_inserter(conjuncts));
    }
    std::erase(conjuncts, "");
    return conjuncts;
  }

  bool is_in_the_pattern(const std::string& letters) const {
    return std::ranges::all_of(
        letters, [&](char letter) { return vocabulary_.pattern.find(letter) != std::string::npos; });
  }

  void bind(const std::string& letters) {
    for (const char letter : letters) {
      if (!vocabulary_.bound.insert(letter).second || is_in_the_pattern({letter})) {
        refuse_printed(
            fmt::format("{} is bound twice, or is in the pattern too; take another letter", letter));
      }
    }
  }

  Phrase quantified(const std::string& sort, const std::string& letters, Word bounds, const Word& body) {
    std::erase_if(bounds, [](const std::string& bound) {
      return !groups_of(bound, R"(^[A-Za-z](, ?[A-Za-z])* *$)").empty();
    });
    // `{ a^n b^n for all n >= 0 }` means no more than `n >= 0`.
    if (is_in_the_pattern(letters) && (sort == "some" || (sort != "no" && body.empty()))) {
      return {Is::all, "", "", {joined(Is::all, bounds, true), joined(Is::all, body, true)}};
    }
    if (body.empty() && sort != "some" && sort != "no") {
      refuse_printed(fmt::format("nothing is said of {}", letters));
    }
    bind(letters);
    const Phrase range = joined(Is::all, bounds, true);
    const Phrase inner = joined(Is::all, body, sort == "some" || sort == "no");
    if (sort == "any" && groups_of(join(body, ", "), R"(!=|\bnot\b)").empty()) {
      refuse_printed("`for any` can be read in two ways; write `for some` or `for all`");
    }
    const Phrase some{Is::some, letters, "", {range, sort == "some" || sort == "no" ? inner : denied(inner)}};
    return sort == "some" ? some : denied(some);
  }

  Phrase of_ends(const Word& head, const std::string& owner, const std::string& body) {
    const Word whole = groups_of(owner, R"(^ ?of ([A-Za-z]) *$)");
    if (whole.empty() || head[3].size() != 1) {
      refuse_printed("a prefix is named as in `for every prefix x of w`");
    }
    const std::string end = head[3] == "@" ? std::string(1, vocabulary_.fresh(true)) : head[3];
    const std::string rest(1, vocabulary_.fresh(true));
    bind(end + rest);
    vocabulary_.words.emplace(end[0], "Ω");
    const Phrase inner = read(replaced(body, "@", end), false);
    const Phrase cut{Is::plain, fmt::format("{} = {} {}", whole[1], head[2] == "prefix" ? end : rest,
                                            head[2] == "prefix" ? rest : end)};
    const Phrase holds = head[1] == "no" || head[1] == "some" ? denied(inner) : inner;
    const Phrase fails{Is::some, end + rest, "", {cut, denied(holds)}};
    const Phrase of_all{
        head[2] == "prefix" ? Is::prefixes : Is::suffixes, end, whole[1], {holds, denied(fails)}};
    return head[1] == "some" ? denied(of_all) : of_all;
  }

  std::string with_fresh_names(std::string text) {
    for (const char* name : {"@k", "@x", "@y"}) {
      if (text.find(name) != std::string::npos) {
        text = replaced(text, name, std::string(1, vocabulary_.fresh(name[1] != 'k')));
      }
    }
    return text;
  }

  Phrase clause(const std::string& text, bool is_sure) {
    if (text.starts_with("not ") || text.starts_with("not(")) {
      return denied(read(text.substr(3), false));
    }
    if (text.starts_with('(') && outer_places(text + "\n", "").size() == 2) {
      return read(text.substr(1, text.size() - 2), is_sure);
    }
    if (const Word value =
            groups_of(text, R"(^(?:value|val|bin|num)\(([a-z])\) ?(?:mod|%) ?(\d{1,3}) ?= ?(\d{1,3})$)");
        !value.empty()) {
      if (signs_in(vocabulary_.words.emplace(value[1][0], "{0,1}").first->second).size() > 2) {
        refuse_printed("a value is that of a word over {0,1}");
      }
      return {Is::value, value[2] + " " + value[3], value[1]};
    }
    if (const std::optional<std::string> rewritten = phrase_table().whole(text)) {
      return read(with_fresh_names(*rewritten), is_sure);
    }
    const Word member = groups_of(text, R"(^(.+?) in (.+)$)");
    if (!groups_of(text, R"(\b(?:has|the|of|with|every)\b|\bis (?!even$|odd$|prime$))").empty()) {
      refuse_printed(
          fmt::format("the phrase {} is not known; write the condition with signs, as in count(w,a) >= 2",
                      quote(text, 80)));
    }
    if (member.empty()) {
      return {Is::plain, text};
    }
    Phrase result{Is::all};
    for (const std::string& subject : outer_split(member[1], ",")) {
      result.parts.push_back(membership(subject, member[2], is_sure));
    }
    return result;
  }

  Phrase membership(const std::string& subject, const std::string& language, bool is_sure) {
    const Word set = groups_of(language, R"(^(Σ|\{\S(?:, ?\S)*\})(?:(\*|\+|⁺)|\^ ?(.+))?$)");
    const bool is_exponent = !groups_of(vocabulary_.pattern, R"(\^)").empty() &&
                             vocabulary_.pattern.find("^" + subject) != std::string::npos;
    if (const Word numbers = groups_of(language, R"(^\{(\d+(?:, ?\d+)*)\}$)");
        is_exponent && !numbers.empty()) {
      return {Is::plain, fmt::format("({0} = {1})", subject,
                                     join(split(numbers[1], ", "), fmt::format(" or {} = ", subject)))};
    }
    const bool is_new = subject.size() == 1 && (!vocabulary_.words.contains(subject[0]) ||
                                                (!set.empty() && vocabulary_.words[subject[0]] == set[1]));
    if (set.empty() || !is_sure || !is_new) {
      if (subject.size() == 1) {
        vocabulary_.in_regexes.insert(subject[0]);
      }
      // A regex that it must be in says what it is made of.
      if (subject.size() == 1 && is_sure && groups_of(language, R"(Σ|Ω|≈|\^|L\()").empty() &&
          !signs_in(language).empty()) {
        vocabulary_.words.emplace(subject[0], as_set(signs_in(language)));
      }
      return {Is::regex, language, subject};
    }
    vocabulary_.words[subject[0]] = set[1];
    if (set[2] == "*") {
      return {Is::all};
    }
    return {Is::plain, !set[2].empty() ? fmt::format("|{}| >= 1", subject)
                                       : fmt::format("|{}| = {}", subject, set[3].empty() ? "1" : set[3])};
  }

  Vocabulary& vocabulary_;
  std::string subject_;
  std::size_t steps_ = 0;
};

}  // namespace

Phrase phrase_of(const std::string& condition, Vocabulary& vocabulary) {
  find_integers(condition, vocabulary);
  return condition.empty() ? Phrase{Is::all}
                           : PhraseReader(vocabulary).read(with_plain_terms(condition), true);
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
