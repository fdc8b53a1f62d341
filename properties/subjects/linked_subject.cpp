// The subjects that run in this process: the built-in one, and a function.
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/subjects/subjects.hpp>

namespace kleenecheck {
namespace {

using detail::Automata;
using Values = std::vector<Value>;

class LinkedSubject : public Subject {
 public:
  LinkedSubject(Capabilities capabilities, std::function<Values(const Case&)> values_of, bool builtin = false)
      : capabilities_(std::move(capabilities)), values_of_(std::move(values_of)), builtin_(builtin) {}

  const Capabilities& capabilities() const override { return capabilities_; }
  bool is_builtin() const override { return builtin_; }

  /// Whatever the code under test throws is its reply.
  Reply run(const Case& request, const Patience& /*patience*/) override try {
    return {Reply::Status::values, values_of_(request)};
  } catch (const BudgetExceeded& error) {
    return {Reply::Status::unsupported, {}, error.what()};
  } catch (const std::exception& error) {
    return {Reply::Status::error, {}, error.what()};
  } catch (...) {
    return {Reply::Status::error, {}, "an exception that is no std::exception"};
  }

 private:
  Capabilities capabilities_;
  std::function<Values(const Case&)> values_of_;
  bool builtin_;
};

template <typename Apply>
auto step_by_step(Apply apply) {
  return [apply = std::move(apply)](const Case& request) {
    Values values;
    values.reserve(request.inputs.size() + request.steps.size());
    values.assign(request.inputs.begin(), request.inputs.end());
    for (const Step& step : request.steps) {
      values.push_back(apply(
          step, detail::operands_by(step, [&](std::size_t value) { return std::get<Nfa>(values[value]); })));
    }
    return values;
  };
}

}  // namespace

std::unique_ptr<Subject> linked_subject(Capabilities capabilities,
                                        std::function<Value(const Step&, Operands)> apply) {
  std::erase_if(capabilities.ops, [](const auto& entry) { return operation(entry.first).arity > 2; });
  for (auto& [op, implementations] : capabilities.implementations) {
    std::ranges::for_each(implementations,
                          [](Implementation& one) { one.least_operands = one.most_operands = 2; });
  }
  return std::make_unique<LinkedSubject>(
      std::move(capabilities),
      step_by_step([apply = std::move(apply)](const Step& step, const Automata& operands) {
        return apply(step, detail::first_two(operands));
      }));
}

std::unique_ptr<Subject> detail::subject_by(Capabilities capabilities,
                                            std::function<std::vector<Value>(const Case&)> values_of) {
  return std::make_unique<LinkedSubject>(std::move(capabilities), std::move(values_of));
}

std::unique_ptr<Subject> builtin_subject() { return detail::builtin_subject_with({}, {}); }

std::unique_ptr<Subject> detail::builtin_subject_with(const Definitions& definitions,
                                                      std::span<const std::string> named) {
  Capabilities capabilities{.name = "kleenecheck", .methods = true, .definitions = definitions};
  for (const auto& [name, op] : definitions.registry().ops) {
    if (definition_of(op) != nullptr && !is_law(op) &&
        (definitions.registry().is_users(name) || std::ranges::count(named, name) > 0)) {
      // Its automaton has the right language, and no particular shape.
      capabilities.ops[op] = {};
      capabilities.implementations[op] = {{.promises = Word()}};
    }
  }
  for (const Operation& row : operations()) {
    if (definitions.find(row.name) == &row) {
      capabilities.ops[row.op] = {detail::entry_of(row.op).needs};
    }
  }
  const auto apply = [](const Step& step, const Automata& operands) {
    return detail::carry_out(step, operands, Budget{200'000});
  };
  return std::make_unique<LinkedSubject>(std::move(capabilities), step_by_step(apply), true);
}

}  // namespace kleenecheck
