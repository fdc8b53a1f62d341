#include <kleenecheck/properties/failures/sameness.hpp>

#include <kleenecheck/properties/failures/conditions.hpp>

namespace kleenecheck::detail {
namespace {

/// Whether both accept too much or both too little, or give the same answer.
bool err_alike(const Failure& left, const Failure& right) {
  const auto answer = [](const Failure& failure) {
    const Answer* given = failure.actual ? std::get_if<Answer>(&*failure.actual) : nullptr;
    return given != nullptr && given->answer;
  };
  return left.should_accept == right.should_accept && answer(left) == answer(right);
}

bool is_one_fault(const Failure& known, const Failure& fresh) {
  // The blame of a failure that does not repeat is a guess, so one of each kind is enough.
  if (!known.confirmed || !fresh.confirmed) {
    return known.known.empty() && known.kind == fresh.kind &&
           (known.op() == fresh.op() || known.confirmed == fresh.confirmed);
  }
  if (!known.known.empty() && !fresh.known.empty()) {
    return known.file == fresh.file;
  }
  if (known.after && fresh.after) {
    return known.after == fresh.after || (known.op() == fresh.op() && known.known.empty());
  }
  // To take another fault for a known one would turn the gate green, so there is no benefit of the doubt.
  if (!known.known.empty()) {
    return known.op() == fresh.op() && known.kind == fresh.kind && !known.after && err_alike(known, fresh) &&
           meets_conditions(outline_of(fresh.witness), known);
  }
  // One slip can give a wrong language on one input, and only a wrong shape on another.
  const auto is_wrong_result = [](Failure::Kind kind) {
    return kind == Failure::Kind::wrong_language || kind == Failure::Kind::wrong_shape;
  };
  return known.op() == fresh.op() &&
         (known.kind == fresh.kind || (is_wrong_result(known.kind) && is_wrong_result(fresh.kind))) &&
         (meets_conditions(outline_of(known.witness), fresh) ||
          meets_conditions(outline_of(fresh.witness), known));
}

}  // namespace

bool shows_in(const Failure& known, std::optional<Op> op, Failure::Kind kind) {
  return known.confirmed && ((known.op() == op && known.kind == kind) ||
                             std::count(known.also.begin(), known.also.end(), op) > 0);
}

bool explains(const Failure& known, const Failure& fresh) {
  if (!shows_in(known, fresh.op(), fresh.kind)) {
    return false;
  }
  const Outline& outline = fresh.origin.outline;
  if (known.after) {
    const std::string step = "after_" + std::string(operation(*known.after).name);
    return std::any_of(outline.features.begin(), outline.features.end(), [&](const std::string& feature) {
      return known.known.empty() ? feature.starts_with("after_") : feature == step;
    });
  }
  return meets_conditions(outline, known) && (known.known.empty() || err_alike(known, fresh));
}

std::pair<Failure*, bool> add_fault(std::vector<Failure>& failures, const Failure& fresh) {
  const auto twin = std::find_if(failures.begin(), failures.end(),
                                 [&](const Failure& known) { return is_one_fault(known, fresh); });
  if (twin != failures.end() && (twin->confirmed || !fresh.confirmed)) {
    std::vector<Op> others = fresh.also;
    if (fresh.after) {
      others.insert(others.begin(), *fresh.op());
    }
    std::copy_if(others.begin(), others.end(), std::back_inserter(twin->also), [&](Op op) {
      return op != twin->op() && std::count(twin->also.begin(), twin->also.end(), op) == 0;
    });
    return {&*twin, false};
  }
  if (twin != failures.end()) {
    failures.erase(twin);
  }
  return {&failures.emplace_back(fresh), true};
}

}  // namespace kleenecheck::detail
