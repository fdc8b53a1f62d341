// Writes a regex in any dialect.
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <variant>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/regex/regex.hpp>

namespace kleenecheck {
namespace {

using detail::NodeId;
using detail::RegexNode;
using Kind = RegexNode::Kind;

enum class Binding { alternatives, sequence, postfix, atom };

struct Notation {
  std::string_view bar;
  std::string_view empty_word;
  std::string_view empty_set;
  /// Its operators.
  std::string_view special;
};

constexpr std::array<Notation, 3> notations = {
    {{"|", "()", "[]", "()*+?|[]{}.<\\"}, {" ∪ ", "ε", "∅", "()*+{}<\\⋃◦⋅∑"}, {"+", "λ", "∅", "()*+<\\!"}}};

std::string escaped(const std::string& character, std::string_view special, bool may_be_operator = false) {
  if (detail::printable(character) != character) {
    const std::uint32_t code = detail::code_of(character);
    return code > 0xFF ? fmt::format("\\u{:04x}", code) : fmt::format("\\x{:02x}", code);
  }
  const bool is_special = special.find(character) != std::string_view::npos ||
                          (may_be_operator && detail::is_mistakable(character));
  return is_special ? "\\" + character : character;
}

class Printer {
 public:
  Printer(const Regex& regex, Dialect dialect, std::string_view open = "(", detail::SpellSymbols spell = {})
      : nodes_(regex.nodes()),
        dialect_(dialect),
        notation_(notations.at(static_cast<std::size_t>(dialect))),
        open_(open),
        spell_(std::move(spell)) {}

  std::string print(const Budget& budget) && {
    pending_.emplace_back(Place{nodes_.root, Binding::alternatives});
    while (!pending_.empty()) {
      const Piece piece = pending_.back();
      pending_.pop_back();
      if (const auto* place = std::get_if<Place>(&piece)) {
        expand(*place);
      } else {
        text_ += std::get<std::string_view>(piece);
      }
      budget.admit_cells(text_.size());
    }
    return std::move(text_);
  }

 private:
  /// A node, and how tightly it must bind to stand there without parentheses.
  struct Place {
    NodeId node;
    Binding binding;
  };
  using Piece = std::variant<std::string_view, Place>;

  void emit(Place place, Binding binding, std::initializer_list<Piece> pieces) {
    if (binding < place.binding) {
      text_ += open_;
      pending_.emplace_back(")");
    }
    pending_.insert(pending_.end(), std::rbegin(pieces), std::rend(pieces));
  }

  void expand(Place place) {
    const RegexNode& node = nodes_.all[place.node];
    const Place operand{node.left, spell_ ? Binding::atom : Binding::postfix};
    switch (node.kind) {
      case Kind::symbols:
        return print_symbols(nodes_.symbols_of(node), place.binding);
      case Kind::empty_word:
        return spell_ ? emit(place, Binding::atom, {open_, ")"})
                      : emit(place, Binding::postfix, {notation_.empty_word});
      case Kind::star:
        return emit(place, Binding::postfix, {operand, "*"});
      case Kind::plus:
        return dialect_ == Dialect::jflap
                   ? emit(place, Binding::sequence, {Place{node.left, Binding::sequence}, operand, "*"})
                   : emit(place, Binding::postfix, {operand, dialect_ == Dialect::re ? "+" : "⁺"});
      case Kind::optional:
        if (spell_ && emit_counted(place)) {
          return;
        }
        return dialect_ == Dialect::re
                   ? emit(place, Binding::postfix, {operand, "?"})
                   : emit(place, Binding::alternatives,
                          {Place{node.left, Binding::alternatives}, notation_.bar, notation_.empty_word});
      case Kind::union_of:
        return emit(place, Binding::alternatives,
                    {Place{node.left, Binding::alternatives}, notation_.bar,
                     Place{node.right, Binding::alternatives}});
      case Kind::concat:
        return emit(place, Binding::sequence,
                    {Place{node.left, Binding::sequence}, Place{node.right, Binding::sequence}});
    }
  }

  /// x(x(x)?)? as x{0,3}, if it is long. Real dialects limit how deep groups may lie, and POSIX a count.
  bool emit_counted(Place place) {
    constexpr std::size_t fewest = 16;
    constexpr std::size_t most = 255;
    const RegexNode& first = nodes_.all[nodes_.all[place.node].left];
    std::size_t copies = 1;
    NodeId inner = nodes_.all[place.node].left;
    for (; first.kind == Kind::concat && inner != first.left; ++copies) {
      const RegexNode& row = nodes_.all[inner];
      if (row.kind != Kind::concat || row.left != first.left ||
          nodes_.all[row.right].kind != Kind::optional) {
        return false;
      }
      inner = nodes_.all[row.right].left;
    }
    if (copies < fewest) {
      return false;
    }
    emit(place, Binding::sequence, {});
    for (; copies > 0; copies -= std::min(copies, most)) {
      pending_.emplace_back(counts_.emplace_back(fmt::format("{{0,{}}}", std::min(copies, most))));
      pending_.emplace_back(Place{first.left, Binding::atom});
    }
    return true;
  }

  std::string spelled(const std::string& symbol) const {
    const std::vector<std::string> characters = detail::characters(symbol);
    if (characters.size() == 1) {
      return escaped(symbol, notation_.special, true);
    }
    std::string name = "<";
    for (const std::string& character : characters) {
      name += escaped(character, "<>\\|∪+*?()");
    }
    return name + ">";
  }

  /// `[0-9x]`.
  static std::string as_class(const std::vector<std::string>& symbols) {
    std::string text = "[";
    for (const auto& [first, last] : detail::runs_of_characters(symbols)) {
      constexpr std::string_view special = "[]^-\\";
      text += escaped(first, special) + (first == last ? "" : "-" + escaped(last, special));
    }
    return text + "]";
  }

  std::string as_ranges(const detail::CharSet& set) const {
    if (dialect_ != Dialect::re) {
      throw InputError("this dialect has no ranges, and so cannot hold a class of this many characters");
    }
    const auto end = [](char32_t code) {
      return code > '~' && code <= 0xFFFF ? fmt::format("\\u{:04x}", std::uint32_t{code})
                                          : escaped(detail::encoded(code), "[]^-\\");
    };
    std::string text = "[";
    for (const detail::CharRange range : set.ranges()) {
      text += end(range.first) + (range.first == range.last ? "" : "-" + end(range.last));
    }
    return text + "]";
  }

  /// None if they are too many to list.
  static Word members_of(const detail::CharSet& set) {
    Word members;
    for (const detail::CharRange range :
         set.ranges().first(set.size() > detail::most_listed_characters ? 0 : set.ranges().size())) {
      std::ranges::move(detail::character_range(range.first, range.last), std::back_inserter(members));
    }
    return members;
  }

  void print_symbols(std::span<const Symbol> symbols, Binding binding) {
    if (spell_) {
      text_ += spell_(symbols);
      return;
    }
    const Alphabet& alphabet = nodes_.alphabet;
    const detail::CharSet set = detail::has_ranges(alphabet)
                                    ? detail::characters_of(alphabet, symbols) - detail::CharSet::surrogates()
                                    : detail::CharSet();
    std::vector<std::string> names = members_of(set);
    for (const Symbol symbol : symbols) {
      if (symbol == detail::other_symbol(alphabet)) {
        throw InputError("a regex cannot hold an edge for any other symbol");
      }
      if (set.size() <= detail::most_listed_characters &&
          detail::is_surrogate(detail::lone_code(alphabet.name(symbol)).value_or(0))) {
        throw InputError("this dialect cannot hold a surrogate, which this language has in its words");
      }
      names.insert(names.end(),
                   detail::has_ranges(alphabet) && detail::lone_code(alphabet.name(symbol)) ? 0 : 1,
                   alphabet.name(symbol));
    }
    const auto is_character = [](const std::string& name) { return detail::character_count(name) == 1; };
    if (set.size() > detail::most_listed_characters) {
      std::ranges::transform(names, names.begin(),
                             [&](const std::string& name) { return "|" + spelled(name); });
      text_ += names.empty() ? as_ranges(set) : "(" + as_ranges(set) + detail::join(names, "") + ")";
    } else if (names.empty()) {
      text_ += notation_.empty_set;
    } else if (dialect_ == Dialect::re && names.size() > 2 && std::ranges::all_of(names, is_character)) {
      text_ += as_class(names);
    } else {
      std::transform(names.begin(), names.end(), names.begin(),
                     [&](const std::string& name) { return spelled(name); });
      const std::string listed = detail::join(names, notation_.bar);
      text_ += names.size() > 1 && binding > Binding::alternatives ? "(" + listed + ")" : listed;
    }
  }

  const detail::RegexNodes& nodes_;
  Dialect dialect_;
  const Notation& notation_;
  std::string_view open_;
  detail::SpellSymbols spell_;
  std::vector<Piece> pending_;
  /// The texts of those pieces that are no constants.
  std::deque<std::string> counts_;
  std::string text_;
};

}  // namespace

std::string detail::format_regex_by(const Regex& regex, std::string_view open, const SpellSymbols& spell,
                                    const Budget& budget) {
  budget.admit_states(regex.size());
  return Printer(regex, Dialect::re, open, spell).print(budget);
}

std::string format_regex(const Regex& regex, Dialect dialect, const Budget& budget) {
  budget.admit_states(regex.size());
  return Printer(regex, dialect).print(budget);
}

}  // namespace kleenecheck
