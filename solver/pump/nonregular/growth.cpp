// Guesses a formula from its first values.
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

#include <algorithm>
#include <numeric>

namespace kleenecheck::detail {
namespace {

using Series = std::vector<BigInt>;

Series differences(Series values, unsigned times) {
  for (; times > 0; --times) {
    std::adjacent_difference(values.begin(), values.end(), values.begin());
    values.erase(values.begin());
  }
  return values;
}

bool is_constant(const Series& values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to()) == values.end();
}

/// Takes multiples of growing terms off the values, and adds them up.
class Peeling {
 public:
  Peeling(Series values, std::int64_t first) : rest_(std::move(values)), first_(first) {}

  /// Takes off the multiple of `term`, whose value at p is `at(p)`, that clears the first difference of that
  /// order.
  bool take(const Node& term, unsigned order, const std::function<BigInt(std::int64_t)>& at) {
    Series own;
    while (own.size() < rest_.size()) {
      own.push_back(at(first_ + static_cast<std::int64_t>(own.size())));
    }
    const BigInt factor = differences(rest_, order)[0] / differences(own, order)[0];
    for (std::size_t place = 0; place < own.size(); ++place) {
      rest_[place] -= factor * own[place];
    }
    if (abs(factor) > 1'000'000'000) {
      return false;
    }
    add(factor.convert_to<std::int64_t>(), term);
    return true;
  }

  std::optional<Node> take_polynomial(unsigned degree, const Node& parameter) {
    for (unsigned order = degree + 1; order-- > 0;) {
      const Node term = order > 1 ? node(Kind::power, {parameter, constant(order)}) : parameter;
      if (!take(order == 0 ? constant(1) : term, order,
                [&](std::int64_t p) { return pow(BigInt(p), order); })) {
        return std::nullopt;
      }
    }
    return rest_[0] == 0 && is_constant(rest_) ? std::optional(sum_.value_or(constant(0))) : std::nullopt;
  }

 private:
  void add(std::int64_t factor, const Node& term) {
    const std::int64_t size = std::abs(factor);
    const Node scaled = size == 1 ? term : node(Kind::multiply, {constant(size), term});
    const Node part = term.kind == Kind::constant ? constant(size) : scaled;
    if (factor < 0) {
      sum_ = node(Kind::subtract, {sum_.value_or(constant(0)), part});
    } else if (factor > 0) {
      sum_ = sum_ ? node(Kind::add, {*sum_, part}) : part;
    }
  }

  Series rest_;
  std::int64_t first_;
  std::optional<Node> sum_;
};

}  // namespace

std::optional<Node> fitted(std::span<const std::int64_t> values, std::int64_t first, const Node& parameter) {
  const Series series(values.begin(), values.end());
  for (unsigned degree = 0; degree <= 4 && degree + 2 <= series.size(); ++degree) {
    if (is_constant(differences(series, degree))) {
      return Peeling(series, first).take_polynomial(degree, parameter);
    }
  }
  const Series second = series.size() >= 5 ? differences(series, 2) : Series{0, 0};
  const BigInt ratio = second[0] > 0 ? second[1] / second[0] : 0;
  if (ratio < 2 || ratio > 1000 || first < 0 || first > 64) {
    return std::nullopt;
  }
  Peeling peeling(series, first);
  const Node power = node(Kind::power, {constant(ratio.convert_to<std::int64_t>()), parameter});
  const bool is_taken =
      peeling.take(power, 2, [&](std::int64_t p) { return pow(ratio, static_cast<unsigned>(p)); });
  return is_taken ? peeling.take_polynomial(1, parameter) : std::nullopt;
}

}  // namespace kleenecheck::detail
