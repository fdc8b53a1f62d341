// Applies the axioms' equations to a formula about a word.
#include <kleenecheck/solver/prove/induction/induction.hpp>

#include <kleenecheck/solver/deadlines/deadlines.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

class Unfolding {
 public:
  /// With a symbol, the word is wa.
  Unfolding(Fresh& fresh, bool is_empty, const Tree* symbol)
      : fresh_(fresh), is_empty_(is_empty), symbol_(symbol) {}

  Tree formula(const Tree& root) const {
    if (root.form == Form::has) {
      // The prover numbers its own languages, which are normal already.
      return root.index > 0 ? in_normal(root.parts[0]) : in_any(root.parts[0], false);
    }
    if (root.form == Form::reached && symbol_ != nullptr) {
      return reached(Moment::next, root.parts[0]);
    }
    Tree result = root;
    for (Tree& part : result.parts) {
      part = formula(part);
    }
    return result;
  }

 private:
  /// The Boolean operations at the top of a language are those of the logic, whatever their operands are.
  Tree in_any(const Tree& language, bool is_reversed) const {
    if (language.is(Op::union_of) || language.is(Op::intersection)) {
      const Trees parts = {in_any(language.parts[0], is_reversed), in_any(language.parts[1], is_reversed)};
      return language.is(Op::union_of) ? any(parts) : all(parts);
    }
    if (language.is(Op::complement) || language.is(Op::reverse)) {
      const Tree inner = in_any(language.parts[0], is_reversed != language.is(Op::reverse));
      return language.is(Op::complement) ? no(inner) : inner;
    }
    if (const std::optional<Tree> definition = defined_by_others(language)) {
      return in_any(*definition, is_reversed);
    }
    const std::optional<Tree> normal = normalized(language, fresh_.construction(), is_reversed);
    if (!normal) {
      throw OutOfReach(
          "there are no proofs about quotients, nor about a complement inside another operation unless it is "
          "of dfas");
    }
    return in_normal(*normal);
  }

  Tree in_normal(const Tree& language) const {
    Trees alternatives;
    for (const Piece& piece : pieces_of(language, fresh_)) {
      alternatives.push_back(exists(piece.variables, all({piece.condition, in_piece(piece.language)})));
    }
    return any(alternatives);
  }

  Tree in_piece(const Tree& language) const {
    if (language.form == Form::empty_word) {
      return is_empty_ ? all({}) : (symbol_ != nullptr ? any({}) : Tree{Form::is_empty_word});
    }
    if (language.is(Op::intersection)) {
      return all({in_piece(language.parts[0]), in_piece(language.parts[1])});
    }
    if (symbol_ == nullptr) {
      return is_empty_ ? any({}) : all({no({Form::is_empty_word}), has(language, 1)});
    }
    Trees alternatives;
    for (const Piece& shorter : without_last(language, *symbol_, fresh_)) {
      const Tree has_shorter = Unfolding(fresh_, false, nullptr).in_normal(shorter.language);
      alternatives.push_back(exists(shorter.variables, all({shorter.condition, has_shorter})));
    }
    return any(alternatives);
  }

  Fresh& fresh_;
  bool is_empty_;
  const Tree* symbol_;
};

}  // namespace

Tree at_the_empty_word(const Tree& formula, Fresh& fresh) {
  return Unfolding(fresh, true, nullptr).formula(formula);
}
Tree at_the_word(const Tree& formula, Fresh& fresh) {
  return Unfolding(fresh, false, nullptr).formula(formula);
}
Tree after_symbol(const Tree& formula, const Tree& symbol, Fresh& fresh) {
  return Unfolding(fresh, false, &symbol).formula(formula);
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
