// `build`: applies one operation, or a file of rules.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/model/rules/rules.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

using Parameter = Operation::Parameter;

/// With names, so that those of the result show where each state came from.
Nfa with_shown_names(const Nfa& automaton) {
  return automaton.state_count() > detail::most_named_states
             ? automaton
             : detail::with_names(automaton, detail::distinct_names(automaton));
}

/// Throws BudgetExceeded if the definition is not known to be regular on these operands.
Nfa defined_automaton(const Step& typed, const detail::Automata& given, const Budget& budget) {
  const detail::Definition& definition = *detail::definition_of(typed.op);
  if (typed.alphabet.classes() != nullptr && detail::tells_symbols_apart(typed.op)) {
    throw InputError(definition.name +
                     " may compare two symbols, so it cannot work on classes of characters");
  }
  const detail::PlainStep plain(typed, given, {}, false);
  const Step& step = plain.step();
  const detail::Automata& operands = plain.operands();
  const auto consult = [&](const Step& asked, const detail::Automata& automata) {
    return detail::carry_out(asked, automata, budget);
  };
  const detail::Enclosure language = detail::defined_language({definition, step, operands}, consult, budget);
  if (language.upper && !included(*language.upper, language.lower, budget)) {
    throw detail::Undefined(
        definition.name +
        " ties words together in a way for which no automaton was found; its language need not be regular");
  }
  detail::Draft draft(reduce(remove_epsilon(trim(language.lower), budget)));
  draft.set_alphabet(detail::with_symbols(detail::sigma_of(step, operands), definition.added_symbols));
  return plain.over_classes(draft.build());
}

class Build : public Command {
 public:
  Help help() const override {
    std::string details =
        "Operations, and their methods. The first is the default, and those with a * have steps.\n";
    for (const Operation& row : operations()) {
      if (!detail::gives_language(row)) {
        continue;
      }
      details += "  " + padded(row.name, 24) + equation(row) + "\n";
      for (const Method& method : methods(row.op)) {
        details += fmt::format("    {} {}{}\n", method.has_steps ? "*" : " ", padded(method.name, 22),
                               method.summary);
      }
    }
    details +=
        "\nAny operation of `kleenecheck laws` or of --define will do too. Its numbers, words, symbols and "
        "maps\nare operands, in the order of its definition.\n";
    return {"build", "Apply an operation", details + R"(
Examples:
  kleenecheck build determinize examples/n4.fa --steps
  kleenecheck build union examples/m1.fa examples/odd.fa --method product -o union.svg
  kleenecheck build star examples/m1.fa | kleenecheck build minimize -
  kleenecheck build from_regex 're:(a|b)*abb' --method glushkov
  kleenecheck build examples/star.rules examples/n4.fa
  kleenecheck build repeat examples/odd.fa 1 3
  kleenecheck build preimage examples/odd.fa a=01,b=
  kleenecheck build from_words if then else)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("OP", op_, "One of the operations below, or a .rules file");
    arguments.operands("OPERAND", operands_, operand_help);
    destination_.declare(arguments);
    arguments.text("--method", "NAME", method_, "One of the operation's methods");
    arguments.flag("--steps", shows_steps_, "Show the work, as comments above the result");
    arguments.natural("-n,--n", exponent_, "The exponent of power");
    arguments.text("--words", "FILE", words_file_, "More words for from_words, one a line");
    arguments.flag("--complete", complete_, "Give the result a dead state, so that no edge is missing");
    reader_.declare(arguments);
    reader_.declare_time(arguments);
    definitions_.declare(arguments);
  }

  Exit run() override {
    if (detail::lower_case(op_).ends_with(".rules")) {
      return apply_rules();
    }
    const Definitions definitions = definitions_.read(true);
    const Operation& row = chosen_operation(definitions);
    if (detail::definition_of(row.op) != nullptr) {
      return apply_definition(row);
    }
    const Format format = destination_.format(row.is_question() ? Format::regex : Format::table);
    Step step{.op = row.op, .number = exponent_.value_or(0), .method = chosen_method(row)};
    const Method& method = method_of(step);
    const std::vector<Nfa> operands = read_operands_into(step);

    std::vector<std::string> steps;
    if (shows_steps_) {
      steps.push_back(fmt::format("{} by {}: {}", row.name, method.name, method.summary));
    }
    const detail::Stopwatch watch;
    const Language result = built(step, operands, shows_steps_ ? collect_in(steps) : Narrator());
    return put(result, format, step.alphabet, watch.seconds(), steps);
  }

 private:
  Exit apply_rules() const {
    if (method_ || exponent_ || words_file_ || shows_steps_) {
      throw InputError("rules take no --method, -n, --words or --steps");
    }
    const Format format = destination_.format(Format::table);
    const Rules rules = read_rules(op_, warn, definitions_.read(true));
    const std::vector<detail::Variable> heading = heading_of(rules.interpreter().construction);
    if (operands_.size() != heading.size()) {
      throw InputError(rules.file(),
                       fmt::format("{} takes {}", rules.name(), detail::counted(heading.size(), "operand")));
    }
    Rules::Arguments arguments;
    const std::vector<Nfa> operands = read_arguments(heading, operands_, reader_, arguments);
    const detail::Stopwatch watch;
    const Nfa result = rules.apply(operands, reader_.budget(), arguments);
    return put(complete_ ? complete(result, reader_.budget()) : result, format, result.alphabet(),
               watch.seconds(), {});
  }

  Exit apply_definition(const Operation& row) const {
    if (method_ || words_file_ || shows_steps_) {
      throw InputError("a definition takes no --method, --words or --steps");
    }
    const Format format = destination_.format(Format::table);
    Word typed = operands_;
    typed.insert(typed.end(), exponent_ ? 1 : 0, std::to_string(exponent_.value_or(0)));
    const auto [step, operands] = read_application(row.op, typed, reader_);
    const detail::Stopwatch watch;
    const Nfa result = defined_automaton(step, operands, reader_.budget());
    return put(complete_ ? complete(result, reader_.budget()) : result, format, result.alphabet(),
               watch.seconds(), {});
  }

  Exit put(const Language& result, Format format, const Alphabet& alphabet, double seconds,
           const std::vector<std::string>& steps) const {
    const Nfa* automaton = std::get_if<Nfa>(&result);
    detail::Json object = {{"seconds", seconds}};
    if (automaton != nullptr) {
      object["states"] = automaton->state_count();
    }

    const bool is_inside_json = json && !destination_.is_file();
    const std::string content =
        is_inside_json ? "" : format_language(result, format, {reader_.budget(), warn});
    if (is_inside_json && automaton != nullptr) {
      object["automaton"] = detail::to_json(*automaton);
    } else if (is_inside_json) {
      const std::string line = format_language(
          result, detail::is_for_regexes(format) ? format : Format::regex, {reader_.budget()});
      const std::size_t colon = line.find(':');
      object["regex"] = line.substr(colon + 1, line.size() - colon - 2);
      if (detail::flavour_of(line)) {
        object["dialect"] = line.substr(0, colon);
      }
    }
    if (shows_steps_) {
      show_steps(steps, format, object);
    }
    destination_.put(content, alphabet);
    print(json ? detail::to_line(object) + "\n" : "");
    return Exit::holds;
  }

  const Operation& chosen_operation(const Definitions& definitions) const {
    const Operation* row = definitions.find(op_);
    if (row == nullptr || !detail::gives_language(*row)) {
      throw InputError(fmt::format("there is no construction {}; `kleenecheck build --help` lists them{}",
                                   detail::quote(op_, 40),
                                   row == nullptr ? definitions.registry().suggestion_for(op_) : ""));
    }
    if (detail::definition_of(row->op) != nullptr) {
      return *row;
    }
    if (const std::size_t wanted = std::max<std::size_t>(row->arity, 1);
        row->parameter != Parameter::words && operands_.size() != wanted) {
      throw InputError(fmt::format("{} takes {}", op_, detail::counted(wanted, "operand")));
    }
    if ((row->parameter == Parameter::n) != exponent_.has_value()) {
      throw InputError(op_ + (exponent_ ? " takes no -n" : " needs its exponent, as in -n 3"));
    }
    if (words_file_ && row->parameter != Parameter::words) {
      throw InputError(op_ + " takes no --words");
    }
    return *row;
  }

  /// Where the default has no steps to show and another method has, `--steps` asks for that one.
  std::string chosen_method(const Operation& row) const {
    const std::span<const Method> all = methods(row.op);
    const auto telling = std::ranges::find_if(all, [](const Method& method) { return method.has_steps; });
    return method_.value_or(shows_steps_ && telling != all.end() ? std::string(telling->name) : "");
  }

  /// Never empty: for an operation without operands, it has the automaton without states.
  std::vector<Nfa> read_operands_into(Step& step) const {
    if (operation(step.op).parameter == Parameter::words) {
      std::set<std::string> symbols;
      for (const std::string& typed :
           with_lines_of(words_file_, operands_, reader_.alphabet(), reader_.budget())) {
        const Word& word = step.words.emplace_back(parse_word(typed, reader_.alphabet()));
        symbols.insert(word.begin(), word.end());
      }
      step.alphabet = reader_.alphabet().merged(Alphabet({symbols.begin(), symbols.end()}));
      return {Nfa()};
    }
    if (operation(step.op).parameter == Parameter::regex) {
      const Language language = reader_.language_of(reader_.read_operands(operands_).front());
      if (const Nfa automaton = automaton_of(language, reader_.budget());
          detail::has_ranges(automaton.alphabet())) {
        // `re:` cannot say all that a real regex can.
        const Regex* regex = std::get_if<Regex>(&language);
        step.alphabet = automaton.alphabet();
        return {regex != nullptr && step.method == "glushkov" ? glushkov(*regex, reader_.budget())
                                                              : automaton};
      }
      if (!std::holds_alternative<Regex>(language)) {
        throw InputError(detail::display_name(operands_.front()),
                         op_ + " takes a regex, and this is an automaton");
      }
      step.regex = format_regex(std::get<Regex>(language), Dialect::re, reader_.budget());
      step.alphabet = std::get<Regex>(language).alphabet();
      return {Nfa()};
    }
    std::vector<Nfa> operands = reader_.read(operands_);
    std::transform(operands.begin(), operands.end(), operands.begin(), with_shown_names);
    step.alphabet = detail::all_symbols(operands);
    return operands;
  }

  Narrator collect_in(std::vector<std::string>& steps) const {
    return [&steps, budget = reader_.budget(), bytes = std::size_t{0}](const std::string& line) mutable {
      budget.admit_cells(bytes += line.size() + sizeof(std::string));
      steps.push_back(line);
    };
  }

  Language built(const Step& step, const std::vector<Nfa>& operands, const Narrator& narrate) const {
    const Budget budget = reader_.budget();
    if (detail::has_ranges(step.alphabet) && operation(step.op).parameter == Parameter::regex) {
      return complete_ ? complete(operands[0], budget) : operands[0];
    }
    if (detail::has_ranges(step.alphabet) && operation(step.op).is_question()) {
      return method_of(step).has_steps ? detail::regex_by_elimination(operands[0], budget, narrate)
                                       : to_regex(operands[0], budget);
    }
    const Value value = detail::carry_out(step, {operands.begin(), operands.end()}, budget, narrate);
    if (const Pattern* pattern = std::get_if<Pattern>(&value)) {
      // The regex is our own, so the limits on input do not apply to it.
      return parse_regex(pattern->regex, Dialect::re,
                         {{.states = SIZE_MAX / 4, .nesting = SIZE_MAX}, step.alphabet});
    }
    return complete_ ? complete(std::get<Nfa>(value), budget) : std::get<Nfa>(value);
  }

  /// As comments, so that the result can still be piped on. A format without comments keeps standard output.
  void show_steps(const std::vector<std::string>& steps, Format format, detail::Json& object) const {
    if (json) {
      object["steps"] = steps;
      return;
    }
    std::string text;
    for (const std::string& line : steps) {
      text.append("# ").append(detail::printable(line)).append("\n");
    }
    const bool has_comments = format == Format::table || detail::is_for_regexes(format);
    (has_comments || destination_.is_file() ? print : print_to_error)(text);
  }

  std::string op_;
  std::vector<std::string> operands_;
  std::optional<std::string> method_;
  std::optional<std::string> words_file_;
  std::optional<std::uint64_t> exponent_;
  bool shows_steps_ = false;
  bool complete_ = false;
  Destination destination_;
  OperandReader reader_;
  DefinitionFiles definitions_;
};

}  // namespace

std::unique_ptr<Command> build_command() { return std::make_unique<Build>(); }

}  // namespace kleenecheck::cli
