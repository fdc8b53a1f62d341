#include <kleenecheck/solver/pump/nonregular/word_families.hpp>

#include <algorithm>

#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

namespace kleenecheck::detail {
namespace {

using Point = std::vector<std::int64_t>;

constexpr std::size_t sample_count = 6;

/// Solves a goal along one number, the driver.
class Sampler {
 public:
  Sampler(const Description& shape, const Node& goal, std::size_t driver)
      : shape_(shape), goal_(goal), driver_(driver), scale_(scale_of(shape)) {}

  /// A term in p for each number.
  std::optional<std::vector<Node>> terms() {
    // With a power in the condition, the samples beyond the constants may be too large to write down.
    for (const std::int64_t from : {scale_, std::int64_t{2}}) {
      steps_ = std::min<std::int64_t>(400 + 100 * scale_, 6000);
      std::optional<Point> first;
      for (std::int64_t value = from; !first && steps_ > 0 && value <= from + scale_; ++value) {
        first = solution(value);
      }
      for (std::int64_t stride = 1; first && steps_ > 0 && stride <= 2 * scale_; ++stride) {
        if (std::optional<std::vector<Node>> result = terms_from(*first, stride)) {
          return result;
        }
      }
      if (!has_power()) {
        break;
      }
    }
    return std::nullopt;
  }

 private:
  bool has_power() const {
    const std::vector<const Node*> parts = nodes_of(shape_.condition);
    return std::ranges::any_of(parts, [](const Node* part) { return part->kind == Kind::power; });
  }

  std::optional<Point> solution(std::int64_t driver_value) {
    Values values = Values::of(shape_);
    values.numbers[driver_] = {driver_value, driver_value};
    // A number for which no bound shows must not keep the search from the others, so the box comes first.
    Values boxed = values;
    for (Span& span : boxed.numbers) {
      span.most = std::min(span.most, 3 * (driver_value + scale_));
    }
    for (Values* trial : {&boxed, &values}) {
      const std::int64_t allowed = std::min<std::int64_t>(steps_, trial == &boxed ? 40 * scale_ : 60);
      std::int64_t left = allowed;
      const Truth truth = search_numbers({&goal_}, *trial, left);
      steps_ -= allowed - left;
      if (truth == Truth::yes) {
        return trial->least_numbers();
      }
    }
    return std::nullopt;
  }

  std::optional<std::vector<Node>> terms_from(const Point& first, std::int64_t stride) {
    std::vector<Point> series(first.size());
    for (std::int64_t sample = 0; series[0].size() < sample_count; ++sample) {
      const std::optional<Point> point = sample == 0 ? first : solution(first[driver_] + sample * stride);
      if (!point) {
        return std::nullopt;
      }
      for (std::size_t name = 0; name < series.size(); ++name) {
        series[name].push_back((*point)[name]);
      }
    }
    // The later p the samples stand for, the smaller the words for p = 1. Bisection finds the latest that
    // works.
    std::optional<std::vector<Node>> best;
    for (std::int64_t least = 0, most = first[driver_] / stride, start = most; least <= most;
         start = (least + most + 1) / 2) {
      if (std::optional<std::vector<Node>> terms = terms_at(series, start)) {
        best = std::move(terms);
        least = start + 1;
      } else {
        most = start - 1;
      }
    }
    return best;
  }

  /// If the first sample stands for p = `start`.
  std::optional<std::vector<Node>> terms_at(const std::vector<Point>& series, std::int64_t start) const {
    std::vector<Node> terms;
    for (const Point& values : series) {
      const std::optional<Node> term = fitted(values, start, number_at(0));
      if (!term) {
        return std::nullopt;
      }
      terms.push_back(*term);
    }
    for (std::int64_t p = 1; p <= std::min<std::int64_t>(2 * scale_, 200); ++p) {
      Point point;
      for (const Node& term : terms) {
        point.push_back(value_of(term, Values::at({p})).value_or(Span::unbounded));
      }
      const auto [least, most] = std::minmax_element(point.begin(), point.end());
      if (*most == Span::unbounded) {
        break;
      }
      if (*least < 0 || truth_of(goal_, Values::at(point)) == Truth::no) {
        return std::nullopt;
      }
    }
    return terms;
  }

  const Description& shape_;
  const Node& goal_;
  std::size_t driver_;
  std::int64_t scale_;
  std::int64_t steps_ = 0;
};

bool mentions(const Node& root, const Node& name) {
  const std::vector<const Node*> parts = nodes_of(root);
  return std::ranges::any_of(parts, [&](const Node* part) { return *part == name; });
}

/// To be inside the condition; just inside or just outside, so that a step of the driver crosses the edge; or
/// outside of one conjunct alone.
std::vector<Node> goals_for(const Description& shape, const Node& driver) {
  const auto outside = [](const Node& condition) { return node(Kind::negation, {condition}); };
  const Node& inside = shape.condition;
  std::vector<Node> goals = {inside};
  if (!mentions(inside, driver)) {
    return goals;
  }
  for (const Kind step : {Kind::add, Kind::subtract}) {
    const Node neighbour = substituted(inside, driver, node(step, {driver, constant(1)}));
    goals.push_back(node(Kind::all, {inside, outside(neighbour)}));
    goals.push_back(node(Kind::all, {outside(inside), neighbour}));
  }
  const std::vector<Node> conjuncts = flattened(inside, Kind::all);
  for (std::size_t place = 0; place < conjuncts.size(); ++place) {
    if (mentions(conjuncts[place], driver)) {
      goals.push_back(node(Kind::all, conjuncts));
      goals.back().parts[place] = outside(conjuncts[place]);
    }
  }
  return goals;
}

constexpr std::int64_t with_driver = 3;

/// The other numbers are at least `floor`, or as large as the driver.
Node goal_with_floor(const Description& shape, const Node& edge, std::size_t driver, std::int64_t floor) {
  Node goal{Kind::all};
  for (std::size_t other = 0; other < shape.numbers.size(); ++other) {
    if (other != driver && mentions(shape.pattern, number_at(other))) {
      goal.parts.push_back(node(
          Kind::at_most, {floor == with_driver ? number_at(driver) : constant(floor), number_at(other)}));
    }
  }
  goal.parts.push_back(edge);
  goal.parts.push_back(has_a_word(shape.pattern));
  return goal;
}

}  // namespace

std::vector<Family> families_of(const Description& shape, const Deadline& deadline) {
  std::vector<Family> result;
  for (std::int64_t floor = 0; floor <= (shape.numbers.size() > 1 ? with_driver : 0); ++floor) {
    for (std::size_t driver = 0; driver < shape.numbers.size(); ++driver) {
      for (const Node& edge : goals_for(shape, number_at(driver))) {
        deadline.check();
        const Node goal = goal_with_floor(shape, edge, driver, floor);
        const std::optional<std::vector<Node>> terms = Sampler(shape, goal, driver).terms();
        if (const std::optional<Family> family = terms ? blocks_of(shape.pattern, *terms) : std::nullopt) {
          result.push_back(*family);
        }
      }
    }
  }
  return result;
}

}  // namespace kleenecheck::detail
