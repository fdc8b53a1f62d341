// When two failures are one.

#include <algorithm>

#include <kleenecheck/properties/failures/failures.hpp>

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

bool is_one_fault(const Failure& old, const Failure& fresh) {
  if (old.kind == Failure::Kind::false_law || fresh.kind == Failure::Kind::false_law) {
    return symptom_of(old) == symptom_of(fresh);
  }
  // The blame of a failure that does not repeat is a guess, so one of each kind is enough.
  if (!old.confirmed || !fresh.confirmed) {
    return old.known.empty() && old.kind == fresh.kind &&
           (old.op() == fresh.op() || old.confirmed == fresh.confirmed);
  }
  if (!old.known.empty() && !fresh.known.empty()) {
    return old.file == fresh.file;
  }
  if (old.after && fresh.after) {
    return old.after == fresh.after || (old.op() == fresh.op() && old.known.empty());
  }
  // To take another fault for a known one would turn the gate green, so there is no benefit of the doubt.
  if (!old.known.empty()) {
    return symptom_of(old) == symptom_of(fresh) && !old.after && err_alike(old, fresh) &&
           meets_conditions(outline_of(fresh.witness), old);
  }
  // One slip can give a wrong language on one input, and only a wrong shape on another.
  const auto is_wrong_result = [](Failure::Kind kind) {
    return kind == Failure::Kind::wrong_language || kind == Failure::Kind::wrong_shape;
  };
  return old.op() == fresh.op() &&
         (old.kind == fresh.kind || (is_wrong_result(old.kind) && is_wrong_result(fresh.kind))) &&
         (meets_conditions(outline_of(old.witness), fresh) ||
          meets_conditions(outline_of(fresh.witness), old));
}

}  // namespace

Symptom symptom_of(const Failure& failure) {
  const bool is_of_a_law = failure.kind == Failure::Kind::false_law;
  return {failure.kind, failure.op(), is_of_a_law ? failure.witness.steps.back().claim.value().equation : ""};
}

bool shows_in(const Failure& old, const Symptom& symptom) {
  return old.confirmed &&
         (symptom_of(old) == symptom || std::count(old.also.begin(), old.also.end(), symptom.op) > 0);
}

bool explains(const Failure& old, const Failure& fresh) {
  if (!shows_in(old, symptom_of(fresh))) {
    return false;
  }
  const Outline& outline = fresh.origin.outline;
  if (old.after) {
    const std::string step = "after_" + std::string(operation(*old.after).name);
    return std::ranges::any_of(outline.features, [&](const std::string& feature) {
      return old.known.empty() ? feature.starts_with("after_") : feature == step;
    });
  }
  return meets_conditions(outline, old) && (old.known.empty() || err_alike(old, fresh));
}

std::pair<Failure*, bool> add_failure(std::vector<Failure>& failures, const Failure& fresh) {
  const auto twin =
      std::ranges::find_if(failures, [&](const Failure& old) { return is_one_fault(old, fresh); });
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
