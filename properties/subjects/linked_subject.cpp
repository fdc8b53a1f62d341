// The subjects that run in this process: the built-in one, a function, and a Library.
#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/library.hpp>

namespace kleenecheck {
namespace {

using detail::Automata;
using detail::ErasedLibrary;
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

/// The library's own objects are kept until after the last step.
Values values_by(const ErasedLibrary& library, const Case& request) {
  std::vector<ErasedLibrary::Result> held;
  for (const Nfa& input : request.inputs) {
    held.emplace_back(library.to_theirs(input));
  }
  for (const Step& step : request.steps) {
    const auto operand = [&](std::size_t side) {
      return side < operation(step.op).arity ? std::get<ErasedLibrary::Object>(held[step.args.at(side)]).get()
                                             : nullptr;
    };
    held.push_back(library.operations.at(step.op)(step, operand(0), operand(1)));
  }
  Values values;
  for (const Alphabet& alphabet : detail::alphabets_of(request)) {
    if (const auto* object = std::get_if<ErasedLibrary::Object>(&held[values.size()])) {
      // As in the protocol, a library need not keep the alphabet.
      const Nfa exported = library.to_ours(object->get());
      values.emplace_back(with_alphabet(exported, alphabet.merged(exported.alphabet())));
    } else {
      values.push_back(std::get<Value>(held[values.size()]));
    }
  }
  return values;
}

}  // namespace

std::unique_ptr<Subject> linked_subject(Capabilities capabilities,
                                        std::function<Value(const Step&, Operands)> apply) {
  std::erase_if(capabilities.ops, [](const auto& entry) { return operation(entry.first).arity > 2; });
  return std::make_unique<LinkedSubject>(
      std::move(capabilities),
      step_by_step([apply = std::move(apply)](const Step& step, const Automata& operands) {
        return apply(step, detail::first_two(operands));
      }));
}

std::unique_ptr<Subject> builtin_subject() {
  Capabilities capabilities{.name = "kleenecheck", .methods = true};
  for (const Operation& row : operations()) {
    capabilities.ops[row.op] = {detail::entry_of(row.op).needs};
  }
  const auto apply = [](const Step& step, const Automata& operands) {
    return detail::carry_out(step, operands, Budget{200'000});
  };
  return std::make_unique<LinkedSubject>(std::move(capabilities), step_by_step(apply), true);
}

void ErasedLibrary::add(std::string_view name, std::size_t arity, Operation::Result result, Needs needs,
                        Apply apply) {
  const Operation* row = find_operation(name);
  if (row == nullptr || !row->is_in_protocol()) {
    throw std::invalid_argument(
        fmt::format("there is no operation {}; `kleenecheck laws` lists them", quote(name, 40)));
  }
  if (row->arity != arity || row->result != result) {
    constexpr std::array results = {"an automaton", "a bool or an Answer", "a ShortestWord", "a Count",
                                    "a Pattern"};
    throw std::invalid_argument(fmt::format("the function for {} must take {} and give {}", name,
                                            counted(row->arity, "operand"),
                                            results.at(static_cast<std::size_t>(row->result))));
  }
  capabilities.ops[row->op] = needs;
  operations[row->op] = std::move(apply);
}

std::unique_ptr<Subject> ErasedLibrary::subject() const {
  return std::make_unique<LinkedSubject>(
      capabilities, [library = *this](const Case& request) { return values_by(library, request); });
}

}  // namespace kleenecheck
