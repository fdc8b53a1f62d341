#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/subject.hpp>

namespace kleenecheck {
namespace {

class LinkedSubject : public Subject {
 public:
  LinkedSubject(Capabilities capabilities, std::function<Value(const Step&, Operands)> apply, bool builtin)
      : capabilities_(std::move(capabilities)), apply_(std::move(apply)), builtin_(builtin) {}

  const Capabilities& capabilities() const override { return capabilities_; }
  bool is_builtin() const override { return builtin_; }

  Reply run(const Case& request, const Patience& /*patience*/) override {
    Reply reply;
    reply.values.reserve(request.inputs.size() + request.steps.size());
    reply.values.assign(request.inputs.begin(), request.inputs.end());
    try {
      for (const Step& step : request.steps) {
        const auto automaton_at = [&](std::size_t value) -> const Nfa& {
          return std::get<Nfa>(reply.values[value]);
        };
        reply.values.push_back(apply_(step, detail::operands_by(step, automaton_at)));
      }
    } catch (const BudgetExceeded& error) {
      return {Reply::Status::unsupported, {}, error.what()};
    } catch (const std::exception& error) {
      return {Reply::Status::error, {}, error.what()};
    }
    return reply;
  }

 private:
  Capabilities capabilities_;
  std::function<Value(const Step&, Operands)> apply_;
  bool builtin_;
};

}  // namespace

std::unique_ptr<Subject> linked_subject(Capabilities capabilities,
                                        std::function<Value(const Step&, Operands)> apply) {
  return std::make_unique<LinkedSubject>(std::move(capabilities), std::move(apply), false);
}

std::unique_ptr<Subject> builtin_subject() {
  Capabilities capabilities{.name = "kleenecheck", .methods = true};
  for (const Operation& row : operations()) {
    capabilities.ops[row.op] = {};
  }
  capabilities.ops[Op::pumping] = {Shape::deterministic};
  const auto apply = [](const Step& step, Operands operands) {
    return perform(step, operands, Budget{200'000});
  };
  return std::make_unique<LinkedSubject>(std::move(capabilities), apply, true);
}

}  // namespace kleenecheck
