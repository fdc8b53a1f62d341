// One fuzz target for each parser. Any bytes must be refused with a message, or be read as something that can
// be written and read again with the same language.
#pragma once

#include <string>
#include <string_view>

namespace kleenecheck::test {

/// `target` is the name of a folder in tests/fuzz/inputs/. Throws std::logic_error for a finding that is no
/// crash.
void fuzz(std::string_view target, const std::string& bytes);

}  // namespace kleenecheck::test
