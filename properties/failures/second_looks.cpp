// The budget for shrinking cases that an earlier failure may explain. It counts requests, so that a run takes
// the same looks on any machine.
#include <bit>

#include <kleenecheck/properties/failures/failures.hpp>

namespace kleenecheck::detail {
namespace {

/// What a request is charged, since a restart or a wait takes far longer than an answer.
std::uint64_t price_of_a_request(const Failure& old) {
  if (old.kind == Failure::Kind::timeout || !old.history.empty()) {
    return 100;
  }
  return needs_restart(old.kind) ? 10 : 1;
}

}  // namespace

bool SecondLooks::admits(const Failure& old, const Outline& outline, std::uint64_t cases) {
  Account& account = accounts_[{symptom_of(old), old.known.empty()}];
  // Behind a mark, a second bug leaves the gate green.
  const std::uint64_t allowed = (old.known.empty() ? 1 : 6) * (2000 + cases / (2 * accounts_.size()));
  const std::string key = join(outline.features, " ") + std::to_string(std::bit_width(outline.states)) + " " +
                          std::to_string(std::bit_width(outline.symbols));
  if (account.spent >= (account.outlines.contains(key) ? allowed / 2 : allowed)) {
    return false;
  }
  account.outlines.insert(key);
  return true;
}

void SecondLooks::charge(const Failure& old, std::uint64_t requests) {
  accounts_[{symptom_of(old), old.known.empty()}].spent += requests * price_of_a_request(old);
}

}  // namespace kleenecheck::detail
