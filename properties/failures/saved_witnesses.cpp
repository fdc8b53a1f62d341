#include <kleenecheck/properties/failures/saved_witnesses.hpp>

#include <fmt/format.h>

#include <filesystem>
#include <set>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/investigation.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {
namespace {

/// Why the case cannot be put to this subject, which may not be the one that it was made for. Empty if it
/// can.
std::string obstacle(const Case& request, const Capabilities& capabilities) {
  for (const Step& step : request.steps) {
    if (!capabilities.ops.contains(step.op)) {
      return fmt::format("the subject has no {}", operation(step.op).name);
    }
    if (!step.rules.empty() && !capabilities.methods) {
      return "only the built-in subject is held against rules";
    }
    if (!step.method.empty() && !capabilities.methods) {
      return fmt::format("only the built-in subject has the method {}", step.method);
    }
  }
  const Program program = program_of(request.inputs.size(), request.steps, capabilities);
  for (std::size_t input = 0; input < request.inputs.size(); ++input) {
    const Alphabet& alphabet = request.inputs[input].alphabet();
    const Alphabet& first = request.inputs.front().alphabet();
    if (!has_shape(request.inputs[input], program.shapes[input]) ||
        (program.same_alphabet && !(alphabet.contains(first) && first.contains(alphabet)))) {
      return fmt::format("an input does not meet the subject's needs ({})",
                         join(need_names({program.shapes[input], program.same_alphabet}), ", "));
    }
  }
  return {};
}

Case with_names(Case request) {
  for (Nfa& input : request.inputs) {
    Draft draft(input);
    draft.name_the_rest();
    input = draft.build();
  }
  return request;
}

Saved read_saved(const std::string& text, const std::string& path) {
  Saved saved{parse_witness(text, path), {}};
  read_document(text, display_name(path), [&](const Field& root) { saved.failure = read_failure(root); });
  saved.failure.file = path;
  return saved;
}

/// `prove` saves its witnesses in the same folder.
bool is_from_prove(const std::string& text) {
  const nlohmann::json root = nlohmann::json::parse(text, nullptr, false);
  return root.is_object() && root.contains("rules");
}

std::set<std::string> json_files_in(const std::string& folder) {
  std::set<std::string> paths;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    if (entry.path().extension() == ".json" && entry.is_regular_file(absent)) {
      paths.insert(entry.path());
    }
  }
  return paths;
}

}  // namespace

std::vector<Saved> read_saved_witnesses(const CheckOptions& options, std::vector<std::string>& problems) {
  std::vector<Saved> all;
  for (const Known& known : options.known) {
    if (trimmed(known.reason).empty()) {
      throw InputError(display_name(known.witness), "a known failure needs a reason");
    }
    all.push_back(read_saved(read_text(known.witness, {}), known.witness));
    all.back().failure.known = known.reason;
  }
  for (const std::string& path :
       options.witnesses ? json_files_in(*options.witnesses) : std::set<std::string>()) {
    std::error_code unknown;
    const auto is_this = [&](const Known& known) {
      return std::filesystem::equivalent(known.witness, path, unknown);
    };
    try {
      const std::string text = read_text(path, {});
      if (std::none_of(options.known.begin(), options.known.end(), is_this) && !is_from_prove(text)) {
        all.push_back(read_saved(text, path));
      }
    } catch (const InputError& error) {
      problems.push_back(std::string("a saved witness was not run: ") + error.what());
    }
  }
  return all;
}

Outcome examine(const Witness& witness, Session& session, bool afresh) {
  const Capabilities& capabilities = session.capabilities();
  std::vector<Case> requests = witness.history;
  requests.push_back(witness.request);
  for (Case& request : requests) {
    if (std::string reason = obstacle(request, capabilities); !reason.empty()) {
      return {0, std::move(reason)};
    }
    request = capabilities.names ? with_names(request) : request;
  }
  const Case last = requests.back();
  requests.pop_back();
  return Examiner(session).examine(last, afresh || !requests.empty() ? &requests : nullptr);
}

std::optional<Failure> run_again(const Saved& saved, Session& session, Report& report) {
  const Failure& old = saved.failure;
  Outcome outcome = examine(saved.witness, session, false);
  if (outcome.finding && outcome.finding->failure.kind == Failure::Kind::timeout &&
      old.kind != Failure::Kind::timeout && is_demanding(old.witness)) {
    return std::nullopt;  // It may have come from a faster subject.
  }
  if (outcome.finding && saved.witness.history.empty()) {
    outcome = examine(saved.witness, session, true);
  }
  report.saved += outcome.skipped.empty() ? 1U : 0U;
  if (!outcome.skipped.empty()) {
    report.problems.push_back(
        fmt::format("a saved witness was not run: {}: {}", display_name(old.file), outcome.skipped));
  }
  const bool is_same = outcome.finding && outcome.finding->failure.op() == old.op() &&
                       outcome.finding->failure.kind == old.kind;
  if (!old.known.empty() && !is_same && outcome.skipped.empty()) {
    report.gone.push_back({old.file, old.known});
  }
  if (!outcome.finding) {
    return std::nullopt;
  }
  Failure failure = put_to_oracle(*outcome.finding);
  failure.history = old.history;
  failure.law = old.law;
  failure.case_number = old.case_number;
  failure.shrinks = old.shrinks;
  failure.file = old.file;
  if (is_same && failure.confirmed) {
    failure.conditions = old.conditions;
    failure.after = old.after;
    failure.known = old.known;
  }
  return failure;
}

}  // namespace kleenecheck::detail
