// The JSON reports and the witnesses of `prove`.

#include <algorithm>
#include <array>

#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/properties/reports/reports.hpp>
#include <kleenecheck/solver/prove.hpp>

namespace kleenecheck {
namespace {

using detail::Field;
using detail::Json;

Json json_of(const Counterexample& counterexample) {
  Json result = {{"kind", counterexample.word ? "wrong_language" : "wrong_shape"},
                 {"message", counterexample.message},
                 {"inputs", Json::array()}};
  for (const Nfa& input : counterexample.inputs) {
    result["inputs"].push_back(detail::to_json(input));
  }
  for (const auto& [name, argument] : counterexample.arguments.parameters) {
    result["parameters"][name] = std::visit([](const auto& value) { return Json(value); }, argument);
  }
  if (counterexample.inputs.empty()) {
    result["alphabet"] = detail::to_json(counterexample.arguments.alphabet);
  }
  if (counterexample.word) {
    result["word"] = *counterexample.word;
    result["expected"] = counterexample.should_accept;
    result["actual"] = !counterexample.should_accept;
  }
  return result;
}

Json json_of(const ProofReport& report) {
  Json result = {{"name", report.name},
                 {"verdict", name(report.verdict)},
                 {"claim", report.claim},
                 {"promises", report.promises},
                 {"bound",
                  {{"states", report.bound.states},
                   {"length", report.bound.length},
                   {"symbols", report.bound.symbols}}}};
  if (report.bound.argument_length > 0) {
    result["bound"]["argument_length"] = report.bound.argument_length;
  }
  if (report.counterexample) {
    result.update(json_of(*report.counterexample));
    result["file"] = report.witness.empty() ? Json() : Json(report.witness);
  }
  if (report.verdict == ProofReport::Verdict::proved) {
    result["obligations"] = report.queries.size();
    result["invariants"] = report.invariants;
  }
  result["failed_obligations"] = report.failures;
  result["seconds"] = report.seconds;
  return result;
}

Argument argument_in(const Field& field, detail::rules::Construction::Parameter::Type type) {
  using Type = detail::rules::Construction::Parameter::Type;
  if (type != Type::map) {
    return type == Type::word ? Argument(field.strings()) : Argument(field.string());
  }
  SymbolMap map;
  for (const std::string& symbol : field.keys()) {
    map[symbol] = field[symbol].strings();
  }
  return map;
}

RulesWitness witness_in(const Field& root, const std::string& file) {
  detail::require_known_format(root);
  const Field text = root["rules"];
  std::optional<Rules> rules;
  try {
    rules.emplace(text.string(), file + " (its rules)");
  } catch (const InputError& error) {
    text.fail(error.what());
  }
  RulesWitness witness{*rules, {}, {}};
  const Field inputs = root["inputs"];
  for (std::size_t place = 0; place < inputs.size(); ++place) {
    witness.inputs.push_back(detail::read_automaton(inputs[place], {}));
  }
  if (const std::optional<Field> word = root.find("word")) {
    witness.word = word->strings();
  }
  for (const auto& parameter : rules->interpreter().construction.parameters) {
    const Field parameters = root["parameters"];
    witness.arguments.parameters[parameter.name] = argument_in(parameters[parameter.name], parameter.type);
  }
  if (const std::optional<Field> alphabet = root.find("alphabet")) {
    witness.arguments.alphabet = detail::read_alphabet(*alphabet);
  }
  return witness;
}

}  // namespace

std::string_view name(ProofReport::Verdict verdict) {
  constexpr std::array names = {"proved", "refuted", "bounded", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

ProofReport::Verdict overall(std::span<const ProofReport> reports) {
  using Said = ProofReport::Verdict;
  for (const Said verdict : {Said::refuted, Said::undecided, Said::bounded, Said::proved}) {
    if (std::ranges::any_of(reports, [&](const ProofReport& report) { return report.verdict == verdict; })) {
      return verdict;
    }
  }
  return Said::undecided;
}

std::string format_json(std::span<const ProofReport> reports) {
  Json result = {
      {"format", detail::format_version}, {"verdict", name(overall(reports))}, {"results", Json::array()}};
  for (const ProofReport& report : reports) {
    result["results"].push_back(json_of(report));
  }
  return detail::to_line(result) + "\n";
}

std::string format_json(const Rules& rules, const std::optional<Counterexample>& replayed,
                        const std::string& witness, double seconds) {
  const char* const verdict = replayed ? "refuted" : "holds";
  Json result = {{"format", detail::format_version},
                 {"verdict", verdict},
                 {"seed", 0},
                 {"cases", 1},
                 {"seconds", seconds}};
  result["laws"].push_back({{"name", rules.name()}, {"verdict", verdict}, {"cases", 1}, {"skipped", 0}});
  result["failures"] = Json::array();
  if (replayed) {
    Json failure = {{"law", rules.name()},
                    {"op", rules.name()},
                    {"step", Json()},
                    {"steps", Json::array()},
                    {"file", witness}};
    failure.update(json_of(*replayed));
    result["failures"].push_back(std::move(failure));
  }
  return detail::to_line(result) + "\n";
}

std::string save_witness(const Counterexample& counterexample, const Rules& rules,
                         const std::string& folder) {
  Json witness = {
      {"format", detail::format_version}, {"construction", rules.name()}, {"rules", rules.text()}};
  witness.update(json_of(counterexample));
  return detail::write_witness(witness, witness, folder, rules.name());
}

std::optional<RulesWitness> parse_rules_witness(std::string_view text, const std::string& file) {
  std::optional<RulesWitness> witness;
  detail::read_document(text, file, [&](const Field& root) {
    if (root.find("rules")) {
      witness = witness_in(root, file);
    }
  });
  return witness;
}

}  // namespace kleenecheck
