// Numbers that the plain notation lacks: integers, and rounded roots, logarithms and quotients.
#include <fmt/format.h>

#include <kleenecheck/model/exercises/transcription.hpp>

namespace kleenecheck::detail {
namespace {

/// Whether its negative values give nothing new: it is an exponent by itself, or is only squared or an
/// exponent.
bool may_be_natural(char name, const std::string& condition, const std::string& pattern) {
  const auto has = [&](const std::string& text, const char* use) {
    return std::regex_search(text, std::regex(fmt::format(fmt::runtime(use), name)));
  };
  const std::string rest = std::regex_replace(
      condition + " " + pattern,
      std::regex(fmt::format(R"(\b{0}\^2\b|\d\^{0}\b|integers? {0}\b|\b{0} (?:in Z|is))", name)), "");
  return has(pattern, R"(\^{}\b)") || !has(rest, "(^|[^A-Za-z]){}(?![A-Za-z])");
}

}  // namespace

void find_integers(const std::string& condition, Vocabulary& vocabulary) {
  static const std::regex declaration(
      R"((negative |positive )?integers? ((?:[a-z](?:, ?| and ))*[a-z])\b(?! ?>=? ?\d)|\b((?:[a-z](?:, ?| and ))*[a-z]) (?:in Z(?!\+|⁺)|(?:is|are) (?:an |any |arbitrary )?integers?))");
  for (std::sregex_iterator match(condition.begin(), condition.end(), declaration);
       match != std::sregex_iterator(); ++match) {
    for (const char name : names_in((*match)[1].matched ? "" : match->str(2) + match->str(3))) {
      if (!may_be_natural(name, condition, vocabulary.pattern) && !vocabulary.integers.contains(name)) {
        vocabulary.bound.insert(vocabulary.integers[name] = vocabulary.fresh(false));
      }
    }
  }
}

std::string with_integers(const std::string& text, const Vocabulary& vocabulary) {
  std::string result = text;
  for (const auto& [name, other] : vocabulary.integers) {
    result = std::regex_replace(result, std::regex(fmt::format("(^|[^A-Za-z]){}(?![A-Za-z])", name)),
                                fmt::format("$1({}-{})", name, other));
  }
  return result;
}

std::string without_roundings(std::string text, Vocabulary& vocabulary, Word& conditions) {
  // Each gives the least number whose floor is @, as a term.
  static const Rewrites inverses = {{R"(√ ?(\w|\([^()]*\)))", "$1;@^2"},
                                    {R"(log ?(?:_2)? ?(\w|\([^()]*\)))", "$1;2^@"},
                                    {R"((\w|\|\w+\||\([^()]*\)) ?/ ?([1-9]\d*))", "$1;$2*@"}};
  for (Word rounding; !(rounding = groups_of(text, "(⌈|⌊) ?(.+?) ?(?:⌉|⌋)")).empty();) {
    const Word sides = split(inverses.whole(rounding[2]).value_or(""), ";");
    if (sides.size() != 2) {
      refuse_printed("only a square root, a logarithm to base 2 or a division by a constant can be rounded");
    }
    const bool may_have_no_value = rounding[2].starts_with("log") || sides[0].find('-') != std::string::npos;
    if (may_have_no_value && !groups_of(text, R"(\b(?:or|not|if|implies|all|no)\b)").empty()) {
      refuse_printed(
          fmt::format("{} may have no value, so it cannot stand beside `or` or a negation", rounding[0]));
    }
    const std::string name(1, vocabulary.fresh(false));
    const auto inverse = [&](const std::string& of) { return replaced(sides[1], "@", of); };
    conditions.push_back(
        rounding[1] == "⌊"
            ? fmt::format("{} <= {} < {}", inverse(name), sides[0], inverse("(" + name + "+1)"))
            : fmt::format("({0} = 0 and {1} = {2} or {0} >= 1 and {3} < {1} <= {4})", name, sides[0],
                          inverse("0"), inverse("(" + name + "-1)"), inverse(name)));
    text = replaced(text, rounding[0], name);
  }
  return text;
}

}  // namespace kleenecheck::detail
