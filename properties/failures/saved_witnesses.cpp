// Reads the witnesses of earlier runs, and runs them again.

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {
namespace {

bool has_labels(const Alphabet& alphabet, const Capabilities& capabilities) {
  if (capabilities.labels == Capabilities::Labels::ranges) {
    return has_ranges(alphabet) && characters_of(alphabet).greatest() == capabilities.max;
  }
  return !has_ranges(alphabet) &&
         other_symbol(alphabet).has_value() == (capabilities.labels == Capabilities::Labels::open);
}

bool has_a_regex(const Step& step) {
  return !step.dialect.empty() || operation(step.op).parameter == Operation::Parameter::regex ||
         operation(step.op).result == Operation::Result::pattern;
}

bool has_the_method(const Step& step, const Capabilities& capabilities) {
  if (capabilities.implementations.contains(step.op)) {
    return implementation_of(step, capabilities) != nullptr;
  }
  return step.method.empty() ||
         (capabilities.methods && std::ranges::count(methods(step.op), step.method, &Method::name) > 0);
}

bool has_the_labels(const Case& request, const Capabilities& capabilities) {
  const std::vector<Alphabet> alphabets = alphabets_of(request);
  return std::ranges::all_of(alphabets,
                             [&](const Alphabet& alphabet) { return has_labels(alphabet, capabilities); }) ||
         (alphabets.size() == 1 && request.inputs.empty() && is_on_text(request.steps[0].op));
}

/// Why the case cannot be put to this subject, which may not be the one that it was made for. Empty if it
/// can.
std::string obstacle(const Case& request, const Capabilities& capabilities) {
  for (const Step& step : request.steps) {
    if (is_law(step.op)) {
      return {};
    }
    if (!capabilities.ops.contains(step.op)) {
      return fmt::format("the subject has no {}", operation(step.op).name);
    }
    if (has_a_regex(step) && step.dialect != capabilities.dialect) {
      return "the subject's regexes are of another dialect";
    }
    if (!step.rules.empty() && !capabilities.methods) {
      return "only the built-in subject is held against rules";
    }
    if (!has_the_method(step, capabilities)) {
      return fmt::format("the subject has no method {} of {}", quote(step.method, 40),
                         operation(step.op).name);
    }
    if (const auto [least, most] = operand_range(step, capabilities);
        arguments(step).size() < least || arguments(step).size() > most) {
      return fmt::format("the subject's {} does not take {}", operation(step.op).name,
                         counted(arguments(step).size(), "operand"));
    }
  }
  if (!has_the_labels(request, capabilities)) {
    return "the subject's automata have other labels";
  }
  const Program program = program_of(request.inputs.size(), request.steps, capabilities);
  for (std::size_t input = 0; input < request.inputs.size(); ++input) {
    if (!has_shape(request.inputs[input], program.shapes[input]) ||
        (program.same_alphabet && capabilities.labels != Capabilities::Labels::ranges &&
         !has_one_alphabet(request))) {
      return fmt::format("an input does not meet the subject's needs ({})",
                         join(need_names({program.shapes[input], program.same_alphabet}), ", "));
    }
  }
  return {};
}

Op rebound(Op op, const Definitions& definitions) {
  const Operation* namesake = definitions.registry().find(operation(op).name);
  return namesake != nullptr && has_same_signature(op, namesake->op) ? namesake->op : op;
}

Saved read_saved(const std::string& text, const std::string& path, const Definitions& definitions) {
  Saved saved{parse_witness(text, path), {}};
  Failure& failure = saved.failure;
  read_document(text, display_name(path),
                [&](const Field& root) { failure = read_failure(root, saved.witness.definitions); });
  failure.file = path;
  rebind(failure.witness, definitions);
  rebind(saved.witness.request, definitions);
  failure.after = failure.after ? std::optional(rebound(*failure.after, definitions)) : std::nullopt;
  return saved;
}

/// A witness from before its subject named any method is put to the first.
void name_methods(Case& request, const Capabilities& capabilities) {
  for (Step& step : request.steps) {
    if (const auto declared = capabilities.implementations.find(step.op);
        declared != capabilities.implementations.end() && step.method.empty()) {
      step.method = declared->second.front().method;
    }
  }
}

/// A witness from before its subject had ranges or a dialect is put into those terms.
void catch_up(Case& request, const Capabilities& capabilities) {
  if (!has_law(request.steps) && std::ranges::none_of(alphabets_of(request), &Alphabet::classes) &&
      std::ranges::all_of(request.steps, [](const Step& step) { return step.dialect.empty(); })) {
    bring_to_labels(request, capabilities, nullptr);
  }
}

/// `prove` saves its witnesses in the same folder.
bool is_from_prove(const std::string& text) {
  const nlohmann::json root = nlohmann::json::parse(text, nullptr, false);
  return root.is_object() && root.contains("rules");
}

std::set<std::string> json_files_in(const std::string& folder) {
  namespace fs = std::filesystem;
  std::set<std::string> paths;
  std::error_code error;
  if (fs::symlink_status(folder, error).type() == fs::file_type::not_found ||
      fs::is_character_file(folder, error)) {
    return paths;
  }
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    // One that cannot be looked at is kept, so that reading it says why.
    std::error_code unknown;
    if (entry->path().extension() == ".json" && (entry->is_regular_file(unknown) || unknown)) {
      paths.insert(entry->path());
    }
  }
  if (error) {
    throw InputError(display_name(folder), "cannot list the saved witnesses: " + error.message());
  }
  return paths;
}

/// The first of the requests that the subject does not survive. `history` is cut off before it.
Outcome examine_history(std::vector<Case>& history, Examiner& examiner) {
  examiner.session().restart();
  for (std::size_t length = 0; length < history.size(); ++length) {
    const Session::Scope waiting(examiner.session(),
                                 utmost_seconds(history[length], examiner.session().timeout()));
    const Outcome outcome = examiner.screen(history[length]);
    if (outcome.fault() != nullptr && needs_restart(outcome.fault()->failure.kind)) {
      const Case request = history[length];
      history.resize(length);
      return examiner.examine(request, &history);
    }
  }
  return {};
}

/// With `afresh`, or with a history, on a freshly started subject.
Outcome examine_witness(const Witness& witness, Examiner& examiner, bool afresh, double seconds) {
  std::vector<Case> requests = witness.history;
  requests.push_back(witness.request);
  for (Case& request : requests) {
    if (!has_law(request.steps)) {
      rebind(request, examiner.capabilities().definitions);
    }
    name_methods(request, examiner.capabilities());
    catch_up(request, examiner.capabilities());
    if (std::string reason = obstacle(request, examiner.capabilities()); !reason.empty()) {
      return Skip{Skip::Reason::unsupported, std::move(reason)};
    }
    for (Nfa& input : request.inputs) {
      input = examiner.capabilities().names ? finish_edit(Draft(input), Shape::any, true) : input;
    }
  }
  const Case last = requests.back();
  requests.pop_back();
  Session& session = examiner.session();
  const Session::Scope manner(session, {seconds, witness.at_exit});
  Outcome outcome =
      examiner.examine(last, afresh || witness.at_exit || !requests.empty() ? &requests : nullptr);
  if (!requests.empty()) {
    outcome = outcome.has_passed() ? examine_history(requests, examiner) : outcome;
    session.restart();  // They may have left something behind.
  }
  if (Fault* fault = outcome.fault()) {
    Failure& failure = fault->failure = put_to_oracle(*fault);
    failure.history = requests;
    failure.law = witness.law;
    failure.case_number = witness.case_number;
    failure.file = witness.file;
  }
  return outcome;
}

/// A witness that passes costs no restart, and a hang that is known no longer wait than the user's.
Outcome examine_saved(const Saved& saved, Examiner& examiner) {
  const bool has_hung = saved.failure.kind == Failure::Kind::timeout;
  if (has_hung && saved.failure.known.empty()) {
    return examine_afresh(saved.witness, examiner);
  }
  Outcome outcome = examine_witness(saved.witness, examiner, has_hung, examiner.session().timeout());
  if (outcome.fault() == nullptr || has_hung) {
    return outcome;
  }
  Outcome again = examine_afresh(saved.witness, examiner);
  const bool is_merely_slow = outcome.fault()->failure.kind == Failure::Kind::timeout &&
                              explains_a_timeout(saved.witness.request, examiner.session().take_slowest(),
                                                 examiner.session().timeout());
  if (again.fault() != nullptr || is_merely_slow) {
    return again;
  }
  outcome.fault()->failure.confirmed = false;
  outcome.fault()->failure.doubt = "it did not happen again on a freshly started subject";
  return outcome;
}

}  // namespace

void rebind(Case& request, const Definitions& definitions) {
  for (Step& step : request.steps) {
    step.op = rebound(step.op, definitions);
  }
  settle_alphabets(request);
}

std::vector<Saved> read_saved_witnesses(const CheckOptions& options, const Definitions& definitions,
                                        std::vector<std::string>& problems) {
  std::vector<Saved> all;
  for (const Known& known : options.known) {
    if (trimmed(known.reason).empty()) {
      throw InputError(display_name(known.witness), "a known failure needs a reason");
    }
    all.push_back(read_saved(read_text(known.witness, {}), known.witness, definitions));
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
      if (std::ranges::none_of(options.known, is_this) && !is_from_prove(text)) {
        all.push_back(read_saved(text, path, definitions));
      }
    } catch (const InputError& error) {
      problems.push_back(std::string("a saved witness was not run: ") + error.what());
    }
  }
  return all;
}

Outcome examine_afresh(const Witness& witness, Examiner& examiner) {
  return examine_witness(witness, examiner, true,
                         utmost_seconds(witness.request, examiner.session().timeout()));
}

std::optional<Failure> run_again(const Saved& saved, Examiner& examiner, Report& report) {
  Failure old = saved.failure;
  name_methods(old.witness, examiner.capabilities());
  catch_up(old.witness, examiner.capabilities());
  const Operation* law = has_law(old.witness.steps) ? &operation(old.witness.steps.back().op) : nullptr;
  Outcome outcome;
  if (law != nullptr && examiner.capabilities().definitions.registry().find(law->name) != law) {
    outcome = Skip{Skip::Reason::unsupported, "no law claims its equation any more"};
  } else if (old.kind == Failure::Kind::timeout && !old.confirmed && !is_trivial(old.witness)) {
    outcome = Skip{Skip::Reason::slow, "its time-out may be mere slowness; replay it, or remove it"};
  } else {
    outcome = examine_saved(saved, examiner);
  }
  if (const Skip* skip = outcome.skip()) {
    report.problems.push_back(
        fmt::format("a saved witness was not run: {}: {}", display_name(old.file), skip->text));
    return std::nullopt;
  }
  ++report.saved;
  const bool is_same = outcome.fault() != nullptr && fails_as_recorded(old, outcome.fault()->failure);
  if (!old.known.empty() && !is_same) {
    report.gone.push_back({old.file, old.known});
  }
  if (outcome.has_passed()) {
    return std::nullopt;
  }
  Failure failure = outcome.fault()->failure;
  failure.shrinks = old.shrinks;
  if (old.at_exit && is_same && !old.known.empty()) {
    report.problems.push_back(fmt::format(
        "{} marks a report at the exit, which may hide others. A suppression of the sanitizer is more exact",
        display_name(old.file)));
  }
  if (is_same && failure.confirmed) {
    failure.conditions = old.conditions;
    failure.after = old.after;
    failure.known = old.known;
  }
  return failure;
}

}  // namespace kleenecheck::detail
