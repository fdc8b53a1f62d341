// Cuts files into definitions, and reads each once those that it uses are read.
#include <fmt/format.h>

#include <kleenecheck/model/definitions/syntax/statement.hpp>
#include <kleenecheck/model/rules/rules.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail {
namespace {

constexpr std::array<std::string_view, 4> sort_names = {"operation", "question", "shape", "law"};
constexpr std::size_t most_definitions = 1000;
constexpr std::size_t deepest_use = 24;

/// A `#` in a line may be a symbol or a count, so only one between blanks starts a comment there.
std::string without_comment(std::string_view line) {
  const std::string plain = replaced(line, "\t", " ") + " ";
  return trimmed(line).starts_with('#') ? "" : std::string(line.substr(0, plain.find(" # ")));
}

void add_statements(const NamedText& source, std::vector<Statement>& statements) {
  const std::size_t before = statements.size();
  std::string gap;
  for (Lines lines(source.text); lines.next();) {
    const std::string line = without_comment(lines.text());
    const Word words = split(trimmed(line), " \t");
    gap += '\n';
    if (words.empty()) {
      continue;
    }
    if (blank_length(line) > 0 && statements.size() > before &&
        std::ranges::count(sort_names, words[0]) == 0) {
      statements.back().text += gap + line;
    } else if (statements.size() == most_definitions) {
      throw InputError(source.file, lines.number(),
                       fmt::format("there are more than {} definitions", most_definitions));
    } else {
      statements.push_back({line, source.file, lines.number()});
    }
    gap.clear();
  }
}

/// Takes the keyword and the name.
Definition heading_of(Tokens& tokens) {
  const auto* sort = std::ranges::find(sort_names, tokens.next_name());
  if (sort == sort_names.end()) {
    tokens.fail_expecting("operation, question, shape or law",
                          "a line that goes on with the one before is indented");
  }
  tokens.place += sort->size();
  const Token& first = tokens.peek();
  const std::string name = tokens.next_name();
  if (name.size() < 2 || character_count(name) != name.size()) {
    tokens.fail(first, "expected a name of two or more ASCII letters, digits or underscores");
  }
  constexpr std::array reserved = {"rev", "len", "count", "eps",        "Sigma",  "and",
                                   "or",  "not", "in",    "if",         "then",   "some",
                                   "all", "mod", "is",    "round_trip", "promise"};
  if (std::ranges::count(reserved, name) > 0) {
    tokens.fail(first, name + " is a word of the notation, so it cannot be a name");
  }
  tokens.place += name.size();
  return {static_cast<Definition::Sort>(sort - sort_names.begin()), name};
}

Word names_in(const Scope& scope, Word names = {}) {
  std::ranges::transform(scope.all(), std::back_inserter(names), &Definition::name);
  return names;
}

class Reader {
 public:
  Reader(std::span<const NamedText> files, std::shared_ptr<const Scope> outer) : outer_(std::move(outer)) {
    for (const NamedText& file : files) {
      add_statements(file, statements_);
    }
    for (const Statement& statement : statements_) {
      Tokens tokens(statement.text, statement.file, statement.line);
      const std::string name = heading_of(tokens).name;
      if (const std::size_t earlier = place_of(name); earlier < names_.size()) {
        tokens.fail(tokens.peek(), fmt::format("{} is defined in {}:{} already", name,
                                               statements_[earlier].file, statements_[earlier].line));
      }
      names_.push_back(name);
    }
    read_.resize(statements_.size());
  }

  Scope run() && {
    for (std::size_t place = 0; place < statements_.size(); ++place) {
      read(place);
    }
    return {outer_, std::move(read_)};
  }

 private:
  std::size_t place_of(const std::string& name) const {
    return static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
  }

  Shared find(const std::string& name, const std::function<void(const std::string&)>& refuse) {
    const std::size_t place = place_of(name);
    const bool is_own_name = place == open_.back();
    if (Shared hidden = place == names_.size() || is_own_name ? outer_->find(name) : nullptr;
        hidden || place == names_.size()) {
      return hidden;
    }
    if (std::ranges::count(open_, place) > 0) {
      refuse(name + " would be defined by itself, and a definition cannot be recursive");
    }
    if (open_.size() == deepest_use || read(place)->depth >= deepest_use) {
      refuse(fmt::format("definitions use each other more than {} deep", deepest_use));
    }
    return read_[place];
  }

  const Shared& read(std::size_t place) {
    if (read_[place]) {
      return read_[place];
    }
    const Statement& statement = statements_[place];
    Tokens tokens(statement.text, statement.file, statement.line);
    const Token first = tokens.peek();
    Definition definition = heading_of(tokens);
    open_.push_back(place);
    if (definition.sort == Definition::Sort::shape) {
      definition.shape_rule = std::make_shared<rules::Interpreter>(
          rules::parse_shape(statement.text, statement.file, statement.line));
      definition.variables = {{"A", Variable::Type::automaton}};
      definition.parameters = {0};
      definition.reads_shape = true;
      tokens.place = SIZE_MAX / 2;
    } else {
      parse_body(tokens,
                 {[&](const auto& name, const auto& refuse) { return find(name, refuse); },
                  [&] { return names_in(*outer_, names_); }},
                 definition);
      analyse(definition);
    }
    open_.pop_back();
    definition.text = tokens.text_since(first);
    return read_[place] = std::make_shared<Definition>(std::move(definition));
  }

  std::shared_ptr<const Scope> outer_;
  std::vector<Statement> statements_;
  Word names_;
  std::vector<Shared> read_;
  /// The places of those that wait for one which they use.
  std::vector<std::size_t> open_;
};

Shared signature_of(const Operation& row) {
  using Parameter = Operation::Parameter;
  using Type = Variable::Type;
  Definition signature{gives_language(row) ? Definition::Sort::operation : Definition::Sort::question,
                       std::string(row.name)};
  while (signature.variables.size() < row.arity) {
    signature.variables.push_back(
        {std::string(1, static_cast<char>('A' + signature.variables.size())), Type::automaton});
  }
  if (row.parameter == Parameter::n || row.parameter == Parameter::length) {
    signature.variables.push_back({"n", Type::number});
  } else if (row.parameter == Parameter::word) {
    signature.variables.push_back({"w", Type::word});
  } else if (row.parameter == Parameter::regex) {
    signature.variables.push_back({"r", Type::regex});
  }
  while (signature.parameters.size() < signature.variables.size()) {
    signature.parameters.push_back(signature.parameters.size());
  }
  signature.builtin = signature.op = row.op;
  signature.reads_alphabet = row.parameter == Parameter::alphabet;
  signature.negates = row.growth == Operation::Growth::exponential;
  return std::make_shared<Definition>(std::move(signature));
}

}  // namespace

Shared Scope::find(std::string_view name) const {
  const auto found = std::ranges::find(own, name, &Definition::name);
  if (found != own.end()) {
    return *found;
  }
  return outer ? outer->find(name) : nullptr;
}

std::vector<Shared> Scope::all() const {
  std::vector<Shared> visible = outer ? outer->all() : std::vector<Shared>();
  std::erase_if(visible,
                [&](const Shared& old) { return std::ranges::count(own, old->name, &Definition::name) > 0; });
  visible.insert(visible.end(), own.begin(), own.end());
  return visible;
}

const std::shared_ptr<const Scope>& builtin_scope() {
  static const std::shared_ptr<const Scope> scope = [] {
    auto signatures = std::make_shared<Scope>();
    std::ranges::transform(operations(), std::back_inserter(signatures->own), signature_of);
    return signatures;
  }();
  return scope;
}

Shared builtin_shape(std::string_view name) {
  const auto* found = std::ranges::find(shape_names, name, &NamedShape::name);
  return found == shape_names.end()
             ? nullptr
             : std::make_shared<Definition>(Definition{.sort = Definition::Sort::shape,
                                                       .name = std::string(name),
                                                       .variables = {{"A", Variable::Type::automaton}},
                                                       .parameters = {0},
                                                       .builtin_shape = found->shape,
                                                       .reads_shape = true});
}

bool has_shape(const Nfa& automaton, const Definition& shape) {
  return !shape.shape_rule ? has_shape(automaton, shape.builtin_shape)
                           : !shape.shape_rule
                                  ->run({&automaton, 1}, rules::Interpreter::Extent::reachable_states,
                                        Budget{10'000}, false)
                                  .initial()
                                  .empty();
}

bool denies_a_condition(std::string_view name) {
  return name.starts_with("no_") && std::ranges::count(condition_names, name.substr(3)) > 0;
}

Scope parse_definitions(std::span<const NamedText> files, std::shared_ptr<const Scope> outer) {
  return Reader(files, std::move(outer)).run();
}

Shared parse_claim(const NamedText& source, std::size_t line, const std::vector<Variable>& parameters,
                   const Scope& scope) {
  Definition claim{Definition::Sort::operation, "the claim"};
  Tokens tokens(without_comment(source.text), source.file, line);
  tokens.place += std::string_view("claim").size();
  parse_language(tokens,
                 {[&](const auto& name, const auto& /*refuse*/) { return scope.find(name); },
                  [&] { return names_in(scope); }},
                 parameters, claim);
  analyse(claim);
  // Two definitions with the same text are taken for one.
  claim.text = "operation claim";
  for (const Variable& parameter : parameters) {
    claim.text += fmt::format(" {}:{}", parameter.name, static_cast<int>(parameter.type));
  }
  claim.text += " = " + claim.meaning;
  return std::make_shared<Definition>(std::move(claim));
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
