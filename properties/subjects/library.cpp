#include <kleenecheck/properties/library.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

class LibrarySubject : public Subject {
 public:
  explicit LibrarySubject(ErasedLibrary library) : library_(std::move(library)) {}

  const Capabilities& capabilities() const override { return library_.capabilities; }

  Reply run(const Case& request, const Patience& /*patience*/) override try {
    std::vector<ErasedLibrary::Result> held;
    for (const Nfa& input : request.inputs) {
      held.emplace_back(library_.to_theirs(input));
    }
    for (const Step& step : request.steps) {
      const auto operand = [&](std::size_t side) {
        return side < arguments(step).size() ? std::get<ErasedLibrary::Object>(held[step.args.at(side)]).get()
                                             : nullptr;
      };
      held.push_back(library_.operations.at(step.op)(step, operand(0), operand(1)));
    }
    const std::vector<Alphabet> alphabets = alphabets_of(request);
    Reply reply;
    for (std::size_t value = 0; value < held.size(); ++value) {
      if (const auto* object = std::get_if<ErasedLibrary::Object>(&held[value])) {
        // As in the protocol, a library need not keep the alphabet.
        const Nfa exported = library_.to_ours(object->get());
        reply.values.emplace_back(with_alphabet(exported, alphabets[value].merged(exported.alphabet())));
      } else {
        reply.values.push_back(std::get<Value>(held[value]));
      }
    }
    return reply;
  } catch (const BudgetExceeded& error) {
    return {Reply::Status::unsupported, {}, error.what()};
  } catch (const std::exception& error) {
    return {Reply::Status::error, {}, error.what()};
  } catch (...) {
    return {Reply::Status::error, {}, "an exception that is no std::exception"};
  }

 private:
  ErasedLibrary library_;
};

}  // namespace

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

std::unique_ptr<Subject> ErasedLibrary::subject() const { return std::make_unique<LibrarySubject>(*this); }

}  // namespace kleenecheck::detail
