// `pump`: settles whether a language is regular.
#include <algorithm>
#include <filesystem>

#include <kleenecheck/model/formats/formats.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

/// A description without its braces is one too, so that it gets the parser's hint.
bool is_description(const std::string& operand) {
  std::error_code ignored;
  if (detail::has_prefix(operand) || std::filesystem::exists(operand, ignored)) {
    return false;
  }
  return operand.find_first_of("{}^|") != std::string::npos || std::ranges::count(operand, ' ') > 3 ||
         operand.find("ⁿ") != std::string::npos;
}

class Pump : public Command {
 public:
  Help help() const override {
    return {
        "pump", "Is a language regular? If not, which words break the pumping lemma?",
        R"(A language is written { PATTERN | CONDITION }. A name in an exponent is a natural number, and a name
declared by `w in {a,b}*` is a word. Terms have + - * % ^ !, len(w) and count(w,ab). The usual LaTeX and
phrases such as `w is a palindrome` are read too, with --alphabet for Σ.

Examples:
  kleenecheck pump '{ a^n b^n | n >= 0 }'
  kleenecheck pump '{ w rev(w) | w in {a,b}* }' --length 3
  kleenecheck pump '{ w w | w in {a,b}* }' --word 'a^p b a^p b'
  kleenecheck pump '{ w | w in {0,1}*, count(w,01) = count(w,10) }' -o same.svg
  kleenecheck pump '{ a^n | n is prime }'
  kleenecheck pump 're:10(11*0)*0'

Exit status: 0 regular, or P pumps; 1 not regular, or P does not pump; 3 neither is shown.)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("LANGUAGE", language_, "A description in braces, a file, or a regex with its prefix");
    arguments.natural("--length", length_, "Ask only whether this is a pumping length", 1, 2000);
    arguments.text("--word", "FAMILY", family_,
                   "Ask only whether these words, such as 'a^p b^p', give a proof");
    solving_.declare(arguments, "When to give up");
    destination_.declare(arguments);
    reader_.declare(arguments);
  }

  Exit run() override {
    const Format format = destination_.format(Format::table);
    const detail::Operand operand = is_description(language_)
                                        ? detail::Operand{Nfa(), detail::Description(), language_}
                                        : reader_.read_operands({language_}).front();
    // One in a file has given its warnings already.
    const PumpOptions options{length_,
                              family_,
                              solving_.patience(),
                              reader_.budget(),
                              is_description(language_) ? warn : Warn(),
                              is_description(language_) ? reader_.alphabet() : Alphabet()};
    const PumpReport report = operand.description
                                  ? pump(operand.text, options)
                                  : pump(automaton_of(operand.language, reader_.budget()), options);
    const std::string text = json ? format_json(report) : format_text(report, options);
    if (json && destination_.is_asked_for() && !destination_.is_file()) {
      warn("the JSON has the DFA in its own form; for another, name a file with -o");
    }
    // Where the DFA is printed, it is all that a pipe gets.
    const bool prints_dfa =
        report.automaton && destination_.is_asked_for() && !destination_.is_file() && !json;
    prints_dfa ? print_to_error(text.substr(0, text.find('\n') + 1)) : print(text);
    solving_.emit(report.queries, "pump");
    if (prints_dfa || (destination_.is_file() && report.automaton)) {
      destination_.put(format_language(*report.automaton, format, {reader_.budget(), warn}), report.alphabet);
    } else if (destination_.is_asked_for() && !report.automaton) {
      warn("there is no DFA to write");
    }
    using Outcome = PumpReport::Verdict;
    if (report.verdict == Outcome::regular || report.verdict == Outcome::holds) {
      return Exit::holds;
    }
    return report.verdict == Outcome::nonregular || report.verdict == Outcome::refuted ? Exit::refuted
                                                                                       : Exit::undecided;
  }

 private:
  std::string language_;
  std::optional<std::uint64_t> length_;
  std::optional<std::string> family_;
  Solving solving_;
  Destination destination_;
  OperandReader reader_;
};

}  // namespace

std::unique_ptr<Command> pump_command() { return std::make_unique<Pump>(); }

}  // namespace kleenecheck::cli
