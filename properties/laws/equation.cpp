// Reads an identity:
//
//     equation = side "=" side
//     side     = INPUT | "r" | NAME "(" side { "," side } ")" | NAME "(" "r" ")"
//
// An input is a capital letter. `r` is a regex, and where it stands for a language it is short for the
// operation that takes one.
#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/laws/laws.hpp>

namespace kleenecheck::detail {
namespace {

using Parameter = Operation::Parameter;

bool is_name_character(char letter) { return letter == '_' || is_letter_or_digit(letter); }

struct EquationToken {
  std::string text;
  std::size_t offset;
};

class EquationReader : public TokenLine<EquationToken> {
 public:
  EquationReader(std::string_view text, const std::string& law)
      : TokenLine(text, "the law " + quote(law, 60), "the end") {
    for (std::string_view rest = text; !rest.empty();) {
      const std::size_t offset = text.size() - rest.size();
      std::string token(take_character(rest));
      while (is_name_character(token[0]) && !rest.empty() && is_name_character(rest[0])) {
        token += take_character(rest);
      }
      if (blank_length(token) == 0) {
        tokens_.push_back({token, offset});
      }
    }
    tokens_.push_back({"", text.size()});
  }

  Equation read() && {
    read_side();
    expect("=");
    read_side();
    expect("");
    return std::move(terms_);
  }

 private:
  /// Returns how many operands follow.
  std::size_t read_term(bool is_operand) {
    const std::string& name = peek().text;
    const Operation* row = name == "r"
                               ? &*std::ranges::find(operations(), Parameter::regex, &Operation::parameter)
                               : find_operation(name);
    if (name.size() == 1 && name[0] >= 'A' && name[0] <= 'Z') {
      terms_.emplace_back(static_cast<std::uint32_t>(take().text[0] - 'A'));
      return 0;
    }
    if (row == nullptr) {
      fail_expecting("an operation, or a capital letter for an input",
                     "`kleenecheck laws` lists the operations");
    } else if (is_operand ? row->is_question() : !gives_language(*row)) {
      fail(peek(), fmt::format("{} gives no {}", name, is_operand ? "automaton" : "language"));
    } else if (row->parameter != Parameter::none && row->parameter != Parameter::alphabet &&
               row->parameter != Parameter::regex) {
      fail(peek(), name + " takes a number or words, which an identity cannot give it");
    }
    terms_.emplace_back(row);
    if (take().text != "r") {
      expect("(");
      if (row->arity == 0) {
        expect("r");
        expect(")");
      }
    }
    return row->arity;
  }

  void read_side() {
    std::vector<std::size_t> missing;  // For each open bracket, the operands that are not yet complete.
    do {
      if (const std::size_t operands = read_term(!missing.empty()); operands > 0) {
        missing.push_back(operands);
        continue;
      }
      for (; !missing.empty() && --missing.back() == 0; missing.pop_back()) {
        expect(")");
      }
      if (!missing.empty()) {
        expect(",");
      }
    } while (!missing.empty());
  }

  Equation terms_;
};

}  // namespace

Equation parse_equation(std::string_view text, const std::string& law) {
  return EquationReader(text, law).read();
}

}  // namespace kleenecheck::detail
