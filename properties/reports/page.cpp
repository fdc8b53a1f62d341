// What all our HTML pages share.
#include <fmt/format.h>

#include <map>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/pictures.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {
namespace {

#include "page_parts.inc"

constexpr std::size_t most_states_drawn = 70;

}  // namespace

std::string in_html(const std::string& text) {
  std::string escaped = printable_lines(text);
  escaped.resize(escaped.size() - (escaped.empty() ? 0 : 1));
  for (const auto& [sign, entity] :
       {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}}) {
    escaped = replaced(escaped, sign, entity);
  }
  return escaped;
}

std::string picture_of(const Nfa& automaton, const std::optional<Word>& word) {
  if (automaton.state_count() == 0) {
    return "<p>No states.</p>";
  }
  try {
    const Figure figure{automaton, "", word};
    const std::string svg = draw({&figure, 1}, Format::svg, {.drawn = most_states_drawn});
    return svg.substr(svg.find("<svg"));
  } catch (const InputError&) {
    return fmt::format("<p>{}: {}.</p>", counted(automaton.state_count(), "state"),
                       automaton.state_count() > most_states_drawn ? "too large to draw" : "not drawn");
  }
}

std::string page_head(const std::string& title) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>kleenecheck: {}</title>
<style>{}</style>
</head>
<body>
)",
                     in_html(printable(title)), page_parts.at("reports/page.css"));
}

std::string_view page_script() { return page_parts.at("reports/page.js"); }

}  // namespace kleenecheck::detail
