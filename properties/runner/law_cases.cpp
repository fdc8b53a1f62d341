// Numbers a law's cases, and deals them to the shards.

#include <kleenecheck/properties/runner/law_cases.hpp>

#include <fmt/format.h>

#include <set>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/runner/runner.hpp>

namespace kleenecheck::detail {

LawCases::LawCases(const Law& law, const Capabilities& capabilities, const CheckOptions& options,
                   SharedLevels& shared)
    : law_(&law),
      generator_(std::make_shared<LawGenerator>(law, capabilities, options)),
      most_states_(options.states),
      seed_(options.seed),
      name_hash_(stable_hash(law.name)),
      shard_(options.shard) {
  // Of a method that takes more or fewer operands, the small cases have two if they can.
  std::vector<Program> enumerated;
  for (const Program& program : generator_->programs()) {
    const auto [least, most] = operand_range(program.steps.back(), capabilities);
    enumerated.insert(enumerated.end(),
                      program.shapes.size() == std::clamp<std::size_t>(2, least, most) ? 1 : 0, program);
  }
  if (enumerated.empty() || generator_->is_on_text()) {
    return;
  }
  const std::optional<Exhaustive>& asked = options.exhaustive;
  try {
    levels_ =
        &shared.by_law
             .try_emplace(law.name, std::move(enumerated), generator_->capabilities(), options.states,
                          asked ? std::optional(Levels::Goal{asked->states, asked->edges}) : std::nullopt,
                          shared.catalogue)
             .first->second;
    if (levels_->count() > 0) {
      levels_->open(0);
    }
  } catch (const BudgetExceeded&) {
    throw InputError(fmt::format(
        "{} has too many cases of {} to list them; ask for fewer states or edges, or for other laws",
        law.name, counted(asked.value_or(Exhaustive()).states, "state")));
  }
}

Aim LawCases::aim_at(std::uint64_t number) const {
  if (levels_ == nullptr || number % 2 == 1) {
    return generator_->aim_at(number);
  }
  const std::size_t states = std::min<std::size_t>(most_states_, number < opening_cases / 2 ? 1 : 2);
  return {Aim::Kind::small, states, states};
}

Case LawCases::case_at(std::uint64_t number) const {
  if (levels_ == nullptr || number % 2 == 1) {
    return random_cases_(rc::Random({seed_, name_hash_, number, 0}), static_cast<int>(number)).value();
  }
  // The least of all cases finds many a bug, so it comes first.
  if (number == 0 && !levels_->opened().empty() && levels_->opened().front().end > 0) {
    return small_case_at(*levels_, 0);
  }
  return is_listed(number) ? small_case_at(*levels_, position_of_listed(number))
                           : case_aimed_at(aim_at(number), number).value();
}

std::optional<Case> LawCases::case_aimed_at(const Aim& aim, std::uint64_t number) const {
  Random random(rc::Random({seed_, name_hash_, number, 0}));
  return generator_->draw(random, aim);
}

Case LawCases::sent_at(std::uint64_t number) const {
  Case request = case_at(number);
  request.steps.resize(request.steps.size() - (has_law(request.steps) ? 1 : 0));
  return request;
}

std::optional<Op> LawCases::only_operation() const {
  const std::vector<Program>& programs = generator_->programs();
  return programs.empty() || has_law(programs[0].steps) ? std::nullopt
                                                        : std::optional(programs[0].steps.front().op);
}

// Each run of as many pairs as there are shards is dealt out evenly, from a place that varies. A plain
// remainder would fall in step with the schedule, and give one shard all the large cases.
std::uint64_t LawCases::shard_of(std::uint64_t number) const {
  const std::uint64_t pair = number / 2;
  const std::uint64_t start = (pair / shard_.count + name_hash_) * 0x9E3779B97F4A7C15U >> 40U;
  return (pair + start) % shard_.count;
}

LawReport LawCases::blank_report() const {
  LawReport report{.name = law_->name, .equation = is_builtin(*law_) ? "" : law_->equation};
  const std::vector<Program>& programs = generator_->programs();
  if (programs.empty()) {
    return report;
  }
  const Op first = programs[0].steps.front().op;
  if (programs[0].shapes.empty()) {
    report.measure = operation(first).parameter == Operation::Parameter::regex ? LawReport::Measure::nodes
                                                                               : LawReport::Measure::length;
  }
  report.note = is_law(first)
                    ? "the subject has none of its steps, so it was held only against the definitions"
                    : programs[0].note;
  for (const Program& program : std::span(programs).first(has_law(programs[0].steps) ? 0 : programs.size())) {
    const std::string& named = program.steps[0].method;
    const std::string method = named.empty() && generator_->capabilities().methods && programs.size() > 1
                                   ? std::string(methods(first)[0].name)
                                   : named;
    const bool is_listed = method.empty() || law_->family == Law::Family::rules ||
                           std::ranges::count(report.methods, method) > 0;
    report.methods.insert(report.methods.end(), is_listed ? 0 : 1, method);
  }
  return report;
}

void LawCases::claim_levels(std::uint64_t number, LawReport& report) const {
  if (levels_ == nullptr) {
    return;
  }
  report.inputs = levels_->inputs();
  std::map<std::size_t, std::size_t> size_by_symbols;
  std::set<std::size_t> with_cases;
  for (const Levels::Level& level : levels_->opened()) {
    if (level.end > position_of_listed(number)) {
      break;
    }
    if (level.blocks.empty() && !with_cases.contains(level.symbols)) {
      continue;
    }
    with_cases.insert(level.symbols);
    if (level.is_whole) {
      size_by_symbols[level.symbols] = std::max(size_by_symbols[level.symbols], level.size);
    }
    // The subject's needs may rule out every input with more edges.
    const std::size_t all_edges = report.inputs * level.size * level.size * (level.symbols + 1);
    report.exhaustive_within.insert(report.exhaustive_within.end(), report.inputs > 0 ? 1 : 0,
                                    {level.symbols, level.size, level.is_whole ? all_edges : level.edges});
  }
  for (const auto& [symbols, size] : size_by_symbols) {
    report.exhaustive.push_back({size, symbols});
  }
  keep_the_best(report.exhaustive_within);
}

}  // namespace kleenecheck::detail
