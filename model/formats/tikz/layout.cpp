// Graphviz would give splines, which nobody can edit. This gives a grid, and for each arrow the bend that is
// least in the way.
#include <kleenecheck/model/formats/tikz/tikz.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck::detail {
namespace {

double distance_between(TikzPoint left, TikzPoint right) {
  return std::hypot(left.x - right.x, left.y - right.y);
}

/// Points about 4 mm apart on TikZ's curve for `bend left`, and last that of its label.
std::vector<TikzPoint> course_of(TikzPoint from, TikzPoint to, int degrees) {
  const double angle = degrees * std::numbers::pi / 180;
  // Its control points lie at this share of the distance.
  const double along = 0.3915 * std::cos(angle);
  const double across = 0.3915 * std::sin(angle);
  const double length = distance_between(from, to);
  const auto point_at = [&](double t, double aside) {
    const double s = 1 - t;
    const double forward = 3 * s * s * t * along + 3 * s * t * t * (1 - along) + t * t * t;
    const double left = 3 * s * t * across + aside / length;
    return TikzPoint{from.x + forward * (to.x - from.x) - left * (to.y - from.y),
                     from.y + forward * (to.y - from.y) + left * (to.x - from.x)};
  };
  std::vector<TikzPoint> course;
  const int steps = std::min(static_cast<int>(length / 0.4), 40);
  for (int step = 2; step + 1 < steps; ++step) {
    course.push_back(point_at(static_cast<double>(step) / steps, 0));
  }
  course.push_back(point_at(0.5, degrees < 0 ? -0.3 : 0.3));
  return course;
}

}  // namespace

TikzLayout::TikzLayout(const Nfa& automaton, double state_width, double label_width)
    : radius_(state_width / 2), points_(automaton.state_count()) {
  double x = 0;
  for (const std::vector<State>& layer : layers_of(automaton)) {
    double y = 1.2 * static_cast<double>(layer.size() - 1);
    for (const State state : layer) {
      points_[index(state)] = {x, y};
      y -= 2.4;
    }
    x += std::round(10 * (state_width + std::max(1.5, label_width + 0.5))) / 10;
  }
  for (const State start : automaton.initial()) {
    taken_.push_back({point_of(start).x - radius_ - 0.5, point_of(start).y});
  }
}

double TikzLayout::crowding_at(TikzPoint point, double reach) const {
  // The arrows of a large picture cross anyway, so only the last ones count.
  constexpr std::size_t most_compared = 600;
  double crowding = 0;
  for (const TikzPoint other : std::span(taken_).last(std::min(taken_.size(), most_compared))) {
    crowding += std::max(0.0, 1 - distance_between(point, other) / reach);
  }
  return crowding;
}

int TikzLayout::place_arrow(State source, State target) {
  std::pair<double, int> best = {INFINITY, 0};
  for (const int degrees : {0, 20, -20, 35, -35, 50, -50, 70, -70}) {
    const std::vector<TikzPoint> course = course_of(point_of(source), point_of(target), degrees);
    double cost = std::abs(degrees - 1) / 60.0 + 2 * crowding_at(course.back(), 0.45);
    for (const TikzPoint point : course) {
      cost += crowding_at(point, 0.3);
      for (std::size_t state = 0; state < points_.size(); ++state) {
        const bool is_end = state == index(source) || state == index(target);
        cost += is_end ? 0 : 20 * std::max(0.0, radius_ + 0.35 - distance_between(point, points_[state]));
      }
    }
    best = std::min(best, {cost, degrees});
  }
  const std::vector<TikzPoint> course = course_of(point_of(source), point_of(target), best.second);
  taken_.insert(taken_.end(), course.begin(), course.end());
  return best.second;
}

const char* TikzLayout::place_loop(State state) {
  const TikzPoint centre = point_of(state);
  const std::array<TikzPoint, 4> places = {{{centre.x, centre.y + 1},
                                            {centre.x, centre.y - 1},
                                            {centre.x + radius_ + 0.6, centre.y},
                                            {centre.x - radius_ - 0.6, centre.y}}};
  const auto* const best =
      std::ranges::min_element(places, {}, [&](TikzPoint place) { return crowding_at(place, 0.6); });
  taken_.push_back(*best);
  return std::array{"above", "below", "right", "left"}.at(static_cast<std::size_t>(best - places.begin()));
}

}  // namespace kleenecheck::detail
