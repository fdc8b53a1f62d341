// The languages that invariants are guessed from.
#include <kleenecheck/solver/prove/induction/induction.hpp>

#include <algorithm>
#include <set>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

constexpr std::size_t largest_pool = 150;

/// With its last edge free to be followed by an ε-path.
Tree relaxed(Tree language) {
  language.form = language.form == Form::entry ? Form::run : language.form;
  for (Tree& part : language.parts) {
    part = relaxed(part);
  }
  return language;
}

class LanguagePool {
 public:
  explicit LanguagePool(Fresh& fresh) : fresh_(fresh) {}

  Trees languages;

  /// Returns the pieces that a word may be in on its way through `language`.
  Trees visit(const Tree& language, bool is_reversed) {
    if (language.is(Op::complement) || language.is(Op::reverse)) {
      return visit(language.parts[0], is_reversed != language.is(Op::reverse));
    }
    if (const std::optional<Tree> definition = defined_by_others(language)) {
      return visit(*definition, is_reversed);
    }
    if (!language.is(Op::union_of) && !language.is(Op::intersection)) {
      const std::optional<Tree> normal = normalized(language, fresh_.construction(), is_reversed);
      return normal ? pieces_on_the_way(*normal) : Trees();
    }
    Trees found = visit(language.parts[0], is_reversed);
    const Trees rights = visit(language.parts[1], is_reversed);
    for (std::size_t left = 0, count = found.size(); language.is(Op::intersection) && left < count; ++left) {
      for (const Tree& right : rights) {
        add_piece(found.emplace_back(applied(Op::intersection, {found[left], right})));
      }
    }
    found.insert(found.end(), rights.begin(), rights.end());
    found.resize(std::min(found.size(), largest_pool));
    return found;
  }

  void add(const Tree& language) {
    Trees variables;
    if (languages.size() < largest_pool && shapes_.insert(shape_of(language, variables)).second) {
      languages.push_back(language);
    }
  }

 private:
  void add_piece(const Tree& piece) {
    add(relaxed(piece));
    add(piece);
    for (auto end = piece.parts.begin() + 1; piece.is(Op::concat) && end != piece.parts.end(); ++end) {
      add(end == piece.parts.begin() + 1 ? piece.parts[0] : applied(Op::concat, {piece.parts.begin(), end}));
    }
  }

  Trees pieces_on_the_way(const Tree& normal) {
    add(normal);
    const Tree symbol = fresh_.label();
    std::set<std::string> seen;
    Trees found;
    for (Trees open = {normal}; !open.empty() && found.size() < largest_pool;) {
      const Pieces pieces = pieces_of(open.back(), fresh_);
      open.pop_back();
      for (const Piece& piece : pieces) {
        Trees variables;
        if (piece.language.form == Form::empty_word ||
            !seen.insert(shape_of(piece.language, variables)).second) {
          continue;
        }
        add_piece(found.emplace_back(piece.language));
        for (const Piece& shorter : without_last(piece.language, symbol, fresh_)) {
          open.push_back(shorter.language);
        }
      }
    }
    return found;
  }

  Fresh& fresh_;
  std::set<std::string> shapes_;
};

/// With a variable of its own at each occurrence.
void rename_apart(Tree& language, Fresh& fresh, std::size_t& count) {
  if (language.form == Form::variable) {
    language = fresh.variable(language.sort,
                              count < 4 ? std::string(1, "pmno"[count]) : "p" + std::to_string(count));
    ++count;
  }
  for (Tree& part : language.parts) {
    rename_apart(part, fresh, count);
  }
}

}  // namespace

bool is_made_of_others(const Tree& pooled) { return pooled.parts[0].is(Op::intersection); }

Trees pool_of_languages(Fresh& fresh) {
  const Construction& construction = fresh.construction();
  LanguagePool pool(fresh);
  pool.add({Form::empty_word});
  pool.visit(construction.expression.value(), false);
  for (const Hint& hint : construction.hints) {
    pool.visit(hint.language, false);
  }
  if (const std::optional<Tree> whole = normalized(construction.expression.value(), construction)) {
    pool.add(*whole);
  }
  std::stable_sort(pool.languages.begin(), pool.languages.end(), [](const Tree& left, const Tree& right) {
    return nodes_in(left).size() < nodes_in(right).size();
  });
  Trees result;
  for (Tree& language : pool.languages) {
    std::size_t count = 0;
    rename_apart(language, fresh, count);
    result.push_back(has(language, result.size() + 2));
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
