// The known bugs of libfa in Augeas 1.14.0, against the library alone. Run: scripts/adapter --findings libfa
extern "C" {
#include <fa.h>
}

#include <cstdio>
#include <cstring>

namespace {

fa* compiled(const char* regex) {
  fa* automaton = nullptr;
  fa_compile(regex, std::strlen(regex), &automaton);
  return automaton;
}

/// fa_contains compares with CHAR_MAX where it means UCHAR_MAX. Where char is signed, a range that ends at
/// byte 127 or later thus seems to cover all the bytes above it.
void high_bytes() {
  std::printf("high_bytes: is [\\x7f\\x80] included in \\x7f: right is 0, got %d\n",
              fa_contains(compiled("[\x7f\x80]"), compiled("\x7f")));
}

/// fa_as_regexp writes the members of a class in order, even if the first is ^, which negates the class.
void caret_class() {
  char* regex = nullptr;
  std::size_t size = 0;
  fa_as_regexp(compiled("[_^]"), &regex, &size);
  std::printf("caret_class: the regex of [_^]: right is [_^], got %s\n", regex);
}

/// fa_complement adds a state and keeps the flag that says the automaton is minimal.
void stale_minimal_flag() {
  fa* const nothing = fa_make_basic(FA_EMPTY);
  fa_minimize(nothing);
  fa* const everything = fa_complement(nothing);
  fa_minimize(everything);
  std::printf("stale_minimal_flag: is the minimized complement of nothing total: right is 1, got %d\n",
              fa_is_basic(everything, FA_TOTAL));
}

}  // namespace

int main() {
  high_bytes();
  caret_class();
  stale_minimal_flag();
}
