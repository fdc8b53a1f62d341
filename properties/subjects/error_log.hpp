// What is kept of a subject's standard error: its end, or else the start of a sanitizer's report. The end of
// such a report is a legend that says nothing.
#pragma once

#include <string>
#include <string_view>

namespace kleenecheck::detail {

class ErrorLog {
 public:
  void append(std::string_view bytes);

  /// The sanitizer and its kind of error, without addresses and numbers: "AddressSanitizer:
  /// heap-buffer-overflow". Empty if there is no report.
  const std::string& finding() const { return finding_; }

  /// A report's error line and top frames, or else the last bytes.
  const std::string& text() const { return finding_.empty() ? end_ : report_; }

 private:
  void take_line();

  std::string end_;
  std::string line_;
  std::string finding_;
  std::string report_;
  std::size_t lines_ = 0;  // Of `report_`.
  bool has_frames_ = false;
  bool is_whole_ = false;
};

}  // namespace kleenecheck::detail
