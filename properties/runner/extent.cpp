// Measures a case. This is done to each, so only what costs next to nothing is looked at.
#include <kleenecheck/properties/runner/extent.hpp>

#include <algorithm>

#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {

void Extent::add(const Case& request) {
  const auto raise = [&](std::size_t measure, std::size_t value) {
    most_.at(measure) = std::max(most_.at(measure), static_cast<std::uint32_t>(value));
  };
  const auto is_choice = [](const Edge& left, const Edge& right) {
    return left.source == right.source && left.symbol == right.symbol && left.symbol != epsilon;
  };
  for (const Nfa& input : request.inputs) {
    const std::span<const Edge> edges = input.edges();
    raise(0, input.state_count());
    raise(1, input.alphabet().size());
    raise(4, input.has_epsilon() ? 1 : 0);
    raise(5, most_[5] == 0 && std::ranges::adjacent_find(edges, is_choice) != edges.end() ? 1 : 0);
    raise(6, input.initial().size() > 1 ? 1 : 0);
    raise(7, input.initial().empty() ? 1 : 0);
    raise(8, input.final().empty() ? 1 : 0);
  }
  raise(2, request.steps.size());
  for (const Step& step : request.steps) {
    raise(3, size_of_parameter(step));
  }
}

Extent::Extent(const ByName& named) {
  static_assert(std::tuple_size_v<decltype(most_)> == extent_measures.size());
  for (std::size_t measure = 0; measure < most_.size(); ++measure) {
    const auto found = named.find(extent_measures.at(measure).name);
    most_.at(measure) = found == named.end() ? 0 : static_cast<std::uint32_t>(found->second);
  }
}

Extent::Extent(const Aim& aim) {
  const std::size_t measure = aim.kind == Aim::Kind::wide ? 1 : 0;
  most_.at(aim.kind == Aim::Kind::lengthy ? 3 : measure) = static_cast<std::uint32_t>(aim.size);
}

void Extent::add(const Extent& other) {
  std::ranges::transform(most_, other.most_, most_.begin(),
                         [](std::uint32_t left, std::uint32_t right) { return std::max(left, right); });
}

Extent::ByName Extent::by_name() const {
  ByName named;
  for (std::size_t measure = 0; measure < most_.size(); ++measure) {
    named[extent_measures.at(measure).name] = most_.at(measure);
  }
  return named;
}

Extent::ByName Extent::short_of(const Extent& left_out) const {
  ByName named;
  for (std::size_t measure = 0; measure < most_.size(); ++measure) {
    if (const std::uint32_t own = most_.at(measure); left_out.most_.at(measure) > own + own / 4) {
      named[extent_measures.at(measure).name] = own;
    }
  }
  return named;
}

}  // namespace kleenecheck::detail
