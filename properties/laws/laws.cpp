// The list of laws. Each operation has its defining equation without a line here, and the identities are in
// model/definitions/identities.laws.
#include <fmt/format.h>

#include <algorithm>
#include <mutex>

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

const Law& law_of(Op op) {
  static std::mutex mutex;
  static std::map<Op, Law> all;
  const std::lock_guard lock(mutex);
  const Operation& row = operation(op);
  const bool is_law = detail::is_law(op);
  return all
      .try_emplace(op,
                   Law{std::string(row.name), is_law ? Law::Family::identity : Law::Family::definition,
                       equation(row), is_law && row.arity > 1 && detail::definition_of(op)->reads_alphabet})
      .first->second;
}

std::vector<Law> all_laws() {
  std::vector<Law> all;
  for (const Operation& row : operations()) {
    all.push_back(law_of(row.op));
  }
  for (const detail::Shared& definition : Definitions().registry().scope->own) {
    if (definition->sort == detail::Definition::Sort::law) {
      all.push_back(law_of(detail::op_of(definition)));
    }
  }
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

std::vector<const Law*> laws_of(const Definitions& definitions) {
  std::vector<const Law*> all;
  const detail::Registry& registry = definitions.registry();
  for (const Law& law : laws()) {
    all.insert(all.end(), registry.is_users(law.name) ? 0 : 1, &law);
  }
  for (const Operation& row : detail::text_operations()) {
    all.insert(all.end(), registry.is_users(row.name) ? 0 : 1, &law_of(row.op));
  }
  for (const detail::Shared& definition : registry.scope->all()) {
    if (definition->sort != detail::Definition::Sort::shape && !definition->builtin) {
      const Op op = detail::op_of(definition);
      all.insert(all.end(), detail::is_law(op) && !registry.is_users(definition->name) ? 0 : 1, &law_of(op));
    }
  }
  std::ranges::stable_sort(all, {}, &Law::family);
  return all;
}

const Law& find_law(const std::string& name, const Definitions& definitions) {
  Word names;
  for (const Law* law : laws_of(definitions)) {
    if (names.emplace_back(law->name) == name) {
      return *law;
    }
  }
  throw InputError("there is no law " + detail::quote(name, 60) + "; `kleenecheck laws` lists them" +
                   detail::suggestion(name, names));
}

bool detail::is_builtin(const Law& law) {
  return std::ranges::any_of(
      laws(), [&](const Law& own) { return own.name == law.name && own.equation == law.equation; });
}

std::span<const Counterpart> detail::counterparts() { return all_counterparts; }

const ProgramLaw& detail::program_law(const Law& law) {
  const auto* found = std::ranges::find(program_laws, law.name, &ProgramLaw::name);
  return found != program_laws.end() ? *found
                                     : throw InputError("there are no programs for " + quote(law.name, 60));
}

}  // namespace kleenecheck
