// The other end of the protocol: makes a linked subject a program that `check --subject` can run.
#include <unistd.h>

#include <cstdio>
#include <iostream>

#include <kleenecheck/properties/library.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck {
namespace {

detail::Json reply_to(const std::string& line, Subject& subject) try {
  const nlohmann::json request = nlohmann::json::parse(line);
  if (request.contains("protocol")) {
    return detail::greeting_of(subject.capabilities());
  }
  const Reply reply =
      subject.run(detail::read_case(detail::Field(request), subject.capabilities().definitions), {});
  if (reply.status != Reply::Status::values) {
    return {{reply.status == Reply::Status::unsupported ? "unsupported" : "error", reply.message}};
  }
  detail::Json values = detail::Json::array();
  for (const Value& value : reply.values) {
    values.push_back(detail::to_json(value));
  }
  return {{"values", std::move(values)}};
} catch (const std::exception& error) {
  return {{"error", error.what()}};
}

}  // namespace

int serve(Subject& subject) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> replies(::fdopen(::dup(STDOUT_FILENO), "w"),
                                                                std::fclose);
  if (!replies || ::dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
    std::perror("standard output");
    return 1;
  }
  for (std::string line; std::getline(std::cin, line);) {
    if (std::fputs((detail::to_line(reply_to(line, subject)) + "\n").c_str(), replies.get()) < 0 ||
        std::fflush(replies.get()) != 0) {
      return 1;
    }
  }
  return 0;
}

}  // namespace kleenecheck
