// Numbers a law's cases, and deals them to the shards.

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/runner/law_cases.hpp>

namespace kleenecheck::detail {

LawCases::LawCases(const Law& law, const Capabilities& capabilities, const CheckOptions& options,
                   Catalogue& catalogue)
    : law_(&law),
      generator_(std::make_shared<LawGenerator>(law, capabilities, options)),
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
  if (!enumerated.empty() && !generator_->is_on_text()) {
    small_.emplace(std::move(enumerated), generator_->capabilities(), options.states, catalogue);
  }
}

Case LawCases::case_at(std::uint64_t number) {
  if (std::optional<Case> small = small_ && number % 2 == 0 ? small_->at(number / 2) : std::nullopt) {
    bring_to_labels(*small, generator_->capabilities(), nullptr);
    return *std::move(small);
  }
  return random_cases_(rc::Random({seed_, name_hash_, number, 0}), static_cast<int>(number)).value();
}

Case LawCases::sent_at(std::uint64_t number) {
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
bool LawCases::is_ours(std::uint64_t number) const {
  const std::uint64_t pair = number / 2;
  const std::uint64_t start = (pair / shard_.count + name_hash_) * 0x9E3779B97F4A7C15U >> 40U;
  return shard_.count == 1 || (pair + start) % shard_.count == shard_.index;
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
  report.note =
      is_law(first) ? "the subject has none of its steps, so it was held only against the definitions" : "";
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

std::vector<Reach> LawCases::reach_before(std::uint64_t number) {
  std::vector<Reach> reach;
  if (!small_ || number == 0) {
    return reach;
  }
  small_->at(number / 2 - 1);
  for (const SmallCases::Level& level : small_->levels()) {
    if (level.end <= number / 2) {
      reach.resize(std::max(reach.size(), level.symbols));
      reach[level.symbols - 1] = {level.size, level.symbols};
    }
  }
  return reach;
}

}  // namespace kleenecheck::detail
