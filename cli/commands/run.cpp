// `run`: says which words an automaton accepts, and how.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/pictures.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

std::string format_result(const Nfa& automaton, const Word& word, bool accepted) {
  const auto foreign = std::ranges::find_if(
      word, [&](const std::string& symbol) { return !automaton.alphabet().find(symbol); });
  return fmt::format("{} {} {}{}\n", mark(accepted ? Verdict::holds : Verdict::refuted),
                     accepted ? "accepts" : "rejects", show_word(word, automaton.alphabet()),
                     foreign == word.end() ? ""
                                           : fmt::format(" ({} is not in the alphabet; --alphabet widens it)",
                                                         detail::quote(*foreign)));
}

class Run : public Command {
 public:
  Help help() const override {
    return {
        "run", "Accept or reject words",
        R"(Each character of a word is a symbol, unless the alphabet has longer symbols: then blanks part them.
The empty word is '' or ε. Words that start with a dash go after --.

Examples:
  kleenecheck run examples/m1.fa 1101 10 ''
  kleenecheck run examples/n1.fa 010110 --trace
  kleenecheck run examples/n1.fa 010110 -o run.svg
  kleenecheck run examples/n1.fa 010110 --trace -o tree.svg)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("A", operand_, operand_help);
    arguments.operands("WORD", words_, "The words to run");
    arguments.text("--words", "FILE", words_file_, "More words, one a line; an empty line is ε");
    arguments.flag("--trace", trace_, "Show the states after each symbol, and the computation tree");
    arguments.text("-o,--output", "FILE", picture_,
                   "Draw the run, or with --trace the tree: .svg, .png or .dot");
    reader_.declare(arguments);
    reader_.declare_time(arguments);
  }

  Exit run() override {
    if (words_file_ == "-" && operand_ == "-") {
      throw InputError("standard input cannot be both the automaton and the words");
    }
    const detail::Operand operand = reader_.read_operands({operand_}).front();
    // Single words can be tried on a description that has no automaton.
    const bool asks_oracle = operand.description && !trace_ && !picture_;
    const Nfa automaton =
        automaton_of(asks_oracle ? operand.language : reader_.language_of(operand), reader_.budget());
    const std::vector<std::string> typed = all_words(automaton.alphabet());
    std::vector<Word> words(typed.size());
    std::ranges::transform(typed, words.begin(),
                           [&](const std::string& text) { return parse_word(text, automaton.alphabet()); });
    const std::vector<bool> by_oracle =
        asks_oracle ? are_members(*operand.description, words, reader_.deadline()) : std::vector<bool>();
    detail::Json results = detail::Json::array();
    std::string text;
    bool all_accepted = true;
    for (std::size_t place = 0; place < words.size(); ++place) {
      const Word& word = words[place];
      const bool accepted = asks_oracle ? by_oracle[place] : accepts(automaton, word);
      all_accepted = all_accepted && accepted;
      if (json) {
        results.push_back({{"word", word}, {"accepted", accepted}});
        results.back().update(trace_ ? trace_fields(automaton, word, reader_.budget())
                                     : detail::Json::object());
      } else {
        text += format_result(automaton, word, accepted) +
                (trace_ ? format_trace(automaton, word, reader_.budget()) : "");
      }
    }
    print_all(automaton, words, json ? detail::to_line({{"results", results}}) + "\n" : text);
    return all_accepted ? Exit::holds : Exit::refuted;
  }

 private:
  std::vector<std::string> all_words(const Alphabet& alphabet) const {
    std::vector<std::string> words = with_lines_of(words_file_, words_, alphabet, reader_.budget());
    if (words.empty()) {
      throw InputError(words_file_ ? detail::display_name(*words_file_) + ": there is no word in this file"
                                   : "there is no word to run; the empty word is ''");
    }
    if (picture_ && trace_ && words.size() > 1) {
      throw InputError("a picture shows the computation tree of only one word");
    }
    return words;
  }

  void print_all(const Nfa& automaton, const std::vector<Word>& words, const std::string& text) const {
    if (picture_) {
      std::vector<Figure> figures;
      std::ranges::transform(words, std::back_inserter(figures), [&](const Word& word) {
        return Figure{automaton, "", word};
      });
      const Format format = picture_format(*picture_);
      detail::write_atomically(*picture_, trace_ ? draw_computation_tree(automaton, *figures.front().word,
                                                                         format, reader_.budget())
                                                 : draw(figures, format, reader_.budget()));
    }
    print(text);
  }

  std::string operand_;
  std::vector<std::string> words_;
  std::optional<std::string> words_file_;
  std::optional<std::string> picture_;
  bool trace_ = false;
  OperandReader reader_;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<Run>(); }

}  // namespace kleenecheck::cli
