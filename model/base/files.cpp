#include <kleenecheck/model/base/files.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <random>
#include <system_error>

#include <kleenecheck/model/base/descriptor.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {
namespace {

InputError system_error(const std::string& path, const std::string& doing, int code) {
  return {display_name(path), "cannot " + doing + ": " + std::generic_category().message(code)};
}

bool write_all(const Descriptor& file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(file.get(), content.data(), content.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    content.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
  return true;
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : printable(path); }

std::string read_text(const std::string& path, const Warn& warn, const Budget& budget) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) {
    throw system_error(path, "read", errno);
  }
  const auto admit = [&](std::size_t size) {
    if (size > budget.bytes) {
      throw InputTooLarge(display_name(path), "the file has more than " + counted(budget.bytes, "byte") +
                                                  "; --max-bytes raises the limit");
    }
  };
  std::string bytes;
  if (struct stat status{}; ::fstat(file.get(), &status) == 0 && S_ISREG(status.st_mode)) {
    admit(static_cast<std::size_t>(status.st_size));
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 65536> buffer{};
  while (const ssize_t count = ::read(file.get(), buffer.data(), buffer.size())) {
    if (count < 0 && errno != EINTR) {
      throw system_error(path, "read", errno);
    }
    const std::size_t more = count < 0 ? 0 : static_cast<std::size_t>(count);
    admit(bytes.size() + more);
    bytes.append(buffer.data(), more);
  }
  return decode_text(std::move(bytes), display_name(path), warn);
}

void write_atomically(const std::string& path, std::string_view content) {
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    // A device or a pipe has nothing to lose, and must not be replaced by a file.
    const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device.is_open() || !write_all(device, content)) {
      throw system_error(path, "write", errno);
    }
    return;
  }

  // Through a link, the file that it points to is replaced and the link stays.
  const std::filesystem::path target =
      exists ? std::filesystem::canonical(path) : std::filesystem::path(path);
  const std::string draft = target.parent_path() / (".draft-" + std::to_string(std::random_device()()));
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.is_open()) {
    throw system_error(path, "write", errno);
  }
  if ((exists && ::fchmod(file.get(), old.st_mode & 0777U) != 0) || !write_all(file, content) ||
      ::fsync(file.get()) != 0 || ::rename(draft.c_str(), target.c_str()) != 0) {
    const int code = errno;
    ::unlink(draft.c_str());
    throw system_error(path, "write", code);
  }
}

}  // namespace kleenecheck::detail
