// Shows why a pumped word is not in the language, by the values that any reading of it must have. They are
// guessed from samples, and Z3 proves each of them and each comparison that is shown.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/solver/pump/nonregular/claims.hpp>
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

// NOLINTBEGIN(misc-no-recursion): see description.hpp.
namespace kleenecheck::detail {
namespace {

class Arithmetic {
 public:
  Arithmetic(const Description& language, const PumpedWord& word, FamilyClaims& claims, Prover& prover)
      : language_(language), word_(word), claims_(claims), prover_(prover), loose_(language) {
    loose_.condition = {Kind::all};
    loose_.pattern = node(Kind::sequence, flattened(language.pattern, Kind::sequence));
    p_ = loose_.add_number(word.p);
    k_ = loose_.add_number(word.k);
    for (Node& item : loose_.pattern.parts) {
      if (item.kind == Kind::repeat && item.parts[1].kind != Kind::constant) {
        const Node exponent = std::exchange(item.parts[1], loose_.add_number());
        measures_.push_back({exponent, item.parts[1]});
      }
    }
    for (const Node* part : nodes_of(language.condition)) {
      const bool is_measure = part->kind == Kind::length || part->kind == Kind::count;
      if (is_measure && std::ranges::count(measures_, *part, &Measure::shown) == 0) {
        measures_.push_back({*part, *part});
      }
    }
  }

  std::optional<std::string> told() {
    if (!take_samples()) {
      return std::nullopt;
    }
    std::erase_if(measures_, [&](Measure& measure) { return !settle(measure); });
    Word facts;
    Node equations{Kind::all};
    for (const Measure& measure : measures_) {
      facts.push_back(fmt::format("{} = {}", *text_of(measure.shown), *text_of(measure.value)));
      equations.parts.push_back(node(Kind::equal, {measure.shown, measure.value}));
    }
    const std::string reading = fmt::format("read as {}, it has {}", language_.pattern_text, listed(facts));
    if (const std::optional<std::string> clash = failure_of(equations)) {
      return fmt::format("{}, but {}", reading, *clash);
    }
    const std::optional<std::string> breach = facts.empty() ? std::nullopt : failure_of(language_.condition);
    return breach ? std::optional(fmt::format("{}, which breaks the condition, as {}", reading, *breach))
                  : breach;
  }

 private:
  struct Measure {
    /// In the description's terms, and in those of `loose_`.
    Node shown;
    Node measured;
    /// In p and k.
    Node value{};
  };

  static constexpr std::size_t values_of_p = 5;

  static std::string listed(const Word& parts) {
    return parts.size() < 2 ? join(parts, "")
                            : join(std::span(parts).first(parts.size() - 1), ", ") + " and " + parts.back();
  }

  std::int64_t first_p() const { return word_.least_p + 3; }

  std::int64_t first_k() const { return word_.factor == 0 ? first_p() + 2 * std::int64_t{values_of_p} : 1; }

  /// Several values of p with one k, and then the first with the next k.
  bool take_samples() {
    for (std::size_t sample = 0; sample <= values_of_p; ++sample) {
      const std::int64_t p = first_p() + static_cast<std::int64_t>(sample % values_of_p);
      const std::int64_t k = first_k() + static_cast<std::int64_t>(sample / values_of_p);
      const auto change = static_cast<std::size_t>(std::abs(word_.factor) * k);
      std::optional<Letters> letters = word_of(word_.family.pattern, Values::at({p, k}), longest_sample / 10);
      if (!letters) {
        return false;
      }
      word_.factor < 0 ? letters->erase(0, change) : letters->insert(0, change, word_.symbol);
      Membership found = membership(loose_, *letters, prover_);
      if (found.truth != Truth::yes) {
        return false;
      }
      samples_.push_back({Values::at(found.values.least_numbers()).numbers, std::move(found.values.words)});
    }
    return true;
  }

  bool settle(Measure& measure) {
    std::vector<std::int64_t> values;
    std::ranges::transform(samples_, std::back_inserter(values), [&](const Values& sample) {
      return value_of(measure.measured, sample).value_or(0);
    });
    const std::int64_t slope = values.back() - values.front();
    values.pop_back();
    std::ranges::for_each(values, [&](std::int64_t& value) { value -= slope * first_k(); });
    const std::optional<Node> base = fitted(values, first_p(), p_);
    if (!base || !text_of(measure.shown)) {
      return false;
    }
    const Node of_k = std::abs(slope) == 1 ? k_ : node(Kind::multiply, {constant(std::abs(slope)), k_});
    const Node sum = of_parts(slope > 0 ? Kind::add : Kind::subtract, *base, of_k);
    measure.value = slope == 0 ? *base : (slope > 0 && *base == constant(0) ? of_k : sum);
    return never_holds(node(Kind::unequal, {measure.measured, measure.value}),
                       fmt::format("every reading of the pumped word has {} = {}", *text_of(measure.shown),
                                   *text_of(measure.value)));
  }

  /// For any reading of the pumped word.
  bool never_holds(const Node& condition, const std::string& title) {
    Description asked = loose_;
    asked.condition = condition;
    Cut cut = fresh_cut(asked, prover_);
    cut[p_.index()] = claims_.parameter();
    if (word_.factor == 0) {
      cut[k_.index()] = claims_.parameter(1);
      return claims_.refute(title, produced(asked, claims_.text(), cut, claims_.nonlinear()).possibly);
    }
    const Linear& k = cut[k_.index()];
    const Text text =
        word_.factor < 0
            ? slice(claims_.text(), k, claims_.text().length)
            : periodic(cycle_of(prover_.context(), {word_.symbol}), k * word_.factor) + claims_.text();
    return claims_.refute(
        title, all_of(prover_.context(), {(k - 1).is_natural(), at_most(k, claims_.parameter()),
                                          produced(asked, text, cut, claims_.nonlinear()).possibly}));
  }

  /// With the first value that was found for each name, count and length.
  Node with_values(Node term) const {
    for (const Measure& measure : measures_) {
      if (term == measure.shown && (term.kind == Kind::number || term == measure.measured)) {
        return measure.value;
      }
    }
    std::ranges::transform(term.parts, term.parts.begin(),
                           [&](const Node& part) { return with_values(part); });
    return term;
  }

  /// The comparisons in p and k that make the condition false.
  std::optional<std::string> failure_of(const Node& condition, bool is_negated = false) {
    if (condition.kind == Kind::negation) {
      return failure_of(condition.parts[0], !is_negated);
    }
    if (condition.kind != Kind::all && condition.kind != Kind::any) {
      return failure_of_comparison(with_values(condition), is_negated);
    }
    const bool takes_one = (condition.kind == Kind::all) != is_negated;
    Word failures;
    for (const Node& part : condition.parts) {
      std::optional<std::string> failure = failure_of(part, is_negated);
      if (failure.has_value() == takes_one) {
        return failure;
      }
      failures.push_back(failure.value_or(""));
    }
    return takes_one || failures.empty() ? std::nullopt : std::optional(listed(failures));
  }

  std::optional<std::string> failure_of_comparison(const Node& comparison, bool is_negated) {
    const auto is_open = [&](const Node* part) {
      return part->kind <= Kind::repeat || (part->kind == Kind::number && *part != p_ && *part != k_);
    };
    if (std::ranges::any_of(nodes_of(comparison), is_open)) {
      return std::nullopt;
    }
    // For =, ≠, < and ≤.
    const Word signs = characters(is_negated ? "=≠<≤" : "≠=≥>");
    const std::string text = fmt::format(
        "{} {} {}", *text_of(comparison.parts[0]),
        signs.at(static_cast<std::size_t>(comparison.kind) - static_cast<std::size_t>(Kind::equal)),
        *text_of(comparison.parts[1]));
    const Node opposite = is_negated ? of_parts(Kind::negation, comparison) : comparison;
    Values sample = Values::of(loose_);
    sample.numbers[p_.index()] = {first_p(), first_p()};
    sample.numbers[k_.index()] = {first_k(), first_k()};
    const bool is_proved = truth_of(opposite, sample) == Truth::no &&
                           never_holds(opposite, "the pumped word's values fail a comparison");
    return is_proved ? std::optional(text) : std::nullopt;
  }

  /// Nothing if the user has no name for it.
  std::optional<std::string> text_of(const Node& term) const {
    if (term.kind == Kind::length || term.kind == Kind::count) {
      const std::vector<Node> items = flattened(term.parts[0], Kind::sequence);
      if (items.size() != 1 || items[0].kind != Kind::word) {
        return std::nullopt;
      }
      const std::string& name = language_.words[items[0].index()].name;
      return term.kind == Kind::length
                 ? fmt::format("|{}|", name)
                 : fmt::format("count({},{})", name, join(language_.spelled(*fixed_word(term.parts[1])), ""));
    }
    const auto has_no_name = [&](const Node* part) {
      return part->kind <= Kind::repeat ||
             (part->kind == Kind::number && loose_.numbers[part->index()].empty());
    };
    return std::ranges::any_of(nodes_of(term), has_no_name)
               ? std::nullopt
               : std::optional(format_term(term, loose_.numbers));
  }

  const Description& language_;
  const PumpedWord& word_;
  FamilyClaims& claims_;
  Prover& prover_;
  /// The pattern with a number of its own for each exponent, and without the condition. It also has p and k.
  Description loose_;
  Node p_;
  Node k_;
  std::vector<Measure> measures_;
  std::vector<Values> samples_;
};

}  // namespace

std::optional<std::string> arithmetic_of(const Description& language, const PumpedWord& word,
                                         FamilyClaims& claims, Prover& prover) {
  return Arithmetic(language, word, claims, prover).told();
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
