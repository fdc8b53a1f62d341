// How automata and regexes are read.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include <kleenecheck/model/alphabet.hpp>
#include <kleenecheck/model/errors.hpp>

namespace kleenecheck {

/// Hears of input that is usable but probably not what its author meant, and of what a format loses.
using Warn = std::function<void(const std::string&)>;

/// `csv` and `tsv` are tables with other separators. `svg` and `png` are only written, and `ba` and `timbuk`
/// only read. From `py` to `ere` are the real dialects of regexes.
enum class Format {
  json,
  table,
  csv,
  tsv,
  jflap,
  mata,
  att,
  dot,
  regex,
  sipser,
  svg,
  png,
  py,
  js,
  pcre,
  re2,
  ere,
  tikz,
  ba,
  timbuk
};

/// AT&T text does not say which tool wrote it, and the tools disagree.
enum class AttFlavour {
  /// Decide by the content, and warn or refuse where that is not enough.
  detect,
  /// Label 0 is ε, and a fourth column is an output label.
  openfst,
  /// Label 0 is ε, and a fourth column is a weight.
  acceptor,
  /// Label 0 is a symbol, and state 0 is the start. HFST writes the same.
  foma,
};

struct ReadOptions {
  Budget budget{};
  /// Symbols to add to those that the input mentions.
  Alphabet alphabet{};
  /// Without one, the file's extension decides, or else its content.
  std::optional<Format> format{};
  AttFlavour att = AttFlavour::detect;
  Warn warn{};
  /// Whether a regex stands for the words of which any part matches.
  bool search = false;
};

}  // namespace kleenecheck
