// The proof by the pumping lemma.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/solver/pump/nonregular/claims.hpp>
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

namespace kleenecheck::detail {
namespace {

using Exponents = std::vector<std::size_t>;

bool is_in_use(const Description& language, const std::string& letter, const std::string& taken) {
  return language.alphabet.find(letter) || taken.find(letter) != std::string::npos ||
         std::ranges::count(language.numbers, letter) > 0 ||
         std::ranges::count(language.words, letter, &WordName::name) > 0 ||
         language.pattern_text.find(letter) != std::string::npos;
}

/// The letters of the pumping lemma: the usual ones, unless the description or the family has them.
struct LemmaLetters {
  LemmaLetters(const Description& language, std::string taken) {
    for (const Word& three : {characters("αβγ"), characters("uvw"), characters("xyz")}) {
      const auto is_used = [&](const std::string& letter) { return is_in_use(language, letter, taken); };
      parts = parts.empty() || std::ranges::none_of(three, is_used) ? three : parts;
    }
    taken += join(parts, "");
    taken += word = free_letter(language, "sw", taken);
    taken += times = free_letter(language, "itrm", taken);
    length = free_letter(language, "kjt", taken);
  }

  /// xy²z, for a digit or for `times`.
  std::string pumped(const std::string& exponent) const {
    static const Word raised = characters("⁰¹²³⁴⁵⁶⁷⁸⁹ⁱᵗʳᵐ");
    const std::size_t place = std::string_view("0123456789itrm").find(exponent);
    return front() + (place < raised.size() ? raised[place] : "^" + exponent + " ") + parts[2];
  }

  std::string front() const { return parts[0] + parts[1]; }

  /// x, y and z.
  Word parts;
  /// s, i, and k for the length of y.
  std::string word;
  std::string times;
  std::string length;
};

/// The proof for one family, and its telling. Each sentence that states a fact is written only after a query
/// has proved that fact.
class PumpingProof {
 public:
  PumpingProof(const Description& language, const Description& family, const PumpingEffort& effort,
               Prover& prover)
      : language_(language),
        family_(family),
        effort_(effort),
        prover_(prover),
        claims_(language, family, effort.least_p, prover, effort.seconds),
        p_(family.numbers[0]),
        letters_(language, p_) {}

  PumpingAttempt attempt(const std::string& text, const std::vector<Exponents>& choices) {
    PumpingAttempt result;
    const auto doubt = [&] {
      if (const std::optional<std::int64_t> p =
              effort_.is_thorough ? claims_.counterexample() : std::nullopt) {
        result.doubts.push_back(*p);
      }
      return result;
    };
    if (!claims_.prove_membership(fmt::format("{} is in the language", text)) ||
        !claims_.refute(fmt::format("{} has at least {} symbols", text, p_),
                        below(claims_.text().length, claims_.parameter()))) {
      return doubt();
    }
    if (claims_.cut() && claims_.nonlinear().is_used()) {
      claims_.look_around(*claims_.cut());
    }
    const auto works =
        std::ranges::find_if(choices, [&](const Exponents& choice) { return leaves(language_, choice); });
    if (works == choices.end()) {
      doubt();
    }
    find_lead();
    const std::optional<std::string> step = works != choices.end() ? told(*works) : leaves_by_a_long_way();
    if (step) {
      result.proof = {PumpReport::Method::pumping, text, sentences(text, *step), claims_.queries};
    }
    return result;
  }

 private:
  Linear zero() const { return {prover_.context(), 0}; }

  /// That no split stays in the language for all of the exponents.
  bool leaves(const Description& language, const Exponents& exponents) {
    const Text& word = claims_.text();
    const Linear x = fresh_integer(prover_, "x");
    const Linear end = x + fresh_integer(prover_, "y");
    Formulas stays = {x.is_natural(), below(x, end), at_most(end, claims_.parameter())};
    for (const std::size_t i : exponents) {
      Text text = slice(word, zero(), i == 0 ? x : end);
      for (std::size_t copy = 2; copy < i; ++copy) {
        text = std::move(text) + slice(word, x, end);
      }
      stays.push_back(claims_.may_hold(language, text + slice(word, i == 0 ? end : x, word.length)));
    }
    return claims_.refute(fmt::format("no split with |xy| <= {} and |y| >= 1 {} for i = {}", p_,
                                      &language == &language_ ? "stays in the language" : "fits the pattern",
                                      fmt::join(exponents, " and ")),
                          all_of(prover_.context(), stays));
  }

  /// Looks for a first block of one symbol that holds all of xy.
  void find_lead() {
    const std::vector<Node> items = flattened(family_.pattern, Kind::sequence);
    if (items.empty() || items[0].kind != Kind::repeat ||
        fixed_word(items[0].parts[0]).value_or("").size() != 1) {
      return;
    }
    const Block lead{*fixed_word(items[0].parts[0]), items[0].parts[1]};
    if (claims_.refute("xy lies in the first block",
                       below(claims_.term(lead.exponent), claims_.parameter()))) {
      lead_ = lead;
    }
  }

  /// The word with `change`, such as `+k`, added to the exponent of its first block.
  std::string with_lead(const std::string& change) const {
    Family rest;
    const std::vector<Node> items = flattened(family_.pattern, Kind::sequence);
    for (auto item = items.begin() + 1; item != items.end(); ++item) {
      const bool is_repeat = item->kind == Kind::repeat;
      const std::optional<Letters> base = fixed_word(is_repeat ? item->parts[0] : *item);
      if (!base) {
        return {};
      }
      rest.push_back({*base, is_repeat ? item->parts[1] : constant(1)});
    }
    const std::string exponent = format_term(lead_->exponent, {p_});
    return fmt::format(" = {}^({}{}){}{}", lead_symbol(), exponent, change, rest.empty() ? "" : " ",
                       rest.empty() ? "" : format_family(rest, language_.alphabet, p_));
  }

  std::string lead_symbol() const { return language_.spelled(lead_->base)[0]; }

  std::string told(const Exponents& exponents) {
    std::vector<std::string> words;
    for (const std::size_t i : exponents) {
      const std::string factor = i > 2 ? std::to_string(i - 1) : "";
      words.push_back(
          letters_.pumped(std::to_string(i)) +
          (lead_ ? with_lead(fmt::format("{}{}{}", i == 0 ? '-' : '+', factor, letters_.length)) : ""));
    }
    const std::string subject = words.size() == 1 ? words[0] : "one of " + join(words, " and ");
    if (lead_ && exponents.size() == 1 && !claims_.nonlinear().is_used()) {
      const PumpedWord word{
          family_, lead_->base[0], static_cast<std::int64_t>(exponents[0]) - 1, effort_.least_p,
          p_,      letters_.length};
      const std::optional<std::string> asymmetry = asymmetry_of(language_, word);
      if (const auto arithmetic = asymmetry ? asymmetry : arithmetic_of(language_, word, claims_, prover_)) {
        return fmt::format("Then {} is not in L: {}.", subject, *arithmetic);
      }
    }
    return fmt::format("{}{} is not in L, {}.",
                       lead_ && words.size() == 1 ? "Then " : "But for each such split, ", subject,
                       reason(exponents));
  }

  std::string reason(const Exponents& exponents) {
    if (const std::optional<std::string> between = exponents == Exponents{2} ? neighbours() : std::nullopt) {
      return *between;
    }
    Description pattern_alone = language_;
    pattern_alone.condition = {Kind::all};
    if (leaves(pattern_alone, exponents)) {
      return "since it is not of the form " + language_.pattern_text;
    }
    return language_.pattern_text.size() == 1
               ? "since it breaks the condition"
               : fmt::format("since no way to read it as {} meets the condition", language_.pattern_text);
  }

  /// For a pattern such as a^(n*n).
  std::optional<std::string> neighbours() {
    const std::vector<Node> items = flattened(language_.pattern, Kind::sequence);
    if (!claims_.nonlinear().is_used() || !claims_.cut() || claims_.cut()->size() != 1 || items.size() != 1 ||
        items[0].kind != Kind::repeat || fixed_word(items[0].parts[0]).value_or("").size() != 1) {
      return std::nullopt;
    }
    const Node& value = claims_.cut()->front();
    const Node lower = substituted(items[0].parts[1], number_at(0), value);
    const Node upper = substituted(items[0].parts[1], number_at(0), node(Kind::add, {value, constant(1)}));
    const Linear length = claims_.text().length;
    if (!claims_.refute("the pumped word's length lies between two neighbouring values",
                        at_most(claims_.term(upper), length + claims_.parameter()) ||
                            below(length, claims_.term(lower)))) {
      return std::nullopt;
    }
    return fmt::format(
        "since its length lies strictly between {} and {}, and no value of {} gives such a length",
        format_term(lower, {p_}), format_term(upper, {p_}), language_.numbers[0]);
  }

  /// Where y is one symbol repeated, an i that depends on the split can add p! symbols, or more than any
  /// given number.
  std::optional<std::string> leaves_by_a_long_way() {
    if (!lead_ || !effort_.is_thorough) {
      return std::nullopt;
    }
    const auto stays_with = [&](const Linear& added) {
      return claims_.may_hold(language_,
                              periodic(cycle_of(prover_.context(), lead_->base), added) + claims_.text());
    };
    const Linear added = fresh_integer(prover_, "added");
    const std::int64_t scale = scale_of(language_);
    if (claims_.refute("no word with a much longer first block is in the language",
                       at_most((claims_.text().length + scale) * scale, added) && stays_with(added))) {
      return fmt::format(
          "Then for {1} = {0}(|{2}|+{0})+1, {3}{4} is not in L, since its first block is too long.", scale,
          letters_.times, letters_.word, letters_.pumped(letters_.times),
          with_lead(fmt::format("+({}-1)*{}", letters_.times, letters_.length)));
    }
    if (claims_.refute("the word with p! more symbols in its first block is not in the language",
                       stays_with(claims_.nonlinear().factorial(claims_.parameter())))) {
      return fmt::format("So {1} divides {0}!, and for {2} = 1 + {0}!/{1}, {3}{4} is not in L.", p_,
                         letters_.length, letters_.times, letters_.pumped(letters_.times),
                         with_lead("+" + p_ + "!"));
    }
    return std::nullopt;
  }

  /// ", with n = p", for the names that the user has chosen.
  std::string values_of_names() const {
    std::vector<std::string> values;
    for (std::size_t place = 0; claims_.cut() && place < language_.numbers.size(); ++place) {
      const std::string value = format_term((*claims_.cut())[place], {p_});
      if (!language_.numbers[place].empty() && language_.numbers[place] != p_) {
        values.push_back(language_.numbers[place] + " = " + value);
      }
    }
    return values.empty() ? "" : " (with " + join(values, ", ") + ")";
  }

  std::vector<std::string> sentences(const std::string& text, const std::string& step) const {
    std::vector<std::string> result = {fmt::format("Suppose that L is regular, with pumping length {}.", p_)};
    if (effort_.least_p > 1) {
      result.push_back(fmt::format("Any larger number is one too, so let {} ≥ {}.", p_, effort_.least_p));
    }
    result.push_back(fmt::format("The word {} = {} is in L{}, and has at least {} symbols.", letters_.word,
                                 text, values_of_names(), p_));
    result.push_back(
        fmt::format("By the pumping lemma, {} = {} with |{}| ≤ {}, {} ≠ ε, and {} in L for every {}.",
                    letters_.word, join(letters_.parts, ""), letters_.front(), p_, letters_.parts[1],
                    letters_.pumped(letters_.times), letters_.times));
    if (lead_) {
      result.push_back(fmt::format("Since |{0}| ≤ {1}, {2} = {3}^{4} with 1 ≤ {4} ≤ {1}.", letters_.front(),
                                   p_, letters_.parts[1], lead_symbol(), letters_.length));
    }
    result.push_back(step);
    result.emplace_back("This is a contradiction, so L is not regular.");
    return result;
  }

  const Description& language_;
  const Description& family_;
  const PumpingEffort& effort_;
  Prover& prover_;
  FamilyClaims claims_;
  std::string p_;
  LemmaLetters letters_;
  std::optional<Block> lead_;
};

/// The choices of i that work for the first few p. Nothing if the family fails there whatever i is.
std::optional<std::vector<Exponents>> likely_choices(const Description& language, const Description& family,
                                                     const PumpingEffort& effort, Prover& prover) {
  std::vector<Exponents> choices = {{2}, {0}, {0, 2}, {0, 2, 3}};
  if (effort.is_thorough) {
    choices.push_back(exponents_up_to(6));
  }
  for (std::int64_t p = effort.least_p; p < effort.least_p + 6; ++p) {
    const std::optional<Letters> word = word_of(family.pattern, Values::at({p}), longest_sample / 10);
    if (!word) {
      break;
    }
    const auto length = static_cast<std::size_t>(p);
    if (word->size() < length || membership(language, *word, prover).truth == Truth::no) {
      return std::nullopt;
    }
    constexpr std::size_t longest_tried = 16;
    std::erase_if(choices, [&](const Exponents& choice) {
      return length <= longest_tried &&
             !try_splits(language, *word, length, choice, 1, prover).survivors.empty();
    });
    if (choices.empty() && !effort.is_thorough) {
      return std::nullopt;
    }
  }
  return choices;
}

}  // namespace

std::string free_letter(const Description& language, std::string_view letters, const std::string& taken) {
  for (const std::string& letter : characters(std::string(letters) + "qrtuvefghabcdαβγδ")) {
    if (!is_in_use(language, letter, taken)) {
      return letter;
    }
  }
  throw OutOfReach("every letter is in use");
}

PumpingAttempt prove_by_pumping(const Description& language, const std::string& family,
                                const PumpingEffort& effort, Prover& prover) {
  Description words = parse_family(family, language.alphabet);
  words.numbers.resize(1, free_letter(language, "p"));
  const std::optional<std::vector<Exponents>> choices = likely_choices(language, words, effort, prover);
  return choices ? PumpingProof(language, words, effort, prover).attempt(family, *choices) : PumpingAttempt{};
}

}  // namespace kleenecheck::detail
