// The laws as a libFuzzer target.
#include "tiny_library.hpp"

KLEENECHECK_FUZZ_TARGET(tiny_library())
