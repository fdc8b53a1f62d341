// Reads the automata and regexes that a command is given.
#include "cli/arguments/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/formats/table/table.hpp>

#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

/// `01`, `a-z0-9`, `FRONT,REAR`, `0 1` or `{0, 1}`.
Word symbols_typed_in(std::string_view text) {
  const bool is_list = detail::split(text, ", ").size() > 1 || (text.size() > 2 && text.ends_with(','));
  if (is_list && text.starts_with('{') && text.ends_with('}') && text[1] != ',') {
    text = text.substr(1, text.size() - 2);
  }
  Word symbols;
  const Word items = is_list ? detail::split(text, ", ") : detail::characters(text);
  for (std::size_t at = 0; at < items.size(); ++at) {
    const std::size_t count = is_list ? 1 : std::min<std::size_t>(3, items.size() - at);
    const std::string range = detail::join(std::span(items).subspan(at, count), "");
    const bool is_range = detail::is_typed_range(range);
    const Word more = is_range ? detail::character_range(detail::code_of(range.substr(0, 1)),
                                                         detail::code_of(range.substr(2)))
                               : Word{items[at]};
    symbols.insert(symbols.end(), more.begin(), more.end());
    at += is_range ? count - 1 : 0;
  }
  return symbols;
}

AttFlavour find_flavour(const std::string& name) {
  if (name == "foma" || name == "hfst") {
    return AttFlavour::foma;
  }
  if (name != "openfst" && name != "acceptor") {
    throw InputError("--att", "expected openfst, acceptor or foma, found " + detail::quote(name, 40));
  }
  return name == "openfst" ? AttFlavour::openfst : AttFlavour::acceptor;
}

}  // namespace

void OperandReader::declare(Arguments& arguments) {
  arguments.text("--alphabet", "SYMBOLS", alphabet_, "Widen the alphabet: 01, a-z, or FRONT,REAR");
  arguments.flag("--search", search_, "A regex stands for the words of which any part matches");
  arguments.text("--from", "FORMAT", format_,
                 "Read files in this format (default: by extension, else by content)");
  arguments.text("--att", "TOOL", att_,
                 "Who wrote the AT&T text: openfst, acceptor (fstprint --acceptor) or foma");
  arguments.natural("--max-states", max_states_,
                    fmt::format("The most states to read or build (default {})", usual_.states), 1,
                    1'000'000'000);
  arguments.natural("--max-bytes", max_bytes_,
                    fmt::format("The largest file to read (default {})", usual_.bytes), 1);
  arguments.natural("--max-nesting", max_nesting_,
                    fmt::format("The deepest groups in a regex (default {})", usual_.nesting));
  arguments.natural("--max-drawn", max_drawn_,
                    fmt::format("The most states in a picture (default {})", usual_.drawn), 1, 1'000'000'000);
}

void OperandReader::declare_time(Arguments& arguments) {
  arguments.seconds("--time", seconds_, "When to give up on a description (default: 30)");
}

detail::Deadline OperandReader::deadline() const { return detail::Deadline(seconds_.value_or(30)); }

Budget OperandReader::budget() const {
  return {max_states_.value_or(usual_.states), max_bytes_.value_or(usual_.bytes),
          max_nesting_.value_or(usual_.nesting), max_drawn_.value_or(usual_.drawn)};
}

Alphabet OperandReader::alphabet() const {
  const std::string text = alphabet_.value_or("");
  if (!detail::is_utf8(text)) {
    throw InputError("--alphabet", "this is not UTF-8");
  }
  Word symbols;
  for (std::string& symbol : symbols_typed_in(text)) {
    if (std::find(symbols.begin(), symbols.end(), symbol) == symbols.end()) {
      symbols.push_back(std::move(symbol));
    }
  }
  return Alphabet(std::move(symbols));
}

ReadOptions OperandReader::options() const {
  return {budget(),
          alphabet(),
          format_ ? std::optional(find_format(*format_)) : std::nullopt,
          att_ ? find_flavour(*att_) : AttFlavour::detect,
          warn,
          search_};
}

std::vector<detail::Operand> OperandReader::read_operands(const std::vector<std::string>& operands) const {
  return detail::read_with_descriptions(operands, options());
}

Language OperandReader::language_of(const detail::Operand& operand) const {
  if (!operand.description) {
    return operand.language;
  }
  const detail::Regularity regularity = detail::regularity_of(*operand.description, deadline());
  const std::string name = detail::abridged(detail::printable(operand.text), 70);
  if (regularity.is_nonregular) {
    throw InputError(name, "this is not regular, so it has no automaton; `kleenecheck pump` shows why");
  }
  if (!regularity.automaton) {
    throw detail::OutOfReach(fmt::format("no automaton was found for {}: {}", name, regularity.reason));
  }
  return with_alphabet(*regularity.automaton, regularity.automaton->alphabet().merged(alphabet()));
}

std::vector<Nfa> OperandReader::read(const std::vector<std::string>& operands) const {
  std::vector<Nfa> automata;
  for (const detail::Operand& operand : read_operands(operands)) {
    automata.push_back(automaton_of(language_of(operand), budget()));
  }
  return automata;
}

std::vector<std::string> with_lines_of(const std::optional<std::string>& file, std::vector<std::string> typed,
                                       const Alphabet& alphabet, const Budget& budget) {
  if (!std::ranges::all_of(typed, detail::is_utf8)) {
    throw InputError("a word is not UTF-8");
  }
  if (!file) {
    return typed;
  }
  const std::string text = detail::read_text(*file, warn, budget);
  const auto warn_at = [&](std::size_t line, const std::string& message) {
    warn(fmt::format("{}:{}: {}", detail::display_name(*file), line, message));
  };
  const bool keeps_blanks = alphabet.find(" ") || alphabet.find("\t");
  bool has_warned = false;
  detail::Lines lines(text);
  while (lines.next()) {
    const std::string_view line = lines.text();
    const std::string_view content = detail::trimmed(line);
    const std::size_t end =
        content.empty() ? 0 : static_cast<std::size_t>(content.data() - line.data()) + content.size();
    if (end < line.size() && !std::exchange(has_warned, true)) {
      warn_at(lines.number(),
              keeps_blanks
                  ? "blanks at the end of a line are part of its word, since the alphabet has a blank"
                  : "blanks at the end of a line are dropped, since the alphabet has no blank");
    }
    typed.emplace_back(keeps_blanks ? line : line.substr(0, end));
  }
  if (lines.number() > 1 && typed.back().empty()) {
    warn_at(lines.number(), "the last line is empty, and so adds the empty word; write ε if that is meant");
  }
  return typed;
}

}  // namespace kleenecheck::cli
