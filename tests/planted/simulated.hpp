// A subject that acts as a process does, on a simulated clock: it takes time to start and to answer, runs out
// of the caller's patience, and is lost after a crash. It is right, unless its conduct says otherwise.
#pragma once

#include <kleenecheck/model/operations/operations.hpp>
#include <kleenecheck/properties/subjects/session.hpp>

#include "tests/support/clock.hpp"

namespace kleenecheck::test {

/// One step, as the subject is about to answer it.
struct Call {
  Op op;
  detail::Automata operands;
  /// The operations that made them.
  std::vector<Op> makers;
  /// Counts all calls, from 1.
  std::uint64_t number;
  /// Counts those since the last start.
  std::uint64_t since_start;

  std::size_t states() const;
};

/// What comes of a call. It starts as the right value, given at once.
struct Deed {
  Value value;
  double seconds = 0;
  /// In the place of the request's values.
  std::optional<Reply> reply{};
  /// Whether the process will report a leak at its exit.
  bool leaks = false;
};

using Conduct = std::function<void(const Call&, Deed&)>;

inline constexpr double for_ever = 1e9;

class SimulatedProcess : public detail::Restartable {
 public:
  /// Without `ops`, it has all of the protocol.
  SimulatedProcess(SimulatedClock& clock, const std::vector<Op>& ops, Conduct conduct,
                   double seconds_to_start = 0.02);

  const Capabilities& capabilities() const override { return capabilities_; }
  void start(const Patience& patience) override;
  void restart() override { is_running_ = false; }
  Reply run(const Case& request, const Patience& patience) override;
  Reply finish() override;

  std::size_t starts() const { return starts_; }

 private:
  Reply answer(const Case& request, double& seconds, double patience);

  SimulatedClock& clock_;
  Capabilities capabilities_{.name = "simulated"};
  Conduct conduct_;
  double seconds_to_start_;
  bool is_running_ = false;
  bool has_leaked_ = false;
  std::size_t starts_ = 0;
  std::uint64_t calls_ = 0;
  std::uint64_t calls_at_start_ = 0;
};

}  // namespace kleenecheck::test
