// The list of laws. Each operation has its defining equation without a line here.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
namespace kleenecheck {
namespace {

using detail::Counterpart;
using detail::ProgramLaw;
using Likeness = Counterpart::Likeness;

constexpr std::array program_laws = {
    ProgramLaw{"random_programs",
               "every step of a random program obeys its equation",
               detail::draw_any_program,
               {1, 4, 9}},
    ProgramLaw{"stale_state",
               "a step is right on a result whose operands other steps have had",
               detail::draw_stale_state_program,
               {2, 12, detail::most_turns}},
    ProgramLaw{"shared_states",
               "a step is right on one value twice, and on a result and its operand",
               detail::draw_sharing_program,
               {1, 4, 9}},
};

constexpr std::array all_counterparts = {
    Counterpart{"union", Op::union_of, "", Likeness::all_states},
    Counterpart{"union_product", Op::union_of, "product", Likeness::reachable_states},
    Counterpart{"intersection", Op::intersection, "", Likeness::reachable_states},
    Counterpart{"intersection_product", Op::intersection, "", Likeness::reachable_states},
    Counterpart{"difference", Op::difference, "", Likeness::reachable_states},
    Counterpart{"symmetric_difference", Op::symmetric_difference, "", Likeness::language},
    Counterpart{"complement", Op::complement, "", Likeness::reachable_states},
    Counterpart{"concat", Op::concat, "", Likeness::language},
    Counterpart{"star", Op::star, "", Likeness::all_states},
    Counterpart{"plus", Op::plus, "", Likeness::all_states},
    Counterpart{"optional", Op::optional, "", Likeness::all_states},
    Counterpart{"reverse", Op::reverse, "", Likeness::all_states},
    Counterpart{"shuffle", Op::shuffle, "", Likeness::reachable_states},
    Counterpart{"remove_epsilon", Op::remove_epsilon, "", Likeness::all_states},
    Counterpart{"trim", Op::trim, "", Likeness::all_states},
    Counterpart{"determinize", Op::determinize, "", Likeness::reachable_states},
};

std::string equation(const Counterpart& pair) {
  constexpr std::array likenesses = {"state for state", "on the reachable states", "by language"};
  return fmt::format("{} = {}.rules, {}",
                     detail::format_step({.op = pair.op, .args = {0, 1}, .method = std::string(pair.method)}),
                     pair.rules, likenesses.at(static_cast<std::size_t>(pair.likeness)));
}

std::vector<Law> all_laws() {
  std::vector<Law> all;
  for (const Operation& row : operations()) {
    all.push_back({std::string(row.name), Law::Family::definition, equation(row)});
  }
  // An identity's steps are read from its equation, so what is printed is what is run and compared.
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
  for (const ProgramLaw& law : program_laws) {
    all.push_back({std::string(law.name), Law::Family::programs, std::string(law.claim)});
  }
  for (const Counterpart& pair : all_counterparts) {
    all.push_back({fmt::format("rules_{}", pair.rules), Law::Family::rules, equation(pair), true});
  }
  for (const Operation& row : operations()) {
    if (detail::entry_of(row.op).plain != nullptr) {
      all.push_back({fmt::format("tuned_{}", row.name), Law::Family::tuned,
                     fmt::format("{} gives exactly what its plain algorithm gives", row.name)});
    }
  }
  return all;
}

}  // namespace

std::span<const Law> laws() {
  static const std::vector<Law> all = all_laws();
  return all;
}

const Law& find_law(const std::string& name) {
  const auto found = std::ranges::find_if(laws(), [&](const Law& law) { return law.name == name; });
  if (found == laws().end()) {
    throw InputError("there is no law " + detail::quote(name, 60) + "; `kleenecheck laws` lists them");
  }
  return *found;
}

std::span<const Counterpart> detail::counterparts() { return all_counterparts; }

const ProgramLaw& detail::program_law(const Law& law) {
  const auto* found = std::ranges::find(program_laws, law.name, &ProgramLaw::name);
  return found != program_laws.end() ? *found
                                     : throw InputError("there are no programs for " + quote(law.name, 60));
}

}  // namespace kleenecheck
