// A failure and a report as plain text.
#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {
namespace {

using detail::format_definition;
using detail::format_step;
using detail::value_name;

constexpr std::size_t most_states_shown = 30;
constexpr std::size_t most_lines_of_log = 12;

/// All but the blamed step, which the sentence names.
std::string definitions(const Failure& failure) {
  Case shown = failure.witness;
  shown.steps.resize(shown.steps.size() - (shown.steps.empty() ? 0 : 1));
  return detail::format_case(shown) + (shown.steps.empty() ? "" : "\n");
}

/// The automaton that the message speaks of, where a word alone does not show what is wrong.
std::string wrong_automaton(const Failure& failure) {
  const Nfa* automaton = failure.actual ? std::get_if<Nfa>(&*failure.actual) : nullptr;
  if (automaton == nullptr || automaton->state_count() > most_states_shown) {
    return {};
  }
  if (failure.kind == Failure::Kind::wrong_shape) {
    return format_definition(format_step(failure.witness.steps.back()), *automaton) + "\n";
  }
  return detail::has_changed_value(failure)
             ? format_definition(value_name(*failure.value) + " afterwards", *automaton) + "\n"
             : "";
}

std::string account_of_history(const Failure& failure) {
  if (failure.history.empty()) {
    return {};
  }
  std::vector<std::string> steps;
  for (const Step& step : failure.history.back().steps) {
    steps.emplace_back(operation(step.op).name);
  }
  return fmt::format("{} {}, which the witness file holds. The last {}.\n",
                     failure.confirmed ? "This happens only after" : "It came after",
                     detail::counted(failure.history.size(), "earlier request"),
                     steps.empty() ? "has no step" : "asks for " + detail::join(steps, ", "));
}

std::string account_of_variables(const Failure& failure) {
  Word values;
  for (const auto& [name, value] : failure.variables) {
    Word shown;
    if (const auto* blocks = std::get_if<std::vector<Word>>(&value)) {
      std::ranges::transform(*blocks, std::back_inserter(shown), detail::quote_word);
    } else {
      shown = {std::holds_alternative<Word>(value) ? detail::quote_word(std::get<Word>(value))
                                                   : std::to_string(std::get<std::size_t>(value))};
    }
    values.push_back(detail::printable(name) + " = " +
                     (shown.size() == 1 ? shown[0] : "(" + detail::join(shown, ", ") + ")"));
  }
  if (values.empty()) {
    return {};
  }
  const bool has_blocks =
      std::ranges::any_of(failure.variables, [](const auto& entry) { return entry.second.index() == 2; });
  return fmt::format("{} {}{}.\n",
                     failure.kind == Failure::Kind::wrong_language ? "The definition has that word for"
                                                                   : "That is decided by",
                     detail::join(values, ", "), has_blocks ? ", block by block" : "");
}

std::string account_of_conditions(const Failure& failure) {
  Word needs;
  for (const Condition& condition : failure.conditions) {
    needs.push_back("only " + condition.text);
  }
  std::string text = needs.empty() ? "" : "This case fails " + detail::join(needs, ", and ") + ".\n";
  if (failure.after) {
    text += fmt::format("The earlier steps are needed, so look also at what {} leaves behind.\n",
                        operation(*failure.after).name);
  }
  Word others;
  for (const Op op : failure.also) {
    others.emplace_back(operation(op).name);
  }
  return others.empty() ? text : text + "After it, these fail too: " + detail::join(others, ", ") + ".\n";
}

std::string end_of_log(const std::string& log) {
  const std::vector<std::string> lines = detail::split(log, "\r\n");
  std::string text = lines.empty() ? "" : "From its standard error:\n";
  for (std::size_t line = lines.size() - std::min(lines.size(), most_lines_of_log); line < lines.size();
       ++line) {
    text += "  | " + detail::printable(lines[line]) + "\n";
  }
  return text;
}

}  // namespace

std::string explain(const Failure& failure, const std::string& subject) {
  const std::string doubt = failure.doubt.empty() ? "" : "This is not confirmed: " + failure.doubt + ".\n";
  if (detail::is_untraced(failure)) {
    return fmt::format("{} {}.\n{}{}", detail::printable(subject), failure.message, doubt,
                       end_of_log(failure.log));
  }
  std::string finding;
  if (failure.op()) {
    finding = fmt::format("{}'s {} {}.\n", detail::printable(subject),
                          format_step(failure.witness.steps.back()), failure.message);
  } else if (detail::blames_the_adapter(failure)) {
    finding = fmt::format(
        "{}'s round trip, without any step, {}.\nNo operation is involved, so look first at how the adapter "
        "reads and writes automata.\n",
        detail::printable(subject), failure.message);
  } else {
    finding =
        fmt::format("The law {}.\nThis follows from the definitions alone, so no subject is to blame.\n",
                    failure.message);
  }
  return definitions(failure) + wrong_automaton(failure) + finding + account_of_variables(failure) + doubt +
         account_of_conditions(failure) + account_of_history(failure) + end_of_log(failure.log);
}

std::string format_text(const Report& report) {
  std::string text;
  for (const Failure& failure : report.failures) {
    text += detail::account_of(failure, report) + "\n";
  }
  for (const LawReport& law : report.laws) {
    text += law.verdict == Verdict::undecided
                ? law.name + " is undecided: " + detail::printable(law.note) + "\n"
                : "";
  }
  for (const Word& lines : {detail::notices_of(report), report.problems}) {
    text += detail::printable_lines(detail::join(lines, "\n"));
  }
  return fmt::format("{}{}: {}\n", text, name(report.verdict), detail::summary_of(report));
}

}  // namespace kleenecheck
