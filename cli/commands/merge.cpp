// `merge`: joins the reports of a run's shards.
#include <kleenecheck/model/base/base.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

class Merge : public Command {
 public:
  Help help() const override {
    return {"merge", "Join the reports of a run's shards",
            R"(A shard that is given twice counts once. With one missing or undecided, the run does not hold.

Example:
  mpirun -n 8 kleenecheck check --shard auto --seed 1 --cases 1000000 --report 'shard-{shard}.json'
  kleenecheck merge shard-*.json --html report.html)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operands("REPORT", paths_, "Files from --report or --json");
    arguments.flag("--verbose", is_verbose_, verbose_help);
    files_.declare(arguments);
  }

  void abandon() override { files_.remove_old_reports(paths_); }

  Exit run() override {
    files_.prepare({});
    files_.remove_old_reports(paths_);
    std::vector<Report> shards;
    for (const std::string& path : paths_) {
      for (Report& shard : parse_reports(detail::read_text(path, warn), detail::display_name(path))) {
        try {
          merge(std::array{shards.empty() ? shard : shards.front(), shard});
        } catch (const InputError& error) {
          throw InputError(detail::display_name(path), error.what());
        }
        shards.push_back(std::move(shard));
      }
    }
    const Report report = merge(shards);
    return publish(report, files_,
                   json ? format_json(report) : format_run(report, is_verbose_, [](const std::string& file) {
                     return "Witness: " + shell_quoted(file);
                   }));
  }

 private:
  std::vector<std::string> paths_;
  bool is_verbose_ = false;
  ReportFiles files_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<Merge>(); }

}  // namespace kleenecheck::cli
