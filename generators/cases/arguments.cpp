// The arguments of defined operations: all small ones, random ones, and those that follow from a law's. Also
// the fixed symbols of a definition, which the inputs must have to show anything about them.
#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::detail {
namespace {

using Type = Variable::Type;

std::vector<Word> short_words(const Alphabet& alphabet) {
  std::vector<Word> words = {{}};
  for (std::size_t next = 0; next < words.size() && words[next].size() < 2; ++next) {
    for (const std::string& symbol : alphabet.names()) {
      words.emplace_back(Word(words[next])).push_back(symbol);
    }
  }
  return words;
}

std::vector<Argument> small_values(Type type, const Alphabet& alphabet) {
  if (type == Type::number) {
    return {std::size_t{0}, std::size_t{1}, std::size_t{2}, std::size_t{3}};
  }
  if (type == Type::symbol) {
    return {alphabet.names().begin(), alphabet.names().end()};
  }
  const std::vector<Word> words = short_words(alphabet);
  if (type == Type::word) {
    return {words.begin(), words.end()};
  }
  std::vector<Argument> maps = {SymbolMap()};
  for (const std::string& symbol : alphabet.names()) {
    for (const Argument& partial : std::exchange(maps, {})) {
      for (const Word& word : words) {
        std::get<SymbolMap>(maps.emplace_back(partial))[symbol] = word;
      }
    }
  }
  return maps;
}

Word draw_letters(Random& random, const Alphabet& alphabet, std::size_t length) {
  // Few symbols make a word overlap itself, which is what a matcher can get wrong.
  const auto some =
      alphabet.names().first(random.one_in(2) ? std::min<std::size_t>(alphabet.size(), 2) : alphabet.size());
  Word word(some.empty() ? 0 : length);
  std::ranges::generate(word, [&] { return random.pick(some); });
  return word;
}

/// Those that the usual draws do not go beyond. A definition is likely to change its mind there.
std::vector<std::size_t> constants_of(const Definition& definition) {
  std::vector<std::size_t> found;
  for (const Node* tree : {&definition.body, &definition.guard}) {
    for (const Node* part : nodes_of(*tree)) {
      const bool counts = part->kind == Kind::constant && part->value > 2 && part->value <= 1000;
      found.insert(found.end(), counts ? 1 : 0, part->index());
    }
  }
  return found;
}

/// `operand` is an input that the step takes, if there is one. `is_large` if the argument is to be, and not
/// that.
Argument draw_value(Random& random, Type type, const Step& step, const Nfa* operand, const Aim& aim,
                    bool is_large) {
  const std::size_t most = aim.kind == Aim::Kind::hard ? 7 : usual_exponent;
  if (type == Type::number && aim.kind != Aim::Kind::small && random.one_in(4)) {
    if (const std::vector<std::size_t> marks = constants_of(*definition_of(step.op)); !marks.empty()) {
      const std::size_t mark = random.pick(marks);
      return mark + 1 - random.below(3);
    }
  }
  if (type == Type::number) {
    return is_large && random.one_in(2) ? aim.size - random.below(3) % aim.size : random.below(most + 1);
  }
  if (type == Type::symbol) {
    return step.alphabet.size() == 0 ? letters(1).names()[0] : random.pick(step.alphabet.names());
  }
  if (type == Type::word && operand != nullptr && !is_large && random.one_in(2)) {
    Word path = draw_path(random, *operand);
    path.resize(random.below(path.size() + 1));
    return path;
  }
  if (type == Type::word) {
    return draw_letters(random, step.alphabet, is_large ? aim.size : random.below(most + 3));
  }
  SymbolMap map;
  const std::size_t longest = random.between(1, random.one_in(8) ? 9 : 3);
  for (const std::string& symbol : step.alphabet.names()) {
    map[symbol] = draw_letters(random, step.alphabet, random.below(longest + 1));
  }
  return map;
}

void derive_step(Step& step, const Node& call, const Application& law) {
  const Definition& callee = law.definition.callee(call);
  step.alphabet = arguments(step).empty() ? law.step.alphabet : step.alphabet;
  for (std::size_t position = 0; position < callee.parameters.size(); ++position) {
    const Variable& parameter = callee.parameter(position);
    const Node& given = call.parts[position];
    if (parameter.type == Type::automaton || parameter.type == Type::regex) {
      step.regex = parameter.type == Type::regex ? law.step.regex : step.regex;
      continue;
    }
    const Argument value = parameter.type == Type::map
                               ? law.step.parameters.at(law.definition.variables[given.index()].name)
                               : argument_of(law, given, parameter.type, by_builtin_methods);
    Budget{1000}.admit_states(size_of(value));
    if (!callee.builtin) {
      step.parameters[parameter.name] = value;
    } else if (parameter.type == Type::number) {
      step.number = std::get<std::size_t>(value);
    } else {
      step.word = std::get<Word>(value);
    }
  }
}

}  // namespace

std::size_t size_of(const Argument& argument) {
  if (const auto* map = std::get_if<SymbolMap>(&argument)) {
    std::size_t longest = 0;
    std::ranges::for_each(*map, [&](const auto& entry) { longest = std::max(longest, entry.second.size()); });
    return longest;
  }
  const auto* word = std::get_if<Word>(&argument);
  const auto* number = std::get_if<std::size_t>(&argument);
  return (word != nullptr ? word->size() : 0) + (number != nullptr ? *number : 0);
}

std::optional<std::vector<Parameters>> small_arguments(Op op, const Alphabet& alphabet) {
  constexpr std::size_t most_tuples = 20'000;
  std::vector<Parameters> all = {{}};
  for (const Variable* parameter : parameters_of(op)) {
    const std::vector<Argument> values = small_values(parameter->type, alphabet);
    if (all.size() * values.size() > most_tuples) {
      return std::nullopt;
    }
    for (const Parameters& partial : std::exchange(all, {})) {
      std::ranges::for_each(
          values, [&](const Argument& value) { all.emplace_back(partial)[parameter->name] = value; });
    }
  }
  std::erase_if(all, [&](const Parameters& tuple) {
    return !guards_an_operand(op) && !meets_guard({.op = op, .alphabet = alphabet, .parameters = tuple}, {});
  });
  return all;
}

void draw_arguments(Random& random, Step& step, const Case& drawn, const Aim& aim) {
  const bool takes_input = !arguments(step).empty() && arguments(step)[0] < drawn.inputs.size();
  const bool is_large = aim.kind == Aim::Kind::large && largest_input(drawn) < aim.size / 2;
  const std::vector<const Variable*> parameters = parameters_of(step.op);
  for (int tries = parameters.empty() ? 0 : 30; tries > 0; --tries) {
    for (const Variable* parameter : parameters) {
      step.parameters[parameter->name] =
          draw_value(random, parameter->type, step, takes_input ? &drawn.inputs[arguments(step)[0]] : nullptr,
                     tries > 20 ? aim : Aim{Aim::Kind::hard}, is_large && tries > 20);
    }
    tries = guards_an_operand(step.op) || meets_guard(step, {}) ? 0 : tries;
  }
}

void derive_arguments(Case& drawn, const Program& program) try {
  const auto takes_more = [&](const Node* call) {
    const Definition* callee =
        call == nullptr ? nullptr : &definition_of(drawn.steps.back().op)->callee(*call);
    return callee != nullptr && (call->parts.empty() || callee->parameters.size() > callee->arity());
  };
  if (std::ranges::none_of(program.calls, takes_more)) {
    return;
  }
  const Step law = drawn.steps.back();
  const Automata operands(drawn.inputs.begin(), drawn.inputs.end());
  for (std::size_t position = 0; position < program.calls.size(); ++position) {
    if (takes_more(program.calls[position])) {
      derive_step(drawn.steps[position], *program.calls[position], {*definition_of(law.op), law, operands});
    }
  }
  settle_alphabets(drawn);
  // A subject is asked only what is defined.
  const auto is_defined = [](const Step& step) {
    return step.parameters.empty() || (sigma_of(step, {}).size() == step.alphabet.size() &&
                                       (guards_an_operand(step.op) || meets_guard(step, {})));
  };
  drawn.steps = std::ranges::all_of(drawn.steps, is_defined) ? std::move(drawn.steps) : std::vector{law};
} catch (const BudgetExceeded&) {
  drawn.steps.erase(drawn.steps.begin(), drawn.steps.end() - 1);
}

Word fixed_symbols_of(std::span<const Step> steps) {
  Alphabet all;
  for (const Step& step : steps) {
    all = definition_of(step.op) != nullptr ? with_symbols(all, definition_of(step.op)->all_symbols) : all;
  }
  return {all.names().begin(), all.names().end()};
}

Renaming::Renaming(const Alphabet& alphabet, const Word& fixed) {
  auto name = alphabet.names().rbegin();
  for (const std::string& symbol : fixed) {
    name = std::find_if(name, alphabet.names().rend(),
                        [&](const std::string& old) { return std::ranges::count(fixed, old) == 0; });
    if (!alphabet.find(symbol) && name != alphabet.names().rend()) {
      names_[*name++] = symbol;
    }
  }
}

Alphabet Renaming::operator()(const Alphabet& alphabet) const {
  Word renamed(alphabet.names().begin(), alphabet.names().end());
  for (std::string& name : renamed) {
    name = names_.contains(name) ? names_.at(name) : name;
  }
  return Alphabet(std::move(renamed));
}

Nfa Renaming::operator()(const Nfa& automaton) const {
  Draft draft(automaton);
  draft.alphabet = (*this)(automaton.alphabet());
  return draft.build();
}

}  // namespace kleenecheck::detail
