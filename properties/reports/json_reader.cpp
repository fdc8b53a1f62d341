// Reads reports and failures back.
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {
namespace {

using detail::Field;

constexpr Budget report_budget{1'000'000};

/// Nothing is visited if the field is absent.
template <typename Visit>
void for_each_in(const Field& owner, std::string_view key, Visit visit) {
  const std::optional<Field> list = owner.find(key);
  for (std::size_t position = 0; list && position < list->size(); ++position) {
    visit((*list)[position]);
  }
}

std::string text_at(const Field& owner, std::string_view key) {
  const std::optional<Field> field = owner.find(key);
  return field ? field->string() : "";
}

std::uint64_t natural_at(const Field& owner, std::string_view key) {
  const std::optional<Field> field = owner.find(key);
  return field ? field->natural() : 0;
}

/// The value from 0 to `last` that has the field's name.
template <typename Enum, typename Name>
Enum read_name(const Field& field, Enum last, Name name_of) {
  for (std::size_t number = 0; number <= static_cast<std::size_t>(last); ++number) {
    if (name_of(static_cast<Enum>(number)) == field.string()) {
      return static_cast<Enum>(number);
    }
  }
  field.fail("this kleenecheck does not know " + detail::quote(field.string(), 40));
}

Op read_op(const Field& field, const Definitions& definitions) {
  const Operation* row = definitions.find(field.string());
  if (row == nullptr) {
    field.fail("this kleenecheck does not know " + detail::quote(field.string(), 40));
  }
  return row->op;
}

/// Format 1 stores the reason for leaving a law out as its note alone, so those notes are a part of the
/// format.
LawReport read_unchecked_law(const Field& field) {
  LawReport law{.name = field["name"].string(), .note = field["note"].string()};
  if (law.note == "every case met a known failure") {
    law.omission = LawReport::Omission::known_failures;
  } else if (law.note.starts_with("the subject has no ")) {
    law.omission = LawReport::Omission::lacking_operation;
  }
  return law;
}

Verdict read_verdict(const Field& field) {
  return read_name(field, Verdict::undecided, [](Verdict verdict) { return name(verdict); });
}

void read_values(const Field& field, Failure& failure) {
  const Case& witness = failure.witness;
  if (const std::optional<Field> word = field.find("word")) {
    failure.word = word->strings();
    failure.should_accept = (!field.find("result") && field.find("value")) || field["expected"].boolean();
  }
  const std::optional<Field> value = field.find("value");
  if (!value) {
    return;
  }
  const std::size_t number = value->natural(witness.inputs.size() + witness.steps.size() - 1);
  failure.value = number;
  const Operation* row =
      number < witness.inputs.size() ? nullptr : &operation(witness.steps[number - witness.inputs.size()].op);
  const std::optional<Field> result = field.find("result");
  if (row == nullptr || !row->is_question()) {
    failure.actual = detail::read_automaton(field["result"], report_budget);
  } else if (row->is_in_protocol()) {
    failure.actual = detail::read_value(result ? *result : field["actual"], row->result, {});
    failure.expected =
        result ? std::nullopt : std::optional(detail::read_value(field["expected"], row->result, {}));
  }
}

void read_variables(const Field& owner, Variables& variables) {
  const std::optional<Field> all = owner.find("variables");
  for (const std::string& name : all ? all->keys() : Word()) {
    const Field value = (*all)[name];
    if (!value.is_array()) {
      variables[name] = std::size_t{value.natural()};
    } else if (value.size() == 0 || !value[0].is_array()) {
      variables[name] = value.strings();
    } else {
      auto& blocks = variables[name].emplace<std::vector<Word>>();
      for_each_in(*all, name, [&blocks](const Field& word) { blocks.push_back(word.strings()); });
    }
  }
}

std::vector<Reach> read_reach(const Field& owner, LawReport& law) {
  std::vector<Reach> reaches;
  for_each_in(owner, "exhaustive", [&](const Field& reach) {
    for (std::size_t measure = 0; measure < detail::measure_names.size(); ++measure) {
      if (const std::optional<Field> size = reach.find(detail::measure_names.at(measure))) {
        law.measure = static_cast<LawReport::Measure>(measure);
        reaches.push_back({size->natural(), reach["symbols"].natural()});
      }
    }
  });
  return reaches;
}

std::vector<Within> read_levels(const Field& owner) {
  std::vector<Within> levels;
  for_each_in(owner, "exhaustive_within", [&](const Field& level) {
    levels.push_back({level["symbols"].natural(), level["states"].natural(), level["edges"].natural()});
  });
  return levels;
}

std::map<std::string, std::uint64_t> numbers_at(const Field& owner, std::string_view key) {
  std::map<std::string, std::uint64_t> numbers;
  const std::optional<Field> object = owner.find(key);
  for (const std::string& name : object ? object->keys() : Word()) {
    numbers[name] = (*object)[name].natural(UINT32_MAX);
  }
  return numbers;
}

Remark read_remark(const Field& field) { return {field["case"].natural(), field["text"].string()}; }

LawReport read_law(const Field& field) {
  LawReport law{field["name"].string(), read_verdict(field["verdict"]), field["cases"].natural(),
                field["skipped"].natural()};
  law.equation = text_at(field, "equation");
  law.length = field.find("length") ? std::optional(field["length"].natural()) : std::nullopt;
  if (law.equation.empty() && std::ranges::count(laws(), law.name, &Law::name) == 0) {
    field.fail("there is no law " + detail::quote(law.name, 60));
  }
  law.exhaustive = read_reach(field, law);
  law.exhaustive_within = read_levels(field);
  law.inputs = natural_at(field, "inputs");
  law.note = text_at(field, "note");
  law.known = natural_at(field, "known");
  law.untested = numbers_at(field, "untested");
  for_each_in(field, "met", [&](const Field& blamed) { law.met.push_back(blamed.string()); });
  for_each_in(field, "methods", [&](const Field& method) { law.methods.push_back(method.string()); });
  if (const std::optional<Field> share = field.find("share")) {
    law.share = {read_reach(*share, law),      read_remark((*share)["doubt"]), read_remark((*share)["skip"]),
                 numbers_at(*share, "judged"), numbers_at(*share, "left_out"), read_levels(*share)};
  }
  return law;
}

Report read_report(const Field& root) {
  detail::require_known_format(root);
  if (!root.find("laws")) {
    root.fail("this is no report of `check`");
  }
  Report report{
      .subject = root["subject"].string(),
      .verdict = read_verdict(root["verdict"]),
      .end = read_name(root["ended_by"], Report::End::missing_shard,
                       [](Report::End end) { return detail::end_names.at(static_cast<std::size_t>(end)); }),
      .seed = root["seed"].natural(),
      .cases = root["cases"].natural(),
      .seconds = root["seconds"].number(),
      .problems = root["problems"].strings(),
      .saved = natural_at(root, "saved")};
  report.definitions = detail::read_held_definitions(root);
  for_each_in(root, "laws", [&](const Field& law) { report.laws.push_back(read_law(law)); });
  for_each_in(root, "not_applicable",
              [&](const Field& law) { report.not_applicable.push_back(read_unchecked_law(law)); });
  for_each_in(root, "failures", [&](const Field& failure) {
    report.failures.push_back(detail::read_failure(failure, report.definitions));
  });
  for_each_in(root, "stats", [&](const Field& row) {
    report.statistics.push_back(
        {row["group"].string(), row["name"].string(), row["count"].natural(), row["of"].natural()});
  });
  for_each_in(root, "gone", [&](const Field& known) {
    report.gone.push_back({known["file"].string(), known["reason"].string()});
  });
  if (const std::optional<Field> shard = root.find("shard")) {
    report.shard.count = std::max<std::size_t>((*shard)["count"].natural(1'000'000), 1);
    report.shard.index = (*shard)["index"].natural(report.shard.count - 1);
  }
  const std::optional<Field> settings = root.find("settings");
  for (const std::string& key : settings ? settings->keys() : Word()) {
    report.settings[key] = (*settings)[key].string();
  }
  return report;
}

}  // namespace

Definitions detail::read_held_definitions(const Field& root) {
  constexpr std::size_t most_texts = 300;
  Definitions definitions;
  std::size_t count = 0;
  for_each_in(root, "definitions", [&](const Field& text) {
    try {
      definitions = ++count <= most_texts ? definitions.with(text.string())
                                          : throw InputError("there are too many definitions");
    } catch (const InputError& error) {
      text.fail(error.what());
    }
  });
  return definitions;
}

Failure detail::read_failure(const Field& field, const Definitions& definitions) {
  // A witness may have no more than `replay` needs.
  const std::optional<Field> kind = field.find("kind");
  const auto name_of = [](Failure::Kind any) { return name(any); };
  Failure failure{.kind = kind ? read_name(*kind, Failure::Kind::false_law, name_of) : Failure::Kind::error,
                  .witness = read_case(field, definitions),
                  .message = text_at(field, "message"),
                  .log = text_at(field, "stderr"),
                  .confirmed = field.find("confirmed") && field["confirmed"].boolean(),
                  .doubt = text_at(field, "doubt"),
                  .law = field["law"].string(),
                  .case_number = field["case"].natural(),
                  .shrinks = natural_at(field, "shrinks"),
                  .file = text_at(field, "file"),
                  .known = text_at(field, "known"),
                  .cause = text_at(field, "cause"),
                  .at_exit = field.find("at_exit") && field["at_exit"].boolean()};
  if ((failure.kind == Failure::Kind::false_law) != has_law(failure.witness.steps)) {
    field.fail("the step of a false law, and of no other failure, is that law");
  }
  read_values(field, failure);
  read_variables(field, failure.variables);
  for_each_in(field, "history",
              [&](const Field& request) { failure.history.push_back(read_case(request, definitions)); });
  for_each_in(field, "operands", [&](const Field& operand) {
    failure.operands.push_back(read_automaton(operand, report_budget));
  });
  for_each_in(field, "conditions", [&](const Field& condition) {
    failure.conditions.push_back({condition["name"].string(), condition["text"].string()});
  });
  for_each_in(field, "also", [&](const Field& op) { failure.also.push_back(read_op(op, definitions)); });
  if (const std::optional<Field> after = field.find("after"); after && failure.op()) {
    failure.after = read_op(*after, definitions);
  }
  if (const std::optional<Field> origin = field.find("origin")) {
    failure.origin = {
        (*origin)["turn"].natural(),
        {(*origin)["features"].strings(), (*origin)["states"].natural(), (*origin)["symbols"].natural()}};
  }
  return failure;
}

std::vector<Report> parse_reports(std::string_view text, const std::string& file) {
  std::vector<Report> reports;
  const auto read = [&](std::string_view document) {
    detail::read_document(document, file, [&](const Field& root) { reports.push_back(read_report(root)); });
  };
  const std::string_view content = detail::trimmed(text);
  if (const std::string_view first = content.substr(0, content.find('\n'));
      first == content || !nlohmann::json::accept(first)) {
    read(text);
    return reports;
  }
  std::string earlier_lines;  // They keep the line numbers in errors right.
  for (detail::Lines lines(text); lines.next(); earlier_lines += '\n') {
    if (!detail::trimmed(lines.text()).empty()) {
      read(earlier_lines + std::string(lines.text()));
    }
  }
  return reports;
}

}  // namespace kleenecheck
