// The known bugs of glibc 2.36, against the library alone. Run: scripts/adapter --findings glibc
#include <regex.h>

#include <cstdio>

namespace {

/// A match that ends at -1 is none.
void show(const char* name, const char* pattern, const char* text, int right_end) {
  regex_t regex;
  regcomp(&regex, pattern, REG_EXTENDED);
  regmatch_t match{};
  const int end = regexec(&regex, text, 1, &match, 0) == 0 ? static_cast<int>(match.rm_eo) : -1;
  std::printf("%s: where the match of %s ends: right is %d, got %d\n", name, pattern, right_end, end);
  regfree(&regex);
}

}  // namespace

int main() {
  // Without REG_NEWLINE, POSIX has a newline for an ordinary character.
  show("anchor_at_newline", "$.", "\n", -1);
  show("anchor_in_loop", "(^a)+", "aa", 1);
}
