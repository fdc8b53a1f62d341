#include <kleenecheck/solver/pump/encoding/symbolic_word.hpp>

#include <numeric>

namespace kleenecheck::detail {
namespace {

std::int64_t period_of(const Stretch& stretch) { return static_cast<std::int64_t>(stretch.cycle.size()); }

const Linear& in_cycle(const Stretch& stretch, std::int64_t place) {
  const std::int64_t period = period_of(stretch);
  return stretch.cycle[static_cast<std::size_t>((place % period + period) % period)].symbol;
}

z3::expr is_within(const Linear& position, const Linear& begin, const Linear& end) {
  return both(at_most(begin, position), below(position, end));
}

/// The symbol `ahead` places after `position`. Calls that differ only in `ahead` share their remainder.
Linear symbol_of(const Stretch& stretch, const Linear& position, std::int64_t ahead = 0) {
  const Linear offset = position - stretch.origin;
  const Linear place = stretch.is_one_turn ? offset : offset.modulo(period_of(stretch));
  if (const std::optional<std::int64_t> known = place.constant()) {
    return in_cycle(stretch, *known + ahead);
  }
  Linear result = in_cycle(stretch, ahead);
  for (std::int64_t other = 1; other < period_of(stretch); ++other) {
    result = chosen((place - other).is_zero(), in_cycle(stretch, other + ahead), result);
  }
  return result;
}

Stretch shifted(Stretch stretch, const Linear& by) {
  stretch.origin.add(by);
  stretch.begin.add(by);
  stretch.end.add(by);
  return stretch;
}

/// That they have the same symbol wherever they overlap.
z3::expr stretches_agree(const Stretch& first, const Stretch& second) {
  const Linear begin = larger(first.begin, second.begin);
  const Linear end = smaller(first.end, second.end);
  z3::context& context = begin.context();
  if (below(begin, end).is_false()) {
    return context.bool_val(true);
  }
  Formulas points;
  if (first.is_one_turn || second.is_one_turn) {
    const bool first_leads =
        first.is_one_turn && (!second.is_one_turn || period_of(first) <= period_of(second));
    const Stretch& leader = first_leads ? first : second;
    for (std::int64_t place = 0; place < period_of(leader); ++place) {
      const Linear position = leader.origin + place;
      if (const z3::expr is_shared = is_within(position, begin, end); !is_shared.is_false()) {
        points.push_back(implying(
            is_shared, equals(in_cycle(leader, place), symbol_of(first_leads ? second : first, position))));
      }
    }
    return all_of(context, points);
  }
  // By the theorem of Fine and Wilf, periodic words that agree this far agree for ever.
  const std::int64_t enough =
      period_of(first) + period_of(second) - std::gcd(period_of(first), period_of(second));
  for (std::int64_t ahead = 0; ahead < enough; ++ahead) {
    points.push_back(implying(below(begin + ahead, end),
                              equals(symbol_of(first, begin, ahead), symbol_of(second, begin, ahead))));
  }
  return all_of(context, points);
}

/// The occurrences that lie in the stretch as a whole.
Linear occurrences_inside(const Stretch& stretch, const Letters& factor) {
  const Linear zero(stretch.end.context(), 0);
  const Linear end = stretch.end - static_cast<std::int64_t>(factor.size() - 1);
  const std::int64_t period = period_of(stretch);
  Linear sum = zero;
  for (std::int64_t place = 0; place < period; ++place) {
    Formulas matches;
    for (const char letter : factor) {
      matches.push_back(
          (in_cycle(stretch, place + static_cast<std::int64_t>(matches.size())) - letter).is_zero());
    }
    const z3::expr is_match = all_of(zero.context(), matches);
    const std::vector<Linear>& is = stretch.cycle[static_cast<std::size_t>(place)].is;
    const Linear once = factor.size() == 1 && !is.empty() ? is[static_cast<unsigned char>(factor[0])]
                                                          : chosen(is_match, zero + 1, zero);
    const Linear first = stretch.origin + place;
    if (stretch.is_one_turn) {
      sum.add(chosen(is_within(first, stretch.begin, end), once, zero));
      continue;
    }
    const Linear turns =
        larger(zero, (end - 1 - first).divided(period) - (stretch.begin - 1 - first).divided(period));
    if (const std::optional<std::int64_t> known = turns.constant()) {
      sum.add(once, *known);
    } else {
      sum.add(chosen(is_match, turns, zero));
    }
  }
  return sum;
}

}  // namespace

std::vector<Letter> cycle_of(z3::context& context, const Letters& letters) {
  std::vector<Letter> result;
  for (const char letter : letters) {
    result.push_back({{context, letter}});
  }
  return result;
}

Text periodic(std::vector<Letter> cycle, const Linear& length) {
  Text result(length.context());
  if (!cycle.empty() && length.constant() != 0) {
    const bool is_one_turn = length.constant().value_or(INT64_MAX) <= static_cast<std::int64_t>(cycle.size());
    result.stretches.push_back({std::move(cycle), result.length, result.length, length, is_one_turn});
    result.length = length;
  }
  return result;
}

Text operator+(Text left, const Text& right) {
  for (const Stretch& stretch : right.stretches) {
    left.stretches.push_back(shifted(stretch, left.length));
  }
  left.length.add(right.length);
  return left;
}

Text slice(const Text& text, const Linear& from, const Linear& to) {
  Text result(from.context());
  result.length = to - from;
  for (Stretch stretch : text.stretches) {
    // A slice is in range, so it needs no cut at either end of the text.
    if (from.constant() != 0) {
      stretch.begin = stretch.begin.constant() == 0 ? from : larger(stretch.begin, from);
    }
    if (!equals(to, text.length).is_true()) {
      stretch.end = equals(stretch.end, text.length).is_true() ? to : smaller(stretch.end, to);
    }
    if (!below(stretch.begin, stretch.end).is_false()) {
      result.stretches.push_back(shifted(std::move(stretch), from * -1));
    }
  }
  return result;
}

Text reversed(const Text& text) {
  Text result(text.length.context());
  result.length = text.length;
  for (auto stretch = text.stretches.rbegin(); stretch != text.stretches.rend(); ++stretch) {
    result.stretches.push_back({{stretch->cycle.rbegin(), stretch->cycle.rend()},
                                text.length - stretch->origin - period_of(*stretch),
                                text.length - stretch->end,
                                text.length - stretch->begin,
                                stretch->is_one_turn});
  }
  return result;
}

Linear symbol_in(const Text& text, const Linear& position) {
  Linear result(position.context(), -1);
  for (const Stretch& stretch : text.stretches) {
    if (const z3::expr is_here = is_within(position, stretch.begin, stretch.end); !is_here.is_false()) {
      result = chosen(is_here, symbol_of(stretch, position), result);
    }
  }
  return result;
}

z3::expr agrees(const Text& text, const Linear& offset, const Text& part) {
  Formulas pairs;
  for (const Stretch& of_part : part.stretches) {
    const Stretch placed = shifted(of_part, offset);
    for (const Stretch& stretch : text.stretches) {
      pairs.push_back(stretches_agree(stretch, placed));
    }
  }
  return all_of(offset.context(), pairs);
}

Linear occurrences(const Text& text, const Letters& factor) {
  const Linear zero(text.length.context(), 0);
  Linear sum = zero;
  for (const Stretch& stretch : text.stretches) {
    sum.add(occurrences_inside(stretch, factor));
    // Those that start in the stretch and end after it. Beyond the text there is no symbol, so none matches.
    for (std::int64_t inside = 1; inside < static_cast<std::int64_t>(factor.size()); ++inside) {
      Linear position = stretch.end - inside;
      Formulas matches = {at_most(stretch.begin, position)};
      for (const char letter : factor) {
        const bool is_inside = static_cast<std::int64_t>(matches.size()) <= inside;
        matches.push_back(
            ((is_inside ? symbol_of(stretch, position) : symbol_in(text, position)) - letter).is_zero());
        position = position + 1;
      }
      sum.add(chosen(all_of(zero.context(), matches), zero + 1, zero));
    }
  }
  return sum;
}

}  // namespace kleenecheck::detail
