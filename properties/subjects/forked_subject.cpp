// A linked subject in a forked copy of this process, where it can be timed, killed and started again.
#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <iostream>
#include <thread>

#include <kleenecheck/model/system/system.hpp>
#include <kleenecheck/properties/library.hpp>
#include <kleenecheck/properties/subjects/process_subject.hpp>
#include <kleenecheck/properties/subjects/subjects.hpp>

/// Null unless the program has the leak checker.
// NOLINTNEXTLINE(bugprone-reserved-identifier): the sanitizers' own name.
extern "C" [[gnu::weak]] void __lsan_do_leak_check();

namespace kleenecheck::detail {
namespace {

constexpr int status_over_memory = 113;

std::size_t resident_megabytes() { return os::resident_bytes() >> 20U; }

/// A limit on the address space would not do: the sanitizers reserve terabytes of it.
void limit_memory(std::size_t megabytes) {
  std::thread([megabytes, before = resident_megabytes()] {
    while (std::max(resident_megabytes(), before) - before <= megabytes) {
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    ::_exit(status_over_memory);
  }).detach();
}

/// It must not run the exit handlers of the program that it is a copy of.
[[noreturn]] void serve_and_exit(Subject& subject, std::size_t megabytes) {
  std::clearerr(stdin);
  std::cin.clear();
  limit_memory(megabytes);
  const int status = serve(subject);
  if (__lsan_do_leak_check != nullptr) {
    __lsan_do_leak_check();
  }
  ::_exit(status);
}

class ForkedSubject : public ProcessSubject {
 public:
  ForkedSubject(Subject& subject, std::size_t megabytes, const Patience& patience)
      : ProcessSubject(
            subject.capabilities().name, [&subject, megabytes] { serve_and_exit(subject, megabytes); },
            patience, {}, subject.capabilities().definitions),
        megabytes_(megabytes) {}

  Reply run(const Case& request, const Patience& patience) override {
    Reply reply = ProcessSubject::run(request, patience);
    if (reply.cause == fmt::format("status {}", status_over_memory)) {
      reply.message = fmt::format("it took more than {} MB of memory", megabytes_);
      reply.cause = "memory";
    }
    return reply;
  }

 private:
  std::size_t megabytes_;
};

}  // namespace

std::unique_ptr<Subject> forked_subject(Subject& subject, std::size_t megabytes, const Patience& patience) {
  return std::make_unique<ForkedSubject>(subject, megabytes, patience);
}

}  // namespace kleenecheck::detail
