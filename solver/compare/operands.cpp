// Tells descriptions from other operands, and reads them.
#include <algorithm>
#include <filesystem>

#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/solver/compare/compare.hpp>
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>
#include <kleenecheck/solver/pump/pump.hpp>

namespace kleenecheck::detail {
namespace {

/// Without the comment lines that a file may start with.
std::string_view after_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with('#');) {
    text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
  }
  return text;
}

/// It has a brace, with at most a name before it. JSON starts so too, but has quotes.
bool looks_like_a_description(std::string_view text) {
  constexpr std::size_t longest = 10'000;
  const std::size_t brace = text.find('{');
  if (text.size() > longest || brace == std::string_view::npos || text.find('"') != std::string_view::npos) {
    return false;
  }
  const std::string lead = join(split(text.substr(0, brace), " \t$\\"), "");
  return (lead.empty() || (lead.ends_with('=') && character_count(lead) == 2)) &&
         trimmed(text.substr(brace + 1)) != "}";
}

/// An expression of descriptions becomes an automaton.
Operand described(std::string_view text, const ReadOptions& options, const Warn& warn) {
  // Here an alphabet has other uses, so it changes nothing that can be read without one.
  Printed language = [&] {
    try {
      read_printed(std::string(text), {}, {});
    } catch (const InputError&) {
      return read_printed(std::string(text), options.alphabet, warn);
    }
    return read_printed(std::string(text), {}, warn);
  }();
  if (language.is == Printed::Is::description && !has_number_theory(language.description)) {
    return {with_alphabet(Nfa(), language.description.alphabet), std::move(language.description),
            language.text};
  }
  const PumpReport report = settle_regularity(language, {.budget = options.budget});
  if (!report.automaton) {
    throw InputError(
        "<language>", 1,
        "only `pump` takes this kind of description, typed as its operand, unless it is regular");
  }
  return {*report.automaton, std::nullopt, language.text};
}

/// Nothing if it holds something else.
std::optional<Operand> described_in(const std::string& file, const std::string& text,
                                    const ReadOptions& options) {
  const std::string_view body = after_comments(text);
  if (options.format || format_of_file(file).value_or(Format::table) != Format::table ||
      !looks_like_a_description(body)) {
    return std::nullopt;
  }
  const auto in_the_file = [&](const std::string& message) {
    const std::size_t line = line_at(text, static_cast<std::size_t>(body.data() - text.data()));
    return replaced(message, "<language>:1", display_name(file) + ":" + std::to_string(line));
  };
  try {
    // A table may have a brace for its first symbol.
    parse_language(text, file, {.budget = options.budget});
    return std::nullopt;
  } catch (const InputError&) {
    // It is none, then.
  }
  try {
    return described(body, options, [&](const std::string& warning) {
      if (options.warn) {
        options.warn(in_the_file(warning));
      }
    });
  } catch (const InputError& error) {
    throw InputError(in_the_file(error.what()));
  }
}

}  // namespace

std::vector<Operand> read_with_descriptions(std::span<const std::string> operands,
                                            const ReadOptions& options) {
  refuse_two_inputs(operands);
  std::vector<Operand> result;
  Word others;
  std::vector<std::size_t> places;
  Word texts;
  ReadOptions widened = options;
  for (const std::string& operand : operands) {
    std::error_code unknown;
    const bool is_typed = looks_like_a_description(operand) && !std::filesystem::exists(operand, unknown);
    std::string text = is_typed ? "" : operand_text(operand, options);
    const std::optional<Operand> found =
        is_typed ? described(operand, options, options.warn) : described_in(operand, text, options);
    result.push_back(found.value_or(Operand{Nfa()}));
    if (found) {
      widened.alphabet = widened.alphabet.merged(std::get<Nfa>(found->language).alphabet());
    } else {
      constexpr std::size_t most_kept = 2000;
      result.back().text = abridged(text.substr(0, 4 * most_kept), most_kept);
      others.push_back(operand);
      places.push_back(result.size() - 1);
      texts.push_back(std::move(text));
    }
  }
  std::vector<Language> languages = parse_operands(
      others, [&](std::size_t place) { return std::move(texts[place]); }, widened);
  for (std::size_t other = 0; other < places.size(); ++other) {
    Operand& operand = result[places[other]];
    operand.language = std::move(languages[other]);
    operand.text = std::holds_alternative<Regex>(operand.language) ? trimmed(operand.text) : "";
  }
  return result;
}

Side side_of(const Operand& operand, const Budget& budget) {
  return operand.description ? Side(*operand.description) : Side(automaton_of(operand.language, budget));
}

const Alphabet& symbols_of(const Side& side) {
  const Nfa* automaton = std::get_if<Nfa>(&side);
  return automaton != nullptr ? automaton->alphabet() : std::get<Description>(side).alphabet;
}

}  // namespace kleenecheck::detail
