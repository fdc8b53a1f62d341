// The known bugs of PCRE2 10.42, against the library alone. Run: scripts/adapter --findings pcre2
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <cstdio>

namespace {

bool finds(const char* pattern, const char* text) {
  int status = 0;
  PCRE2_SIZE offset = 0;
  pcre2_code* code = pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern), PCRE2_ZERO_TERMINATED, PCRE2_UTF,
                                   &status, &offset, nullptr);
  pcre2_match_data* data = pcre2_match_data_create(1, nullptr);
  return pcre2_match(code, reinterpret_cast<PCRE2_SPTR>(text), PCRE2_ZERO_TERMINATED, 0, 0, data, nullptr) >=
         0;
}

/// By pcre2pattern, the two patterns mean the same.
void show(const char* name, const char* wrong, const char* right, const char* text) {
  std::printf("%s: %s gives %d, but %s gives %d\n", name, wrong, static_cast<int>(finds(wrong, text)), right,
              static_cast<int>(finds(right, text)));
}

}  // namespace

int main() {
  show("posix_after_negated", R"([\W[:punct:]])", R"([[:punct:]\W])", "Ā");
  show("negated_with_property", R"([^\p{Greek}\S])", R"((?!\p{Greek})\s)", "Ā");
  show("possessive_space", R"(\S+\v)", R"((*NO_AUTO_POSSESS)\S+\v)", "a\u0085");
  show("possessive_property", R"(\P{Ll}+\P{Nd})", R"((*NO_AUTO_POSSESS)\P{Ll}+\P{Nd})", "AA");
  show("lookahead_first", "(?=a)a*a", "(*NO_START_OPT)(?=a)a*a", "a");
}
