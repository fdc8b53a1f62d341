// What `pump` found, as people read it.
#include "cli/output/output.hpp"

#include <fmt/format.h>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/runs/runs.hpp>

namespace kleenecheck::cli {
namespace {

using Outcome = PumpReport::Verdict;

std::string indented_lines(const std::vector<std::string>& lines) {
  return indented(detail::join(lines, "\n") + "\n");
}

/// A long word of single characters has its runs written as powers.
std::string brief(const Word& word, const Alphabet& alphabet) {
  constexpr std::size_t longest_in_full = 24;
  constexpr std::size_t shortest_power = 5;
  if (word.size() <= longest_in_full || detail::character_count(format_word(word, alphabet)) != word.size()) {
    return show_word(word, alphabet);
  }
  std::string text;
  for (auto run = word.begin(); run != word.end();) {
    const auto end = std::find_if(run, word.end(), [&](const std::string& symbol) { return symbol != *run; });
    const auto length = static_cast<std::size_t>(end - run);
    text +=
        length < shortest_power ? format_word({run, end}, alphabet) : fmt::format(" {}^{} ", *run, length);
    run = end;
  }
  return detail::printable(detail::join(detail::split(text, " "), " "));
}

Word factor_of(const Word& word, std::size_t from, std::size_t length) {
  return {word.begin() + static_cast<std::ptrdiff_t>(from),
          word.begin() + static_cast<std::ptrdiff_t>(from + length)};
}

std::vector<std::string> xyz(const Word& word, std::size_t x, std::size_t y, const Alphabet& alphabet) {
  return {brief(factor_of(word, 0, x), alphabet), brief(factor_of(word, x, y), alphabet),
          brief(factor_of(word, x + y, word.size() - x - y), alphabet)};
}

std::string split_table(const Defeat& defeat, const Alphabet& alphabet) {
  std::vector<std::vector<std::string>> rows = {{"x", "y", "z", "i", "xyⁱz, not in L"}};
  for (const auto& [x, y, i] : defeat.splits) {
    rows.push_back(xyz(defeat.word, x, y, alphabet));
    rows.back().push_back(std::to_string(i));
    rows.back().push_back(brief(detail::pumped(defeat.word, x, y, i), alphabet));
  }
  std::vector<std::size_t> widths(rows[0].size());
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t column = 0; column + 1 < row.size(); ++column) {
      widths[column] = std::max(widths[column], detail::character_count(row[column]) + 3);
    }
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    text += "  ";
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += padded(row[column], widths[column]);
    }
    text += "\n";
  }
  return text;
}

std::string told(const FamilyFlaw& flaw, const Alphabet& alphabet) {
  const std::string start = fmt::format("For p = {} the word is {}", flaw.p, brief(flaw.word, alphabet));
  switch (flaw.kind) {
    case FamilyFlaw::Kind::no_word:
      return fmt::format("For p = {} an exponent is negative, so there is no word.", flaw.p);
    case FamilyFlaw::Kind::not_in_language:
      return start + ", which is not in L.";
    case FamilyFlaw::Kind::too_short:
      return start + ", which has fewer than p symbols.";
    case FamilyFlaw::Kind::pumps:
      break;
  }
  const std::vector<std::string> parts = xyz(flaw.word, flaw.x, flaw.y, alphabet);
  return fmt::format("{}. With x = {}, y = {} and z = {}, xyⁱz is in L for every i.", start, parts[0],
                     parts[1], parts[2]);
}

std::string automaton_text(const Dfa& automaton) {
  constexpr std::size_t most_shown = 300;
  if (automaton.state_count() > most_shown) {
    return fmt::format("  Its minimal DFA has {} states; -o FILE writes it.\n",
                       grouped(automaton.state_count()));
  }
  return "\n" + indented(format_table(automaton)) + "\n";
}

std::string regular_text(const PumpReport& report) {
  std::string text =
      fmt::format("{} L is regular, and its least pumping length is {}.\n{}", mark(Verdict::holds),
                  *report.pumping_length, automaton_text(*report.automaton));
  for (const Defeat& defeat : report.defeats) {
    text += fmt::format("  {0} is too small: {1} is in L, and none of its splits with |xy| ≤ {0} pumps.\n",
                        defeat.length, brief(defeat.word, report.alphabet));
  }
  return text.ends_with("\n\n") ? text.substr(0, text.size() - 1) : text;
}

std::string refuted_text(const PumpReport& report) {
  const Defeat& defeat = report.defeats.at(0);
  const bool has_doubt = report.bound && defeat.word.size() > defeat.length;
  return fmt::format(
      "{0} {1} is not a pumping length of L.\n  {2} is in L, and every split with |xy| ≤ {1} and y ≠ ε "
      "leaves L for some i.\n{3}\n{4}",
      mark(Verdict::refuted), defeat.length, brief(defeat.word, report.alphabet),
      has_doubt ? fmt::format("  No shorter word does so with i ≤ {}.\n", report.bound->i) : "",
      split_table(defeat, report.alphabet));
}

std::string undecided_text(const PumpReport& report) {
  if (report.flaw) {
    return fmt::format(
        "{} {} does not show that L is not regular.\n  {}\n  That leaves open whether L is regular; leave "
        "out --word to find out.\n",
        mark(Verdict::refuted), detail::printable(report.family), told(*report.flaw, report.alphabet));
  }
  std::string text =
      fmt::format("{} undecided: {}.\n", mark(Verdict::undecided),
                  report.reason.empty() ? "no proof was found" : detail::printable(report.reason));
  if (report.automaton) {
    text += "  L is regular, but the search for its least pumping length did not end.\n" +
            automaton_text(*report.automaton);
  }
  for (const Defeat& defeat : report.defeats) {
    text += fmt::format("  {} is not a pumping length, as {} shows.\n", defeat.length,
                        brief(defeat.word, report.alphabet));
  }
  return text;
}

}  // namespace

std::string format_text(const PumpReport& report, const PumpOptions& asked) {
  switch (report.verdict) {
    case Outcome::regular:
      return regular_text(report);
    case Outcome::nonregular: {
      const std::string works = asked.family ? detail::printable(report.family) + " works: " : "";
      const std::string remark =
          report.flaw ? "\n  The proof needs its bound on p. " + told(*report.flaw, report.alphabet) + "\n"
                      : "";
      return fmt::format("{} {}L is not regular.\n\n{}{}",
                         mark(asked.family ? Verdict::holds : Verdict::refuted), works,
                         indented_lines(report.proof), remark);
    }
    case Outcome::holds:
      return fmt::format("{} {} is a pumping length of L.\n{}", mark(Verdict::holds), *asked.length,
                         indented_lines(report.proof));
    case Outcome::refuted:
      return refuted_text(report);
    case Outcome::bounded:
      return fmt::format(
          "{} bounded: no word of up to {} symbols defeats {} with i ≤ {}, but there is no proof for all "
          "words{}.\n",
          mark(Verdict::undecided), report.bound->length, *asked.length, report.bound->i,
          report.reason.empty() ? "" : " (" + detail::printable(report.reason) + ")");
    case Outcome::undecided:
      break;
  }
  return undecided_text(report);
}

}  // namespace kleenecheck::cli
