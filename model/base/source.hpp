// What every reader starts from.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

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

/// Options whose warnings wait until it is known that they count.
class HeldWarnings {
 public:
  explicit HeldWarnings(const ReadOptions& original) : options(original), warn_(original.warn) {
    options.warn = [this](const std::string& warning) { held_.push_back(warning); };
  }
  HeldWarnings(const HeldWarnings&) = delete;
  HeldWarnings& operator=(const HeldWarnings&) = delete;
  ~HeldWarnings() = default;

  void pass_on() const {
    if (warn_) {
      std::for_each(held_.begin(), held_.end(), warn_);
    }
  }

  ReadOptions options;

 private:
  Warn warn_;
  std::vector<std::string> held_;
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
