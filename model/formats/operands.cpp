// Reads several operands, each a file or a regex with its prefix.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck {

bool detail::has_prefix(std::string_view operand) { return dialect_of(operand) || flavour_of(operand); }

std::string detail::operand_text(const std::string& operand, const ReadOptions& options) {
  if (has_prefix(operand)) {
    return operand;
  }
  std::error_code unknown;
  if (operand.find_first_of("*+|()[") != std::string::npos && !std::filesystem::exists(operand, unknown)) {
    throw InputError(detail::display_name(operand),
                     "there is no such file; " + std::string(detail::missing_prefix));
  }
  return detail::read_text(operand, options.warn, options.budget);
}

void detail::refuse_two_inputs(std::span<const std::string> operands) {
  if (std::count(operands.begin(), operands.end(), "-") > 1) {
    throw InputError("standard input can be only one of the operands");
  }
}

namespace {

using detail::has_prefix;

Language parse_operand(const std::string& operand, const std::string& text, const ReadOptions& options) {
  return has_prefix(operand) ? *detail::read_prefixed_regex("<regex>", 1, operand, 0, options)
                             : parse_language(text, detail::display_name(operand), options);
}

/// That of the first line which has one.
std::optional<detail::Flavour> flavour_in(std::string_view text) {
  std::optional<detail::Flavour> flavour;
  for (detail::Lines lines(text.substr(0, 10'000)); !flavour && lines.next();) {
    flavour = detail::flavour_of(detail::trimmed(lines.text()));
  }
  return flavour;
}

const Alphabet& alphabet_of(const Language& language) {
  return std::visit([](const auto& value) -> const Alphabet& { return value.alphabet(); }, language);
}

/// Where a regex of JavaScript minds surrogates, operands are compared only on texts that it can have. If an
/// operand of another kind minds them too, they are compared on all.
void keep_to_proper_texts(std::vector<Language>& languages, const std::vector<bool>& is_js,
                          const Budget& budget) {
  std::set<bool> minding;
  for (std::size_t position = 0; position < languages.size(); ++position) {
    if (detail::singles_out_surrogates(alphabet_of(languages[position]))) {
      minding.insert(is_js[position]);
    }
  }
  if (languages.size() > 1 && minding == std::set{true}) {
    for (Language& language : languages) {
      language = detail::without_split_pairs(automaton_of(language, budget), budget);
    }
  }
}

}  // namespace

std::vector<Language> read_operands(std::span<const std::string> operands, const ReadOptions& options) {
  detail::refuse_two_inputs(operands);
  return detail::parse_operands(
      operands, [&](std::size_t position) { return detail::operand_text(operands[position], options); },
      options);
}

std::vector<Language> detail::parse_operands(std::span<const std::string> operands,
                                             const std::function<std::string(std::size_t)>& text_at,
                                             const ReadOptions& options) {
  // A regex of the old dialects is read twice: for its symbols, and again once all operands' symbols are
  // known. Only then are its warnings true.
  std::vector<Language> languages;
  std::map<std::size_t, std::string> to_read_again;
  std::vector<bool> is_js;
  std::set<std::string> in_regexes;
  ReadOptions widened = options;
  for (const std::string& operand : operands) {
    detail::HeldWarnings held(options);
    std::string text = text_at(languages.size());
    const Language& language = languages.emplace_back(parse_operand(operand, text, held.options));
    const std::optional<detail::Flavour> flavour =
        detail::dialect_of(operand) ? std::nullopt : flavour_in(text);
    is_js.push_back(flavour == detail::Flavour::js);
    const bool is_old_regex = std::holds_alternative<Regex>(language) && !flavour;
    if (is_old_regex && alphabet_of(language).classes() == nullptr) {
      in_regexes.insert(alphabet_of(language).names().begin(), alphabet_of(language).names().end());
    } else {
      widened.alphabet = widened.alphabet.merged(alphabet_of(language));
    }
    if (is_old_regex) {
      to_read_again[languages.size() - 1] = std::move(text);
    } else {
      held.pass_on();
    }
  }
  widened.alphabet = widened.alphabet.merged(Alphabet({in_regexes.begin(), in_regexes.end()}));
  bool has_only_mentioned = options.alphabet.size() == 0 && to_read_again.size() == operands.size();
  for (const auto& [position, text] : to_read_again) {
    languages[position] = parse_operand(operands[position], text, widened);
    if (options.warn && std::get<Regex>(languages[position]).has_wildcard() && text.starts_with("re:") &&
        std::exchange(has_only_mentioned, false)) {
      options.warn(fmt::format(
          "{}:1: a wildcard ranges over only the symbols that are mentioned; --alphabet widens that, and {}",
          has_prefix(operands[position]) ? "<regex>" : detail::display_name(operands[position]),
          detail::real_prefixes));
    }
  }
  keep_to_proper_texts(languages, is_js, options.budget);
  return languages;
}

}  // namespace kleenecheck
