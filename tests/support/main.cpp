// The entry point of the tests.
#include <gmock/gmock.h>

#include <cstdlib>

int main(int count, char** words) {
  // RapidCheck's properties are seeded, unless the caller asks for other cases.
  ::setenv("RC_PARAMS", "seed=1 max_success=300", 0);
  ::setenv("PYTHONDONTWRITEBYTECODE", "1", 1);
  testing::InitGoogleMock(&count, words);
  return RUN_ALL_TESTS();
}
