// libFuzzer's way in. The environment names the target.
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("KLEENECHECK_FUZZ_TARGET");
  kleenecheck::test::fuzz(target == nullptr ? "" : target, std::string(data, data + size));
  return 0;
}
