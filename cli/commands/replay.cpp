// `replay`: runs one witness of `check` or `prove` again.
#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/solver/prove.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

std::string format_replay(const Report& report) {
  if (!report.failures.empty()) {
    const Failure& failure = report.failures.front();
    return format_failure(failure, report, failure.confirmed ? "refuted by this witness" : "in doubt");
  }
  const std::optional<std::size_t> length = report.laws.front().length;
  return report.verdict == Verdict::holds
             ? fmt::format("{} {} gets this case right{}.\n", mark(report.verdict),
                           detail::printable(report.subject),
                           length ? fmt::format(" on the words up to length {}", *length) : "")
             : fmt::format("{} undecided: {}\n", mark(report.verdict),
                           detail::printable(report.laws.front().note));
}

class Replay : public Command {
 public:
  Help help() const override {
    return {"replay", "Run one saved failure again",
            R"(A witness holds no command, so its subject has to be named again.

Example:
  kleenecheck replay .kleenecheck/star-3f9a01c2.json --subject ./mylib-subject)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("WITNESS", file_, "A file that `check` or `prove` has saved");
    arguments.text("--rules", "FILE", rules_,
                   "For a witness of `prove`: the rules to try in the place of its own");
    arguments.text("--subject", "COMMAND", subject_, "The program to run it on");
    arguments.seconds("--timeout", timeout_, "The limit on one request (default: as when it was found)");
  }

  Exit run() override {
    const std::string text = detail::read_text(file_, warn);
    if (const std::optional<RulesWitness> of_rules = parse_rules_witness(text, detail::display_name(file_))) {
      return replay_rules(*of_rules);
    }
    const Witness witness = parse_witness(text, file_);
    if (rules_) {
      throw InputError(detail::display_name(file_), "this witness came from `check`, so it takes no --rules");
    }
    if (!subject_ && !witness.builtin && !detail::has_law(witness.request.steps)) {
      throw InputError(detail::display_name(file_),
                       fmt::format("this witness came from {}; give its command with --subject",
                                   detail::quote(witness.subject, 200)));
    }
    const Patience patience = interruptible(timeout_.value_or(witness.timeout));
    Startup startup{subject_, patience, witness.definitions};
    for (const Step& step : witness.request.steps) {
      startup.named.emplace_back(operation(step.op).name);
    }
    // The witness holds only the definitions that it needs, so the subject may well have other operations.
    const Report report = replay(witness, *start_subject(startup, {}), patience);
    print(json ? format_json(report) : format_replay(report));
    return conclude(report);
  }

 private:
  Exit replay_rules(const RulesWitness& witness) const {
    if (subject_) {
      throw InputError(detail::display_name(file_),
                       "this witness came from `prove`, so it takes no --subject");
    }
    const detail::Stopwatch watch;
    const Rules rules = rules_ ? read_rules(*rules_, warn) : witness.rules;
    const std::optional<Counterexample> found =
        try_rules(rules, witness.inputs, witness.word, witness.arguments);
    if (json) {
      print(format_json(rules, found, file_, watch.seconds()));
    } else if (found) {
      print(fmt::format("{} {}   {}   refuted by this witness\n\n{}", mark(Verdict::refuted),
                        coloured(Colour::bold, rules.name()), rules.claim(),
                        indented(explain(*found, rules))));
    } else {
      print(fmt::format("{} {} gets this case right.\n", mark(Verdict::holds), rules.name()));
    }
    return found ? Exit::refuted : Exit::holds;
  }

  std::string file_;
  std::optional<std::string> rules_;
  std::optional<std::string> subject_;
  std::optional<double> timeout_;
};

}  // namespace

std::unique_ptr<Command> replay_command() { return std::make_unique<Replay>(); }

}  // namespace kleenecheck::cli
