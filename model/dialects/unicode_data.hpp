// What the dialects need to know of Unicode. The data is ICU's.
#pragma once

#include <kleenecheck/model/dialects/tree.hpp>

namespace kleenecheck::detail {

/// What `\p{name}` stands for in that dialect, if anything.
std::optional<CharSet> property_set(std::string_view name, Flavour flavour);

/// `\d`, `\w` or `\s`, by its letter. Only Python and PCRE2 have a Unicode form of all three.
const CharSet& escape_set(char letter, Flavour flavour, bool is_unicode);

/// `[:name:]`, in the C locale.
std::optional<CharSet> posix_set(std::string_view name);

/// Which characters are alike where case is ignored.
enum class Folding { ascii, simple, python, upper_case };

/// With all that are like one of its members.
CharSet folded(const CharSet& set, Folding folding);

std::optional<char32_t> character_named(const std::string& name);

}  // namespace kleenecheck::detail
