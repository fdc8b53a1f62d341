// The C++ library's <regex> as a subject. Its default grammar is that of ECMAScript 3, with C++17's
// `multiline`.
#include <regex>

#include "engine.hpp"

namespace {

protocol::Search compile(const std::string& literal) {
  const std::size_t end = literal.rfind('/');
  const auto has_flag = [&](char flag) { return literal.find(flag, end) != std::string::npos; };
  if (has_flag('s')) {
    throw protocol::Unsupported("there is no flag s");
  }
  std::regex::flag_type flags = std::regex::ECMAScript;
  flags |= has_flag('i') ? std::regex::icase : flags;
  flags |= has_flag('m') ? std::regex::multiline : flags;
  return [regex = std::regex(literal.substr(1, end - 1), flags)](const std::string& text,
                                                                 bool whole) -> protocol::Match {
    std::smatch match;
    if (!(whole ? std::regex_match(text, match, regex) : std::regex_search(text, match, regex))) {
      return std::nullopt;
    }
    return std::array{static_cast<std::size_t>(match.position()),
                      static_cast<std::size_t>(match.position() + match.length())};
  };
}

}  // namespace

int main() {
  return protocol::serve({"std::regex",
                          "js",
                          compile,
                          {"lookbehind", "named_groups", "set_operations", "unicode", "unicode_properties"}});
}
