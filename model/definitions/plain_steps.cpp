// Steps on classes of characters, as steps on one member of each class.
#include <set>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>

namespace kleenecheck::detail {
namespace {

/// The equations of a definition, such as w = x y, as a graph from each part to its whole. If that is a
/// forest, they only cut words up. Otherwise they may tie two places together, as w = x x does.
class Cuts {
 public:
  explicit Cuts(const Definition& definition) : definition_(definition) {}

  bool ties_places(const Node& tree) {  // NOLINT(misc-no-recursion): see syntax.hpp.
    if (tree.kind == Node::Kind::different || tree.kind == Node::Kind::image ||
        tree.kind == Node::Kind::mirrored_image ||
        (tree.kind == Node::Kind::count && free_in(tree.parts[1]) != 0)) {
      return true;
    }
    if (tree.kind == Node::Kind::same) {
      const std::size_t side = lone_variable(tree.parts[0]) ? 0 : 1;
      const std::optional<std::size_t> whole = lone_variable(tree.parts[side]);
      return !whole || !cut_.insert(*whole).second || !add_parts(tree.parts[1 - side], *whole, false);
    }
    for (const Node& part : tree.parts) {
      if (ties_places(part)) {
        return true;
      }
    }
    return false;
  }

 private:
  bool add_parts(const Node& pattern, std::size_t whole, bool is_repeated) {  // NOLINT(misc-no-recursion)
    if (pattern.is_word() && std::ranges::count(definition_.parameters, pattern.index()) == 0) {
      std::size_t top = whole;
      while (whole_of_.contains(top)) {
        top = whole_of_[top];
      }
      return !is_repeated && top != pattern.index() && whole_of_.emplace(pattern.index(), whole).second;
    }
    if (pattern.kind == Node::Kind::repeat) {
      return add_parts(pattern.parts[0], whole, true);
    }
    for (const Node& part : pattern.parts) {
      if (!add_parts(part, whole, is_repeated)) {
        return false;
      }
    }
    return pattern.kind != Node::Kind::image && pattern.kind != Node::Kind::mirrored_image;
  }

  const Definition& definition_;
  std::set<std::size_t> cut_;
  std::map<std::size_t, std::size_t> whole_of_;
};

bool takes_symbols(const Definition& definition) {
  return std::ranges::any_of(definition.parameters, [&](std::size_t place) {
    return definition.variables[place].is_word() || definition.variables[place].type == Variable::Type::map;
  });
}

bool compares_symbols(const Definition& definition) {  // NOLINT(misc-no-recursion): see syntax.hpp.
  for (const Shared& callee : definition.callees) {
    if (takes_symbols(*callee) || compares_symbols(*callee)) {
      return true;
    }
  }
  return Cuts(definition).ties_places(definition.body) || Cuts(definition).ties_places(definition.guard);
}

}  // namespace

bool tells_symbols_apart(Op op) {
  const Operation::Result result = operation(op).result;
  return definition_of(op) != nullptr
             ? compares_symbols(*definition_of(op))
             : result == Operation::Result::count || result == Operation::Result::words;
}

bool needs_listed_symbols(Op op) {
  const Definition* definition = definition_of(op);
  return (definition != nullptr && (takes_symbols(*definition) || !definition->all_symbols.empty())) ||
         tells_symbols_apart(op);
}

PlainStep::PlainStep(const Step& step, const Automata& operands, const Alphabet& more, bool lists)
    : step_(step), operands_(operands) {
  const auto has_classes = [](const Nfa& operand) { return operand.alphabet().classes() != nullptr; };
  if (step.alphabet.classes() == nullptr && more.classes() == nullptr &&
      std::ranges::none_of(operands, has_classes)) {
    return;
  }
  lists = lists && needs_listed_symbols(step.op);
  auto& [plain_step, plain_operands] = changed_.emplace(step, operands);
  plain_step.alphabet = lists ? listed_part(step.alphabet) : step.alphabet;
  for (Nfa& operand : std::span(plain_operands).first(lists ? operands.size() : 0)) {
    const std::optional<Nfa> listed = spelled_out(operand, most_spelled_out);
    operand = listed ? *listed : throw BudgetExceeded("an operand has too many characters on its edges");
  }
  std::set<std::string> own(step.word.begin(), step.word.end());
  for (const Word& word : step.words) {
    own.insert(word.begin(), word.end());
  }
  for (const auto& [name, argument] : step.parameters) {
    std::ranges::copy(symbols_in(argument), std::inserter(own, own.end()));
  }
  if (const Definition* definition = definition_of(step.op)) {
    own.insert(definition->all_symbols.begin(), definition->all_symbols.end());
  }
  common_ = all_symbols(plain_operands, plain_step.alphabet)
                .merged(more)
                .merged(Alphabet({own.begin(), own.end()}));
  plain_step.alphabet = plain(plain_step.alphabet);
  std::ranges::transform(plain_operands, plain_operands.begin(),
                         [&](const Nfa& operand) { return plain(operand); });
}

Alphabet PlainStep::plain(const Alphabet& alphabet) const {
  Word names;
  std::ranges::copy_if(common_.names(), std::back_inserter(names),
                       [&](const std::string& name) { return alphabet.find(name).has_value(); });
  return Alphabet(std::move(names));
}

Nfa PlainStep::plain(const Nfa& automaton) const {
  return changed_ ? restricted(automaton, plain(automaton.alphabet())) : automaton;
}

Nfa PlainStep::over_classes(const Nfa& result) const {
  return changed_ ? restricted(result, common_) : result;
}

}  // namespace kleenecheck::detail
