// Whether a subject's value answers a question rightly. It need not be the judge's own value: any true
// evidence will do, and so will any shortest word.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include <kleenecheck/model/operations.hpp>

namespace kleenecheck::detail {

using Accepts = std::function<bool(const Nfa&, const Word&)>;

/// What is wrong with `given`, as the rest of a sentence: "says yes, but …". The judge and the oracle each
/// bring their own `right` value and their own `accepts`.
std::optional<std::string> flaw_in_answer(const Step& step, Operands operands, const Value& right,
                                          const Value& given, const Accepts& accepts);

/// The same for `pumping`, which has no one right value.
std::optional<std::string> flaw_in_pumping(const Step& step, const Nfa& dfa, const Pumping& given,
                                           const Accepts& accepts);

}  // namespace kleenecheck::detail
