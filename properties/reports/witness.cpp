// Witness files.
#include <fmt/format.h>

#include <filesystem>

#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {
namespace {

using detail::Field;
using detail::Json;
using detail::to_line;

/// One field a line, and one automaton, step or request a line.
std::string lay_out(const Json& witness) {
  std::string text = "{";
  for (const auto& [key, value] : witness.items()) {
    text += fmt::format("{}\n  \"{}\": ", text.size() > 1 ? "," : "", key);
    if (!value.is_array() || value.empty() || !(value.front().is_object() || key == "definitions")) {
      text += to_line(value);
      continue;
    }
    for (const Json& element : value) {
      text += (&element == &value.front() ? "[\n    " : ",\n    ") + to_line(element);
    }
    text += "\n  ]";
  }
  return text + "\n}\n";
}

std::string path_of_witness(const Json& identity, const std::string& folder, std::string_view stem) {
  return std::filesystem::path(folder) /
         fmt::format("{}-{:08x}.json", stem, detail::stable_hash(to_line(identity)) >> 32U);
}

void read_fields(const Field& root, Witness& witness) {
  detail::require_known_format(root);
  if (root.find("failures")) {
    root.fail("this is a report; the witness of each failure is in the file that it names");
  }
  witness.definitions = detail::read_held_definitions(root);
  witness.request = detail::read_case(root, witness.definitions);
  witness.law = root["law"].string();
  witness.subject = root["subject"].string();
  witness.builtin = root["builtin"].boolean();
  witness.seed = root["seed"].natural();
  witness.case_number = root["case"].natural();
  witness.at_exit = root.find("at_exit") && root["at_exit"].boolean();
  const Field timeout = root["timeout"];
  witness.timeout = timeout.number();
  if (witness.timeout <= 0) {
    timeout.fail("expected a number of seconds above 0");
  }
  if (const std::optional<Field> history = root.find("history")) {
    for (std::size_t position = 0; position < history->size(); ++position) {
      witness.history.push_back(detail::read_case((*history)[position], witness.definitions));
    }
  }
}

}  // namespace

void detail::require_known_format(const Field& root) {
  if (const Field format = root["format"]; format.natural() != format_version) {
    format.fail(fmt::format("this file has format {}, and this kleenecheck reads format {}", format.natural(),
                            format_version));
  }
}

std::string detail::save_witness(const Failure& failure, const Report& report, const std::string& folder) {
  Json witness = {{"format", format_version},
                  {"subject", report.subject},
                  {"builtin", report.builtin},
                  {"seed", report.seed},
                  {"timeout", report.timeout}};
  add_definitions(witness, {&failure, 1}, report.definitions);
  witness.update(to_json(failure));

  Json identity = Json::array({report.subject, witness["kind"], witness["inputs"], witness["steps"]});
  if (!failure.history.empty()) {
    identity.push_back(witness["history"]);
  }
  // The same case can come to fail in another way, and must not take the place of a marked witness then.
  const std::string path = path_of_witness(identity, folder, blamed_name(failure));
  const auto is_that = [&](const Failure& other) {
    std::error_code unknown;
    return std::filesystem::equivalent(other.file, path, unknown);
  };
  if (std::ranges::any_of(report.failures, is_that)) {
    identity.push_back(failure.message);
  }
  return write_witness(witness, identity, folder, blamed_name(failure));
}

std::string detail::write_witness(const Json& witness, const Json& identity, const std::string& folder,
                                  std::string_view stem) {
  std::string path = path_of_witness(identity, folder, stem);
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError(display_name(folder), "cannot make the folder: " + error.message());
  }
  write_atomically(path, lay_out(witness));
  return path;
}

Witness read_witness(const std::string& path) { return parse_witness(detail::read_text(path, {}), path); }

Witness parse_witness(std::string_view text, const std::string& path) {
  Witness witness{path, {}};
  detail::read_document(text, detail::display_name(path),
                        [&](const Field& root) { read_fields(root, witness); });
  return witness;
}

}  // namespace kleenecheck
