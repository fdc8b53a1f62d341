#include "cli/operands.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/detail/files.hpp>
#include <kleenecheck/model/detail/text.hpp>
#include <kleenecheck/model/formats.hpp>

#include "cli/terminal.hpp"

namespace kleenecheck::cli {
namespace {

/// `01` is two symbols, and so is `FRONT,REAR`.
Alphabet parse_alphabet(const std::string& text) {
  if (!detail::is_utf8(text)) {
    throw InputError("--alphabet", "this is not UTF-8");
  }
  const bool is_list = text != "," && text.find(',') != std::string::npos;
  Word symbols;
  for (std::string& symbol : is_list ? detail::split(text, ", ") : detail::characters(text)) {
    if (std::find(symbols.begin(), symbols.end(), symbol) == symbols.end()) {
      symbols.push_back(std::move(symbol));
    }
  }
  return Alphabet(std::move(symbols));
}

}  // namespace

void OperandReader::declare(Arguments& arguments) {
  arguments.text("--alphabet", "SYMBOLS", alphabet_, "Widen the alphabet: 01, or FRONT,REAR");
  arguments.natural("--max-states", max_states_,
                    fmt::format("The most states to read or build (default {})", Budget().states), 1,
                    UINT32_MAX - 2);
}

Budget OperandReader::budget() const { return {max_states_.value_or(Budget().states)}; }

std::vector<Nfa> OperandReader::read(const std::vector<std::string>& operands) const {
  if (std::count(operands.begin(), operands.end(), "-") > 1) {
    throw InputError("standard input can be only one of the operands");
  }
  const Alphabet extra = parse_alphabet(alphabet_.value_or(""));
  std::vector<Nfa> automata;
  for (const std::string& path : operands) {
    const Nfa automaton = parse_json(detail::read_text(path, warn), detail::display_name(path), budget());
    automata.push_back(with_alphabet(automaton, automaton.alphabet().merged(extra)));
  }
  return automata;
}

std::string show_word(const Word& word, const Alphabet& alphabet) {
  return word.empty() ? "ε" : detail::quote(format_word(word, alphabet));
}

}  // namespace kleenecheck::cli
