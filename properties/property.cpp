// A law as a RapidCheck property: its generator, and the examiner's outcome as RapidCheck's.
#include <kleenecheck/properties/property.hpp>

#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck {

rc::Gen<Case> cases_of(const Law& law, const Capabilities& capabilities, const CheckOptions& options) {
  return detail::generator_of(std::make_shared<detail::LawGenerator>(law, capabilities, options));
}

void assert_holds(Subject& subject, const Case& request) {
  RC_PRE(!detail::blows_up(request));
  const detail::Outcome outcome = detail::Examiner(subject, {}).examine(request);
  if (const detail::Fault* fault = outcome.fault()) {
    const std::string witness = explain(detail::put_to_oracle(*fault), subject.capabilities().name);
    RC_FAIL(witness);
  }
  if (const detail::Skip* skip = outcome.skip()) {
    RC_DISCARD(skip->text);
  }
}

std::function<void()> property(const Law& law, Subject& subject, std::size_t states) {
  return [&subject, cases = cases_of(law, subject.capabilities(), {.states = states})] {
    assert_holds(subject, *cases);
  };
}

}  // namespace kleenecheck
