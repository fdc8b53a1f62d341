#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/detail/files.hpp>
#include <kleenecheck/model/detail/json.hpp>
#include <kleenecheck/model/detail/text.hpp>

#include "cli/commands.hpp"
#include "cli/operands.hpp"
#include "cli/report_text.hpp"
#include "cli/terminal.hpp"

namespace kleenecheck::cli {
namespace {

std::vector<Word> named_trace(const Nfa& automaton, const Word& word) {
  std::vector<Word> sets;
  for (const std::vector<State>& states : trace(automaton, word)) {
    Word& names = sets.emplace_back();
    for (const State state : states) {
      names.push_back(automaton.name(state));
    }
  }
  return sets;
}

std::string format_trace(const Nfa& automaton, const Word& word) {
  std::size_t width = 5;
  for (const std::string& symbol : word) {
    width = std::max(width, detail::character_count(symbol));
  }
  std::string text;
  std::size_t position = 0;
  for (const Word& names : named_trace(automaton, word)) {
    text += fmt::format("    {} {{{}}}\n",
                        padded(position == 0 ? "start" : detail::printable(word[position - 1]), width),
                        detail::printable(detail::join(names, ",")));
    ++position;
  }
  return text;
}

std::string format_result(const Nfa& automaton, const Word& word, bool accepted) {
  const auto foreign = std::find_if(word.begin(), word.end(), [&](const std::string& symbol) {
    return !automaton.alphabet().find(symbol);
  });
  return fmt::format(
      "{} {} {}{}\n", mark(accepted ? Verdict::holds : Verdict::refuted), accepted ? "accepts" : "rejects",
      show_word(word, automaton.alphabet()),
      foreign == word.end() ? "" : fmt::format(" ({} is not in the alphabet)", detail::quote(*foreign)));
}

class Run : public Command {
 public:
  Help help() const override {
    return {
        "run", "Accept or reject words",
        R"(Each character of a word is a symbol, unless the alphabet has longer symbols: then blanks part them.
The empty word is '' or ε. Words that start with a dash go after --.

Examples:
  kleenecheck run examples/m1.json 1101 10 ''
  kleenecheck run examples/m1.json 1101 --trace)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("A", operand_, operand_help);
    arguments.operands("WORD", words_, "The words to run");
    arguments.text("--words", "FILE", words_file_, "More words, one a line; an empty line is ε");
    arguments.flag("--trace", trace_, "Show the states after each symbol");
    reader_.declare(arguments);
  }

  Exit run() override {
    const std::vector<std::string> typed = all_words();
    const Nfa automaton = reader_.read({operand_}).front();
    detail::Json results = detail::Json::array();
    std::string text;
    bool all_accepted = true;
    for (const std::string& spelling : typed) {
      const Word word = parse_word(spelling, automaton.alphabet());
      const bool accepted = accepts(automaton, word);
      all_accepted = all_accepted && accepted;
      if (!json) {
        text += format_result(automaton, word, accepted) + (trace_ ? format_trace(automaton, word) : "");
        continue;
      }
      results.push_back({{"word", word}, {"accepted", accepted}});
      if (trace_) {
        results.back()["trace"] = named_trace(automaton, word);
      }
    }
    print(json ? detail::to_line({{"results", results}}) + "\n" : text);
    return all_accepted ? Exit::holds : Exit::refuted;
  }

 private:
  std::vector<std::string> all_words() const {
    if (words_file_ == "-" && operand_ == "-") {
      throw InputError("standard input cannot be both the automaton and the words");
    }
    std::vector<std::string> words = words_;
    std::istringstream lines(words_file_ ? detail::read_text(*words_file_, warn) : "");
    for (std::string line; std::getline(lines, line);) {
      words.push_back(line);
    }
    if (words.empty()) {
      throw InputError(words_file_ ? detail::display_name(*words_file_) + ": there is no word in this file"
                                   : "there is no word to run; the empty word is ''");
    }
    return words;
  }

  std::string operand_;
  std::vector<std::string> words_;
  std::optional<std::string> words_file_;
  bool trace_ = false;
  OperandReader reader_;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<Run>(); }

}  // namespace kleenecheck::cli
