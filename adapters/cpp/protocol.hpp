// The subject's side of the protocol, for libraries in C and C++. An adapter says how an automaton gets into
// its library and out again, and which call each operation is. It sees neither JSON nor the symbols' names.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace protocol {

/// The symbols of a request are numbered from 0. A higher number in a reply is a symbol that no input has.
/// For a subject with ranges, a symbol is its code point.
using Symbol = int;
using Word = std::vector<Symbol>;
constexpr Symbol epsilon = -1;

struct Edge {
  int source;
  Symbol symbol;
  int target;
  /// With ranges, the edge is on all from `symbol` to this.
  Symbol last = symbol;
};

struct Graph {
  int states = 0;
  std::vector<int> initial{};
  std::vector<int> final{};
  std::vector<Edge> edges{};
  /// Given for an input, and left out of a reply.
  std::vector<Symbol> alphabet{};
};

/// A sign of the `re:` dialect, or a symbol if `sign` is 0.
struct Token {
  char sign = 0;
  Symbol symbol = epsilon;
};
using Regex = std::vector<Token>;

struct Step {
  /// With its method, as in `minimize/hopcroft`.
  std::string op;
  std::vector<std::size_t> args;
  int n = 0;
  int m = 0;
  Symbol a = epsilon;
  Symbol b = epsilon;
  std::vector<Symbol> alphabet{};
  Word word{};
  std::vector<Word> words{};
  Regex regex{};
};

struct Program {
  std::vector<Graph> inputs;
  std::vector<Step> steps;
  /// How many symbols the request has.
  int symbols = 0;
};

struct Answer {
  bool value;
  std::optional<Word> evidence{};
};

/// Nothing for infinitely many.
struct Count {
  std::optional<long long> value;
};

/// Thrown for a request that the library cannot represent.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// How a library writes regexes. Union is `|` in all of them.
struct Notation {
  std::string open;
  std::string close;
  std::string empty_word;
  std::string (*symbol)(Symbol symbol);
  /// Applies `*`, `+` or `?`.
  std::string (*repeat)(const std::string& operand, char sign);
};

/// Writes a regex of a request in `notation`. Stacked operators get parentheses, since few libraries read
/// `a+?` as `(a+)?`.
std::string spell(const Regex& regex, const Notation& notation);

using Needs = std::vector<std::string>;
using Exported = std::variant<Graph, Answer, Regex, Count>;

struct Offer {
  Needs needs;
  int states = 0;
};

/// Answers each line of standard input with one line, and gives the exit status.
int serve(const std::string& name, const Needs& needs, int max,
          const std::map<std::string, Offer>& operations,
          const std::function<std::vector<Exported>(const Program&)>& run);

/// A library whose automata are of type `Automaton`.
template <class Automaton>
struct Subject {
  using Value = std::variant<Automaton, Answer, Regex, Count>;

  /// A step with the library's own objects for its operands.
  struct Call {
    const Step& step;
    const std::vector<Value>& values;

    const Automaton& a() const { return std::get<Automaton>(values.at(step.args.at(0))); }
    const Automaton& b() const { return std::get<Automaton>(values.at(step.args.at(1))); }
  };

  struct Operation {
    Value (*apply)(const Call& call);
    Needs needs{};
    /// The most that an operand may have. 0 for any number.
    int states = 0;
  };

  std::string name;
  Needs needs;
  Automaton (*import_automaton)(const Graph& input);
  /// `symbols` is how many the request has.
  Graph (*export_automaton)(const Automaton& automaton, int symbols);
  /// By name, or as in `minimize/hopcroft` for one of several methods.
  std::map<std::string, Operation> operations;
  /// The greatest character, if its edges have ranges.
  int max = 0;

  std::vector<Exported> run(const Program& program) const {
    std::vector<Value> values;
    values.reserve(program.inputs.size() + program.steps.size());
    for (const Graph& input : program.inputs) {
      values.emplace_back(import_automaton(input));
    }
    for (const Step& step : program.steps) {
      values.push_back(operations.at(step.op).apply({step, values}));
    }
    std::vector<Exported> exported;
    for (const Value& value : values) {
      if (const auto* automaton = std::get_if<Automaton>(&value)) {
        exported.emplace_back(export_automaton(*automaton, program.symbols));
      } else if (const auto* answer = std::get_if<Answer>(&value)) {
        exported.emplace_back(*answer);
      } else if (const auto* count = std::get_if<Count>(&value)) {
        exported.emplace_back(*count);
      } else {
        exported.emplace_back(std::get<Regex>(value));
      }
    }
    return exported;
  }

  int serve() const {
    std::map<std::string, Offer> listed;
    for (const auto& [op, operation] : operations) {
      listed[op] = {operation.needs, operation.states};
    }
    return protocol::serve(name, needs, max, listed, [this](const Program& program) { return run(program); });
  }
};

}  // namespace protocol
