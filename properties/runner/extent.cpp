// Measures a case. This is done to each, so only what costs next to nothing is looked at.
#include <kleenecheck/properties/runner/extent.hpp>

#include <algorithm>

#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {

Extent::Extent(const Case& request) {
  for (const Nfa& input : request.inputs) {
    const std::span<const Edge> edges = input.edges();
    const auto is_choice = [](const Edge& left, const Edge& right) {
      return left.source == right.source && left.symbol == right.symbol && left.symbol != epsilon;
    };
    const auto one_if = [](bool has) { return has ? 1U : 0U; };
    Extent one;
    one.most_ = {static_cast<std::uint32_t>(input.state_count()),
                 static_cast<std::uint32_t>(input.alphabet().size()),
                 0,
                 0,
                 one_if(input.has_epsilon()),
                 one_if(std::ranges::adjacent_find(edges, is_choice) != edges.end()),
                 one_if(input.initial().size() > 1),
                 one_if(input.initial().empty()),
                 one_if(input.final().empty())};
    add(one);
  }
  most_[2] = static_cast<std::uint32_t>(request.steps.size());
  for (const Step& step : request.steps) {
    most_[3] = std::max(most_[3], static_cast<std::uint32_t>(size_of_parameter(step)));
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
  most_.at(aim.kind == Aim::Kind::wide ? 1 : 0) = static_cast<std::uint32_t>(aim.size);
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
