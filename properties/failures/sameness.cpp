// When two failures are one.

#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {
namespace {

template <typename Kind>
const Kind* value_as(const std::optional<Value>& value) {
  return value ? std::get_if<Kind>(&*value) : nullptr;
}

/// Whether the answer is "yes", or there is a shortest word.
int as_yes(const std::optional<Value>& value) {
  const auto* answer = value_as<Answer>(value);
  const auto* shortest = value_as<ShortestWord>(value);
  return (answer != nullptr && answer->answer) || (shortest != nullptr && shortest->word) ? 1 : 0;
}

int direction_of(const Failure& failure) {
  if (const auto* right = value_as<Spans>(failure.expected)) {
    const std::vector<Word>& words = failure.witness.steps.back().words;
    const auto place = static_cast<std::size_t>(std::ranges::find(words, failure.word) - words.begin());
    const std::vector<Spans::Span>& given = value_as<Spans>(failure.actual)->spans;
    return (place < given.size() && given[place] ? 2 : 0) +
           (!right->spans.empty() && right->spans[0] ? 1 : 0);
  }
  if (failure.word) {
    return failure.should_accept && failure.kind != Failure::Kind::false_law ? 1 : 0;
  }
  const auto* given = value_as<Count>(failure.actual);
  const auto* right = value_as<Count>(failure.expected);
  if (given != nullptr && right != nullptr) {
    return comes_before(given->count, right->count) ? 1 : 0;
  }
  const auto* listed = value_as<WordList>(failure.actual);
  const auto* words = value_as<WordList>(failure.expected);
  if (listed != nullptr && words != nullptr) {
    return static_cast<int>(listed->words.size() < words->words.size()) -
           static_cast<int>(listed->words.size() > words->words.size());
  }
  return 2 * as_yes(failure.actual) + as_yes(failure.expected);
}

/// Shrinking does not always end at the same size, least of all for a fault that needs several states.
bool is_near(std::size_t left, std::size_t right) {
  const auto [less, more] = std::minmax(left, right);
  return more <= (less < 3 ? std::max<std::size_t>(less, 1) + 1 : 2 * less);
}

/// The operators of its regex, if it has one.
std::string signs_of(const Case& request) {
  std::string signs;
  for (const std::string_view sign : {"()", "*", "+", "?", "|"}) {
    signs += !request.steps.empty() && request.steps.back().regex.find(sign) != std::string::npos ? sign : "";
  }
  return signs;
}

bool is_like(const Failure& old, const Failure& fresh) {
  const Outline before = outline_of(old);
  const Outline now = outline_of(fresh);
  if (!meets_conditions(now, old)) {
    return false;
  }
  // The length of a real regex says little, and its conditions say which syntax it has.
  if (!old.witness.steps.empty() && !old.witness.steps.back().dialect.empty() && old.witness.inputs.empty()) {
    return (old.known.empty() && !old.conditions.empty()) ||
           (meets_conditions(before, fresh) &&
            std::ranges::includes(signs_of(old.witness), signs_of(fresh.witness)) &&
            is_near(before.parameter, now.parameter));
  }
  // At a limit on sizes, that limit is all that matters.
  for (const auto size : {&Outline::states, &Outline::symbols, &Outline::parameter}) {
    if (before.*size > few_states_or_symbols && now.*size > few_states_or_symbols) {
      return is_near(before.*size, now.*size) && (size != &Outline::parameter || now.parameter >= 24 ||
                                                  signs_of(old.witness) == signs_of(fresh.witness));
    }
  }
  // An intricate fault has many least witnesses, each with needs of its own.
  const bool has_like_needs =
      is_intricate(old) || (is_near(before.symbols, now.symbols) && meets_conditions(before, fresh));
  return has_like_needs && is_near(before.states, now.states) && is_near(before.parameter, now.parameter) &&
         std::ranges::includes(signs_of(old.witness), signs_of(fresh.witness));
}

/// A bare witness has most of these whatever its fault is, and cannot lose them without other changes.
bool is_incidental(const Condition& condition) {
  constexpr std::array<std::string_view, 4> names = {"empty_language", "empty_word", "missing_edge", "loop"};
  return std::ranges::count(names, condition.name) > 0;
}

/// Whether `fresh` needs what `old` does, but for conditions that it shows to be incidental.
bool narrows(const Failure& old, const Failure& fresh) {
  const auto is_in = [](const Failure& failure) {
    return [&failure](const Condition& condition) {
      return std::ranges::count(failure.conditions, condition) > 0;
    };
  };
  const auto is_shared_or_incidental = [&](const Condition& condition) {
    return is_in(fresh)(condition) || is_incidental(condition);
  };
  return refutes(old) && refutes(fresh) && symptom_of(old) == symptom_of(fresh) &&
         fresh.conditions.size() < old.conditions.size() &&
         std::max(largest_input(old.witness), largest_input(fresh.witness)) <= 3 &&
         std::ranges::all_of(fresh.conditions, is_in(old)) &&
         !std::ranges::all_of(fresh.conditions, is_incidental) &&
         std::ranges::all_of(old.conditions, is_shared_or_incidental);
}

bool gives_values(const Failure& failure) {
  return failure.kind != Failure::Kind::error && !needs_restart(failure.kind);
}

bool has_same_value(const Failure& recorded, const Failure& now) {
  if (value_as<Count>(recorded.actual) != nullptr || value_as<WordList>(recorded.actual) != nullptr) {
    return now.actual == recorded.actual;
  }
  const auto* before = value_as<Nfa>(recorded.actual);
  const auto* after = value_as<Nfa>(now.actual);
  try {
    return before == nullptr || after == nullptr || !Judge().difference(*before, *after);
  } catch (const BudgetExceeded&) {
    return true;  // Their wrong words agree, and no more can be told.
  }
}

}  // namespace

bool is_intricate(const Failure& failure) {
  return largest_input(failure.witness) >= 3 && bulk_of(failure.witness) >= 9;
}

Symptom symptom_of(const Failure& failure) {
  const bool is_of_a_law = failure.kind == Failure::Kind::false_law;
  return {failure.kind, failure.op(), direction_of(failure),
          is_of_a_law ? std::string(blamed_name(failure)) : failure.cause, failure.method()};
}

bool may_explain(const Failure& old, const Symptom& symptom, const Outline& outline) {
  const bool fails_too = old.known.empty() && std::count(old.also.begin(), old.also.end(), symptom.op) > 0;
  if (!old.confirmed || !(symptom_of(old) == symptom || fails_too)) {
    return false;
  }
  if (old.kind == Failure::Kind::false_law) {
    return true;
  }
  if (old.after) {
    const std::string step = "after_" + std::string(operation(*old.after).name);
    return std::ranges::any_of(outline.features, [&](const std::string& feature) {
      return old.known.empty() ? feature.starts_with("after_") : feature == step;
    });
  }
  // Shrinking makes nothing larger.
  const auto reaches = [](std::size_t size, std::size_t wanted) {
    return size >= wanted || is_near(size, wanted);
  };
  return meets_conditions(outline, old) && reaches(outline.states, largest_input(old.witness)) &&
         (old.witness.steps.empty() ||
          reaches(outline.parameter, size_of_parameter(old.witness.steps.back())));
}

bool is_one_fault(const Failure& old, const Failure& fresh) {
  if (old.kind == Failure::Kind::false_law || fresh.kind == Failure::Kind::false_law) {
    return symptom_of(old) == symptom_of(fresh);
  }
  if (old.op() == fresh.op() && old.method() != fresh.method()) {
    return false;
  }
  // The blame of a failure that does not repeat is a guess, so one of each kind is enough.
  if (!old.confirmed || !fresh.confirmed) {
    return old.known.empty() && old.kind == fresh.kind && old.at_exit == fresh.at_exit &&
           (old.op() == fresh.op() || old.confirmed == fresh.confirmed);
  }
  if (!old.known.empty() && !fresh.known.empty()) {
    return old.file == fresh.file;
  }
  const bool has_same_symptom = symptom_of(old) == symptom_of(fresh);
  if (old.after && fresh.after) {
    // A stale flag misleads many operations, and one report names them all. But to take another fault for a
    // known one would turn the gate green.
    return old.known.empty()
               ? has_same_symptom || (old.after == fresh.after && gives_values(old) && gives_values(fresh))
               : has_same_symptom && old.after == fresh.after;
  }
  if (!has_same_symptom || (!old.known.empty() && (old.after.has_value() != fresh.after.has_value() ||
                                                   old.history.empty() != fresh.history.empty()))) {
    return false;
  }
  // Earlier steps can make operands that no input is like, for a fault that needs no more than those.
  if (fresh.after) {
    return meets_conditions(outline_of(fresh), old);
  }
  return !old.after && is_like(old, fresh);
}

bool fails_as_recorded(const Failure& recorded, const Failure& now) {
  Symptom symptom = symptom_of(recorded);
  symptom.cause = symptom.cause.empty() ? now.cause : symptom.cause;  // A file need not name one.
  return symptom == symptom_of(now) && recorded.witness.steps.size() == now.witness.steps.size() &&
         recorded.word == now.word && has_same_value(recorded, now);
}

std::pair<Failure*, bool> add_failure(std::vector<Failure>& failures, const Failure& fresh) {
  if (const auto wider =
          std::ranges::find_if(failures, [&](const Failure& old) { return narrows(old, fresh); });
      wider != failures.end()) {
    wider->conditions = fresh.conditions;
    return {&*wider, true};
  }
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
