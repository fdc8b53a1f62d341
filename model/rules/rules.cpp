#include <kleenecheck/model/rules.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/rules/interpreter.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck {

using detail::rules::Interpreter;

Rules::Rules(std::string text, std::string file)
    : text_(std::move(text)),
      file_(std::move(file)),
      interpreter_(std::make_shared<Interpreter>(detail::rules::parse_construction(text_, file_))) {}

const std::string& Rules::name() const { return interpreter_->construction.name; }
std::size_t Rules::arity() const { return interpreter_->construction.operands.size(); }
std::string Rules::claim() const {
  return format_tree(interpreter_->construction.claim, interpreter_->construction);
}

Nfa Rules::apply(std::span<const Nfa> operands, const Budget& budget) const {
  if (operands.size() != arity()) {
    throw InputError(file_, fmt::format("{} takes {}", name(), detail::counted(arity(), "operand")));
  }
  const Alphabet alphabet = detail::all_symbols(operands);
  std::vector<Nfa> widened;
  for (const auto& [operand_name, is_dfa] : interpreter_->construction.operands) {
    widened.push_back(with_alphabet(operands[widened.size()], alphabet));
    if (is_dfa && !has_shape(widened.back(), Shape::deterministic | Shape::complete)) {
      throw InputError(
          file_,
          fmt::format("{} must be a dfa, with one initial state and exactly one edge for each state and "
                      "symbol of all the operands; `kleenecheck build determinize` makes one",
                      operand_name));
    }
  }
  const bool has_sets = interpreter_->construction.has_sets();
  return interpreter_->run(
      widened, has_sets ? Interpreter::Extent::reachable_states : Interpreter::Extent::all_states, budget);
}

Rules read_rules(const std::string& path, const Warn& warn) {
  return Rules(detail::read_text(path, warn), detail::display_name(path));
}

std::span<const Rules> shipped_rules() {
  // The build writes one Rules for each file in library/.
  static const std::vector<Rules> all = {
#include "shipped_rules.inc"
  };
  return all;
}

const Rules* find_shipped_rules(std::string_view name) {
  const std::span<const Rules> all = shipped_rules();
  const auto found = std::ranges::find_if(all, [&](const Rules& rules) { return rules.name() == name; });
  return found == all.end() ? nullptr : &*found;
}

}  // namespace kleenecheck
