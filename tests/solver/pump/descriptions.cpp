#include "tests/solver/pump/descriptions.hpp"

#include <fmt/format.h>

#include <array>
#include <random>
#include <vector>

namespace kleenecheck::test {
namespace {

struct Assignment {
  std::array<int, 2> numbers;
  std::string word;
};

template <typename Result>
struct Phrase {
  std::string text;
  std::function<Result(const Assignment&)> value;
};

class Author {
 public:
  Author(std::uint32_t seed, bool is_regular)
      : random_(seed), is_regular_(is_regular), has_word_(below(3) == 0) {}

  Described description() {
    std::vector<Phrase<std::string>> items = {power(0), has_word_ ? word(false) : power(1)};
    if (below(2) == 0) {
      const bool repeats_the_word = has_word_ && below(2) == 0;
      items.push_back(is_regular_ ? fixed() : (repeats_the_word ? word(below(2) == 0) : power(0)));
    }
    if (below(3) == 0) {
      items.push_back(fixed());
    }
    for (std::size_t place = items.size(); place > 1; --place) {
      std::swap(items[place - 1], items[static_cast<std::size_t>(below(static_cast<int>(place)))]);
    }
    const Phrase<bool> holds = condition();
    std::string pattern;
    for (const Phrase<std::string>& item : items) {
      pattern.append(item.text).append(" ");
    }
    return {fmt::format("{{ {}| {}{} }}", pattern, has_word_ ? "w in {a,b}*, " : "", holds.text),
            [items, holds, has_word = has_word_](const std::string& text) {
              return is_produced(items, holds, has_word, text);
            }};
  }

 private:
  /// Every name is in the pattern, so the text bounds the numbers, and the word is a factor of it.
  static bool is_produced(const std::vector<Phrase<std::string>>& items, const Phrase<bool>& holds,
                          bool has_word, const std::string& text) {
    const auto size = static_cast<int>(text.size());
    for (int n = 0; n <= size; ++n) {
      for (int choice = 0; choice < (size + 1) * (has_word ? size + 1 : 1); ++choice) {
        const auto start = static_cast<std::size_t>(choice % (size + 1));
        const Assignment names{
            {n, choice}, has_word ? text.substr(start, static_cast<std::size_t>(choice / (size + 1))) : ""};
        std::string made;
        for (auto item = items.begin(); item != items.end() && text.starts_with(made); ++item) {
          made += item->value(names);
        }
        if (made == text && holds.value(names)) {
          return true;
        }
      }
    }
    return false;
  }

  int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }

  std::string letters() {
    return std::array{"a", "b", "a", "b", "ab", "ba"}.at(static_cast<std::size_t>(below(6)));
  }

  Phrase<std::string> fixed() {
    const std::string text = letters();
    return {text, [text](const Assignment& /*names*/) { return std::string(text); }};
  }

  static Phrase<std::string> word(bool is_reversed) {
    return {is_reversed ? "rev(w)" : "w", [=](const Assignment& names) {
              return is_reversed ? std::string(names.word.rbegin(), names.word.rend()) : names.word;
            }};
  }

  Phrase<std::string> power(std::size_t name) {
    const std::string base = letters();
    const int factor = 1 + below(4) / 3;
    const int shift = below(4) / 3;
    return {fmt::format("({})^({}{}+{})", base, factor, "nm"[name], shift), [=](const Assignment& names) {
              std::string result;
              for (int copy = factor * names.numbers.at(name) + shift; copy > 0; --copy) {
                result += base;
              }
              return result;
            }};
  }

  Phrase<int> count() {
    const auto name = static_cast<std::size_t>(below(2));
    if (name == 0 || !has_word_) {
      return {std::string(1, "nm"[name]), [=](const Assignment& names) { return names.numbers.at(name); }};
    }
    const std::string factor = below(4) == 0 ? "" : letters();
    return {factor.empty() ? "len(w)" : "count(w," + factor + ")", [=](const Assignment& names) {
              int found = 0;
              for (std::size_t at = 0; at < names.word.size(); ++at) {
                found += static_cast<int>(names.word.compare(at, factor.size(), factor) == 0);
              }
              return found;
            }};
  }

  Phrase<bool> comparison() {
    const Phrase<int> left = count();
    const Phrase<int> right = count();
    const int number = below(4);
    if (below(4) == 0) {
      const int modulus = 2 + below(2);
      return {fmt::format("({} + 2*{}) % {} = {}", left.text, right.text, modulus, number % modulus),
              [=](const Assignment& names) {
                return (left.value(names) + 2 * right.value(names)) % modulus == number % modulus;
              }};
    }
    const int factor = is_regular_ ? 0 : below(3);
    const auto sign = static_cast<std::size_t>(below(4));
    return {fmt::format("{} {} {}*{} + {}", left.text, std::array{"=", "!=", "<", ">="}.at(sign), factor,
                        right.text, number),
            [=](const Assignment& names) {
              const int gap = left.value(names) - factor * right.value(names) - number;
              return std::array{gap == 0, gap != 0, gap < 0, gap >= 0}.at(sign);
            }};
  }

  Phrase<bool> condition() {
    Phrase<bool> first = comparison();
    const Phrase<bool> second = comparison();
    const int form = below(4);
    if (form < 2) {
      return first;
    }
    return {fmt::format("{} {} {}", first.text, form == 2 ? "or" : "and not", second.text),
            [=](const Assignment& names) {
              return form == 2 ? first.value(names) || second.value(names)
                               : first.value(names) && !second.value(names);
            }};
  }

  std::mt19937 random_;
  bool is_regular_;
  bool has_word_;
};

}  // namespace

Described random_description(std::uint32_t seed, bool is_regular) {
  return Author(seed, is_regular).description();
}

}  // namespace kleenecheck::test
