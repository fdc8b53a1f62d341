// Lets a subject find the modules for Python and JavaScript that come with this program.
#include "cli/arguments/arguments.hpp"

#include <cstdlib>
#include <filesystem>

#include <kleenecheck/model/system/system.hpp>

namespace kleenecheck::cli {

void offer_modules(const char* called) {
  // Otherwise the order of a set of strings changes from run to run, and so may a failure.
  ::setenv("PYTHONHASHSEED", "0", 0);
  std::error_code error;
  const std::filesystem::path folder =
      std::filesystem::canonical(detail::os::own_program(called), error).parent_path();
  // In a build folder, and wherever it is installed.
  for (const char* way : {"kleenecheck-modules", KLEENECHECK_MODULES}) {
    const std::filesystem::path modules = (folder / way).lexically_normal();
    if (folder.empty() || !std::filesystem::is_directory(modules, error)) {
      continue;
    }
    for (const auto& [variable, language] :
         {std::pair{"PYTHONPATH", "python"}, {"NODE_PATH", "javascript"}}) {
      const char* const before = std::getenv(variable);
      const std::string start = before != nullptr && *before != '\0' ? std::string(before) + ":" : "";
      ::setenv(variable, (start + (modules / language).string()).c_str(), 1);
    }
    return;
  }
}

}  // namespace kleenecheck::cli
