#include "tests/planted/bugs.hpp"

#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::test {
namespace {

class PlantedSubject : public Subject {
 public:
  explicit PlantedSubject(const Bug& bug)
      : capabilities_{.name = bug.name, .names = bug.names}, library_(bug.library) {
    for (const Operation& row : operations()) {
      if (row.is_in_protocol() && row.arity <= 2) {
        const bool is_blamed = std::count(bug.blamed.begin(), bug.blamed.end(), row.op) > 0;
        capabilities_.ops[row.op] = {is_blamed ? bug.needs : Shape::any};
      }
    }
  }

  const Capabilities& capabilities() const override { return capabilities_; }

  Reply run(const Case& request, const Patience& /*patience*/) override {
    std::vector<Object> objects;
    objects.reserve(request.inputs.size() + request.steps.size());
    for (const Nfa& input : request.inputs) {
      objects.push_back({input});
    }
    try {
      for (const Step& step : request.steps) {
        Object none{Nfa()};
        const std::span<const std::uint32_t> values = detail::arguments(step);
        objects.push_back(values.empty() ? library_(step, none, none)
                                         : library_(step, objects[values.front()], objects[values.back()]));
      }
    } catch (const BudgetExceeded& error) {
      return {Reply::Status::unsupported, {}, error.what()};
    } catch (const std::exception& error) {
      return {Reply::Status::error, {}, error.what()};
    }
    Reply reply;
    for (Object& object : objects) {
      reply.values.push_back(std::move(object.value));
    }
    return reply;
  }

 private:
  Capabilities capabilities_;
  Routine library_;
};

}  // namespace

Bug bug_in(Op op, std::string name, Planted method, Shape needs) {
  auto library = [op, method = std::move(method)](const Step& step, Object& left, Object& right) {
    const Operands operands{left.automaton(), right.automaton()};
    return Object{step.op == op ? method(step, operands) : perform(step, operands, Budget{200'000})};
  };
  return {std::move(name), {op}, std::move(library), needs};
}

const std::vector<Bug>& planted_bugs() {
  static const std::vector<Bug> all = [] {
    std::vector<Bug> bugs;
    for (const std::vector<Bug>& kind : {corner_bugs(), carried_bugs(), name_bugs(), minimizer_bugs(),
                                         limit_bugs(), inclusion_bugs(), regex_bugs()}) {
      bugs.insert(bugs.end(), kind.begin(), kind.end());
    }
    return bugs;
  }();
  return all;
}

const Bug& planted_bug(const std::string& name) {
  for (const std::vector<Bug>* bugs : {&planted_bugs(), &bugs_at_thresholds()}) {
    for (const Bug& bug : *bugs) {
      if (bug.name == name) {
        return bug;
      }
    }
  }
  throw std::invalid_argument("no planted bug is called " + name);
}

std::unique_ptr<Subject> subject_with(const Bug& bug) { return std::make_unique<PlantedSubject>(bug); }

}  // namespace kleenecheck::test
