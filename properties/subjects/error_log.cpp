// Tells a sanitizer's report from other output, by the first lines that GCC's and Clang's runtimes print.
#include <kleenecheck/properties/subjects/error_log.hpp>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t longest_end = 2000;
constexpr std::size_t longest_log_line = 1000;
constexpr std::size_t most_lines_of_report = 10;

/// The words before the details begin, without those that hold a number.
std::string kind_of_error(std::string_view text) {
  text = text.substr(0, std::min(text.find_first_of(":('\r"), text.find(" on ")));
  std::vector<std::string> words = split(text, " ");
  std::erase_if(
      words, [](const std::string& word) { return word.find_first_of("0123456789") != std::string::npos; });
  return abridged(printable(join(words, " ")), 80);
}

std::string finding_in(std::string_view line) {
  constexpr std::string_view tool = "Sanitizer: ";
  if (const std::size_t at = line.find(tool); at != std::string_view::npos) {
    const std::size_t start = line.rfind(' ', at) + 1;
    const std::string_view before = line.substr(0, start);
    if (before.ends_with("ERROR: ") || before.ends_with("WARNING: ")) {
      return printable(line.substr(start, at + tool.size() - start)) +
             kind_of_error(line.substr(at + tool.size()));
    }
  }
  // UBSan puts a place before this: "a.cpp:3:31", "<unknown>" or "(program+0x1f)".
  constexpr std::string_view undefined = ": runtime error: ";
  const std::size_t at = line.find(undefined);
  const bool follows_place = at != std::string_view::npos && at > 0 &&
                             std::string_view("0123456789>)").find(line[at - 1]) != std::string_view::npos;
  return follows_place ? "UndefinedBehaviorSanitizer: " + kind_of_error(line.substr(at + undefined.size()))
                       : "";
}

}  // namespace

void ErrorLog::take_line() {
  finding_ = finding_.empty() ? finding_in(line_) : finding_;
  const std::string_view content = trimmed(line_);
  const bool is_frame = content.starts_with('#');
  is_whole_ = lines_ == most_lines_of_report || (has_frames_ && !is_frame);
  if (!finding_.empty() && !is_whole_ && !content.empty()) {
    report_ += line_ + "\n";
    has_frames_ = is_frame;
    ++lines_;
  }
  line_.clear();
}

void ErrorLog::append(std::string_view bytes) {
  end_ += bytes;
  end_.erase(0, end_.size() - std::min(end_.size(), longest_end));
  while (!bytes.empty() && !is_whole_) {
    const std::size_t length = std::min(bytes.find('\n'), bytes.size());
    line_ += bytes.substr(0, std::min(length, longest_log_line - line_.size()));
    if (length < bytes.size()) {
      take_line();
    }
    bytes.remove_prefix(std::min(length + 1, bytes.size()));
  }
}

}  // namespace kleenecheck::detail
