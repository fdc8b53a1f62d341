// What every reader starts from.
#pragma once

#include <string>
#include <string_view>

#include <kleenecheck/model/reading.hpp>

namespace kleenecheck::detail {

struct Source {
  std::string_view text;
  const std::string& file;
  const ReadOptions& options;

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    throw InputError(file, line, cause);
  }

  void warn(std::size_t line, const std::string& message) const {
    if (options.warn) {
      options.warn(file + ":" + std::to_string(line) + ": " + message);
    }
  }
};

/// Goes through a text line by line.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  /// Moves to the next line, if there is one.
  bool next() {
    if (rest_.empty()) {
      return false;
    }
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), line_.size() + 1));
    ++number_;
    return true;
  }

  std::string_view text() const { return line_; }
  std::size_t number() const { return number_; }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_ = 0;
};

}  // namespace kleenecheck::detail
