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

/// Facts about an automaton, gathered in both forms.
struct Facts {  // NOLINT(bugprone-exception-escape): only the JSON library's destructor allocates.
  void add(const std::string& field, Json value, const std::string& shown) {
    object[field] = std::move(value);
    text += padded(field, 15) + shown + "\n";
  }

  void add_number(const std::string& field, std::size_t number) { add(field, number, grouped(number)); }
  void add_answer(const std::string& field, bool answer) { add(field, answer, answer ? "yes" : "no"); }

  void add_list(const std::string& field, std::span<const std::string> names) {
    constexpr std::size_t most_shown = 20;
    const std::string rest =
        names.size() > most_shown ? fmt::format(", … ({} in all)", grouped(names.size())) : "";
    add(field, Json::array_t(names.begin(), names.end()),
        names.empty()
            ? "none"
            : detail::printable(detail::join(names.first(std::min(names.size(), most_shown)), ", ")) + rest);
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

  Json object;
  std::string text;
  Exit status = Exit::holds;
};

std::vector<std::string> states_without(const std::vector<bool>& property, const Nfa& automaton) {
  std::vector<std::string> names;
  for (const State state : automaton.states()) {
    if (!property[index(state)]) {
      names.push_back(automaton.name(state));
    }
  }
  return names;
}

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
    Facts facts;
    if (operand.description) {
      describe(*operand.description, facts);
    } else {
      describe(automaton_of(operand.language, reader_.budget()), facts);
    }
    print(json ? detail::to_line(facts.object) + "\n" : facts.text);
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
    facts.add_list("unreachable", states_without(reachable_states(automaton), automaton));
    facts.add_list("dead", states_without(live_states(automaton), automaton));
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
