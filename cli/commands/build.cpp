#include <fmt/format.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/detail/files.hpp>
#include <kleenecheck/model/detail/json.hpp>
#include <kleenecheck/model/detail/text.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/properties/detail/stopwatch.hpp>

#include "cli/commands.hpp"
#include "cli/operands.hpp"
#include "cli/terminal.hpp"

namespace kleenecheck::cli {
namespace {

class Build : public Command {
 public:
  Help help() const override {
    std::string details = "Operations:\n";
    for (const Operation& row : operations()) {
      details += row.is_question() ? "" : "  " + padded(row.name, 24) + equation(row) + "\n";
    }
    return {"build", "Apply an operation to one or two automata", details + R"(
Examples:
  kleenecheck build star examples/m1.json
  kleenecheck build union examples/m1.json examples/odd.json --to json | kleenecheck build minimize -)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("OP", op_, "One of the operations below");
    arguments.operand("A", left_, operand_help);
    arguments.optional_operand("B", right_, "The second operand, if the operation has one");
    arguments.text("-o,--output", "FILE", output_, "Write the result there");
    arguments.text("--to", "FORMAT", format_, "table or json (default: json for a .json file, else table)");
    arguments.natural("-n,--n", exponent_, "The exponent of power");
    arguments.flag("--complete", complete_, "Give the result a dead state, so that no edge is missing");
    reader_.declare(arguments);
  }

  Exit run() override {
    const Operation& row = chosen_operation();
    const std::string format = format_.value_or(output_ && output_->ends_with(".json") ? "json" : "table");
    if (format != "json" && format != "table") {
      throw InputError("--to", "there is no format " + detail::quote(format, 40) + "; write table or json");
    }
    const std::vector<Nfa> operands = reader_.read(right_ ? std::vector{left_, *right_} : std::vector{left_});

    const detail::Stopwatch watch;
    const Step step{.op = row.op, .number = exponent_.value_or(0), .alphabet = operands.front().alphabet()};
    Nfa result = std::get<Nfa>(row.apply(step, {operands.front(), operands.back()}, reader_.budget()));
    result = complete_ ? complete(result, reader_.budget()) : result;
    detail::Json object = {{"states", result.state_count()}, {"seconds", watch.seconds()}};

    const auto text = [&] { return format == "json" ? format_json(result) : format_table(result); };
    if (output_ && output_ != "-") {
      detail::write_atomically(*output_, text());
    } else if (json) {
      object["automaton"] = detail::to_json(result);
    } else {
      print(text());
    }
    if (json) {
      print(detail::to_line(object) + "\n");
    }
    return Exit::holds;
  }

 private:
  const Operation& chosen_operation() const {
    const Operation* row = find_operation(op_);
    if (row == nullptr || row->is_question()) {
      throw InputError(fmt::format("there is no construction {}; `kleenecheck build --help` lists them",
                                   detail::quote(op_, 40)));
    }
    if (row->arity != (right_ ? 2 : 1)) {
      throw InputError(fmt::format("{} takes {}", op_, detail::counted(row->arity, "operand")));
    }
    if ((row->parameter == Operation::Parameter::n) != exponent_.has_value()) {
      throw InputError(op_ + (exponent_ ? " takes no -n" : " needs its exponent, as in -n 3"));
    }
    return *row;
  }

  std::string op_;
  std::string left_;
  std::optional<std::string> right_;
  std::optional<std::string> output_;
  std::optional<std::string> format_;
  std::optional<std::uint64_t> exponent_;
  bool complete_ = false;
  OperandReader reader_;
};

}  // namespace

std::unique_ptr<Command> build_command() { return std::make_unique<Build>(); }

}  // namespace kleenecheck::cli
