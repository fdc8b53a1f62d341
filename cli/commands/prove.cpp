// `prove`: proves or refutes constructions that are written as rules.
#include <fmt/format.h>

#include <filesystem>
#include <map>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/solver/prove.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

using Said = ProofReport::Verdict;
using detail::counted;

std::string reach_of(const ProofReport::Bound& bound) {
  return fmt::format("{} an operand, {} and words of length {}", counted(bound.states, "state"),
                     counted(bound.symbols, "symbol"), bound.length) +
         (bound.argument_length == 0
              ? ""
              : fmt::format(", for arguments of up to {} symbols", bound.argument_length));
}

std::string outcome_of(const ProofReport& report) {
  switch (report.verdict) {
    case Said::proved:
      return fmt::format("proved for all operands, by {}", counted(report.queries.size(), "obligation"));
    case Said::refuted:
      return "refuted";
    case Said::bounded:
      return "bounded: no counterexample up to " + reach_of(report.bound);
    case Said::undecided:
      break;
  }
  return "undecided: the bounded search did not finish" +
         (report.bound.states == 0 ? "" : "; it got to " + reach_of(report.bound));
}

class Prove : public Command {
 public:
  Help help() const override {
    std::vector<std::string> names;
    for (const Rules& rules : shipped_rules()) {
      names.push_back(rules.name());
    }
    return {"prove", "Is a construction, written as rules, right for automata of every size?",
            fmt::format(R"(These constructions come with kleenecheck, and their names serve as files:
  {}

Examples:
  kleenecheck prove --all
  kleenecheck prove examples/mistakes/star_without_fresh_state.rules
  kleenecheck prove examples/star.rules --emit queries
  kleenecheck prove determinize --show

Exit status: 0 all proved, 1 one is refuted, 3 one is bounded or undecided.)",
                        detail::join(names, " "))};
  }

  void declare(Arguments& arguments) override {
    arguments.operands("FILE", files_, "A .rules file, or - for standard input");
    arguments.flag("--all", takes_all_, "All the constructions that come with kleenecheck");
    arguments.flag("--show", shows_, "Print the rules, and prove nothing");
    arguments.flag("--bounded", options_.only_bounded,
                   "Only search for a counterexample, and exit 0 without one");
    arguments.natural("--states", states_, "Search up to so many states an operand", 1, 16);
    arguments.natural("--length", length_, "Search up to words of this length", 0, 100);
    definitions_.declare(arguments);
    solving_.declare(arguments, "When to give up on one construction");
    arguments.text("--witnesses", "DIR", witnesses_, "Where witnesses are saved (default .kleenecheck)");
  }

  Exit run() override {
    const std::vector<Rules> constructions = read_constructions();
    if (shows_) {
      return show(constructions);
    }
    std::ranges::for_each(constructions, detail::rules::require_a_claim);
    options_.states = states_;
    options_.length = length_;
    options_.patience = solving_.patience();
    std::vector<ProofReport> reports;
    std::map<std::string, std::size_t> namesakes;
    for (const Rules& rules : constructions) {
      ProofReport& report = reports.emplace_back(prove(rules, options_));
      save(report, rules);
      print(json ? "" : format_text(report, rules, constructions.size() == 1));
      const std::size_t number = ++namesakes[rules.name()];
      solving_.emit(report.queries, number == 1 ? rules.name() : fmt::format("{}.{}", rules.name(), number));
    }
    print(json ? format_json(reports) : summary_of(reports));
    const Said verdict = overall(reports);
    if (verdict == Said::proved || (verdict == Said::bounded && options_.only_bounded)) {
      return Exit::holds;
    }
    return verdict == Said::refuted ? Exit::refuted : Exit::undecided;
  }

 private:
  std::vector<Rules> read_constructions() const {
    if (files_.empty() && !takes_all_) {
      throw InputError("give a .rules file, or --all; `kleenecheck prove --help` has examples");
    }
    std::vector<Rules> constructions(shipped_rules().begin(),
                                     takes_all_ ? shipped_rules().end() : shipped_rules().begin());
    const Definitions definitions = definitions_.read(true);
    for (const std::string& file : files_) {
      std::error_code ignored;
      const Rules* shipped =
          std::filesystem::is_regular_file(file, ignored) ? nullptr : find_shipped_rules(file);
      constructions.push_back(shipped != nullptr ? *shipped : read_rules(file, warn, definitions));
    }
    return constructions;
  }

  Exit show(const std::vector<Rules>& constructions) const {
    if (json) {
      throw InputError("--show prints rules, which are no JSON");
    }
    for (const Rules& rules : constructions) {
      print((&rules == constructions.data() ? "" : "\n") + rules.text());
    }
    return Exit::holds;
  }

  void save(ProofReport& report, const Rules& rules) const {
    try {
      report.witness = report.counterexample
                           ? save_witness(*report.counterexample, rules, witnesses_.value_or(".kleenecheck"))
                           : "";
    } catch (const InputError& error) {
      warn(std::string("the witness was not saved: ") + error.what());
    }
  }

  std::string format_text(const ProofReport& report, const Rules& rules, bool is_alone) const {
    const bool passes =
        report.verdict == Said::proved || (report.verdict == Said::bounded && options_.only_bounded);
    const Verdict sign =
        passes ? Verdict::holds : (report.verdict == Said::refuted ? Verdict::refuted : Verdict::undecided);
    std::string text = fmt::format("{} {}   {}{}{}   {}\n", mark(sign), coloured(Colour::bold, report.name),
                                   report.claim, report.promises.empty() ? "" : "; ",
                                   detail::join(report.promises, ", "), outcome_of(report));
    if (report.counterexample) {
      text += "\n" + indented(explain(*report.counterexample, rules));
      text += report.witness.empty() ? ""
                                     : fmt::format("  Again: {} replay {}\n", shell_quoted(program),
                                                   shell_quoted(report.witness));
      return text + (is_alone ? "" : "\n");
    }
    for (const std::string& failure : report.failures) {
      text.append("  ").append(detail::printable(failure)).append("\n");
    }
    if (is_alone && !report.invariants.empty()) {
      text += "  The prover found, and proved for every word w:\n" +
              indented(indented(detail::join(report.invariants, "\n"))) + "\n";
    }
    return text;
  }

  static std::string summary_of(const std::vector<ProofReport>& reports) {
    std::map<Said, std::size_t> tallies;
    for (const ProofReport& report : reports) {
      ++tallies[report.verdict];
    }
    std::vector<std::string> parts;
    parts.reserve(tallies.size());
    for (const auto& [verdict, count] : tallies) {
      parts.push_back(fmt::format("{} {}", count, name(verdict)));
    }
    return reports.size() == 1 ? ""
                               : fmt::format("\n{}: {}.\n", counted(reports.size(), "construction"),
                                             detail::join(parts, ", "));
  }

  std::vector<std::string> files_;
  DefinitionFiles definitions_;
  bool takes_all_ = false;
  bool shows_ = false;
  ProveOptions options_;
  std::optional<std::uint64_t> states_;
  std::optional<std::uint64_t> length_;
  std::optional<std::string> witnesses_;
  Solving solving_;
};

}  // namespace

std::unique_ptr<Command> prove_command() { return std::make_unique<Prove>(); }

}  // namespace kleenecheck::cli
