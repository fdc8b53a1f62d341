// Reads rules together with the definitions that they use, and applies them.
#include <kleenecheck/model/rules.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/model/shape.hpp>

namespace kleenecheck {

using detail::rules::Interpreter;

namespace {

using detail::Definition;
using detail::Node;
using detail::rules::Construction;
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

/// Whether it names an operation that is not built in.
bool has_a_definition(const Tree& language) {
  return std::ranges::any_of(nodes_in(language), [](const Tree* part) {
    return part->form == Tree::Form::operation &&
           detail::definition_of(static_cast<Op>(part->index)) != nullptr;
  });
}

detail::Shared definition_of_claim(const Construction& construction, const detail::NamedText& source,
                                   const detail::Scope& scope) {
  return detail::parse_claim(source, construction.claim_line.line, detail::rules::heading_of(construction),
                             scope);
}

/// An expression may have any names for its operands. So it is spelled with others, and read again.
void define_expression(Construction& construction, const Tree& expression, const std::string& file,
                       const detail::Scope& scope) {
  Construction spelled{.operands = construction.operands, .parameters = construction.parameters};
  for (std::size_t place = 0; place < spelled.operands.size(); ++place) {
    spelled.operands[place].name = fmt::format("Z{}", place);
  }
  construction.claim_text = format_tree(expression, construction);
  try {
    construction.definition =
        definition_of_claim(spelled, {"claim " + format_tree(expression, spelled), ""}, scope);
  } catch (const InputError&) {
    if (!construction.is_plain()) {
      throw InputError(file, construction.claim_line.line, "written out, this claim is too large");
    }
  }
}

void read_claim(Construction& construction, const std::string& file, const detail::Scope& scope) {
  if (const std::optional<Tree> written = std::exchange(construction.expression, {})) {
    const Tree plain = expanded(*written);
    construction.expression = has_a_definition(plain) ? std::nullopt : std::optional(plain);
    define_expression(construction, construction.expression.value_or(*written), file,
                      construction.expression ? *detail::builtin_scope() : scope);
  } else if (!construction.claim_line.text.empty()) {
    construction.definition = definition_of_claim(construction, {construction.claim_line.text, file}, scope);
    construction.claim_text = construction.definition->meaning;
  }
  for (const std::string& symbol : construction.definition ? construction.definition->all_symbols : Word()) {
    construction.fixed(symbol);
  }
}

}  // namespace

std::vector<detail::Variable> detail::rules::heading_of(const Construction& construction) {
  using Type = Variable::Type;
  std::vector<Variable> heading;
  for (const Construction::Operand& operand : construction.operands) {
    heading.push_back({operand.name, Type::automaton});
  }
  for (const auto& [name, type, position] : construction.parameters) {
    heading.insert(
        heading.begin() + static_cast<std::ptrdiff_t>(position),
        {name, std::array{Type::symbol, Type::word, Type::map}.at(static_cast<std::size_t>(type))});
  }
  return heading;
}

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
  read_claim(construction, file_, *all.registry().scope);
  restrict_labels(construction);
  bool uses_others =
      std::ranges::any_of(used, [&](Op op) { return all.registry().is_users(operation(op).name); });
  for (const detail::Shared& callee : construction.definition && !construction.expression
                                          ? construction.definition->callees
                                          : std::vector<detail::Shared>()) {
    used.insert(used.end(), callee->op ? 1 : 0, callee->op.value_or(Op()));
    uses_others = uses_others || all.registry().is_users(callee->name);
  }
  std::ranges::for_each(construction.hints,
                        [](detail::rules::Hint& hint) { hint.language = expanded(hint.language); });
  interpreter_ = std::make_shared<Interpreter>(std::move(construction));
  // The text is what a witness holds, so it has to do without the other files.
  if (&definitions.registry() != &Definitions().registry() && uses_others) {
    text_ = detail::join(detail::texts_for(used, all), "\n") + "\n\n" + text_.substr(start);
  }
}

const std::string& Rules::name() const { return interpreter_->construction.name; }
std::size_t Rules::arity() const { return interpreter_->construction.operands.size(); }
std::string Rules::claim() const { return interpreter_->construction.claim_text; }

namespace {

bool tells_labels_apart(const Construction& construction) {
  const auto compares_two = [](const Tree* part) {
    return part->form == Tree::Form::equal && std::ranges::all_of(part->parts, [](const Tree& side) {
             return side.form == Tree::Form::variable && side.sort == detail::rules::Sort();
           });
  };
  const auto holds_one = [](const Construction::Kind& kind) {
    return std::ranges::count(kind.places, detail::rules::Sort()) > 0;
  };
  return !construction.symbols.empty() || !construction.parameters.empty() ||
         std::ranges::any_of(construction.kinds, holds_one) ||
         std::ranges::any_of(construction.rules, [&](const detail::rules::Rule& rule) {
           const Tree whole = whole_of(rule);
           return std::ranges::any_of(nodes_in(whole), compares_two);
         });
}

bool fits(const Argument& argument, Construction::Parameter::Type type) {
  return std::array{std::holds_alternative<std::string>(argument), std::holds_alternative<Word>(argument),
                    std::holds_alternative<SymbolMap>(argument)}
      .at(static_cast<std::size_t>(type));
}

}  // namespace

void detail::rules::require_a_claim(const Rules& rules) {
  if (rules.claim().empty()) {
    throw InputError(rules.file(), rules.interpreter().construction.claim_line.line,
                     "the construction claims nothing; add a line such as `claim star(A)`");
  }
}

std::vector<Nfa> detail::rules::fit_together(const Rules& rules, std::span<const Nfa> operands,
                                             Rules::Arguments& arguments) {
  const Construction& construction = rules.interpreter().construction;
  if (operands.size() != rules.arity()) {
    throw InputError(rules.file(),
                     fmt::format("{} takes {}", rules.name(), counted(rules.arity(), "operand")));
  }
  arguments.alphabet = all_symbols(operands, arguments.alphabet);
  if (arguments.alphabet.classes() != nullptr && tells_labels_apart(construction)) {
    throw InputError(rules.file(),
                     "these rules compare two symbols, so they cannot run on classes of characters");
  }
  for (const auto& [name, type, position] : construction.parameters) {
    const auto given = arguments.parameters.find(name);
    if (given == arguments.parameters.end() || !fits(given->second, type)) {
      throw InputError(rules.file(),
                       fmt::format("{} is given no value of its type for {}", rules.name(), name));
    }
    arguments.alphabet = with_symbols(arguments.alphabet, symbols_in(given->second));
  }
  std::vector<Nfa> widened;
  for (const auto& [name, is_dfa] : construction.operands) {
    widened.push_back(with_alphabet(operands[widened.size()], arguments.alphabet));
    if (is_dfa && !has_shape(widened.back(), Shape::deterministic | Shape::complete)) {
      throw InputError(
          rules.file(),
          fmt::format("{} must be a dfa, with one initial state and exactly one edge for each state and "
                      "symbol of all the operands; `kleenecheck build determinize` makes one",
                      name));
    }
  }
  return widened;
}

Nfa Rules::apply(std::span<const Nfa> operands, const Budget& budget) const {
  return apply(operands, budget, {});
}

Nfa Rules::apply(std::span<const Nfa> operands, const Budget& budget, const Arguments& arguments) const {
  Arguments fitted = arguments;
  const std::vector<Nfa> widened = detail::rules::fit_together(*this, operands, fitted);
  const bool has_sets = interpreter_->construction.has_sets();
  return interpreter_->run(widened, fitted,
                           has_sets ? Interpreter::Extent::reachable_states : Interpreter::Extent::all_states,
                           budget);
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
