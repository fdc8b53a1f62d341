// Brings the condition of braces into cases without disjunctions, and sorts what each case says.
#include <bit>

#include <kleenecheck/solver/prove/claims/translator.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::rules {
namespace {

struct Conjunction {
  Mask variables = 0;
  std::vector<Node> atoms{};
};

using Conjunctions = std::vector<Conjunction>;

/// The same as its negation. No exponent that has a net is negative, so every comparison has one.
Node opposite_of(const Node& atom) {
  static const std::map<Kind, Kind> opposites = {
      {Kind::equal, Kind::unequal}, {Kind::unequal, Kind::equal},  {Kind::less, Kind::at_most},
      {Kind::at_most, Kind::less},  {Kind::same, Kind::different}, {Kind::different, Kind::same}};
  const auto has_an_image = [](const Node* part) { return part->kind == Kind::image; };
  if (!opposites.contains(atom.kind) || std::ranges::any_of(nodes_of(atom), has_an_image)) {
    return node(Kind::negation, {atom});
  }
  return node(opposites.at(atom.kind), {atom.parts[1], atom.parts[0]});
}

Conjunctions cases_of_atom(const Node& atom) {
  const bool has_a_remainder = std::ranges::count(nodes_of(atom), Kind::modulo, &Node::kind) > 0;
  if (atom.kind == Kind::unequal && std::popcount(free_in(atom)) > 1 && !has_a_remainder) {
    return {{0, {node(Kind::less, atom.parts)}}, {0, {node(Kind::less, {atom.parts[1], atom.parts[0]})}}};
  }
  return {{0, {atom}}};
}

Conjunctions cases_of(const Node& condition, bool is_negated) {
  constexpr std::size_t most_cases = 16;
  if (condition.kind == Kind::negation) {
    return cases_of(condition.parts[0], !is_negated);
  }
  if (condition.kind == Kind::some && !is_negated) {
    Conjunctions cases = cases_of(condition.parts[1], false);
    std::ranges::for_each(cases, [&](Conjunction& each) { each.variables |= free_in(condition.parts[0]); });
    return cases;
  }
  if (condition.kind != Kind::all && condition.kind != Kind::any) {
    return cases_of_atom(is_negated ? opposite_of(condition) : condition);
  }
  const bool needs_all = (condition.kind == Kind::all) != is_negated;
  Conjunctions cases(needs_all ? 1 : 0);
  for (const Node& part : condition.parts) {
    const Conjunctions earlier = needs_all ? std::exchange(cases, {}) : Conjunctions(1);
    for (const Conjunction& next : cases_of(part, is_negated)) {
      for (Conjunction both : earlier) {
        both.variables |= next.variables;
        both.atoms.insert(both.atoms.end(), next.atoms.begin(), next.atoms.end());
        cases.push_back(std::move(both));
      }
    }
    if (cases.size() > most_cases) {
      throw OutOfReach("the claim has too many cases");
    }
  }
  return cases;
}

class Sorter {
 public:
  Sorter(const Problem& problem, const Conjunction& conjunction, Setting setting, Translator& translator)
      : translator_(translator),
        setting_(std::move(setting)),
        outside_(setting_),
        sorted_{problem.pattern, problem.variables | conjunction.variables, problem.memberships},
        loose_(problem.is_denied ? problem.variables : 0) {
    for (std::size_t place = 0; place < setting_.definition.variables.size(); ++place) {
      const Variable& variable = setting_.definition.variables[place];
      const auto is_in_sigma = [&](const Node& atom) {
        return atom.kind == Kind::member && atom.parts[1].kind == Kind::alphabet &&
               lone_variable(atom.parts[0]) == place;
      };
      // A group has no name.
      if ((sorted_.variables & ~loose_ & bit_of(place)) != 0 && !variable.name.empty() &&
          std::ranges::any_of(conjunction.atoms, is_in_sigma)) {
        sorted_.labels.push_back(translator.unknown({}, variable.name));
        setting_.words[place] = {{Item::Is::label, place, false, sorted_.labels.back()}};
        sorted_.conditions.push_back(is_among(sorted_.labels.back(), translator.terms_of(symbols_for(place)),
                                              translator.fresh.construction()));
      }
    }
    std::ranges::for_each(conjunction.atoms, [&](const Node& atom) { take(atom); });
  }

  Union language() && {
    while (use_an_equation()) {
    }
    std::ranges::for_each(atoms_, [&](const Node& atom) { sort(atom); });
    Union result{{{translator_.lined_up(sorted_, setting_)}}, translator_.fresh.construction().symbols};
    for (const auto& [subject, problem] : denials_) {
      require_whole(subject);
      result = translator_.without(result, translator_.solved(problem, outside_));
    }
    for (const Union& language : denied_languages_) {
      result = translator_.without(result, language);
    }
    return result;
  }

 private:
  /// `not some …`, about the one variable that it has from outside.
  struct Denial {
    Node subject;
    Problem problem;
  };

  Word symbols_for(std::size_t variable) const {
    Word symbols = setting_.definition.variables[variable].extra;
    symbols.insert(symbols.end(), setting_.extra.begin(), setting_.extra.end());
    return symbols;
  }

  Items items(const Node& pattern) const { return items_of(pattern, setting_, translator_.fresh); }

  std::optional<Tree> label_of(const Node& pattern) const {
    const Items row = items(pattern);
    return row.size() == 1 && row[0].is == Item::Is::label ? std::optional(row[0].term) : std::nullopt;
  }

  void take(const Node& atom) {
    if (atom.kind == Kind::blocks) {
      if (std::exchange(sorted_.blocks, atom)) {
        throw OutOfReach("the claim has two rows of blocks");
      }
    } else if (atom.kind == Kind::negation && atom.parts[0].kind == Kind::some) {
      const Mask subject = free_in(atom) & sorted_.variables;
      if (!std::has_single_bit(subject)) {
        throw OutOfReach("a negation is not about the whole word of its braces");
      }
      const Node word = word_at(static_cast<std::size_t>(std::countr_zero(subject)));
      denials_.push_back({word, {word, atom.parts[0], subject, {}, true}});
    } else {
      atoms_.push_back(atom);
    }
  }

  /// Whether the pattern may stand for the variable everywhere.
  bool can_replace(std::size_t variable, const Node& pattern) const {
    const Mask kept = (sorted_.blocks ? free_in(*sorted_.blocks) : 0) | free_in(pattern);
    const Word allowed = symbols_for(variable);
    const auto is_allowed = [&](const std::string& symbol) {
      return std::ranges::count(allowed, symbol) > 0;
    };
    return (sorted_.variables & ~kept & bit_of(variable)) != 0 && !setting_.words.contains(variable) &&
           ((loose_ & bit_of(variable)) != 0 ||
            std::ranges::all_of(symbols_of(pattern, setting_.definition), is_allowed));
  }

  bool use_an_equation() {
    for (auto atom = atoms_.begin(); atom != atoms_.end(); ++atom) {
      for (std::size_t side = 0; atom->kind == Kind::same && side < 2; ++side) {
        const std::optional<std::size_t> variable = lone_variable(atom->parts[side]);
        if (const Node value = atom->parts[1 - side]; variable && can_replace(*variable, value)) {
          atoms_.erase(atom);
          replace(*variable, value);
          return true;
        }
      }
    }
    return false;
  }

  void replace(std::size_t variable, const Node& value) {
    if (std::ranges::count(nodes_of(value), Kind::image, &Node::kind) > 0) {
      throw OutOfReach("an image is part of the result or of an equation");
    }
    // That throws if the value may have no word.
    items(value);
    const auto in = [&](Node& tree) { tree = substituted(tree, word_at(variable), value); };
    in(sorted_.pattern);
    std::ranges::for_each(atoms_, in);
    std::ranges::for_each(denials_, in, &Denial::subject);
    std::ranges::for_each(sorted_.memberships, in, &Membership::pattern);
    sorted_.variables &= ~bit_of(variable);
  }

  void require_whole(const Node& subject) const {
    if (flattened(subject, Kind::sequence) != flattened(sorted_.pattern, Kind::sequence)) {
      throw OutOfReach(
          "a negation is not about the whole word of its braces, nor about a dfa and a word over Σ");
    }
  }

  void sort_membership(const Node& member, bool is_denied) {
    const Node& pattern = member.parts[0];
    const std::optional<Tree> label = label_of(pattern);
    if (label && member.parts[1].kind == Kind::alphabet) {
      const Tree is_in =
          is_among(*label, translator_.terms_of(setting_.extra), translator_.fresh.construction());
      sorted_.conditions.push_back(is_denied ? no(is_in) : is_in);
      return;
    }
    const Union language = translator_.language(member.parts[1], outside_);
    const bool is_within_sigma = setting_.extra.empty() && symbols_of(pattern, setting_.definition).empty();
    if (const std::optional<Net> others =
            is_denied && is_within_sigma ? translator_.flipped(language) : std::nullopt) {
      sorted_.memberships.push_back({pattern, *others});
    } else if (is_denied) {
      require_whole(pattern);
      denied_languages_.push_back(language);
    } else if (language.parts.size() == 1 && language.parts[0].denied) {
      require_whole(pattern);
      sorted_.memberships.push_back({pattern, language.parts[0].kept});
      denied_languages_.push_back({{{language.parts[0].denied.value_or(Net())}}});
    } else {
      sorted_.memberships.push_back({pattern, Translator::one_net(language)});
    }
  }

  void sort_equation(const Node& atom) {
    const std::optional<Tree> left = label_of(atom.parts[0]);
    const std::optional<Tree> right = label_of(atom.parts[1]);
    if (left && right) {
      sorted_.conditions.push_back(atom.kind == Kind::same ? equal(*left, *right) : no(equal(*left, *right)));
    } else if (items(atom.parts[0]).empty() || items(atom.parts[1]).empty()) {
      const Node length = node(Kind::length, {node(Kind::sequence, atom.parts)});
      sort(node(atom.kind == Kind::same ? Kind::equal : Kind::unequal, {length, constant(0)}));
    } else if (atom.kind == Kind::same && (left || right)) {
      sorted_.memberships.push_back(
          {atom.parts[left ? 1 : 0], net_of_label(left.value_or(right.value_or(Tree())))});
    } else {
      throw OutOfReach("the claim compares two words");
    }
  }

  void sort(const Node& atom) {
    const Node& inner = atom.kind == Kind::negation ? atom.parts[0] : atom;
    if (inner.kind == Kind::member) {
      sort_membership(inner, atom.kind == Kind::negation);
    } else if (atom.compares_words()) {
      sort_equation(atom);
    } else if (atom.kind < Kind::equal || atom.kind > Kind::at_most) {
      throw OutOfReach("the claim asks a question, or denies something of blocks or of an image");
    } else if (Measurement measurement = measured(atom, setting_, translator_.fresh);
               measurement.membership) {
      sorted_.memberships.push_back(*measurement.membership);
    } else {
      sorted_.ties.push_back(std::move(measurement));
    }
  }

  Translator& translator_;
  Setting setting_;
  /// Without the symbols of these braces, which a net from elsewhere could not hold.
  Setting outside_;
  Sorted sorted_;
  /// The variable whose symbols are restricted elsewhere.
  Mask loose_;
  std::vector<Node> atoms_;
  std::vector<Denial> denials_;
  std::vector<Union> denied_languages_;
};

}  // namespace

Union Translator::solved(const Problem& problem, const Setting& setting) {
  Union result;
  for (const Conjunction& conjunction : cases_of(problem.condition, false)) {
    result = united(result, Sorter(problem, conjunction, setting, *this).language());
  }
  return result;
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
