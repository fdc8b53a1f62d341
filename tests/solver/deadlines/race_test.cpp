// Whatever a search does, its caller goes on with what was found, and nothing is left running.
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

#include <kleenecheck/solver/deadlines/deadlines.hpp>

namespace kleenecheck::test {
namespace {

using Notes = std::vector<std::string>;
using NoteBoard = detail::Board<Notes>;

detail::Runner<Notes> noting_and_then(const std::function<bool()>& rest) {
  return [rest](NoteBoard& board, const detail::Deadline& /*deadline*/) {
    board.change([](Notes& notes) { notes.emplace_back(200'000, '\xff'); });
    return rest();
  };
}

[[noreturn]] bool never_stop() {
  for (;;) {
    std::this_thread::sleep_for(std::chrono::seconds(1));
  }
}

detail::Raced<Notes> raced(const std::vector<detail::Runner<Notes>>& runners,
                           const detail::Deadline& deadline) {
  detail::Raced<Notes> result = detail::race(Notes(), runners, deadline);
  EXPECT_EQ(::waitpid(-1, nullptr, WNOHANG), -1) << "a process is left";
  return result;
}

TEST(Race, KeepsTheFindingsOfASearchThatCrashes) {
  const auto [notes, crash] =
      raced({noting_and_then([] { return std::raise(SIGKILL) == 0; })}, detail::Deadline(600));
  EXPECT_TRUE(notes == Notes{std::string(200'000, '\xff')});
  EXPECT_THAT(crash, testing::HasSubstr("killed by SIGKILL"));
}

TEST(Race, EndsASearchThatDoesNotStop) {
  const std::atomic<bool> is_interrupted = true;
  for (const detail::Deadline& deadline : {detail::Deadline(0), detail::Deadline(3e6, &is_interrupted)}) {
    EXPECT_EQ(raced({noting_and_then(never_stop)}, deadline).crash, "");
  }
}

TEST(Race, EndsWithTheFirstThatSettlesTheQuestion) {
  const auto [notes, crash] =
      raced({noting_and_then(never_stop), noting_and_then([] { return true; })}, detail::Deadline(3e6));
  EXPECT_FALSE(notes.empty());
  EXPECT_EQ(crash, "");
}

TEST(Race, PassesOnAFaultOfOurs) {
  const auto faulty = noting_and_then([]() -> bool { throw std::out_of_range("a slip"); });
  EXPECT_THAT([&] { raced({faulty}, detail::Deadline(600)); },
              testing::ThrowsMessage<std::logic_error>("a slip"));
}

}  // namespace
}  // namespace kleenecheck::test
