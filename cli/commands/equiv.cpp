// `equiv` and `include`, which differ only in the question that they ask.
#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/pictures.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

struct Question {
  Command::Help help;
  Answer (*decide)(const Nfa&, const Nfa&, const Budget&, Evidence);
  const char* yes;
  const char* no;
};

/// A "yes" may be true only because a wildcard had few symbols to range over.
std::string reach_of_wildcards(const std::vector<Language>& languages) {
  for (const Language& language : languages) {
    if (const Regex* regex = std::get_if<Regex>(&language);
        regex != nullptr && regex->has_wildcard() && regex->alphabet().classes() == nullptr) {
      return ", over the alphabet {" +
             detail::abridged(detail::printable(detail::join(regex->alphabet().names(), ",")), 60) + "}";
    }
  }
  return {};
}

class Comparison : public Command {
 public:
  explicit Comparison(Question question) : question_(std::move(question)) {}

  Help help() const override { return question_.help; }

  void declare(Arguments& arguments) override {
    arguments.operand("A", left_, operand_help);
    arguments.operand("B", right_, "Another");
    arguments.flag("--any-witness", any_witness_, "The word need not be the shortest; often faster");
    arguments.text("-o,--output", "FILE", picture_, "Draw both, with the word's runs: .svg, .png or .dot");
    reader_.declare(arguments);
  }

  Exit run() override {
    const std::vector<Language> languages = reader_.read_languages({left_, right_});
    const std::array operands = {automaton_of(languages[0], reader_.budget()),
                                 automaton_of(languages[1], reader_.budget())};
    const detail::Stopwatch watch;
    const Answer answer = question_.decide(operands[0], operands[1], reader_.budget(),
                                           any_witness_ ? Evidence::any : Evidence::shortest);
    const Verdict verdict = answer ? Verdict::holds : Verdict::refuted;
    detail::Json object = {{"verdict", name(verdict)}, {"seconds", 0}};
    std::string text = fmt::format("{} {}\n", mark(verdict),
                                   answer ? question_.yes + reach_of_wildcards(languages) : question_.no);
    if (!answer) {
      const bool by_left = accepts(operands[0], *answer.word);
      if (by_left == accepts(operands[1], *answer.word)) {
        throw std::logic_error("the search gave a word that does not tell the operands apart");
      }
      object["word"] = *answer.word;
      object["accepted_by"] = by_left ? "left" : "right";
      text += fmt::format("  {} is accepted by {} and rejected by {}.\n",
                          show_word(*answer.word, operands[0].alphabet().merged(operands[1].alphabet())),
                          described(by_left), described(!by_left));
    }
    object["seconds"] = watch.seconds();
    if (picture_) {
      const std::array figures = {Figure{operands[0], described(true), answer.word},
                                  Figure{operands[1], described(false), answer.word}};
      detail::write_atomically(*picture_, draw(figures, picture_format(*picture_), reader_.budget()));
    }
    print(json ? detail::to_line(object) + "\n" : text);
    return answer ? Exit::holds : Exit::refuted;
  }

 private:
  std::string described(bool left) const {
    return fmt::format("{} ({})", left ? "A" : "B",
                       detail::abridged(detail::display_name(left ? left_ : right_), 70));
  }

  Question question_;
  std::string left_;
  std::string right_;
  std::optional<std::string> picture_;
  bool any_witness_ = false;
  OperandReader reader_;
};

}  // namespace

std::unique_ptr<Command> equiv_command() {
  return std::make_unique<Comparison>(
      Question{{"equiv", "Is L(A) = L(B)? If not, give a shortest word that shows it", R"(Examples:
  kleenecheck equiv examples/m1.fa 're:(0|1)*1(00)*'
  kleenecheck equiv examples/slips/contains_001.fa examples/contains_001.fa -o witness.svg)"},
               equivalent,
               "L(A) = L(B)",
               "L(A) ≠ L(B)"});
}

std::unique_ptr<Command> include_command() {
  return std::make_unique<Comparison>(
      Question{{"include", "Is L(A) ⊆ L(B)? If not, give a shortest word that shows it", R"(Example:
  kleenecheck include 're:1+' examples/m1.fa)"},
               included,
               "L(A) ⊆ L(B)",
               "L(A) ⊈ L(B)"});
}

}  // namespace kleenecheck::cli
