#include <kleenecheck/properties/laws/references.hpp>

#include <kleenecheck/model/constructions/constructions.hpp>

namespace kleenecheck::detail {
namespace {

/// Nothing for a method with another numbering of its own.
std::optional<Value> plain_value(const Step& step, Operands operands) {
  const Budget budget{200'000};
  const std::string_view method = method_of(step).name;
  switch (step.op) {
    case Op::determinize:
      if (method == "all_subsets") {
        return std::nullopt;
      }
      return plain_subsets(operands.left, method == "partial" ? EmptySet::left_out : EmptySet::kept, budget);
    case Op::minimize:
      if (method != "hopcroft") {
        return std::nullopt;
      }
      return minimize_by_valmari(operands.left, budget);
    case Op::is_universal:
      return plainly_universal(operands.left, budget);
    case Op::equivalent:
      return plainly_equivalent(operands.left, operands.right, budget, Evidence::shortest);
    case Op::included:
      return plainly_included(operands.left, operands.right, budget, Evidence::shortest);
    default:
      return std::nullopt;
  }
}

}  // namespace

std::optional<std::string> departure_from_plain(const Step& step, Operands operands, const Value& result) {
  const std::optional<Value> plain = step.rules == plain_rules ? plain_value(step, operands) : std::nullopt;
  if (!plain || *plain == result) {
    return std::nullopt;
  }
  return "gives another result than the plain algorithm";
}

}  // namespace kleenecheck::detail
