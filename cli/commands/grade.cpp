// `grade`: holds a class's answers against a key.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include <kleenecheck/solver/grade/grade.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

using detail::Grade;

std::string table_of(const detail::Grading& grading) {
  constexpr std::size_t widest = 50;
  std::size_t width = 0;
  for (const Grade& grade : grading.grades) {
    width = std::clamp(detail::character_count(grade.file), width, widest);
  }
  std::string text;
  for (const Grade& grade : grading.grades) {
    const std::array marks = {Verdict::holds, Verdict::refuted, Verdict::refuted, Verdict::undecided};
    const std::string findings = detail::join(findings_of(grade), "; ");
    const std::string row = fmt::format(
        "{} {}   {:10}   {:5}   {}", mark(marks.at(static_cast<std::size_t>(grade.verdict))),
        padded(detail::printable(grade.file), width), name(grade.verdict),
        grade.score ? fmt::format("{:.3f}", *grade.score) : "", findings.substr(0, findings.find('\n')));
    text.append(detail::trimmed(row)).append("\n");
  }
  return text + "\n" + summary_of(grading) + ".\n";
}

class Grader : public Command {
 public:
  Help help() const override {
    return {
        "grade", "Hold each of a class's answers against a key",
        R"(The score, from 0 to 1, says how near the answer's language is to the key's. It ignores --must and --states.

Examples:
  kleenecheck grade 're:(0|1)*001(0|1)*' examples/class
  kleenecheck grade examples/contains_001.fa examples/class --must dfa --states 4 --csv grades.csv --html grades.html

Exit status: 0 all are right; 1 some are wrong or unreadable; 3 the others are undecided.)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("KEY", key_, operand_help);
    arguments.operands("FILE|DIR", paths_, "The answers, or folders that hold them");
    arguments.repeated("--must", "SHAPE", shapes_,
                       "An answer must be a dfa, an nfa, minimal, a regex, deterministic, …");
    arguments.natural("--states", states_, "An answer must be an automaton of at most so many states");
    arguments.text("--csv", "FILE", csv_, "Write the grades for a spreadsheet");
    arguments.text("--html", "FILE", html_, "Write a page with each answer drawn beside its wrong words");
    arguments.seconds("--time", seconds_, "When to give up on one answer (default: 10)");
    definitions_.declare(arguments);
    reader_.declare(arguments);
  }

  Exit run() override {
    const Word answers = detail::answers_in(paths_, Word{key_, csv_.value_or(""), html_.value_or("")});
    if (answers.empty()) {
      throw InputError("there is no answer to grade; name files, or folders that hold some");
    }
    refuse_to_replace(answers);
    const detail::Grading grading = detail::grade(key_, answers,
                                                  {reader_.options(),
                                                   {shapes_, states_, definitions_.read(true)},
                                                   seconds_.value_or(10),
                                                   html_.has_value()});
    for (const Grade& grade : grading.grades) {
      std::ranges::for_each(grade.warnings, warn);
    }
    print(json ? format_json(grading) : table_of(grading));
    if (csv_) {
      detail::write_atomically(*csv_, format_csv(grading));
    }
    if (html_) {
      detail::write_atomically(*html_, format_html(grading));
    }
    if (grading.count(Grade::Verdict::wrong) + grading.count(Grade::Verdict::unreadable) > 0) {
      return Exit::refuted;
    }
    return grading.count(Grade::Verdict::undecided) > 0 ? Exit::undecided : Exit::holds;
  }

 private:
  void refuse_to_replace(Word inputs) const {
    inputs.push_back(key_);
    for (const std::optional<std::string>& report : {csv_, html_}) {
      std::error_code unknown;
      const auto is_it = [&](const std::string& input) {
        return std::filesystem::equivalent(input, *report, unknown);
      };
      if (report && std::ranges::any_of(inputs, is_it)) {
        throw InputError(detail::display_name(*report),
                         "this is to be graded, so the report cannot replace it");
      }
    }
  }

  std::string key_;
  std::vector<std::string> paths_;
  std::vector<std::string> shapes_;
  std::optional<std::uint64_t> states_;
  std::optional<std::string> csv_;
  std::optional<std::string> html_;
  std::optional<double> seconds_;
  DefinitionFiles definitions_;
  OperandReader reader_{Budget{.states = 1'000'000, .bytes = 20'000'000}};
};

}  // namespace

std::unique_ptr<Command> grade_command() { return std::make_unique<Grader>(); }

}  // namespace kleenecheck::cli
