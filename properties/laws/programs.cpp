// The steps of a law, for one subject.
#include <numeric>

#include <fmt/format.h>

#include <bit>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

/// The subject's, or the one without a name.
Word methods_of(Op op, const Capabilities& capabilities, bool with_builtin_ones) {
  Word names;
  if (const auto declared = capabilities.implementations.find(op);
      declared != capabilities.implementations.end()) {
    std::ranges::transform(declared->second, std::back_inserter(names), &Implementation::method);
    return names;
  }
  for (const Method& method :
       methods(op).first(capabilities.methods && with_builtin_ones ? methods(op).size() : 1)) {
    names.emplace_back(names.empty() ? "" : method.name);
  }
  return names;
}

std::uint32_t add_step(ProgramBuilder& builder, const Step& step, const Capabilities& capabilities) {
  const std::string_view name = operation(step.op).name;
  if (!capabilities.ops.contains(step.op)) {
    throw NotApplicable(fmt::format("the subject has no {}", name), LawReport::Omission::lacking_operation);
  }
  if (const auto [least, most] = operand_range(step, capabilities);
      arguments(step).size() < least || arguments(step).size() > most) {
    throw NotApplicable(fmt::format("{} does not take {}", name, counted(arguments(step).size(), "operand")));
  }
  const std::optional<std::uint32_t> value = builder.add(step);
  if (!value) {
    const Needs& needs = needs_of(step, capabilities);
    throw NotApplicable(
        repeats_an_operand(step, capabilities)
            ? fmt::format("{} does not take one value twice", name)
            : fmt::format("{} needs {}, which no operation of the subject brings about", name,
                          join(need_names({.shape = needs.shape, .others = needs.others}), ", ")));
  }
  return *value;
}

std::vector<std::uint32_t> first_values(std::size_t count) {
  std::vector<std::uint32_t> values(count);
  std::iota(values.begin(), values.end(), 0);
  return values;
}

/// The ends of the range, all small counts, and those just above a power of two.
std::vector<std::size_t> counts_to_try(std::size_t least, std::size_t most) {
  std::vector<std::size_t> counts;
  for (std::size_t count = least; count <= most; ++count) {
    const bool is_wanted = count == least || count == most || count <= 7 || std::has_single_bit(count - 1);
    counts.insert(counts.end(), is_wanted ? 1 : 0, count);
  }
  return counts;
}

std::vector<Program> definition(const Operation& row, const Capabilities& capabilities) {
  std::vector<Program> programs;
  for (const std::string& method : methods_of(row.op, capabilities, true)) {
    Step step{.op = row.op, .method = method};
    step.rules = capabilities.methods && definition_of(row.op) != nullptr ? oracle_rules : "";
    const auto [least, most] = operand_range(step, capabilities);
    for (const std::size_t count : counts_to_try(least, most)) {
      ProgramBuilder builder(count, capabilities);
      set_arguments(step, first_values(count));
      add_step(builder, step, capabilities);
      programs.push_back(std::move(builder).build());
    }
  }
  return programs;
}

/// What follows `rules_` or `tuned_` in the law's name.
std::string_view stem_of(const Law& law) { return std::string_view(law.name).substr(law.name.find('_') + 1); }

Program against_rules(const Law& law, const Capabilities& capabilities) {
  if (!capabilities.methods) {
    throw NotApplicable("only the built-in subject has the methods that the rules describe");
  }
  const auto pair = std::ranges::find(counterparts(), stem_of(law), &Counterpart::rules);
  Program program = definition(operation(pair->op), capabilities).front();
  program.same_alphabet = true;
  program.shapes = operand_shapes(*pair);
  program.steps[0].method = pair->method;
  program.steps[0].rules = pair->rules;
  return program;
}

std::vector<Program> against_plain(const Law& law, const Capabilities& capabilities) {
  if (!capabilities.methods) {
    throw NotApplicable("only the built-in subject has the plain algorithms");
  }
  std::vector<Program> programs = definition(*find_operation(stem_of(law)), capabilities);
  std::ranges::for_each(programs, [](Program& program) { program.steps[0].rules = plain_rules; });
  return programs;
}

/// Writes the calls of a law as steps. Each `variant` takes other methods: the next for each step if it
/// `rotates`, and else the same for all.
class LawWriter {
 public:
  LawWriter(Op law, const Capabilities& capabilities, std::size_t variant, bool rotates)
      : law_(law),
        definition_(*definition_of(law)),
        capabilities_(capabilities),
        turn_(variant),
        rotates_(rotates),
        builder_(definition_.arity(), capabilities) {}

  Program write() && {
    value_of(definition_.body);
    const std::uint32_t last = builder_.add_unprepared(step_on(law_, first_values(definition_.arity())));
    Program program = std::move(builder_).build();
    program.calls = std::move(calls_);
    program.note = std::move(note_);
    program.calls.resize(last - definition_.arity());
    return program;
  }

 private:
  /// Nothing if the subject cannot make that automaton, or it is none. What it can of it becomes steps.
  std::optional<std::uint32_t> value_of(const Node& tree) {  // NOLINT(misc-no-recursion): see syntax.hpp.
    if (tree.kind == Kind::operand && definition_.variables[tree.index()].type == Variable::Type::automaton) {
      return std::ranges::count(std::span(definition_.variables).first(tree.index()),
                                Variable::Type::automaton, &Variable::type);
    }
    // Inside of these, the calls may depend on variables.
    if (tree.kind == Kind::builder || tree.kind == Kind::some) {
      return std::nullopt;
    }
    std::vector<std::uint32_t> operands;
    for (std::size_t part = tree.parts.size(); part-- > 0;) {
      const std::optional<std::uint32_t> value = value_of(tree.parts[part]);
      operands.insert(operands.begin(), value ? 1 : 0, value.value_or(0));
    }
    const Shared callee = tree.kind == Kind::call ? definition_.callees[tree.index()] : nullptr;
    if (!callee || callee->sort == Definition::Sort::shape ||
        operands.size() + callee->parameters.size() - callee->arity() != tree.parts.size()) {
      return std::nullopt;
    }
    // There is one regex, however often it is named.
    const bool is_regex = operation(op_of(callee)).parameter == Operation::Parameter::regex;
    const std::optional<std::uint32_t> value =
        is_regex && of_regex_ ? of_regex_ : add(step_on(op_of(callee), operands), tree);
    of_regex_ = is_regex ? value : of_regex_;
    return operation(op_of(callee)).is_question() ? std::nullopt : value;
  }

  /// A shipped identity is there only to test its operations together. Any other law is worth checking alone.
  std::optional<std::uint32_t> add(Step step, const Node& call) {
    const Word methods = methods_of(step.op, capabilities_, false);
    turn_ += rotates_ && methods.size() > 1 ? 1U : 0U;
    for (std::size_t tries = 1;; ++tries) {
      try {
        step.method = methods[(turn_ + tries) % methods.size()];
        const std::uint32_t value = add_step(builder_, step, capabilities_);
        calls_.resize(value - definition_.arity());
        calls_.push_back(&call);
        return value;
      } catch (const NotApplicable& reason) {
        if (tries == methods.size() && capabilities_.ops.contains(step.op) &&
            operation(step.op).result != Operation::Result::answer) {
          note_ = fmt::format("a step was held only against its definition, since {}", reason.what());
        }
        if (tries == methods.size() && Definitions().registry().find(definition_.name) == &operation(law_) &&
            !capabilities_.definitions.registry().is_users(definition_.name) &&
            operation(step.op).result != Operation::Result::answer) {
          throw;
        }
      }
      if (tries == methods.size()) {
        return std::nullopt;
      }
    }
  }

  Op law_;
  const Definition& definition_;
  const Capabilities& capabilities_;
  std::size_t turn_;
  bool rotates_;
  std::string note_;
  ProgramBuilder builder_;
  std::vector<const Node*> calls_;
  std::optional<std::uint32_t> of_regex_;
};

std::vector<Program> identity(const Law& law, const Capabilities& capabilities) {
  const Operation* row = capabilities.definitions.registry().find(law.name);
  if (row == nullptr || !is_law(row->op) || equation(*row) != law.equation) {
    row = capabilities.definitions
              .with("law " + law.name + ": " + law.equation, "the law " + quote(law.name, 60))
              .registry()
              .find(law.name);
  }
  if (row == nullptr || !is_law(row->op) || !has_operation_on_automata(capabilities)) {
    throw NotApplicable("the subject has no operation", LawReport::Omission::lacking_operation);
  }
  std::size_t variants = 1;
  for (const Shared& callee : definition_of(row->op)->callees) {
    variants = callee->sort == Definition::Sort::shape
                   ? variants
                   : std::max(variants, methods_of(op_of(callee), capabilities, false).size());
  }
  std::vector<Program> programs;
  for (std::size_t variant = 0; variant < (variants > 1 ? 2 * variants : 1); ++variant) {
    Program program = LawWriter(row->op, capabilities, variant % variants, variant < variants).write();
    program.same_alphabet = program.same_alphabet || law.same_alphabet;
    const auto is_the_same = [&](const Program& other) {
      return std::ranges::equal(other.steps, program.steps, {}, &Step::method, &Step::method);
    };
    if (std::ranges::none_of(programs, is_the_same)) {
      programs.push_back(std::move(program));
    }
  }
  return programs;
}

}  // namespace

std::vector<Program> programs_for(const Law& law, const Capabilities& capabilities) {
  switch (law.family) {
    case Law::Family::definition: {
      const Operation* row = capabilities.definitions.find(law.name);
      return row != nullptr ? definition(*row, capabilities)
                            : throw NotApplicable("the subject has no " + law.name,
                                                  LawReport::Omission::lacking_operation);
    }
    case Law::Family::rules:
      return {against_rules(law, capabilities)};
    case Law::Family::tuned:
      return against_plain(law, capabilities);
    default:
      return identity(law, capabilities);
  }
}

}  // namespace kleenecheck::detail
