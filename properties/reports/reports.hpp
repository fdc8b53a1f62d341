// What a run found, in each of its forms: JSON and witness files, which are also read back, and text,
// Markdown, JUnit and HTML, which share their phrases. Nothing here decides anything.
#pragma once

#include <array>
#include <functional>
#include <string>

#include <kleenecheck/model/json/json.hpp>
#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::detail {

/// Whether an input does not come back as it was sent, without any step.
inline bool blames_the_adapter(const Failure& failure) { return failure.witness.steps.empty(); }

/// Whether it is a report at the subject's exit that no case was found for. Its witness then means nothing.
inline bool is_untraced(const Failure& failure) {
  return failure.at_exit && !failure.confirmed && failure.witness.steps.empty();
}

// The JSON form of a failure, which reports and witness files share.

/// By Report::End, and by LawReport::Measure.
inline constexpr std::array end_names = {"cases", "time", "failure", "interrupt", "subject", "missing_shard"};
inline constexpr std::array measure_names = {"states", "nodes", "length"};

/// What `untested` counts. `phrase` may have places for the number and for a plural's ending.
struct ExtentMeasure {
  const char* name;
  const char* phrase;
};
inline constexpr std::array<ExtentMeasure, 9> extent_measures = {
    {{"states", "inputs of over {} state{}"},
     {"symbols", "inputs of over {} symbol{}"},
     {"steps", "programs of over {} step{}"},
     {"parameter", "words, regexes or numbers of a size over {}"},
     {"epsilon_edge", "inputs with an ε-edge"},
     {"choice", "inputs with several edges on one symbol"},
     {"several_initial_states", "inputs with several initial states"},
     {"no_initial_state", "inputs without an initial state"},
     {"no_final_state", "inputs without a final state"}}};

Json to_json(const Failure& failure);

/// Adds the field `definitions`, with the texts that these failures need, if they need any.
void add_definitions(Json& object, std::span<const Failure> failures, const Definitions& definitions);

// Both throw FieldError.
Definitions read_held_definitions(const Field& root);
Failure read_failure(const Field& field, const Definitions& definitions);

/// The version of the format of witnesses and reports.
inline constexpr std::uint64_t format_version = 1;

/// Writes the witness into `folder`, and returns its path. The name depends on the failure alone, so that
/// finding it again leaves one file. Throws InputError.
std::string save_witness(const Failure& failure, const Report& report, const std::string& folder);

/// The same for any witness. Its name depends on `stem` and `identity`.
std::string write_witness(const Json& witness, const Json& identity, const std::string& folder,
                          std::string_view stem);

/// Throws FieldError.
void require_known_format(const Field& root);

// Phrases that every form of a report shares.

/// Whether its `actual` is an earlier value, which has changed, and not the last step's.
inline bool has_changed_value(const Failure& failure) {
  return failure.kind == Failure::Kind::changed_operand || blames_the_adapter(failure);
}

/// The best levels of the operations and of the laws that were asked for, such as "every pair with up to 2
/// states and 4 edges". Whole lines, or none.
std::string account_of_levels(const Report& report);

/// "2 states; 3 states, 2 edges", or "-".
std::string reach_over(const LawReport& law, std::size_t symbols);

std::string equation_of(const LawReport& law);

/// The equation that the failure breaks.
std::string broken_equation(const Failure& failure);

/// "refuted by case 7 of star_of_star, shrunk in 3 steps", or that it is known and why.
std::string origin_of(const Failure& failure);

/// The equation, the origin, the witness and its file.
std::string account_of(const Failure& failure, const Report& report);

/// Whether the failure is shown under this law: its operation's own, or else the one that met it first.
bool is_filed_under(const Failure& failure, const LawReport& law, const Report& report);

/// "met only the fault of star", if that is all that keeps the law from holding. Otherwise empty.
std::string met_only(const LawReport& law, const Report& report);

/// What follows the verdict: the counts, the seed, why the run ended, and what it left out.
std::string summary_of(const Report& report);

/// One line for the saved witnesses, and one for each known failure that has gone away.
std::vector<std::string> notices_of(const Report& report);

/// The lines of `text`, each made printable.
std::string printable_lines(const std::string& text);

// A report for a test runner.

struct TestCase {
  std::string name;
  /// `failure`, `error` or `skipped`, or empty for a pass.
  std::string outcome;
  std::string message;
  std::string text;
};

/// One a law, and skipped ones for warnings and known failures. If the run does not hold though none of them
/// shows it, one more does.
std::vector<TestCase> test_cases(const Report& report);

/// The last test of `format_test_cases`. No law can have this name.
inline constexpr const char* whole_run = "whole run";

/// What `check --tests run` prints. A runner may choose any of the tests, so each one that does not hold
/// fails by itself. `again` gives the command that replays a witness's file.
std::string format_test_cases(const Report& report,
                              const std::function<std::string(const std::string&)>& again);

// The parts of an HTML page that needs no other file.

/// Up to the start of the body.
std::string page_head(const std::string& title);
std::string_view page_script();
std::string in_html(const std::string& text);

/// An SVG with the run on the word, or a paragraph that says why there is none.
std::string picture_of(const Nfa& automaton, const std::optional<Word>& word);

}  // namespace kleenecheck::detail
