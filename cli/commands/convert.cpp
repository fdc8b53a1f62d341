// `convert`: writes an automaton or a regex in another format.
#include <utility>

#include <kleenecheck/model/pictures.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

class Convert : public Command {
 public:
  Help help() const override {
    return {"convert", "Write an automaton in another format, as a regex or as a picture", R"(Examples:
  kleenecheck convert examples/m1.fa -o m1.jff
  kleenecheck convert examples/contains_001.fa --to sipser
  kleenecheck convert 're:(a|b)*abb' -o thompson.png
  kleenecheck convert examples/m1.fa --word 1101 -o m1.svg)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("A", operand_, operand_help);
    destination_.declare(arguments);
    arguments.text("--word", "WORD", word_, "Highlight the run on this word in a picture");
    reader_.declare(arguments);
    reader_.declare_time(arguments);
  }

  Exit run() override {
    const Format format = destination_.format(Format::table);
    if (json && format == Format::png && !destination_.is_file()) {
      throw InputError("JSON cannot hold a PNG; name a file with -o");
    }
    const Language language = reader_.language_of(reader_.read_operands({operand_}).front());
    const Alphabet alphabet = std::visit([](const auto& value) { return value.alphabet(); }, language);
    std::string content;
    if (word_) {
      const Figure figure{automaton_of(language, reader_.budget()), "",
                          parse_word(with_lines_of({}, {*word_}, alphabet, {}).front(), alphabet)};
      content = draw({&figure, 1}, format, reader_.budget());
    } else {
      content = format_language(language, format, {reader_.budget(), warn});
    }

    detail::Json object = {{"bytes", content.size()}};
    if (json && !destination_.is_file()) {
      object["text"] = std::exchange(content, "");
    }
    destination_.put(content, alphabet);
    print(json ? detail::to_line(object) + "\n" : "");
    return Exit::holds;
  }

 private:
  std::string operand_;
  std::optional<std::string> word_;
  Destination destination_;
  OperandReader reader_;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<Convert>(); }

}  // namespace kleenecheck::cli
