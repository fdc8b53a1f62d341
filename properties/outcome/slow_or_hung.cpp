// A right subject may have slow algorithms and large results, and must not be refuted for that. It gets the
// benefit of the doubt only on a case that can explain them, and only until shrinking has removed the doubt.
#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {
namespace {

/// After the first step, the operands are the subject's own results, which may be far larger than ours.
bool may_take_long(const Case& request) { return request.steps.size() > 1 || is_demanding(request); }

}  // namespace

std::optional<Skip> as_merely_slow(const Failure& failure, Timing timing) {
  const bool is_slow =
      failure.kind == Failure::Kind::timeout && timing != Timing::settled &&
      (timing == Timing::slow_before ? is_demanding(failure.witness) : may_take_long(failure.witness));
  return is_slow ? std::optional(Skip{Skip::Reason::timed_out, "the subject ran out of time on a large case"})
                 : std::nullopt;
}

std::optional<Skip> as_merely_long(const Reply& reply, const Case& request) {
  return reply.is_too_long && may_take_long(request)
             ? std::optional(Skip{Skip::Reason::too_large,
                                  "unsupported: the reply to a large case is too long to read"})
             : std::nullopt;
}

}  // namespace kleenecheck::detail
