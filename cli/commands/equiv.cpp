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
  detail::Wanted wanted;
  const char* yes;
  const char* no;
};

/// A "yes" may be true only because a wildcard had few symbols to range over.
std::string reach_of_wildcards(const std::vector<detail::Operand>& operands) {
  for (const detail::Operand& operand : operands) {
    if (const Regex* regex = std::get_if<Regex>(&operand.language);
        regex != nullptr && regex->has_wildcard() && regex->alphabet().classes() == nullptr) {
      return ", over the alphabet {" +
             detail::abridged(detail::printable(detail::join(regex->alphabet().names(), ",")), 60) + "}";
    }
  }
  return {};
}

struct Ruling {
  Verdict verdict = Verdict::holds;
  std::optional<Word> word{};
  bool is_by_left = false;
  /// For a description: no shorter word tells them apart.
  std::optional<std::size_t> least_length{};
};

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
    reader_.declare_time(arguments);
  }

  Exit run() override {
    const std::vector<detail::Operand> operands = reader_.read_operands({left_, right_});
    const std::array sides = {side_of(operands[0], reader_.budget()), side_of(operands[1], reader_.budget())};
    const detail::Stopwatch watch;
    const Ruling ruling = operands[0].description || operands[1].description
                              ? by_search(sides)
                              : exactly(std::get<Nfa>(sides[0]), std::get<Nfa>(sides[1]));
    detail::Json object = {{"verdict", name(ruling.verdict)}, {"seconds", watch.seconds()}};
    std::string text = mark(ruling.verdict) + " ";
    if (ruling.word) {
      object["word"] = *ruling.word;
      object["accepted_by"] = ruling.is_by_left ? "left" : "right";
      text += fmt::format("{}\n  {} is accepted by {} and rejected by {}.\n", question_.no,
                          show_word(*ruling.word, symbols_of(sides[0]).merged(symbols_of(sides[1]))),
                          described(ruling.is_by_left), described(!ruling.is_by_left));
      if (ruling.least_length.value_or(SIZE_MAX) < ruling.word->size()) {
        object["least_length"] = *ruling.least_length;
        text += fmt::format("  A shorter word may do too, but none of fewer than {} symbols.\n",
                            *ruling.least_length);
      }
    } else if (ruling.verdict == Verdict::holds) {
      text += question_.yes + reach_of_wildcards(operands) + "\n";
    } else {
      const std::string reason =
          fmt::format("no word of fewer than {} symbols refutes {}, but there is no proof for all words",
                      *ruling.least_length, question_.yes);
      object.update({{"reason", reason}, {"least_length", *ruling.least_length}});
      text += "undecided: " + reason + ".\n";
    }
    if (picture_) {
      draw_both(operands, sides, ruling.word);
    }
    print(json ? detail::to_line(object) + "\n" : text);
    if (ruling.verdict == Verdict::undecided) {
      return Exit::undecided;
    }
    return ruling.word ? Exit::refuted : Exit::holds;
  }

 private:
  Ruling exactly(const Nfa& left, const Nfa& right) const {
    const Answer answer =
        question_.decide(left, right, reader_.budget(), any_witness_ ? Evidence::any : Evidence::shortest);
    if (answer) {
      return {};
    }
    if (accepts(left, *answer.word) == accepts(right, *answer.word)) {
      throw std::logic_error("the search gave a word that does not tell the operands apart");
    }
    return {Verdict::refuted, answer.word, accepts(left, *answer.word)};
  }

  Ruling by_search(const std::array<detail::Side, 2>& sides) const {
    const detail::Difference difference =
        difference_of(sides[0], sides[1], question_.wanted, reader_.deadline(), reader_.budget());
    const std::size_t least_length =
        std::min(difference.surpluses[0].least_length,
                 difference.surpluses[question_.wanted == detail::Wanted::left_surplus ? 0 : 1].least_length);
    if (const std::optional<std::size_t> side = difference.side_with_a_word()) {
      return {Verdict::refuted, difference.surpluses[*side].word, *side == 0, least_length};
    }
    return {difference.is_settled(question_.wanted) ? Verdict::holds : Verdict::undecided,
            {},
            false,
            least_length};
  }

  /// A description is left out unless it has an automaton.
  void draw_both(const std::vector<detail::Operand>& operands, const std::array<detail::Side, 2>& sides,
                 const std::optional<Word>& word) const {
    std::vector<Figure> figures;
    for (std::size_t side = 0; side < sides.size(); ++side) {
      if (!operands[side].description) {
        figures.push_back({std::get<Nfa>(sides.at(side)), described(side == 0), word});
      } else if (const auto automaton =
                     regularity_of(*operands[side].description, reader_.deadline()).automaton) {
        figures.push_back({*automaton, described(side == 0), word});
      }
    }
    if (figures.empty()) {
      return warn("there is no automaton to draw");
    }
    detail::write_atomically(*picture_, draw(figures, picture_format(*picture_), reader_.budget()));
  }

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
  kleenecheck equiv 're:a*b*' '{ a^n b^n | n >= 0 }'
  kleenecheck equiv examples/slips/contains_001.fa examples/contains_001.fa -o witness.svg)"},
               equivalent,
               detail::Wanted::shortest_of_both,
               "L(A) = L(B)",
               "L(A) ≠ L(B)"});
}

std::unique_ptr<Command> include_command() {
  return std::make_unique<Comparison>(
      Question{{"include", "Is L(A) ⊆ L(B)? If not, give a shortest word that shows it", R"(Example:
  kleenecheck include 're:1+' examples/m1.fa)"},
               included,
               detail::Wanted::left_surplus,
               "L(A) ⊆ L(B)",
               "L(A) ⊈ L(B)"});
}

}  // namespace kleenecheck::cli
