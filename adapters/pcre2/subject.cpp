// PCRE2 as a subject: its interpreter, in UTF mode.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>

#include "engine.hpp"

namespace {

PCRE2_SPTR bytes_of(const std::string& text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

protocol::Search compile(const std::string& regex) {
  int status = 0;
  PCRE2_SIZE offset = 0;
  const std::shared_ptr<pcre2_code> code(
      pcre2_compile(bytes_of(regex), regex.size(), PCRE2_UTF, &status, &offset, nullptr), pcre2_code_free);
  if (status == PCRE2_ERROR_PATTERN_TOO_LARGE) {
    throw protocol::Unsupported("the pattern is too large");
  }
  if (!code) {
    throw std::runtime_error("pcre2_compile gave the status " + std::to_string(status));
  }
  const std::shared_ptr<pcre2_match_data> data(pcre2_match_data_create(1, nullptr), pcre2_match_data_free);
  return [code, data](const std::string& text, bool whole) -> protocol::Match {
    const int found = pcre2_match(code.get(), bytes_of(text), text.size(), 0,
                                  whole ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0, data.get(), nullptr);
    if (found == PCRE2_ERROR_MATCHLIMIT) {
      throw protocol::Unsupported("the match limit is reached");
    }
    if (found < PCRE2_ERROR_NOMATCH) {
      throw std::runtime_error("pcre2_match gave the status " + std::to_string(found));
    }
    const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(data.get());
    return found < 0 ? std::nullopt : protocol::Match({ends[0], ends[1]});
  };
}

}  // namespace

int main() { return protocol::serve({"PCRE2", "pcre", compile}); }
