// A report as one page that needs no other file.
#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck {
namespace {

using detail::in_html;
using detail::picture_of;

/// The word that shows the failure: the wrong one, or else the one that was asked, given or missed.
std::optional<Word> word_to_show(const Failure& failure) {
  if (failure.word || !failure.op()) {
    return failure.word;
  }
  if (operation(*failure.op()).parameter == Operation::Parameter::word) {
    return failure.witness.steps.back().word;
  }
  for (const std::optional<Value>& value : {failure.actual, failure.expected}) {
    const Answer* answer = value ? std::get_if<Answer>(&*value) : nullptr;
    const ShortestWord* shortest = value ? std::get_if<ShortestWord>(&*value) : nullptr;
    if ((answer != nullptr && answer->word) || (shortest != nullptr && shortest->word)) {
      return answer != nullptr ? answer->word : shortest->word;
    }
  }
  return std::nullopt;
}

/// `data-sets` has the numbers and the names of the states after each prefix of the word.
std::string figure_of(const Nfa& automaton, const std::string& caption, const std::optional<Word>& word,
                      bool is_wrong) {
  detail::Json sets = detail::Json::array();
  for (const std::vector<State>& set : word ? trace(automaton, *word) : std::vector<std::vector<State>>()) {
    Word names;
    std::transform(set.begin(), set.end(), std::back_inserter(names),
                   [&](State state) { return automaton.name(state); });
    sets.push_back({{"states", set}, {"names", detail::abridged(detail::join(names, ", "), 200)}});
  }
  return fmt::format(
      "<figure class=\"{}\" data-sets=\"{}\"><figcaption>{}</figcaption>{}<output></output></figure>\n",
      is_wrong ? "wrong" : "operand", in_html(detail::to_line(sets)), in_html(caption),
      picture_of(automaton, word));
}

std::string figures_of(const Failure& failure, const std::optional<Word>& word) {
  const Case& witness = failure.witness;
  std::string text;
  for (std::size_t input = 0; input < witness.inputs.size(); ++input) {
    text += figure_of(witness.inputs[input], detail::value_name(input), word, false);
  }
  const Step last = witness.steps.empty() ? Step() : witness.steps.back();
  const std::span<const std::uint32_t> values = detail::arguments(last);
  for (std::size_t side = 0;
       !witness.steps.empty() && side < std::min(values.size(), failure.operands.size()); ++side) {
    if (values[side] >= witness.inputs.size() && std::ranges::count(values.first(side), values[side]) == 0) {
      const std::string step = detail::format_step(witness.steps[values[side] - witness.inputs.size()]);
      text += figure_of(failure.operands[side], detail::value_name(values[side]) + " = " + step, word, false);
    }
  }
  if (const Nfa* result = failure.actual ? std::get_if<Nfa>(&*failure.actual) : nullptr) {
    text += figure_of(*result,
                      detail::has_changed_value(failure)
                          ? detail::value_name(*failure.value) + " afterwards"
                          : detail::format_step(witness.steps.back()) + ", as the subject gives it",
                      word, true);
  }
  return text;
}

std::string stepper_of(const Word& word) {
  std::string symbols = word.empty() ? "ε" : "";
  for (const std::string& symbol : word) {
    symbols += "<span>" + in_html(detail::printable(symbol)) + "</span>";
  }
  return fmt::format(
      R"(<div class="stepper"><button class="back">◀ Back</button> <button class="next">Next ▶</button>)"
      R"( <span class="word">{}</span> <span class="place" aria-live="polite"></span></div>)",
      symbols);
}

std::string section_of(const Failure& failure, const Report& report) {
  const std::optional<Word> word = word_to_show(failure);
  const char* without_step = detail::is_untraced(failure) ? "The subject" : "The round trip";
  const char* culprit = detail::blames_the_adapter(failure) ? without_step : "The law";
  const char* kind = failure.confirmed ? "refuted" : "undecided";
  return fmt::format(
      "<section class=\"failure\">\n<h2 class=\"{}\">{}</h2>\n<p><code>{}</code> · {}</p>\n<p "
      "class=\"message\">{} {}.</p>\n{}\n<div class=\"figures\">\n{}</div>\n"
      "<details open><summary>The witness as text</summary><pre>{}</pre></details>\n</section>\n",
      failure.known.empty() ? kind : "known", in_html(std::string(blamed_name(failure))),
      in_html(detail::broken_equation(failure)), in_html(detail::origin_of(failure)),
      in_html(failure.op() ? detail::format_step(failure.witness.steps.back()) : culprit),
      in_html(failure.message), word ? stepper_of(*word) : "", figures_of(failure, word),
      in_html(explain(failure, report.subject) + (failure.file.empty() ? "" : "Witness: " + failure.file)));
}

std::string row_of(const LawReport& law, const Report& report) {
  const std::string met = detail::met_only(law, report);
  return fmt::format(
      "<tr><td>{}<td class=\"{}\">{}<td class=\"number\">{}<td "
      "class=\"number\">{}<td>{}<td>{}<td><code>{}</code>{}{}\n",
      in_html(law.name), met.empty() ? name(law.verdict) : "met",
      in_html(met.empty() ? std::string(name(law.verdict)) : met), law.cases, law.skipped,
      detail::reach_over(law, 1), detail::reach_over(law, 2),
      in_html(detail::equation_of(law) +
              (law.length ? fmt::format(", on words up to length {}", *law.length) : "")),
      law.known == 0
          ? ""
          : "<br><small>" + detail::counted(law.known, "more case") + " met a known failure</small>",
      law.note.empty() ? "" : "<br><small>" + in_html(law.note) + "</small>");
}

/// The laws that passed are folded, unless all did.
std::string table_of_laws(const Report& report) {
  std::string passed;
  std::string rest;
  for (const LawReport& law : report.laws) {
    (law.verdict == Verdict::holds ? passed : rest) += row_of(law, report);
  }
  const auto table = [](const std::string& rows) {
    return rows.empty()
               ? ""
               : "<table>\n<tr><th>law<th>verdict<th>judged<th>skipped<th>exhaustive, |Σ| = 1<th>|Σ| = "
                 "2<th>equation\n" +
                     rows + "</table>\n";
  };
  const std::string text =
      "<h2>Laws</h2>\n" + table(rest) +
      (rest.empty() || passed.empty()
           ? table(passed)
           : "<details><summary>The laws that passed</summary>\n" + table(passed) + "</details>\n");
  Word others;
  for (const LawReport& law : report.not_applicable) {
    others.push_back(law.name);
  }
  return text + (others.empty()
                     ? ""
                     : "<p><small>Not checked: " + in_html(detail::join(others, ", ")) + ".</small></p>\n");
}

}  // namespace

std::string format_html(const Report& report) {
  std::string text = fmt::format(R"({3}<h1>{0}: <span class="{1}">{1}</span></h1>
<p>{2}</p>
)",
                                 in_html(detail::printable(report.subject)), name(report.verdict),
                                 in_html(detail::summary_of(report)), detail::page_head(report.subject));
  const std::string levels = detail::account_of_levels(report);
  for (const Word& lines :
       {Word(levels.empty() ? 0 : 1, levels), detail::notices_of(report), report.problems}) {
    for (const std::string& line : lines) {
      text += "<p>" + in_html(line) + "</p>\n";
    }
  }
  for (const Failure& failure : report.failures) {
    text += section_of(failure, report);
  }
  return fmt::format("{}{}<script>{}</script>\n</body>\n</html>\n", text, table_of_laws(report),
                     detail::page_script());
}

}  // namespace kleenecheck
