// The subject's side of the protocol, for regex engines in C and C++. An adapter compiles a regex, and
// searches UTF-8 with it.
#pragma once

#include <array>

#include "protocol.hpp"

namespace protocol {

/// Where a match starts and ends, in bytes.
using Match = std::optional<std::array<std::size_t, 2>>;

/// With `whole`, only a match of all the text counts.
using Search = std::function<Match(const std::string& text, bool whole)>;

struct Engine {
  std::string name;
  std::string dialect;
  /// Throws if the engine rejects the regex.
  Search (*compile)(const std::string& regex);
  std::vector<std::string> without{};
};

/// Offers `matches` and `find`, and gives the exit status.
int serve(const Engine& engine) noexcept;

}  // namespace protocol
