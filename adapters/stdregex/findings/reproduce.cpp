// The known bug of libstdc++ 12's <regex>, against the library alone. Run: scripts/adapter --findings
// stdregex
#include <cstdio>
#include <regex>

int main() try {
  // A lookahead is matched as if the text began where it stands.
  std::printf("start_in_lookahead: does a(?=^) match a: right is 0, got %d\n",
              static_cast<int>(std::regex_match("a", std::regex("a(?=^)"))));
} catch (const std::exception& error) {
  std::puts(error.what());
}
