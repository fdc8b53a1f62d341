// Tells descriptions from other operands, and reads them.
#include <algorithm>
#include <filesystem>

#include <kleenecheck/model/formats/formats.hpp>
#include <kleenecheck/solver/compare/compare.hpp>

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

Operand described(std::string_view text, const Warn& warn) {
  Description description = parse_description(std::string(text), warn);
  return {with_alphabet(Nfa(), description.alphabet), std::move(description), std::string(text)};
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
    return described(body, [&](const std::string& warning) {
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
  Word texts;
  ReadOptions widened = options;
  for (const std::string& operand : operands) {
    std::error_code unknown;
    const bool is_typed = looks_like_a_description(operand) && !std::filesystem::exists(operand, unknown);
    std::string text = is_typed ? "" : operand_text(operand, options);
    const std::optional<Operand> found =
        is_typed ? described(operand, options.warn) : described_in(operand, text, options);
    result.push_back(found.value_or(Operand{Nfa()}));
    if (found) {
      widened.alphabet = widened.alphabet.merged(found->description->alphabet);
    } else {
      constexpr std::size_t most_kept = 2000;
      result.back().text = abridged(text.substr(0, 4 * most_kept), most_kept);
      others.push_back(operand);
      texts.push_back(std::move(text));
    }
  }
  std::vector<Language> languages = parse_operands(
      others, [&](std::size_t place) { return std::move(texts[place]); }, widened);
  auto language = languages.begin();
  for (Operand& operand : result) {
    if (!operand.description) {
      operand.language = std::move(*language++);
      operand.text = std::holds_alternative<Regex>(operand.language) ? trimmed(operand.text) : "";
    }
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
