// The implementations under test, behind the public subject.hpp and library.hpp: code that is linked in, or a
// process that speaks the protocol. The rest of the gate talks to any of them through a Session, which keeps
// each wait within the run's time. A sanitizer's report on a process's standard error is a crash.
#pragma once

#include <kleenecheck/properties/subjects/session.hpp>

namespace kleenecheck::detail {

/// Runs `subject`, which must outlive the result, in a forked process. That crashes once it has taken more
/// memory than `megabytes`.
std::unique_ptr<Subject> forked_subject(Subject& subject, std::size_t megabytes, const Patience& patience);

/// It also has the user's definitions, and the shipped ones among `named`, by the automata that the judge
/// makes.
std::unique_ptr<Subject> builtin_subject_with(const Definitions& definitions,
                                              std::span<const std::string> named);

/// Whatever `values_of` throws is its reply.
std::unique_ptr<Subject> subject_by(Capabilities capabilities,
                                    std::function<std::vector<Value>(const Case&)> values_of);

}  // namespace kleenecheck::detail
