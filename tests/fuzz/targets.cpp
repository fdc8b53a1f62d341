#include "tests/fuzz/targets.hpp"

#include <kleenecheck/model/base/files.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/exercises/exercises.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/notation/values.hpp>
#include <kleenecheck/model/rules/rules.hpp>
#include <kleenecheck/properties/laws/laws.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/reports/reports.hpp>
#include <kleenecheck/properties/subjects/error_log.hpp>

namespace kleenecheck::test {
namespace {

constexpr Budget small_budget{.states = 400, .nesting = 50};

void require(bool condition, const std::string& otherwise) {
  if (!condition) {
    throw std::logic_error(otherwise);
  }
}

void expect_round_trip(const Language& language, Format format) {
  std::string text;
  try {
    text = format_language(language, format, {small_budget});
  } catch (const InputError& error) {
    return require(std::string_view(error.what()).find("cannot hold") != std::string_view::npos,
                   error.what());
  }
  Nfa again;
  try {
    // No file name and no format, so the content has to be recognised too.
    again = automaton_of(parse_language(detail::decode_text(text, "written", {})));
  } catch (const InputError& error) {
    throw std::logic_error(text + "\nis not read back: " + error.what());
  }
  require(equivalent(automaton_of(language, small_budget), again, small_budget).answer,
          text + "\nis read back as another language");
}

void fuzz_format(std::optional<Format> format, const std::string& bytes) {
  std::optional<Language> language;
  try {
    language = parse_language(
        detail::decode_text(bytes, "input", {}), "input",
        {.budget = small_budget, .format = format, .warn = [](const std::string& /*warning*/) {}});
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input:") && detail::is_number(message.substr(6, 1)),
            "no line in: " + std::string(message));
    return require(detail::is_utf8(message), "the message is not UTF-8");
  }
  // Each input is written in its own format and in one other, which its length picks.
  constexpr std::size_t text_formats = static_cast<std::size_t>(Format::sipser) + 1;
  if (std::visit([](const auto& value) { return value.alphabet().size(); }, *language) <= 300) {
    expect_round_trip(*language, format > Format::tikz ? Format::tikz : format.value_or(Format::json));
    expect_round_trip(*language, static_cast<Format>(bytes.size() % text_formats));
  }
}

/// The first byte picks the dialect. The automaton must agree with the matcher on the parts of the regex's
/// text.
void fuzz_dialects(const std::string& bytes) {
  const auto flavour = static_cast<detail::Flavour>(static_cast<unsigned char>(bytes.c_str()[0]) %
                                                    detail::flavour_names.size());
  const std::string text = bytes.empty() ? "" : bytes.substr(1);
  std::optional<detail::TextRegex> regex;
  try {
    regex = detail::parse_text_regex({"input", 1, text, 0, {}}, flavour, small_budget);
  } catch (const InputError& error) {
    return require(
        std::string_view(error.what()).starts_with("input:1: column") && detail::is_utf8(error.what()),
        error.what());
  }
  const Nfa automaton = detail::automaton_of(*regex, detail::Coverage::search, small_budget);
  Word word = detail::characters(text);
  std::erase_if(word, [](const std::string& symbol) { return !detail::is_utf8(symbol); });
  for (word.resize(std::min<std::size_t>(word.size(), 12)); !word.empty() && !regex->reads_code_units;
       word.erase(word.begin())) {
    const bool is_found = std::ranges::any_of(detail::oracle::matches_in(*regex, word),
                                              [](const auto& ends) { return ends.any(); });
    require(accepts(automaton, word) == is_found, "the automaton and the matcher disagree");
  }
  const Language language = detail::language_of(*regex, detail::Coverage::whole, small_budget);
  expect_round_trip(language,
                    std::array{Format::py, Format::table, Format::dot, Format::json}.at(bytes.size() % 4));
}

/// Gives one fixed reply.
class CannedSubject : public Subject {
 public:
  explicit CannedSubject(std::string line) : line_(std::move(line)) {}
  const Capabilities& capabilities() const override { return capabilities_; }
  Reply run(const Case& request, const Patience& /*patience*/) override {
    Reply reply = detail::parse_reply(line_, request, 1);
    const std::optional<Reply> quick = detail::usual_reply(line_, request, 1);
    require(!quick || (reply.status == quick->status && reply.values == quick->values),
            "the two readers of replies differ");
    return reply;
  }

 private:
  std::string line_;
  Capabilities capabilities_;
};

/// The bytes as a greeting, as the case of a witness, and as the reply to a request with every type of value.
void fuzz_protocol(const std::string& bytes) {
  try {
    detail::parse_greeting(bytes, {});
  } catch (const InputError&) {
  }
  try {
    detail::read_document(bytes, "input", [](const detail::Field& root) {
      std::string line;
      detail::append_request(line, detail::read_case(root, detail::read_held_definitions(root)), 1);
    });
  } catch (const InputError&) {
  }
  const Nfa a_star =
      parse_json(R"({"states": 1, "initial": [0], "final": [0], "transitions": [[0, "a", 0]]})");
  const Case request{
      {a_star}, {{Op::minimize}, {Op::is_empty}, {Op::shortest_word}, {Op::count_words}, {Op::to_regex}}};
  CannedSubject subject(bytes);

  if (const detail::Outcome outcome = detail::Examiner(subject, {}).screen(request);
      outcome.fault() != nullptr) {
    require(detail::is_utf8(explain(outcome.fault()->failure, "fuzzed")), "the failure's text is not UTF-8");
  }
}

/// The bytes as a subject's standard error, which a pipe may cut anywhere.
void fuzz_error_log(const std::string& bytes) {
  detail::ErrorLog whole;
  whole.append(bytes);
  detail::ErrorLog pieces;
  for (std::size_t first = 0, length = 1 + bytes.size() % 7; first < bytes.size(); first += length) {
    pieces.append(std::string_view(bytes).substr(first, length));
  }
  require(whole.finding() == pieces.finding() && whole.text() == pieces.text(), "the pieces read otherwise");
  require(detail::is_utf8(whole.finding()), "the finding is not UTF-8");
  require(whole.finding().empty() ? bytes.ends_with(whole.text()) : !whole.text().empty(),
          "the text is lost");
}

Step step_for(const detail::Definition& definition, const Alphabet& symbols) {
  using Type = detail::Variable::Type;
  const std::map<Type, Argument> values = {{Type::number, std::size_t{2}},
                                           {Type::word, Word{"a", "b"}},
                                           {Type::symbol, std::string("a")},
                                           {Type::map, SymbolMap{{"a", {"b", "a"}}, {"b", {}}}}};
  Step step{.alphabet = symbols, .regex = "ab*"};
  for (const std::size_t place : definition.parameters) {
    if (const detail::Variable& parameter = definition.variables[place]; values.contains(parameter.type)) {
      step.parameters[parameter.name] = values.at(parameter.type);
    }
  }
  return step;
}

/// What can be read is worked out, and its text, which a witness would hold, reads again.
void fuzz_definitions(const std::string& bytes) {
  const std::shared_ptr<const detail::Scope> shipped = Definitions().registry().scope;
  auto scope = std::make_shared<detail::Scope>();
  try {
    *scope = detail::parse_definitions(
        std::array{detail::NamedText{detail::decode_text(bytes, "input", {}), "input"}}, shipped);
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    return require(message.starts_with("input:") && detail::is_utf8(message),
                   "no place in: " + std::string(message));
  }
  const Nfa operand =
      parse_json(R"({"states": 2, "initial": [0], "final": [1], "transitions": [[0, "a", 1], [1, "b", 0]]})");
  for (const detail::Shared& definition : scope->own) {
    try {
      detail::parse_definitions(std::array{detail::NamedText{definition->text, "held"}},
                                definition->callees.empty() || scope->own.size() == 1 ? shipped : scope);
    } catch (const InputError& error) {
      require(scope->own.size() > 1, error.what());
    }
    const Step step = step_for(*definition, operand.alphabet());
    const detail::Automata operands(definition->arity(), operand);
    const detail::Application use{*definition, step, operands};
    if (definition->sort == detail::Definition::Sort::shape) {
      detail::has_shape(operand, *definition);
    } else if (definition->sort != detail::Definition::Sort::operation) {
      detail::defined_answer(use, detail::by_builtin_methods, small_budget);
    } else if (detail::meets_guard(use, detail::by_builtin_methods)) {
      const detail::Enclosure language =
          detail::defined_language(use, detail::by_builtin_methods, small_budget);
      require(!language.upper || included(language.lower, *language.upper, small_budget), "the bounds cross");
    }
  }
}

/// What can be read is also run.
void fuzz_notation(bool is_rules, const std::string& bytes) {
  try {
    if (is_rules) {
      const Rules rules(detail::decode_text(bytes, "input", {}), "input");
      const Nfa even = parse_json(
          R"({"states": 2, "initial": [0], "final": [0], "transitions": [[0, "a", 1], [1, "a", 0]]})");
      Rules::Arguments arguments;
      for (const auto& parameter : rules.interpreter().construction.parameters) {
        arguments.parameters[parameter.name] =
            std::array<Argument, 3>{"a", Word{"a", "a"}, SymbolMap{{"a", {"a", "a"}}}}.at(
                static_cast<std::size_t>(parameter.type));
      }
      rules.apply(std::vector(rules.arity(), even), small_budget, arguments);
    } else {
      const detail::Description language = detail::read_printed(bytes, {}, {}).description;
      detail::truth_of(language.condition, detail::Values::of(language));
    }
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(message.starts_with(is_rules ? "input:" : "<language>:1:") && detail::is_utf8(message),
            "no place in: " + std::string(message));
  }
}

}  // namespace

void fuzz(std::string_view target, const std::string& bytes) {
  try {
    if (target == "protocol") {
      fuzz_protocol(bytes);
    } else if (target == "dialects") {
      fuzz_dialects(bytes);
    } else if (target == "error_log") {
      fuzz_error_log(bytes);
    } else if (target == "definitions") {
      fuzz_definitions(bytes);
    } else if (target == "rules" || target == "description") {
      fuzz_notation(target == "rules", bytes);
    } else {
      // The table's target reads whatever the content looks like, which covers the detection too.
      fuzz_format(target == "table" ? std::nullopt : std::optional(find_format(target)), bytes);
    }
  } catch (const BudgetExceeded&) {
    // Giving up in a typed way is a right answer to any input.
  }
}

}  // namespace kleenecheck::test
