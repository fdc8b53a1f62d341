// The usual spellings of ε and ∅, which every reader accepts and every writer must avoid for a symbol.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>

namespace kleenecheck::detail {

inline constexpr std::string_view no_break_space = "\u00A0";

inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> spellings) {
  return std::find(spellings.begin(), spellings.end(), text) != spellings.end();
}

/// The characters that look like ε.
inline bool is_epsilon_sign(std::string_view text) {
  return is_one_of(text, {"ε", "ϵ", "ɛ", "є", "𝜀", "𝜖", "𝛆", "ℇ"});
}

inline bool is_empty_set_sign(std::string_view text) { return is_one_of(text, {"∅", "Ø", "⌀"}); }

/// What tools that have no ε of their own call it.
inline bool is_epsilon_tag(std::string_view text) {
  return is_one_of(text, {"<eps>", "<Eps>", "<EPS>", "<epsilon>", "<Epsilon>", "<EPSILON>"});
}

/// A whole label by which a person means the empty word.
inline bool is_epsilon_label(std::string_view text) {
  return is_epsilon_sign(text) || is_epsilon_tag(text) ||
         is_one_of(text, {"∈",
                          "Є",
                          "λ",
                          "Λ",
                          "𝜆",
                          "eps",
                          "Eps",
                          "EPS",
                          "epsilon",
                          "Epsilon",
                          "EPSILON",
                          "lambda",
                          "Lambda",
                          "LAMBDA",
                          "@epsilon",
                          "\\epsilon",
                          "\\varepsilon",
                          "\\lambda",
                          "$\\epsilon$",
                          "$\\varepsilon$",
                          "$\\lambda$"});
}

}  // namespace kleenecheck::detail
