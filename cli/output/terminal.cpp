// Printing, colour, and text in columns.
#include "cli/output/output.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::cli {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_capable_terminal(int descriptor) {
  return ::isatty(descriptor) == 1 && environment("TERM") != "dumb";
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError("standard output", "cannot write: " + std::generic_category().message(errno));
  }
}

void print_to_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void warn(const std::string& message) { print_to_error("kleenecheck: warning: " + message + "\n"); }

std::string coloured(Colour colour, std::string_view text) {
  static const bool wanted = is_capable_terminal(STDOUT_FILENO) && environment("NO_COLOR").empty();
  constexpr std::array codes = {32, 31, 33, 2, 1};
  return wanted ? fmt::format("\033[{}m{}\033[0m", codes.at(static_cast<std::size_t>(colour)), text)
                : std::string(text);
}

std::size_t error_columns() {
  if (!is_capable_terminal(STDERR_FILENO)) {
    return 0;
  }
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string padded(std::string_view text, std::size_t width) {
  return std::string(text).append(width - std::min(width, detail::character_count(text)), ' ');
}

std::string indented(const std::string& text) {
  std::string result;
  for (const char letter : text) {
    result += letter != '\n' && (result.empty() || result.back() == '\n') ? "  " : "";
    result += letter;
  }
  return result;
}

std::string grouped(std::uint64_t number) { return fmt::to_string(fmt::group_digits(number)); }

std::string shell_quoted(const std::string& word) {
  constexpr std::string_view harmless =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:,@%";
  if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos) {
    return word;
  }
  return "'" + detail::replaced(word, "'", "'\\''") + "'";
}

std::string show_word(const Word& word, const Alphabet& alphabet) {
  return word.empty() ? "ε" : detail::quote(format_word(word, alphabet));
}

}  // namespace kleenecheck::cli
