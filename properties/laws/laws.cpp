#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/laws/counterparts.hpp>
#include <kleenecheck/properties/laws/references.hpp>

namespace kleenecheck {
namespace {

std::vector<Law> all_laws() {
  std::vector<Law> all;
  for (const Operation& row : operations()) {
    all.push_back({std::string(row.name), Law::Family::definition, equation(row)});
  }
  // An identity's steps are read from its equation, so what is printed is what is run.
  const auto identity = [&](const char* name, const char* equation, bool same_alphabet = false) {
    all.push_back({name, Law::Family::identity, equation, same_alphabet});
  };
  identity("de_morgan_union", "complement(union(A, B)) = intersection(complement(A), complement(B))", true);
  identity("de_morgan_intersection", "complement(intersection(A, B)) = union(complement(A), complement(B))",
           true);
  identity("double_complement", "complement(complement(A)) = A");
  identity("difference_by_complement", "difference(A, B) = intersection(A, complement(B))", true);
  identity("union_idempotent", "union(A, A) = A");
  identity("union_commutes", "union(A, B) = union(B, A)");
  identity("intersection_commutes", "intersection(A, B) = intersection(B, A)");
  identity("shuffle_commutes", "shuffle(A, B) = shuffle(B, A)");
  identity("union_associates", "union(union(A, B), C) = union(A, union(B, C))");
  identity("intersection_associates",
           "intersection(intersection(A, B), C) = intersection(A, intersection(B, C))");
  identity("concat_associates", "concat(concat(A, B), C) = concat(A, concat(B, C))");
  identity("concat_distributes_left", "concat(A, union(B, C)) = union(concat(A, B), concat(A, C))");
  identity("concat_distributes_right", "concat(union(A, B), C) = union(concat(A, C), concat(B, C))");
  identity("intersection_distributes",
           "intersection(A, union(B, C)) = union(intersection(A, B), intersection(A, C))");
  identity("star_of_star", "star(star(A)) = star(A)");
  identity("star_of_union", "star(union(A, B)) = star(concat(star(A), star(B)))");
  identity("star_by_plus", "star(A) = optional(plus(A))");
  identity("plus_by_star", "plus(A) = concat(A, star(A))");
  identity("double_reverse", "reverse(reverse(A)) = A");
  identity("reverse_of_concat", "reverse(concat(A, B)) = concat(reverse(B), reverse(A))");
  identity("reverse_of_quotient", "reverse(right_quotient(A, B)) = left_quotient(reverse(A), reverse(B))");
  identity("regex_round_trip", "to_regex(from_regex(r)) = r");
  identity("minimal_dfa_is_unique", "minimize(union(A, intersection(A, B))) = minimize(A)");
  all.push_back(
      {"random_programs", Law::Family::programs, "every step of a random program obeys its equation"});
  all.push_back({"stale_state", Law::Family::programs,
                 "a step is right on a result whose operands other steps have had"});
  all.push_back({"shared_states", Law::Family::programs,
                 "a step is right on one value twice, and on a result and its operand"});
  for (const detail::Counterpart& pair : detail::counterparts()) {
    all.push_back({detail::law_name(pair), Law::Family::rules, detail::equation(pair), true});
  }
  for (const Op op : detail::tuned_ops) {
    const std::string name(operation(op).name);
    all.push_back(
        {"tuned_" + name, Law::Family::tuned, name + " gives exactly what its plain algorithm gives"});
  }
  return all;
}

}  // namespace

std::span<const Law> laws() {
  static const std::vector<Law> all = all_laws();
  return all;
}

const Law& find_law(const std::string& name) {
  const auto found =
      std::find_if(laws().begin(), laws().end(), [&](const Law& law) { return law.name == name; });
  if (found == laws().end()) {
    throw InputError("there is no law " + detail::quote(name, 60) + "; `kleenecheck laws` lists them");
  }
  return *found;
}

}  // namespace kleenecheck
