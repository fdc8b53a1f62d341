// A Library as a subject.
#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/library.hpp>
#include <kleenecheck/properties/subjects/subjects.hpp>

namespace kleenecheck::detail {
namespace {

/// The library's own objects are kept until after the last step.
std::vector<Value> values_by(const ErasedLibrary& library, const Case& request) {
  std::vector<ErasedLibrary::Result> held;
  for (const Nfa& input : request.inputs) {
    held.emplace_back(library.to_theirs(input));
  }
  for (const Step& step : request.steps) {
    absl::InlinedVector<void*, 4> operands;
    for (const std::uint32_t value : arguments(step)) {
      operands.push_back(std::get<ErasedLibrary::Object>(held[value]).get());
    }
    const std::vector<Implementation>& all = library.capabilities.implementations.at(step.op);
    const auto place = std::ranges::find(all, step.method, &Implementation::method) - all.begin();
    held.push_back(library.functions.at(step.op).at(static_cast<std::size_t>(place))(step, operands));
  }
  std::vector<Value> values;
  for (const Alphabet& alphabet : alphabets_of(request)) {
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

/// By their alternatives of Argument.
std::vector<std::size_t> types_of(const Operation& row) {
  using Takes = Operation::Parameter;
  if (row.parameter == Takes::n || row.parameter == Takes::length || row.parameter == Takes::word) {
    return {row.parameter == Takes::word ? 1U : 0U};
  }
  std::vector<std::size_t> types;
  for (const Variable* parameter : parameters_of(row.op)) {
    types.push_back(static_cast<std::size_t>(parameter->type) - 1);
  }
  return types;
}

void require_fit(const Operation& row, const ErasedLibrary::Signature& signature) {
  constexpr std::array results = {
      "an automaton", "a bool or an Answer", "a ShortestWord", "a Count", "a Pattern", "", "", "a WordList"};
  constexpr std::array types = {"a std::size_t", "a Word", "a std::string", "a SymbolMap"};
  const bool has_operands = signature.operands ? signature.operands == row.arity : row.arity > 0;
  if (has_operands && row.result == signature.result &&
      (signature.parameters.empty() || signature.parameters == types_of(row))) {
    return;
  }
  Word takes = {counted(row.arity, "operand")};
  std::ranges::transform(types_of(row), std::back_inserter(takes),
                         [&](std::size_t type) { return types.at(type); });
  throw std::invalid_argument(fmt::format("the function for {} must take {} and give {}", row.name,
                                          join(takes, ", then "),
                                          results.at(static_cast<std::size_t>(row.result))));
}

/// A mistake in a Library is one of the calling code.
template <typename Work>
auto as_precondition(Work work) try {
  return work();
} catch (const InputError& error) {
  throw std::invalid_argument(error.what());
}

}  // namespace

Argument argument_at(const Step& step, std::size_t position) {
  if (definition_of(step.op) != nullptr) {
    return step.parameters.at(parameters_of(step.op).at(position)->name);
  }
  return operation(step.op).parameter == Operation::Parameter::word ? Argument(step.word)
                                                                    : Argument(step.number);
}

void ErasedLibrary::define(const std::string& text, const std::string& file) {
  const Definitions more = capabilities.definitions.with(text, file);
  for (const auto& [op, needs] : capabilities.ops) {
    if (more.find(operation(op).name) != &operation(op)) {
      throw std::invalid_argument(fmt::format(
          "{} is defined anew after its function was given; call define first", operation(op).name));
    }
  }
  capabilities.definitions = more;
}

Needs ErasedLibrary::checked(const Needs& needs) const {
  return joined({.shape = needs.shape, .same_alphabet = needs.same_alphabet, .states = needs.states},
                as_precondition([&] { return named_needs(needs.others, capabilities.definitions); }));
}

void ErasedLibrary::add(std::string_view name, Implementation implementation, const Signature& signature,
                        Apply apply) {
  const Operation* row = capabilities.definitions.find(name);
  if (row == nullptr || !row->is_in_protocol()) {
    throw std::invalid_argument(fmt::format("there is no operation {}; `kleenecheck laws` lists them{}",
                                            quote(name, 40),
                                            capabilities.definitions.registry().suggestion_for(name)));
  }
  require_fit(*row, signature);
  implementation.needs = checked(implementation.needs);
  capabilities.ops.try_emplace(row->op, implementation.needs);
  std::vector<Implementation>& all = capabilities.implementations[row->op];
  all.push_back(std::move(implementation));
  // Of several, those without a name go by their number.
  for (std::size_t place = 0; all.size() > 1 && place < all.size(); ++place) {
    all[place].method = all[place].method.empty() ? std::to_string(place + 1) : all[place].method;
  }
  if (std::ranges::count(all, all.back().method, &Implementation::method) > 1) {
    throw std::invalid_argument(
        fmt::format("{} has a method {} already", name, quote(all.back().method, 40)));
  }
  functions[row->op].push_back(std::move(apply));
  latest = {row->op, !signature.operands};
}

void ErasedLibrary::promise(std::vector<std::string> shapes) {
  if (!latest || operation(latest->first).is_question()) {
    throw std::invalid_argument("promises come after a function that gives an automaton");
  }
  as_precondition([&] {
    std::ranges::for_each(
        shapes, [&](const std::string& shape) { require_promise(shape, capabilities.definitions); });
  });
  capabilities.implementations.at(latest->first).back().promises = std::move(shapes);
}

void ErasedLibrary::take_operands(std::size_t least, std::size_t most) {
  if (!latest || !latest->second || !entry_of(latest->first).is_associative ||
      least > std::min(most, most_operands_of_a_step) || most == 0) {
    throw std::invalid_argument(
        "the least and the most operands come after a function for union, intersection, concat or shuffle "
        "that takes a std::vector of pointers");
  }
  Implementation& implementation = capabilities.implementations.at(latest->first).back();
  implementation.least_operands = least;
  implementation.most_operands = most;
}

std::unique_ptr<Subject> ErasedLibrary::subject() const {
  Capabilities shown = capabilities;
  std::erase_if(shown.implementations, [](const auto& entry) {
    const Implementation& only = entry.second.front();
    return only.method.empty() && !only.promises && only.least_operands == 2 && only.most_operands == 2;
  });
  return subject_by(std::move(shown),
                    [library = *this](const Case& request) { return values_by(library, request); });
}

}  // namespace kleenecheck::detail
