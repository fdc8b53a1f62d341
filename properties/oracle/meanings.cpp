// What patterns, terms, conditions and languages mean once their free variables have values.
#include <kleenecheck/properties/oracle/brute_force.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::oracle {

namespace {

using Number = std::optional<std::int64_t>;

std::int64_t within_range(std::int64_t value) {
  return std::abs(value) <= 2'000'000'000 ? value
                                          : throw BudgetExceeded("a number is too large for the oracle");
}

Number calculated(Kind kind, std::int64_t left, std::int64_t right) {
  if (kind == Kind::add || kind == Kind::subtract) {
    return within_range(kind == Kind::add ? left + right : left - right);
  }
  if (kind == Kind::multiply) {
    return within_range(left * right);
  }
  if (kind == Kind::absolute || kind == Kind::modulo) {
    return kind == Kind::absolute || right == 0 ? std::abs(left)
                                                : (left % right + std::abs(right)) % std::abs(right);
  }
  Budget{1000}.admit_states(static_cast<std::size_t>(std::max<std::int64_t>(right, 0)));
  std::int64_t product = 1;
  for (std::int64_t factor = 1; factor <= right; ++factor) {
    product = within_range(product * (kind == Kind::power ? left : factor));
  }
  return right < 0 ? Number() : product;
}

std::optional<Word> image_of(const Word& word, const SymbolMap& map, bool is_mirrored) {
  Word image;
  for (const std::string& symbol : word) {
    if (!map.contains(symbol)) {
      return std::nullopt;
    }
    image = image + (is_mirrored ? Word(map.at(symbol).rbegin(), map.at(symbol).rend()) : map.at(symbol));
  }
  return image;
}

template <typename Result>
Result required(const std::optional<Result>& value) {
  return value ? *value : throw Undefined("an argument in the definition has no value");
}

}  // namespace

std::optional<Word> BruteForce::spell(const Node& pattern) {
  search_.charge(1);
  if (pattern.kind == Kind::symbol) {
    return Word{definition_.symbols[pattern.index()]};
  }
  if (pattern.is_word()) {
    const Word word = symbols_in(values_[pattern.index()]);
    return pattern.kind == Kind::word ? word : Word(word.rbegin(), word.rend());
  }
  Word word;
  for (const Node& item :
       std::span(pattern.parts).first(pattern.kind == Kind::sequence ? pattern.parts.size() : 1)) {
    const std::optional<Word> next = spell(item);
    if (!next) {
      return std::nullopt;
    }
    word = std::move(word) + *next;
  }
  if (pattern.kind != Kind::repeat) {
    return pattern.kind == Kind::sequence ? word
                                          : image_of(word, std::get<SymbolMap>(values_[pattern.index()]),
                                                     pattern.kind == Kind::mirrored_image);
  }
  const std::int64_t times = value_of(pattern.parts[1]).value_or(-1);
  Word repeated;
  for (std::int64_t round = 0; round < times; ++round) {
    search_.charge(1 + word.size());
    repeated = std::move(repeated) + word;
  }
  return times < 0 ? std::nullopt : std::optional(repeated);
}

Number BruteForce::value_of(const Node& term) {
  if (term.kind == Kind::constant || term.kind == Kind::number) {
    return term.kind == Kind::constant
               ? term.value
               : static_cast<std::int64_t>(std::get<std::size_t>(values_[term.index()]));
  }
  if (term.kind != Kind::length && term.kind != Kind::count) {
    const Number left = value_of(term.parts.front());
    const Number right = value_of(term.parts.back());
    return left && right ? calculated(term.kind, *left, *right) : std::nullopt;
  }
  const std::optional<Word> word = spell(term.parts[0]);
  if (!word || term.kind == Kind::length) {
    return word ? Number(std::ssize(*word)) : std::nullopt;
  }
  const Word factor = required(spell(term.parts[1]));
  std::int64_t count = 0;
  for (std::size_t place = 0; place + factor.size() <= word->size(); ++place) {
    count += part(*word, place, place + factor.size()) == factor ? 1 : 0;
  }
  return count;
}

bool BruteForce::compares(const Node& comparison) {
  if (comparison.compares_words()) {
    const std::optional<Word> left = spell(comparison.parts[0]);
    const std::optional<Word> right = spell(comparison.parts[1]);
    return left && right && (*left == *right) == (comparison.kind == Kind::same);
  }
  const Number left = value_of(comparison.parts[0]);
  const Number right = value_of(comparison.parts[1]);
  if (!left || !right) {
    return false;
  }
  if (comparison.kind == Kind::less || comparison.kind == Kind::at_most) {
    return comparison.kind == Kind::less ? *left < *right : *left <= *right;
  }
  return (*left == *right) == (comparison.kind == Kind::equal);
}

bool BruteForce::holds(const Node& condition) {
  search_.charge(1);
  const auto part_holds = [&](const Node& part) { return holds(part); };
  switch (condition.kind) {
    case Kind::negation:
      return !holds(condition.parts[0]);
    case Kind::all:
      return std::ranges::all_of(condition.parts, part_holds);
    case Kind::any:
      return std::ranges::any_of(condition.parts, part_holds);
    case Kind::some:
      return some_values(condition);
    case Kind::blocks:
      return has_blocks(condition);
    case Kind::member: {
      const std::optional<Word> word = spell(condition.parts[0]);
      return word && language(condition.parts[1]).has(*word);
    }
    case Kind::call:
      break;
    default:
      return compares(condition);
  }
  const Definition& called = definition_.callee(condition);
  if (called.sort == Definition::Sort::shape) {
    return has_shape(*language(condition.parts[0]).automaton, called);
  }
  if (!called.builtin) {
    return callee_of(condition)->holds();
  }
  std::vector<Tester> operands;
  const Step step = builtin_step(condition, operands);
  return builtin_holds(step, operands, search_);
}

Step BruteForce::builtin_step(const Node& call, std::vector<Tester>& operands) {
  const Definition& called = definition_.callee(call);
  Step step{.op = called.builtin.value(), .alphabet = sigma_};
  for (const Node& given : call.parts) {
    const Variable::Type type =
        called.parameter(std::min(operands.size(), called.parameters.size() - 1)).type;
    if (type == Variable::Type::number) {
      const std::int64_t number = required(value_of(given));
      step.number = number >= 0 ? static_cast<std::size_t>(number)
                                : throw Undefined("a number in the definition is negative");
      search_.charge(step.number);
    } else if (type == Variable::Type::word) {
      step.word = required(spell(given));
    } else {
      step.alphabet = step.alphabet.merged(operands.emplace_back(language(given)).alphabet);
    }
  }
  return step;
}

std::shared_ptr<BruteForce> BruteForce::callee_of(const Node& call) {
  search_.charge(10);
  const Definition& called = definition_.callee(call);
  auto callee = std::make_shared<BruteForce>(called, search_, sigma_);
  for (std::size_t position = 0; position < call.parts.size(); ++position) {
    const Node& given = call.parts[position];
    const std::size_t place = called.parameters[position];
    const Variable::Type type = called.variables[place].type;
    if (type == Variable::Type::automaton) {
      callee->sigma_ = callee->sigma_.merged((callee->languages_[place] = language(given)).alphabet);
    } else if (type == Variable::Type::number) {
      const std::int64_t number = required(value_of(given));
      callee->values_[place] = number >= 0 ? static_cast<std::size_t>(number)
                                           : throw Undefined("a number in the definition is negative");
    } else {
      callee->values_[place] =
          type == Variable::Type::map ? values_[given.index()] : Argument(required(spell(given)));
      callee->sigma_ = with_symbols(callee->sigma_, symbols_in(callee->values_[place]));
    }
    callee->known_ |= bit_of(place);
  }
  for (auto& [place, operand] : callee->languages_) {
    operand.alphabet = callee->sigma_;
  }
  return callee->holds(called.guard) ? callee : throw Undefined(called.name + " is used outside of its `if`");
}

Tester BruteForce::language(const Node& tree) {
  if (tree.kind == Kind::operand) {
    return languages_.at(tree.index());
  }
  if (tree.kind == Kind::alphabet) {
    return {[sigma = sigma_](const Word& word) { return word.size() == 1 && sigma.find(word[0]); }, sigma_};
  }
  if (tree.kind == Kind::builder) {
    const std::size_t result = tree.parts[0].parts[0].index();
    return {[this, result, &tree](const Word& word) {
              return with(result, word, [&] { return holds(tree.parts[1]); });
            },
            range_of(result)};
  }
  if (!definition_.callee(tree).builtin) {
    const std::shared_ptr<BruteForce> callee = callee_of(tree);
    const Tester inner = callee->language(callee->definition_.body);
    return {[callee, has = inner.has](const Word& word) { return has(word); }, inner.alphabet};
  }
  std::vector<Tester> operands;
  const Step step = builtin_step(tree, operands);
  return {[&search = search_, step, operands](const Word& word) {
            return in_builtin(step, operands, word, search);
          },
          step.alphabet};
}

void BruteForce::bind(const Step& step, const Automata& operands) {
  for (const std::size_t place : definition_.parameters) {
    const Variable& parameter = definition_.variables[place];
    if (parameter.type == Variable::Type::regex) {
      languages_[place] = {
          [regex = regex_of(step.regex, step.alphabet), &search = search_](const Word& word) {
            search.charge(10 + word.size() * word.size());
            return matches(regex, word);
          },
          sigma_};
    } else if (parameter.type == Variable::Type::automaton) {
      Tester operand = tester_of(operands[languages_.size()], search_);
      operand.alphabet = sigma_;
      languages_[place] = std::move(operand);
    } else {
      values_[place] = step.parameters.at(parameter.name);
    }
    known_ |= bit_of(place);
  }
}

}  // namespace kleenecheck::detail::oracle
// NOLINTEND(misc-no-recursion)
