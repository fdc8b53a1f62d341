// A report as JSON. docs/check.md has the fields.

#include <array>

#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {
namespace {

using detail::Json;

Json json_of(const std::vector<Reach>& reaches, LawReport::Measure measure) {
  Json result = Json::array();
  for (const Reach& reach : reaches) {
    result.push_back({{detail::measure_names.at(static_cast<std::size_t>(measure)), reach.size},
                      {"symbols", reach.symbols}});
  }
  return result;
}

Json json_of(const std::vector<Within>& levels) {
  Json result = Json::array();
  for (const Within& level : levels) {
    result.push_back({{"symbols", level.symbols}, {"states", level.states}, {"edges", level.edges}});
  }
  return result;
}

Json json_of(const Remark& remark) { return {{"case", remark.case_number}, {"text", remark.text}}; }

Json json_of(const LawReport& law) {
  Json result = {{"name", law.name},
                 {"verdict", name(law.verdict)},
                 {"cases", law.cases},
                 {"skipped", law.skipped},
                 {"exhaustive", json_of(law.exhaustive, law.measure)},
                 {"exhaustive_within", json_of(law.exhaustive_within)}};
  if (law.inputs > 0) {
    result["inputs"] = law.inputs;
  }
  if (!law.equation.empty()) {
    result["equation"] = law.equation;
  }
  if (law.length) {
    result["length"] = *law.length;
  }
  if (law.known > 0) {
    result["known"] = law.known;
  }
  if (!law.methods.empty()) {
    result["methods"] = law.methods;
  }
  if (!law.note.empty()) {
    result["note"] = law.note;
  }
  if (!law.met.empty()) {
    result["met"] = law.met;
  }
  if (!law.untested.empty()) {
    result["untested"] = law.untested;
  }
  if (law.share) {
    result["share"] = {{"exhaustive", json_of(law.share->exhaustive, law.measure)},
                       {"exhaustive_within", json_of(law.share->exhaustive_within)},
                       {"doubt", json_of(law.share->doubt)},
                       {"skip", json_of(law.share->skip)},
                       {"judged", law.share->judged},
                       {"left_out", law.share->left_out}};
  }
  return result;
}

void add_explanation(Json& result, const Failure& failure) {
  result["conditions"] = Json::array();
  for (const Condition& condition : failure.conditions) {
    result["conditions"].push_back({{"name", condition.name}, {"text", condition.text}});
  }
  if (failure.after) {
    result["after"] = operation(*failure.after).name;
  }
  for (const Op op : failure.also) {
    result["also"].push_back(operation(op).name);
  }
  for (const auto& [name, value] : failure.variables) {
    result["variables"][name] = std::visit([](const auto& any) { return Json(any); }, value);
  }
  if (!failure.cause.empty()) {
    result["cause"] = failure.cause;
  }
  if (failure.at_exit) {
    result["at_exit"] = true;
  }
  if (!failure.known.empty()) {
    result["known"] = failure.known;
  }
}

}  // namespace

std::string_view name(Verdict verdict) {
  constexpr std::array names = {"holds", "refuted", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view name(Failure::Kind kind) {
  constexpr std::array names = {"wrong_language", "wrong_answer", "wrong_shape", "changed_operand", "error",
                                "crash",          "timeout",      "bad_reply",   "false_law"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view blamed_name(const Failure& failure) {
  if (failure.kind == Failure::Kind::false_law) {
    return operation(failure.witness.steps.back().op).name;
  }
  return failure.op() ? operation(*failure.op()).name : "round_trip";
}

Json detail::to_json(const Failure& failure) {
  Json result;
  result["law"] = failure.law;
  result["op"] = blamed_name(failure);
  if (!failure.method().empty()) {
    result["method"] = failure.method();
  }
  result["step"] = failure.op() ? Json(failure.witness.steps.size() - 1) : Json();
  result["kind"] = name(failure.kind);
  result["message"] = failure.message;
  result["confirmed"] = failure.confirmed;
  if (!failure.confirmed) {
    result["doubt"] = failure.doubt;
  }
  add_explanation(result, failure);
  result["case"] = failure.case_number;
  result["shrinks"] = failure.shrinks;
  add_case(result, failure.witness);
  for (const Nfa& operand : failure.operands) {
    result["operands"].push_back(to_json(operand));
  }
  if (failure.value) {
    result["value"] = *failure.value;
  }
  if (failure.op() && !failure.witness.steps.back().dialect.empty() &&
      !failure.witness.steps.back().regex.empty()) {
    result["regex"] = failure.witness.steps.back().regex;
  }
  if (failure.word) {
    result["word"] = *failure.word;
    result["expected"] = failure.should_accept;
    result["actual"] = !failure.should_accept;
  }
  if (failure.expected) {
    result["expected"] = to_json(*failure.expected);
  }
  if (failure.actual) {
    result[failure.expected ? "actual" : "result"] = to_json(*failure.actual);
  }
  if (!failure.log.empty()) {
    result["stderr"] = failure.log;
  }
  for (const Case& request : failure.history) {
    Json entry;
    add_case(entry, request);
    result["history"].push_back(std::move(entry));
  }
  return result;
}

void detail::add_definitions(Json& object, std::span<const Failure> failures,
                             const Definitions& definitions) {
  std::vector<Op> ops;
  const auto add_steps = [&](const Case& request) {
    std::ranges::transform(request.steps, std::back_inserter(ops), &Step::op);
  };
  for (const Failure& failure : failures) {
    add_steps(failure.witness);
    std::ranges::for_each(failure.history, add_steps);
    ops.insert(ops.end(), failure.also.begin(), failure.also.end());
  }
  if (const Word texts = texts_for(ops, definitions); !texts.empty()) {
    object["definitions"] = texts;
  }
}

std::string format_json(const Report& report) {
  Json result = {{"format", detail::format_version},
                 {"verdict", name(report.verdict)},
                 {"subject", report.subject},
                 {"seed", report.seed},
                 {"cases", report.cases},
                 {"seconds", report.seconds},
                 {"ended_by", detail::end_names.at(static_cast<std::size_t>(report.end))},
                 {"laws", Json::array()},
                 {"not_applicable", Json::array()},
                 {"failures", Json::array()},
                 {"problems", report.problems}};
  for (const LawReport& law : report.laws) {
    result["laws"].push_back(json_of(law));
  }
  for (const LawReport& law : report.not_applicable) {
    result["not_applicable"].push_back({{"name", law.name}, {"note", law.note}});
  }
  for (const Failure& failure : report.failures) {
    Json entry = detail::to_json(failure);
    entry["file"] = failure.file.empty() ? Json() : Json(failure.file);
    if (report.shard.count > 1) {
      const Outline& outline = failure.origin.outline;
      entry["origin"] = {{"turn", failure.origin.turn},
                         {"features", outline.features},
                         {"states", outline.states},
                         {"symbols", outline.symbols}};
    }
    result["failures"].push_back(std::move(entry));
  }
  for (const Statistic& statistic : report.statistics) {
    result["stats"].push_back({{"group", statistic.group},
                               {"name", statistic.name},
                               {"count", statistic.count},
                               {"of", statistic.of}});
  }
  for (const Known& known : report.gone) {
    result["gone"].push_back({{"file", known.witness}, {"reason", known.reason}});
  }
  if (report.shard.count > 1) {
    result["shard"] = {{"index", report.shard.index}, {"count", report.shard.count}};
  }
  detail::add_definitions(result, report.failures, report.definitions);
  result["saved"] = report.saved;
  result["settings"] = report.settings;
  return detail::to_line(result) + "\n";
}

}  // namespace kleenecheck
