// From the bytes of a file, in whatever encoding, to UTF-8.
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include <kleenecheck/model/base/files.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/base/unicode.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck::detail {
namespace {

using namespace std::string_view_literals;

std::string convert(std::string bytes, const char* encoding, const std::string& file) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(file, std::string("this system cannot read ") + encoding + "; save the file as UTF-8");
  }
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left != 0) {
    throw InputError(file, line_at(text, text.size()), std::string("not text in UTF-8 or ") + encoding);
  }
  return text;
}

/// The wide encoding that the first bytes give away, or null.
const char* wide_encoding(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 4> marks = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                              {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                              {"\xFF\xFE"sv, "UTF-16LE"},
                                                                              {"\xFE\xFF"sv, "UTF-16BE"}}};
  for (const auto& [mark, encoding] : marks) {
    if (bytes.starts_with(mark)) {
      return encoding;
    }
  }
  // Without a mark, the zero bytes of ASCII characters show the byte order.
  const std::string_view start = bytes.substr(0, 256);
  const std::size_t zero = start.find('\0');
  if (zero == std::string_view::npos || (zero == start.rfind('\0') && bytes.size() > 4)) {
    return nullptr;
  }
  return zero % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
}

/// For bytes that are not UTF-8. Where some of them are, the rest is more likely damage than another
/// encoding.
std::string from_legacy_encoding(std::string bytes, const std::string& file, const Warn& warn) {
  std::size_t first_stray = std::string::npos;
  bool has_utf8 = false;
  for (std::size_t at = 0, length = 0; at < bytes.size(); at += std::max<std::size_t>(length, 1)) {
    length = character_length(std::string_view(bytes).substr(at));
    has_utf8 = has_utf8 || length > 1;
    first_stray = length == 0 ? std::min(first_stray, at) : first_stray;
  }
  const std::size_t line = line_at(bytes, first_stray);
  if (has_utf8) {
    throw InputError(file, line,
                     "the byte " + printable(bytes.substr(first_stray, 1)) +
                         " is not UTF-8, though other parts of the file are; save all of it as UTF-8");
  }
  std::string text = convert(std::move(bytes), "Windows-1252", file);
  if (warn) {
    warn(file + ":" + std::to_string(line) +
         ": this is not UTF-8, so the file is read as Windows-1252 (Latin-1), which has " +
         quote(std::string_view(text).substr(first_stray,
                                             character_length(std::string_view(text).substr(first_stray)))) +
         " here");
  }
  return text;
}

void normalize_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t position = 0; position < text.size(); ++position) {
    if (text[position] != '\r') {
      text[kept++] = text[position];
    } else if (position + 1 == text.size() || text[position + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& file, const Warn& warn) {
  std::string text;
  if (const char* encoding = wide_encoding(bytes)) {
    text = convert(std::move(bytes), encoding, file);
  } else if (is_utf8(bytes)) {
    text = std::move(bytes);
  } else {
    text = from_legacy_encoding(std::move(bytes), file, warn);
  }
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  while (text.starts_with(byte_order_mark)) {
    text.erase(0, byte_order_mark.size());
  }
  normalize_line_ends(text);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw InputError(file, line_at(text, zero),
                     "not text: it has a zero byte (a compiled FST goes through fstprint first)");
  }
  return text;
}

}  // namespace kleenecheck::detail
