#include <kleenecheck/solver/pump/encoding/encoding.hpp>

// NOLINTBEGIN(misc-no-recursion): see description.hpp.
namespace kleenecheck::detail {
namespace {

/// Each word is the slice of the text at its first occurrence, which is its anchor.
class TextEncoder : public TermEncoder {
 public:
  TextEncoder(const Description& language, const Cut& cut, Nonlinear& nonlinear)
      : TermEncoder(nonlinear, cut),
        language_(language),
        cut_(cut),
        anchors_(language.words.size(), {Text(context()), context().bool_val(false), nullptr}) {}

  Produced produced(const Text& text) {
    Formulas parts;
    for (const Linear& unknown : cut_) {
      parts.push_back(unknown.is_natural());
    }
    const z3::expr always = context().bool_val(true);
    const Linear length = lay_out(language_.pattern, zero(), always);
    parts.push_back(equals(length, text.length));
    if (parts.back().is_false()) {
      return {parts.back(), parts.back()};
    }
    choose_anchors(text);
    for (const Placed& placed : placed_) {
      parts.push_back(fits(placed, text));
    }
    parts.push_back(take_definedness());
    parts.push_back(condition(language_.condition));
    const z3::expr possibly = all_of(context(), parts);
    return {possibly, both(possibly, is_exact())};
  }

  /// Nothing for a nested power. `is_anchored` gathers what it takes for the words to be known.
  std::optional<Text> text_of(const Node& pattern, Formulas& is_anchored) {
    if (const std::optional<Letters> letters = fixed_word(pattern)) {
      return periodic(cycle_of(context(), *letters), zero() + static_cast<std::int64_t>(letters->size()));
    }
    if (pattern.is_word()) {
      const Anchor& anchor = anchors_[pattern.index()];
      is_anchored.push_back(anchor.is_there);
      return pattern.kind == Kind::word ? anchor.text : reversed(anchor.text);
    }
    if (pattern.kind == Kind::repeat) {
      return text_of_repeat(pattern, is_anchored);
    }
    Text result(context());
    for (const Node& part : pattern.parts) {
      const std::optional<Text> text = text_of(part, is_anchored);
      if (!text) {
        return std::nullopt;
      }
      result = std::move(result) + *text;
    }
    return result;
  }

 private:
  /// A word, a row of symbols or a repeat, and where it lies if `is_there`: that is, unless an exponent
  /// around it is 0.
  struct Placed {
    const Node* pattern;
    Linear begin;
    Linear end;
    z3::expr is_there;
    /// For a repeat, its exponent and the length of its base.
    Linear times;
    Linear period;
  };

  struct Anchor {
    Text text;
    z3::expr is_there;
    const Placed* place;
  };

  Linear length_of_word(std::size_t word) const { return cut_[language_.numbers.size() + word]; }

  /// Returns the end.
  Linear lay_out(const Node& pattern, const Linear& begin, const z3::expr& is_there) {
    Placed placed{&pattern, begin, begin, is_there, zero(), zero()};
    if (const std::optional<Letters> letters = fixed_word(pattern)) {
      placed.end = begin + static_cast<std::int64_t>(letters->size());
    } else if (pattern.is_word()) {
      placed.end = begin + length_of_word(pattern.index());
    } else if (pattern.kind == Kind::repeat) {
      placed.times = exponent(pattern.parts[1]);
      const std::optional<Letters> base = fixed_word(pattern.parts[0]);
      placed.period =
          base ? zero() + static_cast<std::int64_t>(base->size())
               : lay_out(pattern.parts[0], begin, both(is_there, below(zero(), placed.times))) - begin;
      placed.end = begin + nonlinear().product(placed.period, placed.times);
    } else {
      for (const Node& part : pattern.parts) {
        placed.end = lay_out(part, placed.end, is_there);
      }
      return placed.end;
    }
    return placed_.emplace_back(std::move(placed)).end;
  }

  void choose_anchors(const Text& text) {
    for (const Placed& placed : placed_) {
      if (!placed.pattern->is_word()) {
        continue;
      }
      Anchor& anchor = anchors_[placed.pattern->index()];
      if (anchor.place == nullptr || (placed.is_there.is_true() && !anchor.is_there.is_true())) {
        const Text part = slice(text, placed.begin, placed.end);
        anchor = {placed.pattern->kind == Kind::word ? part : reversed(part), placed.is_there, &placed};
      }
    }
    // A word that has no place is known all the same if it is empty.
    for (std::size_t word = 0; word < anchors_.size(); ++word) {
      Anchor& anchor = anchors_[word];
      if (!anchor.is_there.is_true()) {
        const z3::expr is_known = either(anchor.is_there, length_of_word(word).is_zero());
        anchor.is_there = is_known;
      }
    }
  }

  z3::expr fits(const Placed& placed, const Text& text) {
    const Node& pattern = *placed.pattern;
    if (pattern.is_word()) {
      return implying(placed.is_there, word_fits(placed, text));
    }
    const bool is_repeat = pattern.kind == Kind::repeat && !fixed_word(pattern);
    if (const std::optional<Letters> letters = fixed_word(is_repeat ? pattern.parts[0] : pattern)) {
      const Letters cycle = is_repeat ? root_of(*letters) : *letters;
      return implying(
          placed.is_there,
          agrees(text, placed.begin, periodic(cycle_of(context(), cycle), placed.end - placed.begin)));
    }
    // The first copy has places of its own. The others are right if the whole has that period.
    const Text shifted_copy = slice(text, placed.begin, placed.end - placed.period);
    return implying(both(placed.is_there, below(zero() + 1, placed.times)),
                    agrees(text, placed.begin + placed.period, shifted_copy));
  }

  z3::expr word_fits(const Placed& placed, const Text& text) {
    const Anchor& anchor = anchors_[placed.pattern->index()];
    if (anchor.place != &placed) {
      const Text expected = placed.pattern->kind == Kind::word ? anchor.text : reversed(anchor.text);
      return unless_loose(anchor.is_there, agrees(text, placed.begin, expected));
    }
    Formulas lacks;
    for (const char symbol : language_.all_symbols()) {
      if (language_.words[placed.pattern->index()].symbols.find(symbol) == Letters::npos) {
        lacks.push_back(occurrences(anchor.text, {symbol}).is_zero());
      }
    }
    return all_of(context(), lacks);
  }

  z3::expr unless_loose(const z3::expr& is_known, const z3::expr& truth) {
    return either(both(is_known, truth), both(negated(is_known), loose_truth(negated(is_known))));
  }

  Linear unless_loose(const z3::expr& is_known, const Linear& value) {
    return chosen(is_known, value, loose_natural(negated(is_known)));
  }

  std::optional<Text> text_of_repeat(const Node& pattern, Formulas& is_anchored) {
    const Linear times = exponent(pattern.parts[1]);
    if (const std::optional<Letters> base = fixed_word(pattern.parts[0])) {
      return periodic(cycle_of(context(), root_of(*base)), times * static_cast<std::int64_t>(base->size()));
    }
    constexpr std::size_t most_stretches = 64;
    const std::optional<Text> base = text_of(pattern.parts[0], is_anchored);
    const std::int64_t copies = times.constant().value_or(INT64_MAX);
    if (!base || copies > static_cast<std::int64_t>(most_stretches / (base->stretches.size() + 1))) {
      return std::nullopt;
    }
    Text result(context());
    for (std::int64_t copy = 0; copy < copies; ++copy) {
      result = std::move(result) + *base;
    }
    return result;
  }

  Linear tally_of_word(std::size_t word, std::optional<char> symbol) override {
    const Anchor& anchor = anchors_[word];
    return symbol ? unless_loose(anchor.is_there, occurrences(anchor.text, {*symbol})) : length_of_word(word);
  }

  Linear count_of_factor(const Node& pattern, const Letters& factor) override {
    Formulas is_anchored;
    const std::optional<Text> text = text_of(pattern, is_anchored);
    return text ? unless_loose(all_of(context(), is_anchored), occurrences(*text, factor))
                : loose_natural(context().bool_val(true));
  }

  z3::expr are_same(const Node& left, const Node& right) override {
    Formulas is_anchored;
    const std::optional<Text> first = text_of(left, is_anchored);
    const std::optional<Text> second = text_of(right, is_anchored);
    return first && second ? unless_loose(all_of(context(), is_anchored), agrees(*first, zero(), *second))
                           : loose_truth(context().bool_val(true));
  }

  const Description& language_;
  const Cut& cut_;
  std::vector<Placed> placed_;
  std::vector<Anchor> anchors_;
};

}  // namespace

Cut fresh_cut(const Description& language, Prover& prover) {
  // The user's names may be any letters, and those of SMT-LIB may not.
  Cut cut;
  for (const std::string& name : language.numbers) {
    cut.push_back(fresh_integer(prover, name.size() == 1 ? name : "k"));
  }
  for (const WordName& word : language.words) {
    cut.push_back(fresh_integer(prover, word.name.size() == 1 ? "len_" + word.name : "len"));
  }
  return cut;
}

std::vector<std::int64_t> cut_of(const Values& values) {
  std::vector<std::int64_t> result = values.least_numbers();
  for (const std::optional<Letters>& word : values.words) {
    result.push_back(static_cast<std::int64_t>(word.value().size()));
  }
  return result;
}

Formulas exprs_of(const std::vector<Linear>& terms) {
  Formulas result;
  for (const Linear& term : terms) {
    result.push_back(term.expr());
  }
  return result;
}

Produced produced(const Description& language, const Text& text, const Cut& cut, Nonlinear& nonlinear) {
  return TextEncoder(language, cut, nonlinear).produced(text);
}

std::pair<Text, z3::expr> text_of(const Description& family, const std::vector<Linear>& parameters,
                                  Nonlinear& nonlinear) {
  TextEncoder encoder(family, parameters, nonlinear);
  Formulas is_anchored;
  std::optional<Text> text = encoder.text_of(family.pattern, is_anchored);
  if (!text) {
    throw OutOfReach("a power of a power that grows has no encoding");
  }
  return {std::move(*text), encoder.take_definedness()};
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
