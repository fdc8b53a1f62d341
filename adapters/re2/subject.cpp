// RE2 as a subject.
#include <re2/re2.h>

#include <memory>

#include "engine.hpp"

namespace {

protocol::Search compile(const std::string& regex) {
  const auto compiled = std::make_shared<RE2>(regex, RE2::Quiet);
  if (compiled->error_code() == RE2::ErrorPatternTooLarge) {
    throw protocol::Unsupported(compiled->error());
  }
  if (!compiled->ok()) {
    throw std::runtime_error(compiled->error());
  }
  return [compiled](const std::string& text, bool whole) -> protocol::Match {
    re2::StringPiece match;
    if (!compiled->Match(text, 0, text.size(), whole ? RE2::ANCHOR_BOTH : RE2::UNANCHORED, &match, 1)) {
      return std::nullopt;
    }
    const auto start = static_cast<std::size_t>(match.data() - text.data());
    return std::array{start, start + match.size()};
  };
}

}  // namespace

int main() { return protocol::serve({"RE2", "re2", compile}); }
