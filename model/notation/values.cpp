#include <kleenecheck/model/notation/values.hpp>

#include <algorithm>

#include <kleenecheck/model/notation/range.hpp>

// NOLINTBEGIN(misc-no-recursion): see description.hpp.
namespace kleenecheck::detail {
namespace {

constexpr std::size_t longest_compared_word = 1'000'000;
constexpr std::size_t no_number = SIZE_MAX;

Truth conjunction_of(Truth left, Truth right) {
  return left == Truth::no || right == Truth::yes ? left : right;
}

Truth negation_of(Truth truth) { return truth == Truth::maybe ? truth : truth_of(truth == Truth::no); }

Truth is_natural(const Range& range) {
  return range.is_natural() || range.is_negative() ? truth_of(range.is_natural()) : Truth::maybe;
}

Truth is_zero(const Range& range) {
  return conjunction_of(is_natural(range), is_natural(Range::point(0) - range));
}

/// 1 for a prime, and else 0.
Range primality_of(const Range& range) {
  constexpr std::int64_t largest_tried = 1'000'000'000'000;
  if (!range.is_point() || abs(*range.least) > largest_tried) {
    return {BigInt(0), BigInt(1)};
  }
  const auto value = range.least->convert_to<std::int64_t>();
  std::int64_t divisor = 2;
  for (; divisor * divisor <= value && value % divisor != 0; ++divisor) {
  }
  return Range::point(value >= 2 && divisor * divisor > value ? 1 : 0);
}

Range common_divisor_of(const Range& left, const Range& right) {
  return left.is_point() && right.is_point() ? Range::point(gcd(abs(*left.least), abs(*right.least)))
                                             : Range{BigInt(0), std::nullopt};
}

/// Evaluates the terms and patterns of one comparison.
class Evaluation {
 public:
  explicit Evaluation(const Values& values) : values_(values) {}

  /// Whether none of the exponents so far is negative.
  Truth is_defined = Truth::yes;
  /// The first of the numbers so far that has several values.
  std::size_t open_number = no_number;

  Range term(const Node& node) {
    const auto part = [&](std::size_t place) { return term(node.parts[place]); };
    switch (node.kind) {
      case Kind::constant:
        return Range::point(node.value);
      case Kind::number:
        return number(node.index());
      case Kind::add:
        return part(0) + part(1);
      case Kind::subtract:
        return part(0) - part(1);
      case Kind::multiply:
        return part(0) * part(1);
      case Kind::modulo:
        return remainder_of(part(0), part(1));
      case Kind::power:
        return power_of(part(0), exponent(node.parts[1]));
      case Kind::factorial:
        return factorial_of(exponent(node.parts[0]));
      case Kind::absolute:
        return absolute_of(part(0));
      case Kind::call:
        return node.parts.size() == 1 ? primality_of(part(0)) : common_divisor_of(part(0), part(1));
      case Kind::length:
        return tally(node.parts[0], std::nullopt);
      default:
        return count(node.parts[0], *fixed_word(node.parts[1]));
    }
  }

  /// Appends the pattern's word, if it has just one and that is not too long.
  bool spell(const Node& pattern, std::size_t longest, Letters& result) {
    if (pattern.kind == Kind::symbol) {
      result += static_cast<char>(pattern.value);
    } else if (pattern.is_word()) {
      const std::optional<Letters>& word = values_.words[pattern.index()];
      if (!word) {
        return false;
      }
      result += pattern.kind == Kind::word ? *word : Letters(word->rbegin(), word->rend());
    } else if (pattern.kind == Kind::repeat) {
      return spell_repeat(pattern, longest, result);
    }
    for (const Node& part : pattern.parts) {
      if (!spell(part, longest, result)) {
        return false;
      }
    }
    return result.size() <= longest;
  }

  Truth comparison(const Node& node) {
    Truth result = Truth::maybe;
    if (node.compares_words()) {
      result = is_same(node.parts[0], node.parts[1]);
    } else {
      const Range gap = term(node.parts[1]) - term(node.parts[0]);
      const bool is_order = node.kind == Kind::less || node.kind == Kind::at_most;
      result = is_order ? is_natural(node.kind == Kind::less ? gap - Range::point(1) : gap) : is_zero(gap);
    }
    const bool is_negated = node.kind == Kind::unequal || node.kind == Kind::different;
    return conjunction_of(is_defined, is_negated ? negation_of(result) : result);
  }

 private:
  Range number(std::size_t place) {
    const Span span = values_.numbers[place];
    open_number = span.is_point() ? open_number : std::min(open_number, place);
    return {BigInt(span.least),
            span.most == Span::unbounded ? std::nullopt : std::optional<BigInt>(span.most)};
  }

  Range exponent(const Node& node) {
    const Range range = term(node);
    is_defined = conjunction_of(is_defined, is_natural(range));
    return natural_part(range);
  }

  /// How often the symbol occurs, or any symbol.
  Range tally(const Node& pattern, std::optional<char> symbol) {
    if (pattern.kind == Kind::symbol) {
      return Range::point(!symbol || *symbol == pattern.value ? 1 : 0);
    }
    if (pattern.is_word()) {
      const std::optional<Letters>& word = values_.words[pattern.index()];
      if (!word) {
        return {BigInt(0), std::nullopt};
      }
      return Range::point(symbol ? BigInt(std::count(word->begin(), word->end(), *symbol))
                                 : BigInt(word->size()));
    }
    if (pattern.kind == Kind::repeat) {
      return tally(pattern.parts[0], symbol) * exponent(pattern.parts[1]);
    }
    Range sum = Range::point(0);
    for (const Node& part : pattern.parts) {
      sum = sum + tally(part, symbol);
    }
    return sum;
  }

  Range count(const Node& pattern, const Letters& factor) {
    Range of_first_symbol = tally(pattern, factor[0]);
    if (factor.size() == 1) {
      return of_first_symbol;
    }
    Letters word;
    if (!spell(pattern, longest_compared_word, word)) {
      return {BigInt(0), of_first_symbol.most};
    }
    std::size_t found = 0;
    for (std::size_t at = word.find(factor); at != Letters::npos; at = word.find(factor, at + 1)) {
      ++found;
    }
    return Range::point(found);
  }

  bool spell_repeat(const Node& pattern, std::size_t longest, Letters& result) {
    const Range times = exponent(pattern.parts[1]);
    Letters base;
    if (!spell(pattern.parts[0], longest, base) || !times.is_point() ||
        *times.least * base.size() + result.size() > longest) {
      return false;
    }
    for (auto left = base.empty() ? 0 : times.least->convert_to<std::size_t>(); left > 0; --left) {
      result += base;
    }
    return true;
  }

  Truth is_same(const Node& left, const Node& right) {
    if (is_zero(tally(left, std::nullopt) - tally(right, std::nullopt)) == Truth::no) {
      return Truth::no;
    }
    Letters left_word;
    Letters right_word;
    const bool are_known =
        spell(left, longest_compared_word, left_word) && spell(right, longest_compared_word, right_word);
    return are_known ? truth_of(left_word == right_word) : Truth::maybe;
  }

  const Values& values_;
};

/// For `maybe`, also a number whose value could settle it.
struct Judged {
  Truth truth = Truth::yes;
  std::size_t open_number = no_number;

  void add_conjunct(const Judged& other) {
    truth = conjunction_of(truth, other.truth);
    open_number = open_number == no_number && other.truth == Truth::maybe ? other.open_number : open_number;
  }

  Judged negation() const { return {negation_of(truth), open_number}; }
};

Judged judged(const Node& condition, const Values& values) {
  if (condition.kind == Kind::negation) {
    return judged(condition.parts[0], values).negation();
  }
  if (condition.kind != Kind::all && condition.kind != Kind::any) {
    Evaluation evaluation(values);
    const Truth truth = evaluation.comparison(condition);
    return {truth, evaluation.open_number};
  }
  // A disjunction is the negation of the conjunction of the negations.
  const bool is_all = condition.kind == Kind::all;
  Judged result;
  for (std::size_t place = 0; place < condition.parts.size() && result.truth != Truth::no; ++place) {
    const Judged part = judged(condition.parts[place], values);
    result.add_conjunct(is_all ? part : part.negation());
  }
  return is_all ? result : result.negation();
}

}  // namespace

Values Values::of(const Description& description) {
  return {std::vector<Span>(description.numbers.size()),
          std::vector<std::optional<Letters>>(description.words.size())};
}

Values Values::at(const std::vector<std::int64_t>& numbers) {
  Values result;
  for (const std::int64_t number : numbers) {
    result.numbers.push_back({number, number});
  }
  return result;
}

std::vector<std::int64_t> Values::least_numbers() const {
  std::vector<std::int64_t> result;
  for (const Span& span : numbers) {
    result.push_back(span.least);
  }
  return result;
}

std::optional<std::int64_t> value_of(const Node& term, const Values& values) {
  Evaluation evaluation(values);
  const Range range = evaluation.term(term);
  if (evaluation.is_defined != Truth::yes || !range.is_point() || abs(*range.least) > INT64_MAX / 2) {
    return std::nullopt;
  }
  return range.least->convert_to<std::int64_t>();
}

std::optional<Letters> word_of(const Node& pattern, const Values& values, std::size_t longest) {
  Evaluation evaluation(values);
  Letters result;
  const bool is_known = evaluation.spell(pattern, longest, result) && evaluation.is_defined == Truth::yes;
  return is_known ? std::optional(result) : std::nullopt;
}

Truth truth_of(const Node& condition, const Values& values) { return judged(condition, values).truth; }

Truth search_numbers(const std::vector<const Node*>& conditions, Values& values, std::int64_t& steps) {
  Truth otherwise = Truth::no;
  for (std::vector<std::vector<Span>> open = {values.numbers}; !open.empty();) {
    if (--steps < 0) {
      return Truth::maybe;
    }
    values.numbers = std::move(open.back());
    open.pop_back();
    Judged all;
    for (std::size_t place = 0; place < conditions.size() && all.truth != Truth::no; ++place) {
      all.add_conjunct(judged(*conditions[place], values));
    }
    if (all.truth == Truth::yes) {
      return Truth::yes;
    }
    if (all.truth == Truth::no) {
      continue;
    }
    if (all.open_number == no_number || values.numbers[all.open_number].least > Span::unbounded / 8) {
      otherwise = Truth::maybe;
      continue;
    }
    const Span span = values.numbers[all.open_number];
    const std::int64_t middle = span.most == Span::unbounded ? 2 * span.least : (span.least + span.most) / 2;
    open.emplace_back(values.numbers)[all.open_number].least = middle + 1;
    open.emplace_back(values.numbers)[all.open_number].most = middle;
  }
  return otherwise;
}

Node has_a_word(const Node& pattern) {
  return node(Kind::at_most, {constant(0), node(Kind::length, {pattern})});
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
