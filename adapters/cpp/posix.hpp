// For an engine with POSIX's interface, whose <regex.h> comes first.
#pragma once

#include <memory>

#include "engine.hpp"

inline protocol::Search compile_extended(const std::string& regex) {
  auto compiled = std::make_unique<regex_t>();
  if (const int status = regcomp(compiled.get(), regex.c_str(), REG_EXTENDED); status != 0) {
    throw std::runtime_error("regcomp gave the status " + std::to_string(status));
  }
  const std::shared_ptr<regex_t> owner(compiled.release(),
                                       [](regex_t* done) { regfree(std::unique_ptr<regex_t>(done).get()); });
  return [owner](const std::string& text, bool whole) -> protocol::Match {
    regmatch_t match{};
    if (regexec(owner.get(), text.c_str(), 1, &match, 0) != 0) {
      return std::nullopt;
    }
    // The match is the leftmost and longest, so it is all the text if that matches.
    const std::array span = {static_cast<std::size_t>(match.rm_so), static_cast<std::size_t>(match.rm_eo)};
    return !whole || span[1] - span[0] == text.size() ? protocol::Match(span) : std::nullopt;
  };
}
