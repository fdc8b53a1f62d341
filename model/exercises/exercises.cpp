// The outside of a printed language: its name, its alphabet, and the unions and intersections of its braces.
#include <fmt/format.h>

#include <kleenecheck/model/exercises/transcription.hpp>

// NOLINTBEGIN(misc-no-recursion): the depth is limited.
namespace kleenecheck::detail {
namespace {

/// A plain description without words, as the bases and the exponents of its pattern, and its condition.
struct Powers {
  std::vector<std::pair<std::string, std::string>> items;
  std::string condition;
};

/// For a regex, a star is an exponent about which nothing is said.
std::optional<Powers> powers_of(const Printed& language) {
  const Word parts = groups_of(language.text, R"(^(?:\{ ([^|]*?)(?: \| (.*))? \}|re:(.+))$)");
  if (parts.empty() || !language.parts.empty() || parts[2].find(" in {") != std::string::npos ||
      (language.is == Printed::Is::automaton && parts[3].empty())) {
    return std::nullopt;
  }
  Powers powers{{}, parts[2]};
  std::string rest = parts[1] + parts[3];
  for (Word item;
       !(item = groups_of(rest, R"(^ *([\w#]|\([\w#]+\))(?:\^(\([^()]*\)|\{[^{}]*\}|\d+|[A-Za-z])|(\*))? *)"))
            .empty();) {
    rest.erase(0, item[0].size());
    powers.items.emplace_back(item[1], item[2].empty() && item[3].empty() ? "1" : item[2]);
  }
  return rest.empty() ? std::optional(powers) : std::nullopt;
}

/// One pattern has the bases of all, each with a name for its exponent, and each part says what those names
/// are.
std::optional<Printed> as_one_description(const std::vector<Printed>& parts, const std::string& text) {
  Word bases;
  std::vector<std::pair<std::map<std::size_t, std::string>, std::string>> cases;
  for (const Printed& part : parts) {
    const std::optional<Powers> powers = powers_of(part);
    if (!powers) {
      return std::nullopt;
    }
    auto& exponents = cases.emplace_back(std::map<std::size_t, std::string>(), powers->condition).first;
    for (std::size_t place = 0; const auto& [base, exponent] : powers->items) {
      place = static_cast<std::size_t>(
          std::find(bases.begin() + static_cast<std::ptrdiff_t>(place), bases.end(), base) - bases.begin());
      bases.insert(bases.end(), place == bases.size() ? 1 : 0, base);
      exponents[place++] = exponent;
    }
  }
  Vocabulary vocabulary{text};
  std::ranges::for_each(parts, [&](const Printed& part) { vocabulary.whole_text += part.text; });
  std::string names;
  for (std::string& base : bases) {
    base += fmt::format("^{}", (names += vocabulary.fresh(false)).back());
  }
  Word alternatives;
  for (const auto& [exponents, condition] : cases) {
    Word conjuncts;
    for (std::size_t place = 0; place < names.size(); ++place) {
      const std::string exponent = exponents.contains(place) ? exponents.at(place) : "0";
      conjuncts.push_back(exponent.empty() ? fmt::format("{} >= 0", names[place])
                                           : fmt::format("{} = {}", names[place], exponent));
    }
    conjuncts.insert(conjuncts.end(), condition.empty() ? 0 : 1, condition);
    alternatives.push_back("(" + join(conjuncts, ", ") + ")");
  }
  const std::string joint = fmt::format("{{ {} | {} }}", join(bases, " "), join(alternatives, " or "));
  return Printed{.text = joint, .description = parse_description(joint)};
}

Printed read_operand(const std::string& text, const Alphabet& sigma, std::size_t depth);

Printed read_expression(const std::string& text, const Alphabet& sigma, std::size_t depth) {
  for (const char* sign : {"∪", " U ", "∖", "∩"}) {
    const Word operands = outer_split(text, sign);
    if (operands.size() == 1) {
      continue;
    }
    const bool is_union = sign == std::string_view("∪") || sign[0] == ' ';
    Printed result{is_union ? Printed::Is::any : Printed::Is::all};
    for (const std::string& operand : operands) {
      const Printed part = read_expression(operand, sigma, depth + 1);
      const bool is_taken_away = sign == std::string_view("∖") && !result.parts.empty();
      result.parts.push_back(is_taken_away ? Printed{.is = Printed::Is::complement, .parts = {part}} : part);
    }
    return is_union ? as_one_description(result.parts, text).value_or(result) : result;
  }
  return read_operand(text, sigma, depth);
}

Printed read_operand(const std::string& text, const Alphabet& sigma, std::size_t depth) {
  if (text.starts_with("complement(") && outer_places(text.substr(10) + "\n", "").size() == 2 && depth < 8) {
    const Printed inner =
        read_expression(std::string(trimmed(text.substr(11, text.size() - 12))), sigma, depth + 1);
    const Printed others{.is = Printed::Is::complement, .parts = {inner}};
    return sigma.size() == 0
               ? others
               : Printed{.is = Printed::Is::all, .parts = {read_expression("Σ*", sigma, depth + 1), others}};
  }
  const bool is_enclosed = outer_places(text + "\n", "").size() == 2;
  if (is_enclosed && text.starts_with('(') && text.find('{') != std::string::npos && depth < 8) {
    return read_expression(std::string(trimmed(text.substr(1, text.size() - 2))), sigma, depth + 1);
  }
  const bool is_a_list = !groups_of(text, R"(^\{(?:[0-9a-d#]+|ε)(?:, ?(?:[0-9a-d#]+|ε))*\}$)").empty();
  if (is_enclosed && text.starts_with('{') && !is_a_list) {
    return read_braces(std::string(trimmed(text.substr(1, text.size() - 2))), sigma);
  }
  if (depth == 0 && !is_a_list) {
    return {.text = text, .description = parse_description(text)};
  }
  if (text.find("Σ") != std::string::npos && sigma.size() == 0) {
    refuse_printed("it does not say what Σ is; give --alphabet");
  }
  return printed_regex(as_plain_regex(text, "{" + join(sigma.names(), ",") + "}"));
}

void write_texts(Printed& language) {
  Word texts;
  for (Printed& part : language.parts) {
    write_texts(part);
    texts.push_back(part.parts.size() > 1 ? "(" + part.text + ")" : part.text);
  }
  if (language.is == Printed::Is::complement) {
    language.text = "complement(" + language.parts[0].text + ")";
  } else if (language.is > Printed::Is::automaton) {
    language.text = join(texts, language.is == Printed::Is::all ? " ∩ " : " ∪ ");
  }
}

Printed transcribed(const std::string& given, Alphabet sigma) {
  std::string text = in_plain_type(given);
  const Word alphabet = groups_of(
      text,
      R"([,;]? ?(?:\b(?:where|with|over|for|[Ll]et) )?(?:Σ ?= ?|over (?:the alphabet )?)\{(\S(?:, ?\S)*)\}[,;.]? ?)");
  if (!alphabet.empty()) {
    const Word names = split(alphabet[1], ", ");
    const std::set<std::string> distinct(names.begin(), names.end());
    sigma = Alphabet(Word(distinct.begin(), distinct.end()));
    text = replaced(text, alphabet[0], "");
  }
  const Word name = groups_of(text, R"(^ ?[A-Z][A-Za-z]*(?:_\w|_\{\w+\}|\d+|')? ?:?= ?)");
  Printed result =
      read_expression(std::string(trimmed(text.substr(name.empty() ? 0 : name[0].size()))), sigma, 0);
  write_texts(result);
  return result;
}

void pass_warnings_on(const Printed& language, const Warn& warn) {
  if (language.is == Printed::Is::description) {
    parse_description(language.text, warn);
  }
  std::ranges::for_each(language.parts, [&](const Printed& part) { pass_warnings_on(part, warn); });
}

std::string without_blanks(const std::string& text) { return join(split(text, " "), ""); }

}  // namespace

Printed read_printed(const std::string& text, const Alphabet& sigma, const Warn& warn) {
  constexpr std::size_t longest = 1500;
  const auto as_it_is = [&] { return Printed{.text = text, .description = parse_description(text, warn)}; };
  if (text.size() > longest || !is_utf8(text) || text.find('{') == std::string::npos) {
    return as_it_is();
  }
  try {
    // What the plain notation reads keeps its meaning, unless an alphabet says that w is a word.
    if (parse_description(text); sigma.size() == 0) {
      return as_it_is();
    }
  } catch (const InputError&) {
    // It is transcribed, then.
  }
  Printed result = transcribed(text, sigma);
  if (warn && without_blanks(result.text) != without_blanks(text)) {
    warn("read as " + result.text);
  }
  pass_warnings_on(result, warn);
  return result;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
