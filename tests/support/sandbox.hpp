// A folder of its own for a test that writes files or runs commands.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace kleenecheck::test {

struct Ran {
  int status;
  std::string out;
  std::string error;
};

class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  std::string path(const std::string& name) const { return folder_ / name; }
  void write(const std::string& name, const std::string& content) const;
  std::string read(const std::string& name) const;

  /// Runs a shell command in the folder. It finds `kleenecheck` on its path, and the links `examples` and
  /// `tests` beside it.
  Ran run(const std::string& command) const;

 private:
  std::filesystem::path folder_;
};

/// Throws if the file is missing.
std::string contents_of(const std::string& path);

/// A file of the source tree.
std::string source(const std::string& path);

/// The message of the InputError that `action` throws, or a remark that it throws none.
std::string input_error(const std::function<void()>& action);

}  // namespace kleenecheck::test
