// What all subjects in C++ do with a line of the protocol, and with a character in it.
#pragma once

#include <unistd.h>

#include <codecvt>
#include <cstdio>
#include <iostream>
#include <locale>
#include <nlohmann/json.hpp>

#include "protocol.hpp"

namespace protocol {

using Json = nlohmann::json;
using Utf8 = std::wstring_convert<std::codecvt_utf8<char32_t>, char32_t>;

/// Answers each line of standard input with one line, and gives the exit status.
inline int answer_lines(Json greeting, const std::function<Json(const Json&)>& values_for) {
  // What a library prints goes to standard error, where it cannot be taken for a reply.
  std::FILE* const replies = fdopen(dup(STDOUT_FILENO), "w");
  if (replies == nullptr || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
    std::perror("standard output");
    return 1;
  }
  greeting["protocol"] = 1;
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    Json reply;
    try {
      const Json request = Json::parse(line);
      reply = request.contains("protocol") ? greeting
                                           : Json{{"id", request.at("id")}, {"values", values_for(request)}};
    } catch (const Unsupported& why) {
      reply = {{"unsupported", why.what()}};
    } catch (const std::exception& error) {
      reply = {{"error", error.what()}};
    }
    const std::string text = reply.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
    if (std::fputs(text.c_str(), replies) < 0 || std::fflush(replies) != 0) {
      return 1;
    }
  }
  return 0;
}

}  // namespace protocol
