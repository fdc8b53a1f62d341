// The JSON report of `pump`.
#include <array>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/json/json.hpp>
#include <kleenecheck/solver/pump.hpp>

namespace kleenecheck {
namespace {

using detail::Json;

Json json_of(const Defeat& defeat) {
  Json result = {{"length", defeat.length}, {"word", defeat.word}};
  for (const LeavingSplit& split : defeat.splits) {
    result["splits"].push_back({{"x", split.x}, {"y", split.y}, {"i", split.i}});
  }
  return result;
}

Json json_of(const FamilyFlaw& flaw) {
  Json result = {{"flaw", name(flaw.kind)}, {"p", flaw.p}};
  if (flaw.kind != FamilyFlaw::Kind::no_word) {
    result["word"] = flaw.word;
  }
  if (flaw.kind == FamilyFlaw::Kind::pumps) {
    result["split"] = {{"x", flaw.x}, {"y", flaw.y}};
  }
  return result;
}

void add_defeats(const PumpReport& report, Json& result) {
  if (report.verdict == PumpReport::Verdict::undecided) {
    result["refuted"] = Json::array();
    for (const Defeat& defeat : report.defeats) {
      result["refuted"].push_back(json_of(defeat));
    }
  } else if (report.verdict == PumpReport::Verdict::refuted) {
    result.update(json_of(report.defeats.at(0)));
  } else if (!report.defeats.empty()) {
    result["word"] = report.defeats[0].word;
  }
}

}  // namespace

std::string_view name(PumpReport::Verdict verdict) {
  constexpr std::array names = {"regular", "nonregular", "holds", "refuted", "bounded", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view name(PumpReport::Method method) {
  return method == PumpReport::Method::pumping ? "pumping" : "distinguishability";
}

std::string_view name(FamilyFlaw::Kind kind) {
  constexpr std::array names = {"no_word", "not_in_language", "too_short", "pumps"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string format_json(const PumpReport& report) {
  Json result = {{"format", 1}, {"verdict", name(report.verdict)}};
  if (report.verdict == PumpReport::Verdict::nonregular) {
    result["method"] = name(report.method);
  }
  if (!report.family.empty()) {
    result["family"] = report.family;
  }
  if (!report.proof.empty()) {
    result["proof"] = detail::join(report.proof, " ");
  }
  if (report.automaton) {
    result["automaton"] = detail::to_json(*report.automaton);
  }
  if (report.pumping_length) {
    result["pumping_length"] = *report.pumping_length;
  }
  add_defeats(report, result);
  if (report.bound) {
    result["bound"] = {{"length", report.bound->length}, {"i", report.bound->i}};
  }
  if (report.flaw) {
    result.update(json_of(*report.flaw));
  }
  if (!report.reason.empty()) {
    result["reason"] = report.reason;
  }
  result["seconds"] = report.seconds;
  return detail::to_line(result) + "\n";
}

}  // namespace kleenecheck
