// The known bugs of TRE 0.8.0, against the library alone. Run: scripts/adapter --findings tre
#include <tre/regex.h>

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
  show("overlap_in_negated_class", "[^aa-b]", "b", -1);
  show("optional_anchor", "^($)?a", "a", 1);
  show("nested_counts", "((a{2}){1}a){1}", "aa", -1);
}
