#include "protocol.hpp"

#include <cctype>

#include "lines.hpp"

namespace protocol {
namespace {

/// Numbers the symbols of one request in the order in which they are met. With ranges, a symbol is its code
/// point.
class SymbolTable {
 public:
  explicit SymbolTable(bool has_ranges) : has_ranges_(has_ranges) {}

  bool has_ranges() const { return has_ranges_; }

  Symbol number(const std::string& name) {
    if (has_ranges_) {
      return static_cast<Symbol>(Utf8().from_bytes(name).at(0));
    }
    const auto [entry, is_new] = numbers_.try_emplace(name, size());
    if (is_new) {
      names_.push_back(name);
    }
    return entry->second;
  }

  Word numbers(const Json& names) {
    Word word;
    for (const Json& name : names) {
      word.push_back(number(name.get<std::string>()));
    }
    return word;
  }

  std::string name(Symbol symbol) const {
    if (has_ranges_) {
      return Utf8().to_bytes(static_cast<char32_t>(symbol));
    }
    return symbol >= 0 && symbol < size() ? names_[static_cast<std::size_t>(symbol)]
                                          : "foreign symbol " + std::to_string(symbol);
  }

  int size() const { return static_cast<int>(names_.size()); }

 private:
  bool has_ranges_;
  std::vector<std::string> names_;
  std::map<std::string, Symbol> numbers_;
};

bool is_letter_or_digit(char character) { return std::isalnum(static_cast<unsigned char>(character)) != 0; }

Graph read_graph(const Json& input, SymbolTable& symbols) {
  Graph graph{input.at("states").get<int>(), input.at("initial").get<std::vector<int>>(),
              input.at("final").get<std::vector<int>>()};
  for (const Json& edge : input.at("transitions")) {
    const Json& label = edge.at(1);
    Edge& added = graph.edges.emplace_back(Edge{edge.at(0).get<int>(), epsilon, edge.at(2).get<int>()});
    if (!label.is_null()) {
      added.symbol = label.is_array() ? label.at(0).get<Symbol>() : symbols.number(label.get<std::string>());
      added.last = label.is_array() ? label.at(1).get<Symbol>() : added.symbol;
    }
  }
  graph.alphabet = symbols.numbers(input.value("alphabet", Json::array()));
  return graph;
}

Step read_step(const Json& fields, SymbolTable& symbols) {
  Step step{fields.at("op").get<std::string>(), fields.at("args").get<std::vector<std::size_t>>(),
            fields.value("n", 0), fields.value("m", 0)};
  step.op += fields.contains("method") ? "/" + fields.at("method").get<std::string>() : "";
  step.a = fields.contains("a") ? symbols.number(fields.at("a").get<std::string>()) : epsilon;
  step.b = fields.contains("b") ? symbols.number(fields.at("b").get<std::string>()) : epsilon;
  step.alphabet = symbols.numbers(fields.value("alphabet", Json::array()));
  step.word = symbols.numbers(fields.value("word", Json::array()));
  for (const Json& word : fields.value("words", Json::array())) {
    step.words.push_back(symbols.numbers(word));
  }
  for (const char sign : fields.value("regex", std::string())) {
    step.regex.push_back(is_letter_or_digit(sign) ? Token{0, symbols.number({sign})} : Token{sign});
  }
  return step;
}

Json written(const Graph& graph, const SymbolTable& symbols) {
  Json edges = Json::array();
  for (const Edge& edge : graph.edges) {
    Json label;
    if (edge.symbol != epsilon) {
      label = symbols.has_ranges() ? Json{edge.symbol, edge.last} : Json(symbols.name(edge.symbol));
    }
    edges.push_back({edge.source, std::move(label), edge.target});
  }
  return {{"states", graph.states},
          {"initial", graph.initial},
          {"final", graph.final},
          {"transitions", std::move(edges)}};
}

Json written(const Answer& answer, const SymbolTable& symbols) {
  Json result = {{"answer", answer.value}};
  if (answer.evidence) {
    result["word"] = Json::array();
    for (const Symbol symbol : *answer.evidence) {
      result["word"].push_back(symbols.name(symbol));
    }
  }
  return result;
}

Json written(const Count& count, const SymbolTable& /*symbols*/) {
  return {{"count", count.value ? std::to_string(*count.value) : "infinite"}};
}

Json written(const std::map<std::string, Offer>& operations) {
  Json all;
  for (const auto& [op, offer] : operations) {
    const std::size_t slash = op.find('/');
    Json& entry =
        slash == std::string::npos ? all[op] : all[op.substr(0, slash)]["methods"][op.substr(slash + 1)];
    entry["needs"] = offer.needs;
    if (offer.states > 0) {
      entry["states"] = offer.states;
    }
  }
  return all;
}

/// A symbol in the `re:` dialect, where `<FRONT>` is one.
std::string in_regex(const std::string& name) {
  if (name.size() == 1 && is_letter_or_digit(name.front())) {
    return name;
  }
  std::string text = "<";
  for (const char character : name) {
    if (std::ispunct(static_cast<unsigned char>(character)) != 0) {
      text += '\\';
    }
    text += character;
  }
  return text + '>';
}

Json written(const Regex& regex, const SymbolTable& symbols) {
  std::string text;
  for (const Token& token : regex) {
    if (token.sign == 0 && symbols.has_ranges() && token.symbol <= 0xFF) {
      constexpr std::string_view digits = "0123456789abcdef";
      text += {'\\', 'x', digits.at(static_cast<std::size_t>(token.symbol / 16)),
               digits.at(static_cast<std::size_t>(token.symbol % 16))};
    } else {
      text += token.sign != 0 ? std::string{token.sign} : in_regex(symbols.name(token.symbol));
    }
  }
  return {{"regex", text}};
}

Json values_for(const Json& request, bool has_ranges,
                const std::function<std::vector<Exported>(const Program&)>& run) {
  SymbolTable symbols(has_ranges);
  Program program;
  for (const Json& input : request.at("inputs")) {
    program.inputs.push_back(read_graph(input, symbols));
  }
  for (const Json& step : request.at("steps")) {
    program.steps.push_back(read_step(step, symbols));
  }
  program.symbols = symbols.size();
  Json values = Json::array();
  for (const Exported& value : run(program)) {
    values.push_back(std::visit([&](const auto& held) { return written(held, symbols); }, value));
  }
  return values;
}

}  // namespace

std::string spell(const Regex& regex, const Notation& notation) {
  std::string text;
  std::vector<std::size_t> open_groups;
  std::size_t operand = 0;  // Where the text starts that a postfix operator would apply to.
  char previous = 0;
  for (const Token& token : regex) {
    if (token.sign == 0) {
      operand = text.size();
      text += notation.symbol(token.symbol);
    } else if (token.sign == '|') {
      text += '|';
    } else if (token.sign == '(') {
      open_groups.push_back(text.size());
      text += notation.open;
    } else if (token.sign == ')') {
      operand = open_groups.at(open_groups.size() - 1);
      open_groups.pop_back();
      if (previous == '(') {
        text.erase(operand).append(notation.empty_word);
      } else {
        text += notation.close;
      }
    } else {
      if (previous != 0 && previous != ')') {
        text.insert(operand, notation.open).append(notation.close);
      }
      const std::string repeated = notation.repeat(text.substr(operand), token.sign);
      text.erase(operand).append(repeated);
    }
    previous = token.sign;
  }
  return text;
}

int serve(const std::string& name, const Needs& needs, int max,
          const std::map<std::string, Offer>& operations,
          const std::function<std::vector<Exported>(const Program&)>& run) {
  Json greeting = {{"name", name}, {"needs", needs}, {"ops", written(operations)}};
  if (max > 0) {
    greeting.update({{"labels", "ranges"}, {"max", max}});
  }
  return answer_lines(greeting, [&](const Json& request) { return values_for(request, max > 0, run); });
}

}  // namespace protocol
