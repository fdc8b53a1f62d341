#include <kleenecheck/model/definitions/definitions.hpp>

#include <mutex>
#include <set>

// NOLINTBEGIN(misc-no-recursion): see syntax/syntax.hpp.
namespace kleenecheck {
namespace detail {
namespace {

using Sort = Definition::Sort;

/// Of a language that is not known exactly, this is the lower bound.
Value by_its_definition(const Method::Work& work) {
  const Operation& row = operation(work.step.op);
  Automata operands = {work.operands.left, work.operands.right};
  operands.insert(operands.end(), work.more.begin(), work.more.end());
  operands.resize(row.arity);
  const Application use{*definition_of(row.op), work.step, operands};
  const auto consult = [&](const Step& step, const Automata& automata) {
    return carry_out(step, automata, work.budget);
  };
  const auto answer = [&] {
    const Ruling ruling = defined_answer(use, consult, work.budget);
    return ruling.is_bounded ? throw Unsettled() : ruling.answer;
  };
  return row.is_question() ? Value(answer()) : defined_language(use, consult, work.budget).lower;
}

Entry entry_for(const Shared& definition) {
  const bool has_regex =
      std::ranges::count(definition->variables, Variable::Type::regex, &Variable::type) > 0;
  const bool keeps = definition->body.kind == Kind::operand && definition->parameters.size() == 1 &&
                     definition->guard.parts.empty();
  const auto promises = [&](const char* name) { return std::ranges::count(definition->promises, name) > 0; };
  return {
      .operation = {.name = definition->name,
                    .arity = definition->arity(),
                    .parameter = has_regex ? Operation::Parameter::regex : Operation::Parameter::named,
                    .result = definition->sort == Sort::operation ? Operation::Result::automaton
                                                                  : Operation::Result::answer,
                    .promise = promises("minimal") ? Operation::Promise::minimal : Operation::Promise::none,
                    .growth = definition->negates || promises("minimal") || promises("deterministic")
                                  ? Operation::Growth::exponential
                                  : Operation::Growth::product,
                    .meaning = keeps ? std::string_view("L(A)") : definition->meaning},
      .methods = {{{}, "definition", "guess the states between its variables", by_its_definition}},
      .definition = definition,
      .equation =
          definition->sort == Sort::law
              ? definition->meaning
              : std::string(trimmed(
                    std::string_view(definition->text).substr(definition->sort == Sort::operation ? 9 : 8)))};
}

/// The same for two definitions that mean the same because they read the same.
std::string identity_of(const Shared& definition) {
  std::string identity = definition->text.empty() ? definition->name : definition->text;
  for (const Shared& callee : definition->callees) {
    identity += "\n" + (callee->sort == Sort::shape ? identity_of(callee)
                                                    : std::to_string(static_cast<int>(op_of(callee))));
  }
  return identity;
}

std::shared_ptr<const Registry> registry_of(Scope scope, const Registry& outer) {
  auto registry = std::make_shared<Registry>(
      Registry{std::make_shared<Scope>(std::move(scope)), outer.ops, outer.shapes});
  for (const Shared& definition : registry->scope->own) {
    registry->ops.erase(definition->name);
    registry->shapes.erase(definition->name);
    if (definition->sort == Sort::shape) {
      registry->shapes.emplace(definition->name, definition);
    } else {
      registry->ops.emplace(definition->name, op_of(definition));
    }
  }
  return registry;
}

const Registry& shipped_registry() {
  static const std::shared_ptr<const Registry> shipped = [] {
  // It is local, since tests register their laws before `main`.
#include "shipped_definitions.inc"
    std::vector<NamedText> files;
    files.reserve(shipped_definitions.size());
    for (const auto& [path, text] : shipped_definitions) {
      files.push_back({std::string(text), std::string(path)});
    }
    Registry on_text;
    for (const Operation& row : text_operations()) {
      on_text.ops.emplace(row.name, row.op);
    }
    return registry_of(parse_definitions(files, builtin_scope()), *registry_of(*builtin_scope(), on_text));
  }();
  return *shipped;
}

Definitions with_files(const Definitions& earlier, std::span<const NamedText> files) {
  return Definitions(registry_of(parse_definitions(files, earlier.registry().scope), earlier.registry()));
}

void collect(const Definition& definition, std::set<std::string>& texts) {
  if (texts.insert(definition.text).second) {
    std::ranges::for_each(definition.callees, [&](const Shared& callee) { collect(*callee, texts); });
  }
}

void append_text(const Definition& definition, std::set<std::string>& wanted, Word& texts) {
  if (!definition.text.empty() && wanted.erase(definition.text) > 0) {
    std::ranges::for_each(definition.callees,
                          [&](const Shared& callee) { append_text(*callee, wanted, texts); });
    texts.push_back(definition.text);
  }
}

}  // namespace

Op op_of(const Shared& definition) {
  static std::recursive_mutex mutex;
  static std::map<std::string, Op> by_identity;
  const std::lock_guard lock(mutex);
  if (!definition->op) {
    const std::string identity = identity_of(definition);
    const auto known = by_identity.find(identity);
    definition->op = known != by_identity.end()
                         ? known->second
                         : by_identity[identity] = add_operation(entry_for(definition));
  }
  return *definition->op;
}

const Operation* Registry::find(std::string_view name) const {
  const auto found = ops.find(name);
  return found == ops.end() ? nullptr : &operation(found->second);
}

Shared Registry::find_shape(std::string_view name) const {
  const auto found = shapes.find(name);
  return found == shapes.end() ? nullptr : found->second;
}

std::string Registry::suggestion_for(std::string_view name) const {
  Word names;
  for (const auto& [known, op] : ops) {
    names.insert(names.end(), is_law(op) || !operation(op).is_in_protocol() ? 0 : 1, known);
  }
  return suggestion(name, names);
}

bool Registry::is_users(std::string_view name) const {
  return scope->find(name) != shipped_registry().scope->find(name);
}

std::vector<const Variable*> parameters_of(Op op) {
  std::vector<const Variable*> found;
  const Definition* definition =
      operation(op).parameter == Operation::Parameter::named ? definition_of(op) : nullptr;
  for (std::size_t position = 0; definition != nullptr && position < definition->parameters.size();
       ++position) {
    if (definition->parameter(position).type != Variable::Type::automaton) {
      found.push_back(&definition->parameter(position));
    }
  }
  return found;
}

bool has_same_signature(Op left, Op right) {
  const auto signature = [](const Operation& row) {
    // The alphabet follows from the operands.
    const bool has_field =
        row.parameter != Operation::Parameter::named && row.parameter != Operation::Parameter::alphabet;
    return std::tuple(row.arity, row.result, has_field ? row.parameter : Operation::Parameter::none,
                      is_law(row.op));
  };
  return signature(operation(left)) == signature(operation(right)) &&
         std::ranges::equal(parameters_of(left), parameters_of(right),
                            [](const Variable* one, const Variable* other) {
                              return one->name == other->name && one->type == other->type;
                            });
}

bool guards_an_operand(Op op) {
  const Definition* definition = definition_of(op);
  return definition != nullptr && !definition->guard.parts.empty() &&
         std::ranges::any_of(nodes_of(definition->guard), [&](const Node* part) {
           return part->kind == Kind::operand &&
                  definition->variables[part->index()].type == Variable::Type::automaton;
         });
}

Value by_builtin_methods(const Step& step, const Automata& operands) {
  return carry_out(step, operands, Budget{100'000});
}

bool meets_guard(const Step& step, const Automata& operands) try {
  return definition_of(step.op) == nullptr ||
         meets_guard({*definition_of(step.op), step, operands}, by_builtin_methods);
} catch (const BudgetExceeded&) {
  return false;
}

Word texts_for(std::span<const Op> ops, const Definitions& definitions) {
  std::set<std::string> wanted;
  for (const Op op : ops) {
    if (const Definition* definition = definition_of(op)) {
      collect(*definition, wanted);
    }
  }
  std::vector<const Scope*> scopes;
  for (const Scope* scope = definitions.registry().scope.get(); scope != nullptr;
       scope = scope->outer.get()) {
    scopes.insert(scopes.begin(), scope);
  }
  Word texts;
  for (const Scope* scope : scopes) {
    for (const Shared& definition : scope->own) {
      if (definition->sort == Sort::shape && std::ranges::count(texts, definition->text) == 0) {
        wanted.insert(definition->text);
      }
      append_text(*definition, wanted, texts);
    }
  }
  for (const Op op : ops) {
    if (const Definition* stranger = definition_of(op)) {
      append_text(*stranger, wanted, texts);
    }
  }
  return texts;
}

}  // namespace detail

const detail::Registry& Definitions::registry() const {
  return registry_ ? *registry_ : detail::shipped_registry();
}

Definitions Definitions::with(std::string text, std::string file) const {
  return detail::with_files(*this, std::array{detail::NamedText{std::move(text), std::move(file)}});
}

const Operation* Definitions::find(std::string_view name) const {
  const Operation* row = registry().find(name);
  return row != nullptr && detail::is_law(row->op) ? nullptr : row;
}

Definitions read_definitions(std::span<const std::string> paths, const Warn& warn) {
  std::vector<detail::NamedText> files;
  for (const std::string& path : paths) {
    const std::string text = detail::read_text(path, warn);
    // A file may be named in the config and on the command line.
    if (std::ranges::count(files, text, &detail::NamedText::text) == 0) {
      files.push_back({text, detail::display_name(path)});
    }
  }
  return files.empty() ? Definitions() : detail::with_files({}, files);
}

}  // namespace kleenecheck
// NOLINTEND(misc-no-recursion)
