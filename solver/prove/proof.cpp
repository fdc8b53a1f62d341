// Gives the two methods of proof their turns.
#include <fmt/format.h>

#include <kleenecheck/solver/prove/prove.hpp>

namespace kleenecheck::detail::rules {
namespace {

class Turns {
 public:
  Turns(const Construction& construction, Prover& prover) : construction_(construction), prover_(prover) {}

  /// What is known is in `result` at each moment, since the time may run out.
  void take(ProofAttempt& result) {
    for (const unsigned effort : {1U, 12U}) {
      if (has_languages_ && !result.is_proved) {
        by_languages(effort, result);
      }
      if (has_nets_ && !result.is_proved) {
        by_simulation(effort, result);
      }
    }
    if (const auto failure =
            result.is_proved ? prove_promises(construction_, prover_, result.queries) : std::nullopt) {
      result.is_proved = false;
      result.failures.push_back(*failure);
    }
  }

 private:
  void by_languages(unsigned effort, ProofAttempt& result) try {
    result = proof_by_languages(construction_, effort, prover_);
  } catch (const OutOfReach&) {
    has_languages_ = false;
  }

  void by_simulation(unsigned effort, ProofAttempt& result) {
    ProofAttempt attempt;
    try {
      attempt = proof_by_simulation(construction_, effort, prover_);
    } catch (const OutOfReach& error) {
      has_nets_ = false;
      attempt.failures = {fmt::format("No proof was tried: {}.", error.what())};
    }
    if (has_languages_) {
      // What the other method says of the hints stands, and without a proof all that it says.
      std::erase_if(result.failures, [&](const std::string& text) {
        return attempt.is_proved && !text.starts_with("The hint");
      });
      attempt.failures = std::move(result.failures);
    } else if (!construction_.hints.empty()) {
      attempt.failures.emplace_back(
          "The hints were not looked at, since these rules and their claim are beyond the method that uses "
          "them.");
    }
    result = std::move(attempt);
  }

  const Construction& construction_;
  Prover& prover_;
  bool has_languages_ = construction_.is_plain();
  bool has_nets_ = true;
};

}  // namespace

ProofAttempt attempt_proof(const Construction& construction, Prover& prover) {
  ProofAttempt result;
  try {
    Turns(construction, prover).take(result);
  } catch (const OutOfTime&) {
    result.is_proved = false;
    result.failures.insert(result.failures.begin(),
                           "The search for a proof did not end, and more time may help.");
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
