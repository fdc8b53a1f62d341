// A subject in another process, which speaks the protocol.
#pragma once

#include <kleenecheck/properties/subjects/process.hpp>
#include <kleenecheck/properties/subjects/session.hpp>

namespace kleenecheck::detail {

class ProcessSubject : public Restartable {
 public:
  /// Starts it. `name` is for the error if that fails.
  ProcessSubject(std::string name, Launch launch, const Patience& patience, const Warn& warn,
                 const Definitions& definitions);
  ~ProcessSubject() override;

  const Capabilities& capabilities() const override { return capabilities_; }
  void restart() override { process_.reset(); }
  void announce(const Case& request) override;
  Reply run(const Case& request, const Patience& patience) override;
  void start(const Patience& patience) override;
  Reply finish() override;

 private:
  void enqueue(const Case& request);
  Capabilities greet(const Patience& patience, const Warn& warn);

  std::string name_;
  Launch launch_;
  double startup_seconds_;
  std::unique_ptr<Process> process_;
  std::uint64_t requests_ = 0;
  std::uint64_t answered_ = 0;
  bool takes_requests_ahead_ = true;
  std::string line_;
  Capabilities capabilities_;
};

}  // namespace kleenecheck::detail
