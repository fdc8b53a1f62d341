// `check`: holds a subject against the laws.
#include <fmt/format.h>

#include <cmath>
#include <filesystem>
#include <random>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/reports/reports.hpp>
#include <kleenecheck/properties/runner/runner.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

class Check : public Command {
 public:
  Help help() const override {
    return {"check", "Hold a subject against the laws",
            fmt::format(R"(With neither --cases nor --time, a run ends after {} cases a law or {:g} s.

Examples:
  kleenecheck check
  kleenecheck check --subject 'python3 examples/subject.py' --time 10
  kleenecheck check --subject 'python3 examples/half.py' --define examples/half.laws
  kleenecheck check --law concat --exhaustive 2,3
  kleenecheck check --subject build/adapters/openfst --law star --law minimize --seed 1 --cases 5000)",
                        grouped(CheckOptions::default_cases), CheckOptions::default_seconds)};
  }

  void declare(Arguments& arguments) override {
    arguments.text("--subject", "COMMAND", subject_,
                   "The program to check (default: the built-in constructions)");
    definitions_.declare(arguments);
    arguments.repeated("--law", "NAME", options_.laws, "Only this law; may be repeated");
    arguments.natural("--seed", seed_, "Repeat a run (default: a fresh seed)");
    arguments.natural("--cases", options_.cases, "Cases a law, enumerated and random ones together");
    arguments.seconds("--time", options_.seconds, "End within this time, and a few seconds");
    arguments.text("--exhaustive", "STATES[,EDGES]", level_,
                   "Run every case with up to so many states an input, and edges in all");
    arguments.seconds("--timeout", timeout_,
                      fmt::format("The limit on one request (default {:g})", Patience().seconds));
    arguments.natural(
        "--states", states_,
        fmt::format("The most states of an input; most have 8 or fewer (default {}, and more in a long run)",
                    options_.states),
        1, 1000);
    arguments.text("--corpus", "PATH", corpus_,
                   "Also use the automata in this folder, or the regexes in this file, one a line");
    arguments.flag("--stats", options_.statistics, "Show what the cases were like");
    arguments.flag("--verbose", is_verbose_, verbose_help);
    arguments.flag("--fail-fast", options_.fail_fast, "Stop at the first failure");
    arguments.text("--witnesses", "DIR", options_.witnesses,
                   "Where witnesses are saved, and run from first (default .kleenecheck)");
    arguments.repeated("--known", "WITNESS=REASON", known_,
                       "Show this failure, but do not fail for it; may be repeated");
    arguments.natural("--jobs", jobs_, "Subjects to run side by side (default: one a core)", 1, 1024);
    arguments.text("--shard", "I/N", shard_, "Run part I of N, from 0; `auto` asks Open MPI or Slurm");
    files_.declare(arguments);
    arguments.text("--tests", "list|run", tests_,
                   "For a test runner: print the tests, or their results, as JSON");
  }

  bool reads_config() const override { return true; }

  void abandon() override { prepare_reports(); }

  Exit run() override {
    prepare_reports();
    if (tests_ && tests_ != "list" && tests_ != "run") {
      throw InputError("--tests", "expected list or run, found " + detail::quote(*tests_, 40));
    }
    const Definitions definitions = definitions_.read(false);
    for (const std::string& name : options_.laws) {
      find_law(name, definitions);
    }
    // The shards of a run must agree on the seed.
    options_.seed = seed_.value_or(shard_ ? 0 : std::random_device()());
    options_.states = states_.value_or(options_.states);
    options_.sizes_grow = !states_;
    options_.exhaustive = level_ ? std::optional(parse_level(*level_)) : std::nullopt;
    options_.witnesses = options_.witnesses.value_or(".kleenecheck");
    std::error_code unknown;
    const bool has_patterns = corpus_ && std::filesystem::exists(*corpus_, unknown) &&
                              !std::filesystem::is_directory(*corpus_, unknown);
    options_.corpus = corpus_ && !has_patterns ? read_corpus(*corpus_) : std::vector<Nfa>();
    std::transform(known_.begin(), known_.end(), std::back_inserter(options_.known), parse_known);
    options_.patience = interruptible(timeout_.value_or(Patience().seconds));
    const Startup startup{subject_, options_.patience, definitions, options_.laws};
    if (tests_ == "list") {
      return list_tests(*start_subject(startup, warn));
    }
    std::vector<std::unique_ptr<Subject>> subjects = start_subjects(startup, jobs_.value_or(usable_cores()));
    options_.patterns = has_patterns ? read_patterns(*corpus_, subjects.front()->capabilities()) : Word();
    const Report report = check_with_progress(std::exchange(subjects, {}));
    const auto again = [&](const std::string& file) {
      return fmt::format("Again: {} replay {}{}", shell_quoted(program), shell_quoted(file),
                         subject_ ? " --subject " + shell_quoted(*subject_) : "");
    };
    if (tests_) {
      return publish(report, files_, detail::format_test_cases(report, again));
    }
    return publish(report, files_, json ? format_json(report) : format_run(report, is_verbose_, again));
  }

 private:
  Exit list_tests(const Subject& subject) const {
    detail::Json tests = detail::Json::array();
    for (const std::string& name : detail::planned_laws(subject, options_)) {
      tests.push_back({{"name", name}});
    }
    tests.push_back({{"name", detail::whole_run}});
    print(detail::to_line({{"tests", tests}}) + "\n");
    return Exit::holds;
  }

  void prepare_reports() {
    if (tests_ == "list") {
      return;
    }
    try {
      options_.shard = shard_ ? parse_shard(*shard_) : Shard();
    } catch (const InputError&) {
      // A part of an array must leave the reports of the whole alone. A lone batch script stands for shard 0.
      if (std::getenv("SLURM_ARRAY_TASK_ID") == nullptr) {
        if (shard_ == "auto") {
          files_.prepare();
        }
        files_.remove_old_reports();
      }
      throw;
    }
    files_.prepare(options_.shard);
    if (shard_ == "auto") {
      files_.require_no_other_shard(options_.shard);
    }
    files_.remove_old_reports();
  }

  static Exhaustive parse_level(const std::string& text) {
    const std::size_t comma = text.find(',');
    const auto number = [&](std::string_view part) -> std::size_t {
      const std::string digits(detail::trimmed(part));
      return detail::is_number(digits) && digits.size() <= 6
                 ? std::stoul(digits)
                 : throw InputError("--exhaustive", "expected STATES or STATES,EDGES, such as 2,3; found " +
                                                        detail::quote(text, 80));
    };
    return {number(text.substr(0, comma)),
            comma == std::string::npos ? std::nullopt : std::optional(number(text.substr(comma + 1)))};
  }

  static std::string about(double seconds) {
    constexpr std::array<std::pair<double, const char*>, 5> units = {
        {{365 * 86400, "year"}, {86400, "day"}, {3600, "hour"}, {60, "minute"}, {1, "second"}}};
    for (const auto& [length, name] : units) {
      if (seconds >= 2 * length) {
        return "about " + detail::counted(static_cast<std::size_t>(std::lround(seconds / length)), name);
      }
    }
    return "about a second or less";
  }

  void tell_forecast(std::uint64_t cases, std::optional<double> seconds) const {
    const bool is_shard = options_.shard.count > 1;
    print_to_error(error_columns() > 0 ? "\r\033[K" : "");  // Wipes the bar.
    print_to_error(seconds
                       ? fmt::format("{} will take {}.\n", is_shard ? "This shard" : "They", about(*seconds))
                       : fmt::format("The level has {}{}.\n", detail::counted(cases, "case"),
                                     is_shard ? ", in all shards together" : ""));
  }

  static Known parse_known(const std::string& text) {
    const std::size_t extension = text.find(".json=");
    const std::size_t sign = text.find('=', extension == std::string::npos ? 0 : extension);
    if (sign == std::string::npos) {
      throw InputError("--known", "expected WITNESS=REASON, found " + detail::quote(text, 80));
    }
    return {text.substr(0, sign), text.substr(sign + 1)};
  }

  Report check_with_progress(const std::vector<std::unique_ptr<Subject>>& subjects) const {
    print_to_error(fmt::format("Checking {} with --seed {}\n",
                               subject_ ? detail::printable(subjects.front()->capabilities().name)
                                        : "the built-in constructions (no --subject is given)",
                               options_.seed));
    Progress progress;
    CheckOptions options = options_;
    options.on_progress = [&](double share, const Report& report) { progress.show(share, report); };
    if (options.exhaustive) {
      options.exhaustive->on_forecast = [this](std::uint64_t cases, std::optional<double> seconds) {
        tell_forecast(cases, seconds);
      };
    }
    std::vector<Subject*> jobs;
    std::transform(subjects.begin(), subjects.end(), std::back_inserter(jobs),
                   [](const auto& subject) { return subject.get(); });
    return check(jobs, options);
  }

  CheckOptions options_;
  std::optional<std::string> subject_;
  std::optional<std::string> corpus_;
  std::optional<std::string> level_;
  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> states_;
  std::optional<double> timeout_;
  std::optional<std::uint64_t> jobs_;
  std::optional<std::string> shard_;
  std::optional<std::string> tests_;
  std::vector<std::string> known_;
  bool is_verbose_ = false;
  ReportFiles files_;
  DefinitionFiles definitions_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<Check>(); }

}  // namespace kleenecheck::cli
