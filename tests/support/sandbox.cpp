#include "tests/support/sandbox.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::test {

Sandbox::Sandbox() {
  std::string name = std::filesystem::temp_directory_path() / "kleenecheck-test-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot make " + name);
  }
  folder_ = name;
  std::filesystem::create_directory(folder_ / ".bin");
  const char* const other = std::getenv("KLEENECHECK_PROGRAM");
  std::filesystem::create_symlink(other != nullptr ? other : KLEENECHECK_PROGRAM,
                                  folder_ / ".bin/kleenecheck");
  std::filesystem::create_directory_symlink(source("examples"), folder_ / "examples");
  std::filesystem::create_directory_symlink(source("tests"), folder_ / "tests");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void Sandbox::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string contents_of(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot read " + path);
  }
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

std::string Sandbox::read(const std::string& name) const { return contents_of(path(name)); }

Ran Sandbox::run(const std::string& command) const {
  write(".command", command);
  // A sanitizer's own status, 1, would pass for "refuted".
  const std::string line = "cd '" + folder_.string() +
                           "' && unset GITHUB_STEP_SUMMARY && ASAN_OPTIONS=exitcode=99:$ASAN_OPTIONS "
                           "UBSAN_OPTIONS=exitcode=99 PATH=$PWD/.bin:/usr/bin:$PATH"
                           " LSAN_OPTIONS=print_suppressions=0:suppressions=$PWD/tests/support/leaks.supp"
                           " bash -o pipefail .command </dev/null >.out 2>.error";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".error")};
}

std::string source(const std::string& path) { return KLEENECHECK_SOURCE "/" + path; }

std::string input_error(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(no error)";
}

}  // namespace kleenecheck::test
