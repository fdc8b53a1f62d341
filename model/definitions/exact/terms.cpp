// Turns comparisons into linear systems, where they are linear.
#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

namespace {

using Is = Constraint::Is;

Linear minus(const Linear& left, const Linear& right, std::int64_t more = 0) {
  return plus_times(plus_times(left, -1, right), -1, {more});
}

/// Nothing for a negative exponent. `right` is the exponent.
std::optional<Linear> raised(Kind kind, std::int64_t left, std::int64_t right) {
  if (right < 0) {
    return std::nullopt;
  }
  // Only -1, 0 and 1 have so high a power that fits.
  right = kind == Kind::power && right > 64 ? 64 + right % 2 : right;
  std::int64_t value = 1;
  for (std::int64_t step = 1; step <= right; ++step) {
    value = product_of(value, kind == Kind::power ? left : step);
  }
  return Linear{value};
}

/// The ways in which `gap`, the right side less the left, makes the comparison come out so.
System alternatives(Kind kind, bool holds, const Linear& gap) {
  if (kind == Kind::equal || kind == Kind::unequal) {
    return (kind == Kind::equal) == holds
               ? System{{gap, Is::zero}}
               : System{{minus(gap, {}, 1), Is::natural}, {minus({}, gap, 1), Is::natural}};
  }
  const std::int64_t least = kind == Kind::less ? 1 : 0;
  return {{holds ? minus(gap, {}, least) : minus({}, gap, 1 - least), Is::natural}};
}

System joined(System left, const System& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

}  // namespace

Solver::Branches Solver::measure_of(const Node& term, const Box& box) {
  const Items items = flatten(term.parts[0], box);
  const Items factor = term.kind == Kind::count ? flatten(term.parts[1], box) : Items();
  const Text counted = factor.is_ground() ? factor.word() : Text();
  if (items.are == Items::Are::open || !factor.is_ground() || (counted.size() > 1 && !items.is_ground())) {
    return std::nullopt;
  }
  Linear sum;
  for (const Item& item : items.items) {
    if (item.images != nullptr) {
      return std::nullopt;
    }
    for (std::size_t place = 0; place < item.word.size() && place + counted.size() <= item.word.size();
         ++place) {
      sum.constant += std::equal(counted.begin(), counted.end(), item.word.begin() + place) ? 1 : 0;
    }
    if (item.variable) {
      const Unknown unknown{*item.variable, counted.empty() ? epsilon : counted[0]};
      const auto known = std::ranges::find(box.measures, unknown, &std::pair<Unknown, std::int64_t>::first);
      sum =
          plus_times(sum, 1, known != box.measures.end() ? Linear{known->second} : Linear{0, {{unknown, 1}}});
    }
  }
  return {{{{}, items.are == Items::Are::defined ? std::optional(sum) : std::nullopt}}};
}

void Solver::add_remainders(const System& conditions, const Linear& value, std::int64_t modulus,
                            std::vector<Branch>& into) {
  if (value.terms.empty()) {
    into.push_back(
        {conditions, Linear{value.constant % modulus + (value.constant % modulus < 0 ? modulus : 0)}});
    return;
  }
  for (std::int64_t rest = 0; rest < modulus; ++rest) {
    kit_.charge(8);
    into.push_back({joined(conditions, {{minus(value, {}, rest), Is::multiple, modulus}}), Linear{rest}});
  }
}

// Returns whether the result is linear. An operator with one operand has it on both sides.
bool Solver::add_branches(Kind kind, System conditions, const Linear& left, const Linear& right,
                          std::vector<Branch>& into) {
  const bool is_constant = left.terms.empty() && right.terms.empty();
  if (kind == Kind::add || kind == Kind::subtract) {
    into.push_back({std::move(conditions), plus_times(left, kind == Kind::add ? 1 : -1, right)});
  } else if (kind == Kind::multiply && (left.terms.empty() || right.terms.empty())) {
    into.push_back({std::move(conditions), left.terms.empty() ? plus_times({}, left.constant, right)
                                                              : plus_times({}, right.constant, left)});
  } else if (kind == Kind::absolute || (kind == Kind::modulo && right.terms.empty() && right.constant == 0)) {
    if (is_constant) {
      into.push_back({std::move(conditions), Linear{std::abs(left.constant)}});
      return true;
    }
    into.push_back({joined(conditions, {{left, Is::natural}}), left});
    into.push_back({joined(conditions, {{minus({}, left, 1), Is::natural}}), minus({}, left)});
  } else if (kind == Kind::modulo && right.terms.empty()) {
    add_remainders(conditions, left, std::abs(right.constant), into);
  } else if (is_constant) {
    into.push_back({std::move(conditions), raised(kind, left.constant, right.constant)});
  } else {
    return false;
  }
  return true;
}

Solver::Branches Solver::branches_of(const Node& term, const Box& box) {
  if (term.kind == Kind::constant) {
    return {{{{}, Linear{term.value}}}};
  }
  if (term.kind == Kind::number) {
    return {{{{},
              (box.known & bit_of(term.index())) != 0 ? Linear{box.slots[term.index()].number}
                                                      : Linear{0, {{{term.index()}, 1}}}}}};
  }
  if (term.kind == Kind::length || term.kind == Kind::count) {
    return measure_of(term, box);
  }
  const Branches lefts = branches_of(term.parts[0], box);
  const Branches rights =
      term.parts.size() == 1 ? Branches({{{}, Linear()}}) : branches_of(term.parts[1], box);
  if (!lefts || !rights) {
    return std::nullopt;
  }
  std::vector<Branch> all;
  for (const Branch& left : *lefts) {
    for (const Branch& right : *rights) {
      kit_.charge(4);
      const System conditions = joined(left.conditions, right.conditions);
      if (!left.value || !right.value) {
        all.push_back({conditions, std::nullopt});
      } else if (!add_branches(term.kind, conditions, *left.value,
                               term.parts.size() == 1 ? *left.value : *right.value, all)) {
        return std::nullopt;
      }
    }
  }
  return all;
}

// Each constraint of the result has an unknown.
std::optional<Systems> Solver::systems_of(const Box::Pending& comparison, const Box& box) {
  const Node& atom = *comparison.atom;
  const Branches gaps = is_comparison(atom)
                            ? branches_of(node(Kind::subtract, {atom.parts[1], atom.parts[0]}), box)
                            : std::nullopt;
  if (!gaps) {
    return std::nullopt;
  }
  Systems systems;
  for (const Branch& gap : *gaps) {
    if (!gap.value && !comparison.holds) {
      systems.push_back(gap.conditions);
    }
    for (const Constraint& way :
         gap.value ? alternatives(atom.kind, comparison.holds, *gap.value) : System()) {
      if (!way.sum.terms.empty()) {
        systems.push_back(joined(gap.conditions, {way}));
      } else if (way.holds_for(way.sum.constant)) {
        systems.push_back(gap.conditions);
      }
    }
  }
  return systems;
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)
