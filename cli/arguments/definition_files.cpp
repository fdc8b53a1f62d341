// Reads the files of `--define`.
#include <filesystem>

#include "cli/arguments/arguments.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {

void DefinitionFiles::declare(Arguments& arguments) {
  arguments.repeated("--define", "FILE", paths_,
                     "Your own operations, questions, shapes and laws; may be repeated");
}

Definitions DefinitionFiles::read(bool takes_config) const {
  std::vector<std::string> paths = paths_;
  std::error_code unknown;
  try {
    const bool has_config = takes_config && paths.empty() && std::filesystem::exists(default_config, unknown);
    for (const Setting& setting : has_config ? read_config(default_config) : std::vector<Setting>()) {
      paths = setting.key == "define" ? setting.values : paths;
    }
  } catch (const InputError& error) {
    warn(std::string("no definitions are taken from the config: ") + error.what());
  }
  return read_definitions(paths, warn);
}

}  // namespace kleenecheck::cli
