// Languages and answers: of parameters, of braces, and of calls with their arguments.
#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

namespace {

using Type = Variable::Type;

Text text_of(const Word& word, const Alphabet& alphabet) {
  Text text;
  std::ranges::transform(word, std::back_inserter(text),
                         [&](const std::string& name) { return alphabet.find(name).value(); });
  return text;
}

Word spelled(const Text& text, const Alphabet& alphabet) {
  Word word;
  std::ranges::transform(text, std::back_inserter(word),
                         [&](Symbol symbol) { return alphabet.name(symbol); });
  return word;
}

Piece combined_pair(Kit& kit, std::string_view name, const Piece& left, const Piece& right) {
  if (name == "intersection" || name == "shuffle") {
    return kit.intersection(left, right, name == "shuffle");
  }
  if (name == "difference") {
    return kit.intersection(left, kit.complement(right));
  }
  if (name == "left_quotient") {
    return kit.without_prefixes(left, right);
  }
  if (name == "right_quotient") {
    return kit.reversed(kit.without_prefixes(kit.reversed(left), kit.reversed(right)));
  }
  throw BudgetExceeded(std::string(name) + " cannot be judged inside a definition");
}

}  // namespace

Piece combined(Kit& kit, std::string_view name, std::span<const Piece* const> operands) {
  std::vector<Row> rows;
  std::ranges::transform(operands, std::back_inserter(rows),
                         [](const Piece* operand) { return Row{operand}; });
  if (name == "union" || name == "star" || name == "optional") {
    rows.resize(rows.size() + (name == "optional" ? 1 : 0));
    return union_of_rows(kit, rows, name == "star");
  }
  if (name == "concat" || name == "power") {
    return union_of_rows(kit, std::array{Row(operands.begin(), operands.end())});
  }
  if (name == "plus") {
    const Piece star = union_of_rows(kit, rows, true);
    return union_of_rows(kit, std::array{Row{operands[0], &star}});
  }
  Piece result = name == "reverse" ? kit.reversed(*operands[0]) : *operands[0];
  for (const Piece* operand : operands.subspan(1)) {
    result = combined_pair(kit, name, result, *operand);
  }
  return result;
}

Solver::Solver(Kit& kit, const Definition& definition, Consult consult)
    : kit_(kit), definition_(definition), consult_(consult) {
  kit_.charge(16);
  base_.slots.resize(definition.variables.size());
  for (const std::size_t parameter : definition.parameters) {
    base_.known |= bit_of(parameter);
  }
}

void Solver::set_word(std::size_t variable, const Text& word) {
  base_.slots[variable].word = &texts_.emplace_front(word);
}

void Solver::bind(const Application& use) {
  sigma_ = sigma_of(use.step, use.operands);
  for (const std::size_t place : definition_.parameters) {
    const Variable& parameter = definition_.variables[place];
    if (parameter.type == Type::regex) {
      const Step step{
          .op = find_operation("from_regex")->op, .alphabet = use.step.alphabet, .regex = use.step.regex};
      operands_.push_back({place, {kit_.whole(std::get<Nfa>(consult_(step, {}))), {}, sigma_}});
    } else if (parameter.type == Type::automaton && operands_.size() < use.operands.size()) {
      const Nfa& operand = use.operands[operands_.size()];
      operands_.push_back({place, {kit_.whole(operand), {}, sigma_, &operand}});
    } else if (parameter.type == Type::number) {
      base_.slots[place].number =
          static_cast<std::int64_t>(std::get<std::size_t>(use.step.parameters.at(parameter.name)));
    } else if (parameter.is_word()) {
      set_word(place, text_of(symbols_in(use.step.parameters.at(parameter.name)), kit_.alphabet()));
    } else if (parameter.type == Type::map) {
      Images& images = maps_[place] = Images(kit_.alphabet().size());
      for (const auto& [symbol, word] : std::get<SymbolMap>(use.step.parameters.at(parameter.name))) {
        images[index(kit_.alphabet().find(symbol).value())] = text_of(word, kit_.alphabet());
      }
    }
  }
}

Text Solver::ground_word(const Node& pattern, const Box& box) {
  const Items items = flatten(pattern, box);
  return items.are == Items::Are::defined ? items.word()
                                          : throw Undefined("an argument in the definition has no value");
}

std::int64_t Solver::ground_number(const Node& term, const Box& box) {
  const std::optional<Linear> value = branches_of(term, box).value().at(0).value;
  return value && value->constant >= 0 ? value->constant
                                       : throw Undefined("a number in the definition is negative");
}

Argument Solver::argument(const Node& tree, Type type) {
  if (type == Type::number) {
    return static_cast<std::size_t>(ground_number(tree, base_));
  }
  const Word word = spelled(ground_word(tree, base_), kit_.alphabet());
  return type == Type::symbol ? Argument(word.at(0)) : Argument(word);
}

Solver Solver::callee_of(const Node& call, const Box& box) {
  const Definition& called = definition_.callee(call);
  Solver callee(kit_, called, consult_);
  callee.sigma_ = sigma_;
  for (std::size_t position = 0; position < call.parts.size(); ++position) {
    const Node& given = call.parts[position];
    const std::size_t place = called.parameters[position];
    const Type type = called.variables[place].type;
    if (type == Type::automaton) {
      callee.sigma_ =
          callee.sigma_.merged(callee.operands_.emplace_back(place, language(given, box)).second.alphabet);
    } else if (type == Type::number) {
      callee.base_.slots[place].number = ground_number(given, box);
    } else if (type == Type::map) {
      callee.maps_[place] = maps_.at(given.index());
    } else {
      const Text word = ground_word(given, box);
      callee.set_word(place, word);
      callee.sigma_ = with_symbols(callee.sigma_, spelled(word, kit_.alphabet()));
    }
  }
  for (auto& [place, operand] : callee.operands_) {
    operand.alphabet = callee.sigma_;
  }
  if (!called.guard.parts.empty() && !callee.verity(called.guard).surely) {
    throw Undefined(called.name + " is used outside of its `if`");
  }
  return callee;
}

Bounds Solver::built(const Node& builder, const Box& box) {
  const std::size_t result = builder.parts[0].parts[0].index();
  const auto bound = [&](bool is_upper) {
    is_upper_ = is_upper;
    Box start = blank(box);
    start.result = result;
    std::vector<Row> rows;
    for (const Box& settled : solved(builder.parts[1], std::move(start), bit_of(result))) {
      rows.push_back(result_of(settled));
    }
    return union_of_rows(kit_, rows);
  };
  const bool was_upper = is_upper_;
  const bool was_inexact = std::exchange(is_inexact_, false);
  const bool was_short = std::exchange(is_short_, false);
  Bounds bounds{bound(false), {}, with_symbols(sigma_, variable_at(result).extra)};
  if (is_inexact_) {
    bounds.upper = kit_.intersection(bound(true), kit_.symbols(bounds.alphabet, true));
  }
  is_upper_ = was_upper;
  is_inexact_ = was_inexact;
  is_short_ = was_short;
  return bounds;
}

Bounds Solver::builtin_language(const Node& call, const Box& box) {
  const Operation& row = operation(definition_.callee(call).builtin.value());
  const bool is_power = row.parameter == Operation::Parameter::n;
  std::vector<Bounds> operands;
  Bounds result{{}, {}, sigma_};
  bool is_exact = true;
  for (const Node& given : std::span(call.parts).first(is_power ? 1 : call.parts.size())) {
    result.alphabet = result.alphabet.merged(operands.emplace_back(language(given, box)).alphabet);
    is_exact = is_exact && !operands.back().upper;
  }
  const auto bound = [&](bool is_upper) {
    const auto less = [&](const Bounds& left, const Bounds& right) {
      return combined(kit_, "difference", std::array{&left.bound(is_upper), &right.bound(!is_upper)});
    };
    if (row.name == "complement" || row.name == "difference") {
      return operands.size() == 2 ? less(operands[0], operands[1])
                                  : less({kit_.symbols(result.alphabet, true)}, operands[0]);
    }
    if (row.name == "symmetric_difference") {
      const std::array both = {less(operands[0], operands[1]), less(operands[1], operands[0])};
      return combined(kit_, "union", std::array{&both.front(), &both.back()});
    }
    std::vector<const Piece*> pieces;
    std::ranges::transform(operands, std::back_inserter(pieces),
                           [&](const Bounds& operand) { return &operand.bound(is_upper); });
    if (is_power) {
      const auto times = static_cast<std::size_t>(ground_number(call.parts[1], box));
      kit_.charge(times);
      pieces.resize(times, &operands[0].bound(is_upper));
    }
    return combined(kit_, row.name, pieces);
  };
  result.lower = bound(false);
  result.upper = is_exact ? std::nullopt : std::optional(bound(true));
  return result;
}

Bounds Solver::language(const Node& tree, const Box& box) {
  kit_.charge(2);
  if (tree.kind == Kind::operand) {
    return std::ranges::find(operands_, tree.index(), &std::pair<std::size_t, Bounds>::first)->second;
  }
  if (tree.kind == Kind::alphabet) {
    return {kit_.symbols(sigma_, false), {}, sigma_};
  }
  if (tree.kind == Kind::builder) {
    return built(tree, box);
  }
  return definition_.callee(tree).builtin ? builtin_language(tree, box) : callee_of(tree, box).language();
}

const Bounds& Solver::remembered_language(const Node& tree, const Box& box) {
  if ((free_in(tree) & ~base_.known) != 0) {
    return languages_.emplace_front(language(tree, box));
  }
  const Bounds*& known = remembered_[&tree];
  return *(known = known != nullptr ? known : &languages_.emplace_front(language(tree, box)));
}

// The first operand has that bound, and the second the other.
Answer Solver::ask(const Step& step, const Bounds& first, const Bounds* second, bool is_upper) {
  Automata automata = {kit_.automaton_of(first.bound(is_upper))};
  if (second != nullptr) {
    automata.push_back(kit_.automaton_of(second->bound(!is_upper)));
  }
  if (operation(step.op).parameter == Operation::Parameter::alphabet &&
      step.alphabet.size() < kit_.alphabet().size()) {
    // The automaton is over more symbols than the question is about.
    const Piece outside = kit_.complement(kit_.symbols(step.alphabet, true));
    automata[0] = kit_.automaton_of(combined(kit_, "union", std::array{&first.bound(is_upper), &outside}));
  }
  kit_.charge(16 + automata.front().edges().size() + automata.back().edges().size());
  return std::get<Answer>(consult_(step, automata));
}

Verity Solver::builtin_answer(const Node& call, const Box& box) {
  const Operation& row = operation(definition_.callee(call).builtin.value());
  std::vector<Bounds> operands;
  Step step{row.op};
  for (const Node& given : std::span(call.parts).first(row.arity)) {
    operands.push_back(language(given, box));
  }
  step.alphabet = row.parameter == Operation::Parameter::alphabet ? operands[0].alphabet : Alphabet();
  step.word =
      call.parts.size() > row.arity ? spelled(ground_word(call.parts.back(), box), kit_.alphabet()) : Word();
  const bool is_exact =
      std::ranges::none_of(operands, [](const Bounds& operand) { return operand.upper.has_value(); });
  // Between bounds, an equivalence is two inclusions.
  const bool has_two_ways = !is_exact && row.name == "equivalent";
  const bool grows = row.name == "accepts" || row.name == "is_universal";
  step.op = has_two_ways ? find_operation("included")->op : step.op;
  Verity verity{true, true, true};
  for (std::size_t first = 0; first < (has_two_ways ? 2 : 1) && verity.possibly; ++first) {
    const Answer at_best =
        ask(step, operands[first], operands.size() > 1 ? &operands[1 - first] : nullptr, grows);
    const Answer at_worst =
        is_exact ? at_best
                 : ask(step, operands[first], operands.size() > 1 ? &operands[1 - first] : nullptr, !grows);
    const bool holds_if_short = at_worst.answer || (at_worst.word && at_worst.word->size() > bounded_length);
    verity = {verity.surely && at_best.answer && at_worst.answer, at_best.answer,
              holds_if_short ? verity.by_short_words : std::nullopt, at_best.word};
  }
  for (const Bounds& operand : std::span(operands).first(verity.evidence ? operands.size() : 0)) {
    const Piece& piece = operand.lower;
    verity.accepted.push_back(meet(kit_.after(piece.graph, kit_.closure(piece.graph, piece.from),
                                              text_of(*verity.evidence, kit_.alphabet())),
                                   piece.to));
  }
  return verity;
}

Verity Solver::answer(const Node& call, const Box& box) {
  const Definition& called = definition_.callee(call);
  if (called.sort == Definition::Sort::shape) {
    const bool has_it = has_shape(*language(call.parts[0], box).given, called);
    return {has_it, has_it};
  }
  return called.builtin ? builtin_answer(call, box) : callee_of(call, box).verity(called.body);
}

Verity Solver::verity(const Node& condition) {
  if (condition.kind == Kind::call) {
    return answer(condition, base_);
  }
  if (condition.kind == Kind::all && condition.parts.size() == 1) {
    return verity(condition.parts[0]);
  }
  is_upper_ = is_inexact_ = is_short_ = false;
  const bool surely = !solved(condition, base_, 0).empty();
  is_upper_ = true;
  Verity verity{surely, surely || (is_inexact_ && !solved(condition, base_, 0).empty())};
  is_short_ = true;
  try {
    verity.by_short_words = verity.surely == verity.possibly ? surely : !solved(condition, base_, 0).empty();
  } catch (const Unsettled&) {
    verity.by_short_words.reset();
  }
  return verity;
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)
