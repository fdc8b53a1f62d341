// The subject is the implementation under test: kleenecheck's own constructions, functions that are linked
// in, or any program that speaks the protocol of docs/subjects.md. All three take the same path.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/model/reading.hpp>

namespace kleenecheck {

struct Reply {
  enum class Status { values, unsupported, error, crash, timeout, bad_reply };

  Status status = Status::values;
  /// The inputs as the subject holds them after the last step, then one value a step.
  std::vector<Value> values{};
  /// For any other status: what happened.
  std::string message{};
  /// The end of what the subject wrote to its standard error meanwhile.
  std::string log{};
  /// For a `bad_reply`: whether its only fault so far is that it is too long to wait for its end, or to read.
  bool is_too_long = false;
  /// For a `crash`: what tells it from other crashes, such as "SIGSEGV".
  std::string cause{};
};

/// How long to wait for a subject.
struct Patience {
  double seconds = 5;
  /// If given, the wait ends with Interrupted soon after this is set. A signal handler may set it.
  const std::atomic<bool>* interrupt = nullptr;
};

class Interrupted : public std::runtime_error {
 public:
  Interrupted() : runtime_error("interrupted") {}
};

class Subject {
 public:
  Subject() = default;
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  virtual ~Subject() = default;

  virtual const Capabilities& capabilities() const = 0;

  /// After a crash, a timeout or a bad reply, the subject starts afresh. Throws InputError if it cannot.
  virtual Reply run(const Case& request, const Patience& patience) = 0;

  /// Whether `restart` does anything.
  virtual bool can_restart() const { return false; }

  /// Makes the subject forget all earlier requests.
  virtual void restart() {}

  virtual bool is_builtin() const { return false; }

  /// Says that `run` will be called with this request, after those that were announced before. A subject that
  /// works beside the caller may start on it. `restart` and a lost conversation void all announcements.
  virtual void announce(const Case& /*request*/) {}
};

/// The constructions and decisions of the model.
std::unique_ptr<Subject> builtin_subject();

/// A subject that calls `apply` for each step. BudgetExceeded skips the case, and any other exception is an
/// `error`. A crash or a hang takes the caller with it, so such code belongs behind the protocol. It is not
/// given operations of more than two operands.
std::unique_ptr<Subject> linked_subject(Capabilities capabilities,
                                        std::function<Value(const Step&, Operands)> apply);

/// Starts `command` in the shell and greets it. It gets `patience` for that, but at least ten seconds.
/// Throws InputError if it does not start. `warn` hears of operations that it lists and we do not know.
std::unique_ptr<Subject> process_subject(const std::string& command, const Patience& patience = {},
                                         const Warn& warn = {}, const Definitions& definitions = {});

}  // namespace kleenecheck
