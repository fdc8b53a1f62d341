// Reads rules together with the definitions that they use, and applies them.
#include <kleenecheck/model/rules.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck {

using detail::rules::Interpreter;

namespace {

using detail::Definition;
using detail::Node;
using detail::rules::Tree;

// NOLINTBEGIN(misc-no-recursion): the trees are of a limited size.

/// Nothing unless the language is made of operations on its operands alone.
std::optional<Tree> written_out(const Node& language, const Definition& definition,
                                const detail::rules::Trees& operands);

/// With each defined operation that is such an expression replaced by it, so that the prover knows it.
Tree expanded(Tree tree) {
  std::ranges::transform(tree.parts, tree.parts.begin(), expanded);
  const Definition* definition = tree.form == detail::rules::Form::operation
                                     ? detail::definition_of(static_cast<Op>(tree.index))
                                     : nullptr;
  const std::optional<Tree> plain =
      definition != nullptr ? written_out(definition->body, *definition, tree.parts) : std::nullopt;
  return plain.value_or(tree);
}

std::optional<Tree> written_out(const Node& language, const Definition& definition,
                                const detail::rules::Trees& operands) {
  if (language.kind == Node::Kind::operand) {
    return operands.at(language.index());
  }
  if (language.kind != Node::Kind::call ||
      definition.callee(language).parameters.size() != definition.callee(language).arity() ||
      !definition.callee(language).guard.parts.empty()) {
    return std::nullopt;
  }
  const Op op = detail::op_of(definition.callees[language.index()]);
  Tree result = detail::rules::applied(op, {});
  for (const Node& part : language.parts) {
    const std::optional<Tree> operand = written_out(part, definition, operands);
    if (!operand || nodes_in(*operand).size() > 200) {
      return std::nullopt;
    }
    result = result.parts.size() == operation(op).arity ? detail::rules::applied(op, {result}) : result;
    result.parts.push_back(*operand);
  }
  if (detail::keeps_language(operation(op))) {
    return result.parts[0];
  }
  const Definition* inner = detail::definition_of(op);
  return inner != nullptr ? written_out(inner->body, *inner, result.parts) : result;
}

// NOLINTEND(misc-no-recursion)

/// Where the line `construction …` starts, if there are definitions before it. Otherwise 0.
std::size_t end_of_definitions(std::string_view text) {
  bool has_some = false;
  for (detail::Lines lines(text); lines.next();) {
    const Word words = detail::split(detail::trimmed(lines.text()), " \t");
    if (!words.empty() && words[0] == "construction") {
      return has_some ? static_cast<std::size_t>(lines.text().data() - text.data()) : 0;
    }
    has_some = has_some || (!words.empty() && (words[0] == "operation" || words[0] == "question" ||
                                               words[0] == "shape" || words[0] == "law"));
  }
  return 0;
}

}  // namespace

Rules::Rules(std::string text, std::string file, const Definitions& definitions)
    : text_(std::move(text)), file_(std::move(file)) {
  const std::size_t start = end_of_definitions(text_);
  const Definitions all = start == 0 ? definitions : definitions.with(text_.substr(0, start), file_);
  const std::string rules = std::string(detail::line_at(text_, start) - 1, '\n') + text_.substr(start);
  std::vector<Op> used;
  detail::rules::Construction construction =
      detail::rules::parse_construction(rules, file_, [&](const std::string& name) {
        const Operation* row = all.find(name);
        const Definition* definition =
            row != nullptr ? detail::definition_of(used.emplace_back(row->op)) : nullptr;
        return definition == nullptr || (row->arity > 0 && detail::parameters_of(row->op).empty() &&
                                         definition->guard.parts.empty())
                   ? row
                   : nullptr;
      });
  construction.claim = expanded(construction.claim);
  std::ranges::for_each(construction.hints,
                        [](detail::rules::Hint& hint) { hint.language = expanded(hint.language); });
  interpreter_ = std::make_shared<Interpreter>(std::move(construction));
  // The text is what a witness holds, so it has to do without the other files.
  if (&definitions.registry() != &Definitions().registry() &&
      std::ranges::any_of(used, [&](Op op) { return all.registry().is_users(operation(op).name); })) {
    text_ = detail::join(detail::texts_for(used, all), "\n") + "\n\n" + text_.substr(start);
  }
}

const std::string& Rules::name() const { return interpreter_->construction.name; }
std::size_t Rules::arity() const { return interpreter_->construction.operands.size(); }
std::string Rules::claim() const {
  return format_tree(interpreter_->construction.claim, interpreter_->construction);
}

namespace {

bool compares_two_labels(const detail::rules::Construction& construction) {
  using detail::rules::Tree;
  std::vector<const Tree*> pending;
  for (const auto& rule : construction.rules) {
    pending.push_back(&rule.condition);
    std::ranges::transform(rule.head, std::back_inserter(pending), [](const Tree& part) { return &part; });
  }
  std::size_t most = 0;
  while (!pending.empty()) {
    const Tree& tree = *pending.back();
    pending.pop_back();
    const auto is_label = [](const Tree& part) {
      return part.form == Tree::Form::variable && part.sort.of == detail::rules::Sort::Of::label;
    };
    most = std::max(most, tree.form == Tree::Form::equal
                              ? static_cast<std::size_t>(std::ranges::count_if(tree.parts, is_label))
                              : 0);
    std::ranges::transform(tree.parts, std::back_inserter(pending), [](const Tree& part) { return &part; });
  }
  return most == 2;
}

}  // namespace

Nfa Rules::apply(std::span<const Nfa> operands, const Budget& budget) const {
  if (operands.size() != arity()) {
    throw InputError(file_, fmt::format("{} takes {}", name(), detail::counted(arity(), "operand")));
  }
  const Alphabet alphabet = detail::all_symbols(operands);
  if (alphabet.classes() != nullptr && compares_two_labels(interpreter_->construction)) {
    throw InputError(file_, "these rules compare two symbols, so they cannot run on classes of characters");
  }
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

Rules read_rules(const std::string& path, const Warn& warn, const Definitions& definitions) {
  return Rules(detail::read_text(path, warn), detail::display_name(path), definitions);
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
