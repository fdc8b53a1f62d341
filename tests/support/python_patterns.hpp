// Real regexes, from the Python that is installed.
#pragma once

#include <string>
#include <vector>

namespace kleenecheck::test {

/// The constant patterns of its standard library, with their flags inline.
std::vector<std::string> python_patterns();

}  // namespace kleenecheck::test
