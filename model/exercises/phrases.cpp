// The English of conditions. A condition is cut at its connectives, and each clause is looked up in a table.
#include <fmt/format.h>

#include <kleenecheck/model/exercises/transcription.hpp>

// NOLINTBEGIN(misc-no-recursion): the depth is limited.
namespace kleenecheck::detail {
namespace {

using Is = Phrase::Is;

/// Terms, and an `&` for each `and` that joins no conditions.
std::string with_plain_terms(const std::string& condition) {
  static const Rewrites terms = {
      {R"(\b(?:one|once)\b)", "1"},
      {R"(\btwo\b)", "2"},
      {R"(\bthree\b)", "3"},
      {R"(\bfour\b)", "4"},
      {R"(\bfive\b)", "5"},
      {R"(\bsix\b)", "6"},
      {R"(\bzeroe?s\b)", "0s"},
      {R"(\bones\b)", "1s"},
      {R"(\bdoesn't\b)", "does not"},
      {R"(\bisn't\b)", "is not"},
      {R"(;)", ","},
      {R"(, (?:i\.e\.|that is),? )", ", "},
      {R"(\bpositive integers? ([a-z](?:, ?[a-z])*)\b)", "$1 >= 1"},
      {R"(,? but\b)", " and"},
      {R"(, (and|or)\b)", " $1"},
      {R"(\b(?:[Tt]he )?length of <S>\b)", "|$1|"},
      {R"(\b(?:[Tt]he )?number of (?:occurrences of )?<F> in <S>\b)", "count($2,$1)"},
      {R"(\b(?:[Tt]he )?reverse of <S>\b)", "rev($1)"},
      {R"(#\(([0-9a-dA-D]+), ?([s-zS-Z])\))", "count($2,$1)"},
      {R"(#\(([s-zS-Z]), ?([0-9a-dA-D]+)\))", "count($1,$2)"},
      {R"((?:#_?|[nN]_)\{?([0-9a-dA-D]+)\}? ?\(([A-Za-z]+)\))", "count($2,$1)"},
      {R"(\|([A-Za-z]+)\|_(?:\{(\w+)\}|(\w)))", "count($1,$2$3)"},
      {R"((\d) ?count\()", "$1*count("},
      {R"((numbers? of (?:occurrences of )?\S+|numbers? of (?:occurrences of )?\S+ \S+s), (?=\S+ and ))",
       "$1 & "},
      {R"(((?:equal|same|unequal|different) numbers? of (?:occurrences of )?(?:the \w+ )?(?:\S+ & )?\S+) (?:and|as) )",
       "$1 & "},
      {R"(\b(starts|begins|start|begin) and ends?\b)", "$1 & ends"},
      {R"((^|[,:] |\b(?:and|or|where) )([a-z](?:, ?[a-z])*) and ([a-z]) (?=are\b|have\b|in\b|[<>]))",
       "$1$2, $3 "},
      {R"(\bis greater than or equal to\b|\bis at least\b)", ">="},
      {R"(\bis less than or equal to\b|\bis at most\b)", "<="},
      {R"(\bis not equal to\b|\bdoes not equal\b|\bis different from\b|\bdiffers from\b)", "!="},
      {R"(\bis equal to\b|\bequals\b|\bis the same as\b|\bis exactly\b)", "="},
      {R"(\bis (?:strictly )?(?:greater|larger|more) than\b)", ">"},
      {R"(\bis (?:strictly )?(?:less|smaller|fewer) than\b)", "<"},
      {R"(\btwice (?=count|\|))", "2*"},
      {R"(\b(?:[Tt]here (?:exists?|is|are) no)\b)", "for no"},
      {R"(\b(?:[Tt]here (?:exists?|is|are))\b)", "for some"},
      {R"((^|[(,:] ?|\b(?:not|and|or) )(some|all) (?=[a-z]\b))", "$1for $2 "},
      {R"((for (?:some|all|no|any|every|each)) (?:an? )?(?:non-?negative )?(?:integers?|natural numbers?|numbers?|strings?|words?) )",
       "$1 "},
      {R"((for (?:some|no) [^:]*?),? (?:such that|s\.t\.|so that|with) )", "$1: "},
      {R"(,? \b(?:such that|where|s\.t\.) )", ", "},
      {R"(,? for (?=[a-z](?:, ?[a-z])* ?(?:[<>=]|in\b)))", ", "},
      {R"(\b(every|each|no|some) (prefix|suffix) of ([a-z]) (?=has|contains))", "for $1 $2 @ of $3: @ "},
      {R"((^|[(,:] ?|\b(?:and|or) )(?=(?:every|each|no|some) (?:prefix|suffix) [a-z] of ))", "$1for "},
      {R"((of [a-z]) (?:satisfies|is such that|,? ?we have|,? ?it holds that) )", "$1: "}};
  return terms.everywhere(condition);
}

/// `@k` is a fresh number, and `@x` and `@y` are fresh words.
const Rewrites& phrase_table() {
  static const Rewrites table = {
      {R"(([a-z]) in (?!binary)(\S+) ((?:is|has|contains) .+))", "$1 in $2 and $1 $3"},
      {"<T> are not (both .+|coprime|relatively prime)", "not ($1 are $2)"},
      {"([a-z]), ?([a-z]) are (?:coprime|relatively prime)", "gcd($1,$2) = 1"},
      {"([a-z]), ?([a-z](?:, ?[a-z])* )((?:is|are|not in) .+)", "$1 $3 and $2$3"},
      {"<T> (?:is|are) not (?:an? )?(.+)", "not ($1 is $2)"},
      {"<S> does not (contain|have|start|begin|end)(.+)", "not ($1 $2s$3)"},
      {"<T> does not divide <T>", "not ($1 divides $2)"},
      {"<S> is (?:any |a )?(?:string|word) (?:that is )?(not in .+)", "$1 $2"},
      {"<T> (?:is )?not in (.+)", "not ($1 in $2)"},
      {"<T> (?:is|are) (?:both |an? |any |arbitrary )(.+)", "$1 is $2"},
      {"<T> are (.+)", "$1 is $2"},
      {"<S> haves (.+)", "$1 has $2"},
      // Numbers.
      {R"(([a-z]|\([^()]*\)) ?/ ?(\w) (?:is integer|in N|in Z))", "$2 > 0 and $2 divides $1"},
      {R"(√ ?(\w|\([^()]*\)) (?:is integer|in N|in Z))", "$1 is square"},
      {R"(([a-z](?:, ?[a-z])*) (?:is integers?|in Z))", "0 = 0"},
      {R"(<T> (?:is (?:non-?negative integer|natural number)s?|in (?:N|N_0)))", "$1 >= 0"},
      {R"(<T> (?:is positive(?: integers?)?|in (?:N|Z)(?:\+|⁺)))", "$1 >= 1"},
      {"<T> is at least <T>", "$1 >= $2"},
      {"<T> is at most <T>", "$1 <= $2"},
      {"<T> is (even|odd) (?:integer|number)s?", "$1 is $2"},
      {"<T> is prime(?:s| numbers?)", "$1 is prime"},
      {"<T> is composite(?: number)?", "$1 > 1 and not $1 is prime"},

      {"<T> is (?:perfect )?square(?:s| numbers?)?", "for some @k: $1 = @k^2"},
      {"<T> is (?:perfect )?cube", "for some @k: $1 = @k^3"},
      {R"(<T> is powers? of (\d+))", "for some @k: $1 = $2^@k"},
      {"<T> is (?:(?:integer )?multiples? of|divisible by) <T>", "$2 divides $1"},
      {R"((?:value|val|bin|num)\(([a-z])\) ?(?:mod|%) ?(\d+) ?!= ?(\d+))", "not (value($1) mod $2 = $3)"},
      {R"((?:value|val|bin|num)\(([a-z])\) ?(?:≡|=) ?(\d+) \(?mod (\d+)\)?)", "value($1) mod $3 = $2"},
      {R"((\d+) divides (?:(?:value|val|bin|num)\(([a-z])\)|(?:the )?(?:binary )?value of ([a-z])(?: in binary)?|([a-z]) (?:read |interpreted )?(?:in binary|as a binary number)))",
       "value($2$3$4) mod $1 = 0"},
      {R"(([a-z]) (?:is (?:the )?binary (?:representation|encoding|expansion) of|represents in binary|encodes in binary) an? (?:multiple of|(?:number|integer) (?:that is )?divisible by) (\d+))",
       "value($1) mod $2 = 0"},
      {R"(([a-z]) is binary number (?:that is )?(?:divisible by|a multiple of) (\d+))",
       "value($1) mod $2 = 0"},
      {"<T> divides <T>", "($2) % ($1) = 0"},
      {R"(<T> ?(=|!=|<=|>=|<|>) ?([A-Za-z]|\|\w+\||count\([^()]*\)|\([^()]*\))/(\d+))", "$4*($1) $2 $3"},
      {R"(<T> is (\d+))", "$1 = $2"},
      // Words.
      {"<S> is palindromes?", "$1 = rev($1)"},
      {"<S> is (even|odd)[- ]length palindrome", "$1 = rev($1) and |$1| is $2"},
      {"<S> is palindrome of (even|odd) length", "$1 = rev($1) and |$1| is $2"},
      {R"(<S> is (rev\(\w+\)))", "$1 = $2"},
      {"<S> is non-?empty", "|$1| >= 1"},
      {"<S> (?:has|is of) (?:an? )?(even|odd) length", "|$1| is $2"},
      {R"(<S> (?:has|is of) length (\d+))", "|$1| = $2"},
      {"<S> (?:has|is of) length (.+)", "|$1| is $2"},
      {"([a-z]), ?([a-z]) have (?:the same|equal) length", "|$1| = |$2|"},
      {"<S> is (?:string|word) (?:in|over) Σ\\*?", "$1 in Σ*"},
      {"([s-z]) is prefix of <S>", "for some @x: $2 = $1 @x"},
      {"([s-z]) is suffix of <S>", "for some @x: $2 = @x $1"},
      {R"(([s-z](?:\^R)?) is (?:substring|factor) of <S>)", "for some @x, @y: $2 = @x $1 @y"},
      {"<F> is (?:substring|factor) of <S>", "$2 contains $1"},
      {"<F> (?:occurs|appears) in <S>", "$2 contains $1"},
      {"<S> (?:starts|begins) with (?:an? )?<F>", "$1 in $2Ω*"},
      {"<S> ends (?:with|in) (?:an? )?<F>", "$1 in Ω*$2"},
      {"<S> (?:starts|begins) & ends with (?:the same|a same) (?:symbol|letter|character)", "$1 in ≈"},
      {"<S> (?:starts|begins) & ends with (?:an? )?<F>", "$1 starts with $2 and $1 ends with $2"},
      {"<S> contains (.+)", "$1 has $2"},
      {"<S> has (.*)(?:occurrences? of|as (?:a )?(?:substring|subword|factor)s?) ?(.*?) ?", "$1 has $2$3"},
      {"<S> has (?:an? )?(even|odd) number of <F>", "count($1,$3) is $2"},
      {"<S> has (?:an? |the )?(?:equal|same) numbers? of <F> & <F>", "count($1,$2) = count($1,$3)"},
      {"<S> has (?:an? |the )?(?:equal|same) numbers? of <F> & <F> & <F>",
       "count($1,$2) = count($1,$3) = count($1,$4)"},
      {"<S> has (?:an? )?(?:unequal|different) numbers? of <F> & <F>", "count($1,$2) != count($1,$3)"},
      {"<S> has (?:exactly )?as many <F> as <F>", "count($1,$2) = count($1,$3)"},
      {"<S> has at least as many <F> as <F>", "count($1,$2) >= count($1,$3)"},
      {"<S> has (?:at most as many|no more) <F> (?:as|than) <F>", "count($1,$2) <= count($1,$3)"},
      {"<S> has (?:exactly )?twice as many <F> as <F>", "count($1,$2) = 2*count($1,$3)"},
      {R"(<S> has (?:exactly )?(\d+) times as many <F> as <F>)", "count($1,$3) = $2*count($1,$4)"},
      {"<S> has (?:strictly )?more <F> than <F>", "count($1,$2) > count($1,$3)"},
      {"<S> has (?:strictly )?(?:fewer|less) <F> than <F>", "count($1,$2) < count($1,$3)"},
      {"<S> has at least <N> <F>", "count($1,$3) >= $2"},
      {"<S> has (?:at most|no more than) <N> <F>", "count($1,$3) <= $2"},
      {"<S> has more than <N> <F>", "count($1,$3) > $2"},
      {"<S> has (?:fewer|less) than <N> <F>", "count($1,$3) < $2"},
      {"<S> has exactly <N> <F>", "count($1,$3) = $2"},
      {"<S> has (?:2 consecutive|consecutive|a pair of consecutive) <F>", "count($1,$2$2) >= 1"},
      {"<S> has 3 consecutive <F>", "count($1,$2$2$2) >= 1"},
      {"<S> has neither (.+) nor (.+)", "not ($1 has $2) and not ($1 has $3)"},
      {"<S> has no (.+)", "not ($1 has $2)"},
      {"<S> has (?:an? )?<F>", "count($1,$2) >= 1"}};
  return table;
}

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

/// Whether its negative values give nothing new: it is an exponent by itself, or is only squared or an
/// exponent.
bool may_be_natural(char name, const std::string& condition, const std::string& pattern) {
  const auto has = [&](const std::string& text, const char* use) {
    return std::regex_search(text, std::regex(fmt::format(fmt::runtime(use), name)));
  };
  const std::string rest = std::regex_replace(
      condition + " " + pattern,
      std::regex(fmt::format(R"(\b{0}\^2\b|\d\^{0}\b|integers? {0}\b|\b{0} (?:in Z|is))", name)), "");
  return has(pattern, R"(\^{}\b)") || !has(rest, "(^|[^A-Za-z]){}(?![A-Za-z])");
}

/// A name for any integer becomes the difference of two for natural numbers.
void find_integers(const std::string& condition, Vocabulary& vocabulary) {
  static const std::regex declaration(
      R"((negative |positive )?integers? ((?:[a-z](?:, ?| and ))*[a-z])\b(?! ?>=? ?\d)|\b((?:[a-z](?:, ?| and ))*[a-z]) (?:in Z(?!\+|⁺)|(?:is|are) (?:an |any |arbitrary )?integers?))");
  for (std::sregex_iterator match(condition.begin(), condition.end(), declaration);
       match != std::sregex_iterator(); ++match) {
    for (const char name : names_in((*match)[1].matched ? "" : match->str(2) + match->str(3))) {
      if (!may_be_natural(name, condition, vocabulary.pattern) && !vocabulary.integers.contains(name)) {
        vocabulary.bound.insert(vocabulary.integers[name] = vocabulary.fresh(false));
      }
    }
  }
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

std::string with_integers(const std::string& text, const Vocabulary& vocabulary) {
  std::string result = text;
  for (const auto& [name, other] : vocabulary.integers) {
    result = std::regex_replace(result, std::regex(fmt::format("(^|[^A-Za-z]){}(?![A-Za-z])", name)),
                                fmt::format("$1({}-{})", name, other));
  }
  return result;
}

Phrase phrase_of(const std::string& condition, Vocabulary& vocabulary) {
  find_integers(condition, vocabulary);
  return condition.empty() ? Phrase{Is::all}
                           : PhraseReader(vocabulary).read(with_plain_terms(condition), true);
}

std::string without_roundings(std::string text, Vocabulary& vocabulary, Word& conditions) {
  // Each gives the least number whose floor is @, as a term.
  static const Rewrites inverses = {{R"(√ ?(\w|\([^()]*\)))", "$1;@^2"},
                                    {R"(log ?(?:_2)? ?(\w|\([^()]*\)))", "$1;2^@"},
                                    {R"((\w|\|\w+\||\([^()]*\)) ?/ ?([1-9]\d*))", "$1;$2*@"}};
  for (Word rounding; !(rounding = groups_of(text, "(⌈|⌊) ?(.+?) ?(?:⌉|⌋)")).empty();) {
    const Word sides = split(inverses.whole(rounding[2]).value_or(""), ";");
    if (sides.size() != 2) {
      refuse_printed("only a square root, a logarithm to base 2 or a division by a constant can be rounded");
    }
    const bool may_have_no_value = rounding[2].starts_with("log") || sides[0].find('-') != std::string::npos;
    if (may_have_no_value && !groups_of(text, R"(\b(?:or|not|if|implies|all|no)\b)").empty()) {
      refuse_printed(
          fmt::format("{} may have no value, so it cannot stand beside `or` or a negation", rounding[0]));
    }
    const std::string name(1, vocabulary.fresh(false));
    const auto inverse = [&](const std::string& of) { return replaced(sides[1], "@", of); };
    conditions.push_back(
        rounding[1] == "⌊"
            ? fmt::format("{} <= {} < {}", inverse(name), sides[0], inverse("(" + name + "+1)"))
            : fmt::format("({0} = 0 and {1} = {2} or {0} >= 1 and {3} < {1} <= {4})", name, sides[0],
                          inverse("0"), inverse("(" + name + "-1)"), inverse(name)));
    text = replaced(text, rounding[0], name);
  }
  return text;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
