// What follows from a definition's trees.
#include <bit>

#include <kleenecheck/model/definitions/syntax/statement.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail {
namespace {

bool binds(const Node& tree) {
  return tree.kind == Kind::some || tree.kind == Kind::blocks || tree.kind == Kind::builder;
}

bool add_new(Word& symbols, const Word& more) {
  const std::size_t before = symbols.size();
  for (const std::string& symbol : Word(more)) {
    if (std::ranges::count(symbols, symbol) == 0) {
      symbols.push_back(symbol);
    }
  }
  return symbols.size() > before;
}

/// `direct` are the variables that no negation or call parts from their binder.
Mask plain_items_in(const Node& tree, Mask direct) {
  direct = tree.kind == Kind::negation || tree.kind == Kind::call || tree.kind == Kind::builder ? 0 : direct;
  direct |= binds(tree) ? free_in(tree.parts[0]) : 0;
  Mask found = 0;
  const auto add_items = [&](const Node& pattern, Mask among) {
    for (const Node& item : flattened(pattern, Kind::sequence)) {
      found |= item.is_word() ? bit_of(item.index()) & among : 0;
    }
  };
  if (tree.kind == Kind::member) {
    add_items(tree.parts[0], direct);
    return found | plain_items_in(tree.parts[1], 0);
  }
  for (std::size_t place = 0; place < tree.parts.size(); ++place) {
    if (tree.kind == Kind::blocks && place > 1) {
      add_items(tree.parts[place].parts[1], free_in(tree.parts[0]));
    } else {
      found |= plain_items_in(tree.parts[place], tree.kind == Kind::blocks ? free_in(tree.parts[0]) : direct);
    }
  }
  return found;
}

void mark_wild_variables(Definition& definition) {
  const Mask plain = plain_items_in(definition.body, 0);
  for (std::size_t place = 0; place < definition.variables.size(); ++place) {
    // The other occurrence is that in its binder.
    definition.variables[place].is_wild =
        (plain & bit_of(place)) != 0 && occurrences_of_word(definition.body, place) == 2;
  }
}

/// A variable ranges over Σ, and over the fixed symbols of what it is said to be in or equal to.
class Ranges {
 public:
  explicit Ranges(Definition& definition) : definition_(definition), told_(definition.variables.size()) {}

  void settle() {
    do {
      has_grown_ = false;
      visit(definition_.body, 0, 0);
      visit(definition_.guard, 0, 0);
    } while (has_grown_);
  }

 private:
  void tell(Mask variables, const Word& symbols) {
    for (; variables != 0; variables &= variables - 1) {
      const auto variable = static_cast<std::size_t>(std::countr_zero(variables));
      has_grown_ = add_new(told_[variable], symbols) || has_grown_;
      add_new(definition_.variables[variable].extra, symbols);
    }
  }

  /// `affirmed` are those of `bound` that an even number of negations parts from their binder.
  void visit(const Node& tree, Mask bound, Mask affirmed) {
    const Mask fresh = binds(tree) ? free_in(tree.parts[0]) : 0;
    affirmed = (tree.kind == Kind::negation ? bound & ~affirmed : affirmed) | fresh;
    if (tree.kind == Kind::member) {
      tell(free_in(tree.parts[0]) & affirmed, symbols_of(tree.parts[1], definition_));
    }
    for (std::size_t side = 0; tree.kind == Kind::same && side < 2; ++side) {
      const std::optional<std::size_t> lone = lone_variable(tree.parts[side]);
      if (lone && (affirmed & bit_of(*lone)) != 0) {
        tell(free_in(tree.parts[1 - side]) & affirmed, told_[*lone]);
        has_grown_ =
            add_new(definition_.variables[*lone].extra, symbols_of(tree.parts[1 - side], definition_)) ||
            has_grown_;
      }
    }
    for (const Node& part : tree.parts) {
      visit(part, bound | fresh, affirmed);
    }
  }

  Definition& definition_;
  std::vector<Word> told_;
  bool has_grown_ = false;
};

}  // namespace

std::size_t Definition::arity() const {
  return static_cast<std::size_t>(std::ranges::count(variables, Variable::Type::automaton, &Variable::type));
}

Mask free_in(const Node& tree) {
  Mask found = tree.is_word() || tree.kind == Kind::number ? bit_of(tree.index()) : 0;
  for (const Node& part : tree.parts) {
    found |= free_in(part);
  }
  return binds(tree) ? found & ~free_in(tree.parts[0]) : found;
}

Word symbols_of(const Node& tree, const Definition& definition) {
  if (tree.kind == Kind::symbol) {
    return {definition.symbols[tree.index()]};
  }
  if (tree.is_word()) {
    return definition.variables[tree.index()].extra;
  }
  Word symbols = tree.kind == Kind::call ? definition.callee(tree).added_symbols : Word();
  const bool has_one_part = tree.kind == Kind::builder || tree.kind == Kind::repeat;
  for (const Node& part : std::span(tree.parts).first(has_one_part ? 1 : tree.parts.size())) {
    add_new(symbols, symbols_of(part, definition));
  }
  return symbols;
}

std::optional<std::size_t> lone_variable(const Node& pattern) {
  if (pattern.kind == Kind::sequence && pattern.parts.size() == 1) {
    return lone_variable(pattern.parts[0]);
  }
  return pattern.kind == Kind::word ? std::optional(pattern.index()) : std::nullopt;
}

void analyse(Definition& definition) {
  mark_wild_variables(definition);
  Ranges(definition).settle();
  definition.all_symbols = definition.symbols;
  if (definition.sort == Definition::Sort::operation) {
    definition.added_symbols = symbols_of(definition.body, definition);
  }
  for (const Shared& callee : definition.callees) {
    add_new(definition.all_symbols, callee->all_symbols);
    definition.depth = std::max(definition.depth, callee->depth + 1);
  }
  for (const Node* root : {&definition.body, &definition.guard}) {
    for (const Node* part : nodes_of(*root)) {
      const Definition* callee = part->kind == Kind::call ? &definition.callee(*part) : nullptr;
      definition.reads_shape |= callee != nullptr && callee->reads_shape;
      definition.reads_alphabet |= callee != nullptr
                                       ? callee->reads_alphabet
                                       : part->kind == Kind::some || part->kind == Kind::alphabet;
      definition.negates |= callee != nullptr ? callee->negates || callee->sort != Definition::Sort::operation
                                              : part->kind == Kind::negation;
    }
  }
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
