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
  if (generator_->program()) {
    small_.emplace(*generator_->program(), capabilities.names, options.states, catalogue);
  }
}

Case LawCases::case_at(std::uint64_t number) {
  if (std::optional<Case> small = small_ && number % 2 == 0 ? small_->at(number / 2) : std::nullopt) {
    return *std::move(small);
  }
  return random_cases_(rc::Random({seed_, name_hash_, number, 0}), static_cast<int>(number)).value();
}

std::optional<Op> LawCases::only_operation() const {
  const std::optional<Program>& program = generator_->program();
  return program && program->steps.size() == 1 ? std::optional(program->steps.front().op) : std::nullopt;
}

// Each run of as many pairs as there are shards is dealt out evenly, from a place that varies. A plain
// remainder would fall in step with the schedule, and give one shard all the large cases.
bool LawCases::is_ours(std::uint64_t number) const {
  const std::uint64_t pair = number / 2;
  const std::uint64_t start = (pair / shard_.count + name_hash_) * 0x9E3779B97F4A7C15U >> 40U;
  return shard_.count == 1 || (pair + start) % shard_.count == shard_.index;
}

LawReport LawCases::blank_report() const {
  LawReport report{law_->name};
  if (!generator_->program()) {
    return report;
  }
  const Op first = generator_->program()->steps.front().op;
  if (generator_->program()->shapes.empty()) {
    report.measure = operation(first).parameter == Operation::Parameter::regex ? LawReport::Measure::nodes
                                                                               : LawReport::Measure::length;
  }
  for (const Method& method :
       generator_->program()->tries_methods ? methods(first) : std::span<const Method>()) {
    report.methods.emplace_back(method.name);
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
