// `info`: the size of an automaton, and facts about its language.
#include <fmt/format.h>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/graph.hpp>
#include <kleenecheck/model/shape.hpp>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

using detail::Json;

/// Facts about an automaton, gathered as JSON or as text.
struct Facts {
  void add(const std::string& field, const Json& value, const std::string& shown) {
    start(field);
    output += is_json ? detail::to_line(value) : shown + "\n";
  }

  void start(const std::string& field) {
    output += is_json ? fmt::format(R"({}"{}":)", output.empty() ? "{" : ",", field) : padded(field, 15);
  }

  void add_number(const std::string& field, std::size_t number) { add(field, number, grouped(number)); }
  void add_answer(const std::string& field, bool answer) { add(field, answer, answer ? "yes" : "no"); }

  /// The names at the places that are not left out. There may be millions, so they are never all held.
  template <typename NameAt>
  void add_list(const std::string& field, const std::vector<bool>& is_left_out, NameAt name_at) {
    constexpr std::size_t most_shown = 20;
    start(field);
    output += is_json ? "[" : "";
    const char* const separator = is_json ? "," : ", ";
    std::size_t count = 0;
    for (std::size_t place = 0; place < is_left_out.size(); ++place) {
      if (!is_left_out[place] && (++count <= most_shown || is_json)) {
        output += count > 1 ? separator : "";
        output += is_json ? detail::to_line(name_at(place)) : detail::printable(name_at(place));
      }
    }
    const std::string rest = count > most_shown ? fmt::format(", … ({} in all)", grouped(count)) : "";
    output += is_json ? "]" : (count == 0 ? "none" : rest) + "\n";
  }

  void add_list(const std::string& field, const Word& names) {
    add_list(field, std::vector<bool>(names.size()), [&](std::size_t place) { return names[place]; });
  }

  /// One question that runs out of budget does not cost the answers to the others.
  template <typename Ask>
  void try_to_add(const std::string& field, Ask ask) {
    try {
      ask();
    } catch (const BudgetExceeded& error) {
      leave_open(field, error.what());
    } catch (const detail::OutOfReach& error) {
      leave_open(field, error.what());
    }
  }

  void leave_open(const std::string& field, const std::string& reason) {
    add(field, nullptr, "undecided: " + reason);
    status = Exit::undecided;
  }

  bool is_json;
  std::string output{};
  Exit status = Exit::holds;
};

Word shown_symbols(const Alphabet& alphabet) {
  Word shown;
  for (const Symbol symbol : alphabet.symbols()) {
    if (symbol == detail::other_symbol(alphabet)) {
      shown.emplace_back("any other");
    } else {
      const bool is_class = detail::member_count(alphabet, symbol) > 1;
      shown.push_back(is_class ? detail::class_text(detail::characters_of(alphabet, symbol))
                               : alphabet.name(symbol));
    }
  }
  return shown;
}

class Info : public Command {
 public:
  Help help() const override {
    return {"info", "Describe an automaton and its language", R"(Example:
  kleenecheck info examples/m1.fa --count 8)"};
  }

  void declare(Arguments& arguments) override {
    arguments.operand("A", operand_, operand_help);
    arguments.natural("--count", length_, "Also count the accepted words of this length");
    reader_.declare(arguments);
    reader_.declare_time(arguments);
  }

  Exit run() override {
    const detail::Operand operand = reader_.read_operands({operand_}).front();
    Facts facts{json};
    if (operand.description) {
      describe(*operand.description, facts);
    } else {
      describe(automaton_of(operand.language, reader_.budget()), facts);
    }
    print(facts.output.append(json ? "}\n" : ""));
    return facts.status;
  }

 private:
  void describe(const detail::Description& language, Facts& facts) const {
    const Alphabet alphabet = language.alphabet.merged(reader_.alphabet());
    const detail::Regularity regularity = regularity_of(language, reader_.deadline());
    if (regularity.automaton) {
      facts.add_answer("regular", true);
      return describe(with_alphabet(*regularity.automaton, alphabet), facts);
    }
    if (regularity.is_nonregular) {
      // Each of the others would make it regular.
      for (const char* field : {"regular", "empty", "finite", "universal"}) {
        facts.add_answer(field, false);
      }
    } else {
      facts.leave_open("regular", regularity.reason);
    }
    facts.add_list("alphabet", shown_symbols(alphabet));
    const detail::Surplus words =
        difference_of(language, Nfa(), detail::Wanted::left_surplus, reader_.deadline(), reader_.budget())
            .surpluses[0];
    if (words.has_shortest()) {
      facts.add("shortest", *words.word, show_word(*words.word, alphabet));
    } else {
      facts.leave_open("shortest", "no word is known to be the shortest");
    }
    if (length_) {
      facts.try_to_add("count", [&] {
        const std::string count =
            std::to_string(members_of_length(language, *length_, reader_.deadline()).size());
        facts.add("count", count, fmt::format("{} of length {}", count, *length_));
      });
    }
  }

  void describe(const Nfa& automaton, Facts& facts) const {
    const std::optional<Word> shortest = shortest_word(automaton);
    facts.add_list("alphabet", shown_symbols(automaton.alphabet()));
    facts.add_number("states", automaton.state_count());
    facts.add_number("transitions", automaton.edges().size());
    facts.add_answer("deterministic", has_shape(automaton, Shape::deterministic));
    facts.add_answer("complete", has_shape(automaton, Shape::complete));
    const auto name_at = [&](std::size_t state) { return automaton.name(state_at(state)); };
    facts.add_list("unreachable", reachable_states(automaton), name_at);
    facts.add_list("dead", live_states(automaton), name_at);
    facts.add_answer("empty", !shortest);
    facts.add_answer("finite", is_finite(automaton));
    facts.try_to_add("universal", [&] {
      const Answer universal = is_universal(automaton, reader_.budget());
      facts.add("universal", universal.answer,
                universal ? "yes" : "no: it rejects " + show_word(*universal.word, automaton.alphabet()));
    });
    facts.add("shortest", shortest ? Json(*shortest) : Json(),
              shortest ? show_word(*shortest, automaton.alphabet()) : "none");
    if (length_) {
      facts.try_to_add("count", [&] {
        const std::string count = count_words(automaton, *length_, reader_.budget());
        facts.add("count", count, fmt::format("{} of length {}", count, *length_));
      });
    }
  }

  std::string operand_;
  std::optional<std::uint64_t> length_;
  OperandReader reader_;
};

}  // namespace

std::unique_ptr<Command> info_command() { return std::make_unique<Info>(); }

}  // namespace kleenecheck::cli
