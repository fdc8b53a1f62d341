#include "tests/solver/prove/mutants.hpp"

#include <map>
#include <regex>
#include <set>

#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/rules/interpreter.hpp>
#include <kleenecheck/solver/prove/prove.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

/// Each match by itself is replaced.
void add_replacements(const std::string& line, const std::string& pattern, const std::string& replacement,
                      std::vector<std::string>& lines) {
  const std::regex wanted(pattern);
  for (std::sregex_iterator match(line.begin(), line.end(), wanted); match != std::sregex_iterator();
       ++match) {
    lines.push_back(line.substr(0, static_cast<std::size_t>(match->position())) + match->format(replacement) +
                    match->suffix().str());
  }
}

std::vector<std::string> changes_of(const std::string& line) {
  const std::string atom = R"(((?:not )?[AB]\.\w+\([^)]*\)|x != eps))";
  const std::vector<std::pair<std::string, std::string>> edits = {
      {" if .*", ""},
      {" (and|or) " + atom, ""},
      {atom + " (and|or) ", ""},
      {R"([AB]\.(initial|final|edge|closure|reachable|live))", "not $&"},
      {" and ", " or "},
      {" or ", " and "},
      {R"(\.initial)", ".final"},
      {R"(\.final)", ".initial"},
      {R"(A\.closure\((\w), (\w)\))", "A.edge($1, eps, $2)"},
      {R"(\b([pqrs])(, (?:x, |eps, )?)([pqrs])\b)", "$3$2$1"},
      {R"(\(p\b)", "(q"},
      {R"(\bq\))", "p)"},
      {R"(\bx\b)", "eps"},
      {R"(\bx\b)", "y"},
      {R"(\beps\b)", "x"},
      {": dfa", ": nfa"},
      {R"(\.to\b)", ".from"},
      {R"(^(claim |reach .* = )(.*))", "$1star($2)"},
      {R"(^(claim |reach .* = )(.*))", "$1reverse($2)"},
      {R"(^(claim |reach .* = )(.*))", "$1optional($2)"},
      {R"(^(claim |reach .* = )(.*))", "$1complement($2)"},
      {R"(^(claim |reach .* = )(.*))", "$1eps"},
      {R"(^claim \w+\(A, B\))", "claim concat(B, A)"},
      {R"(^claim \w+\(A, B\))", "claim union(A, B)"},
      {R"(^claim \w+\(A\))", "claim plus(A)"},
      {R"(\.live)", ".final"},
      {R"(\.reachable)", ".initial"},
      {R"(\b(x|y) (y|z|a z)\b)", "$2 $1"},
      {R"(\| = \|)", "| <= |"},
      {R"(\b([ghpq]), ([ghpqr])\b)", "$2, $1"}};
  std::vector<std::string> lines = {""};
  for (const auto& [pattern, replacement] : edits) {
    add_replacements(line, pattern, replacement, lines);
  }
  return lines;
}

const std::vector<Nfa>& small_automata(const char* symbols, std::size_t states, bool is_dfa) {
  static std::map<std::tuple<std::string, std::size_t, bool>, std::vector<Nfa>> known;
  const auto [entry, is_new] = known.try_emplace({symbols, states, is_dfa});
  if (is_new) {
    entry->second = all_up_to(symbols, states, is_dfa ? Shape::deterministic | Shape::complete : Shape::any);
  }
  return entry->second;
}

/// With up to so many states for the first operand and for the second.
bool is_wrong_on(const Rules& rules, const char* symbols, std::size_t first, std::size_t second) {
  const auto& operands = rules.interpreter().construction.operands;
  for (const Nfa& left : small_automata(symbols, first, operands[0].is_dfa)) {
    if (operands.size() == 1 && try_rules(rules, {left})) {
      return true;
    }
    for (const Nfa& right : operands.size() == 1 ? std::span<const Nfa>()
                                                 : small_automata(symbols, second, operands[1].is_dfa)) {
      if (try_rules(rules, {left, right})) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

std::vector<Rules> mutants_of(const Rules& original) {
  const std::vector<std::string> lines = detail::split(original.text(), "\n");
  std::set<std::string> seen = {detail::join(lines, "\n")};
  std::vector<Rules> mutants;
  for (std::size_t place = 0; place < lines.size(); ++place) {
    for (const std::string& change :
         lines[place].starts_with("#") ? std::vector<std::string>() : changes_of(lines[place])) {
      std::vector<std::string> changed = lines;
      changed[place] = change;
      try {
        if (const std::string text = detail::join(changed, "\n"); seen.insert(text).second) {
          mutants.emplace_back(text);
          mutants.resize(mutants.size() - (mutants.back().claim().empty() ? 1 : 0), original);
        }
      } catch (const InputError&) {
        // A change that breaks the notation makes no mutant.
      }
    }
  }
  return mutants;
}

bool is_wrong_on_small_automata(const Rules& rules) {
  if (!rules.interpreter().construction.is_plain()) {
    return detail::rules::spot_check(rules, {}, detail::Deadline(300)).has_value();
  }
  if (rules.arity() == 1) {
    return is_wrong_on(rules, "a", 2, 0) || is_wrong_on(rules, "ab", 2, 0);
  }
  return is_wrong_on(rules, "ab", 1, 1) || is_wrong_on(rules, "a", 2, 1) || is_wrong_on(rules, "a", 1, 2);
}

}  // namespace kleenecheck::test
