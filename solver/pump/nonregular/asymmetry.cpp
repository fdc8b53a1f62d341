// Shows why a pumped word is no palindrome, or no power of a word. Both follow from the shape of the family
// alone.
#include <fmt/format.h>

#include <kleenecheck/solver/pump/nonregular/claims.hpp>

namespace kleenecheck::detail {
namespace {

std::vector<Node> items_of(const Node& pattern) { return flattened(pattern, Kind::sequence); }

bool has_only_palindromes(const Description& language) {
  const std::vector<Node> forwards = items_of(language.pattern);
  const std::vector<Node> backwards = items_of(mirrored(language.pattern));
  return forwards == backwards ||
         std::ranges::any_of(flattened(language.condition, Kind::all), [&](const Node& part) {
           return part.kind == Kind::same &&
                  std::ranges::is_permutation(std::array{items_of(part.parts[0]), items_of(part.parts[1])},
                                              std::array{forwards, backwards});
         });
}

/// Whether the items are their first `period` again and again.
bool repeats(const std::vector<Node>& items, std::size_t period) {
  return period > 0 && items.size() % period == 0 &&
         std::equal(items.begin() + static_cast<std::ptrdiff_t>(period), items.end(), items.begin());
}

}  // namespace

std::optional<std::string> asymmetry_of(const Description& language, const PumpedWord& word) {
  const std::vector<Node> blocks = items_of(word.family.pattern);
  const Letters first(1, word.symbol);
  if (blocks.size() < 3 || blocks[0].kind != Kind::repeat || fixed_word(blocks[0].parts[0]) != first ||
      blocks[1].kind != Kind::symbol || fixed_word(blocks[1]) == first) {
    return std::nullopt;
  }
  const std::string symbol = language.spelled(first)[0];
  const std::string before = format_term(blocks[0].parts[1], {word.p});
  const std::string after = fmt::format("{}{}{}{}", before, word.factor < 0 ? '-' : '+',
                                        word.factor > 1 ? std::to_string(word.factor) : "", word.k);
  if (has_only_palindromes(language)) {
    return fmt::format(
        "each word of L is a palindrome, and this one starts with exactly {0} {2}'s and ends with exactly "
        "{1}, but {0} ≠ {1}",
        after, before, symbol);
  }
  const std::vector<Node> items = items_of(language.pattern);
  const std::size_t copies = blocks.size() / 2;
  if (!repeats(blocks, 2) || items.size() % copies != 0 || !repeats(items, items.size() / copies)) {
    return std::nullopt;
  }
  return fmt::format(
      "read as {0}, its {1} equal parts each have one of the {1} {2}'s, and end with it. So the first has "
      "{3} {5}'s and the "
      "last has {4}, but {3} ≠ {4}",
      language.pattern_text, copies, language.spelled(fixed_word(blocks[1]).value_or(""))[0], after, before,
      symbol);
}

}  // namespace kleenecheck::detail
