// From the trees of a definition to nets. languages.cpp has the operations and the calls, conditions.cpp
// sorts the conditions of braces, braces.cpp lines their variables up, and blocks.cpp and lengths.cpp do what
// they say. Everything here throws OutOfReach for what has no net.
#pragma once

#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/solver/prove/claims/claims.hpp>

namespace kleenecheck::detail::rules {

/// A language.
struct Union {
  std::vector<Difference> parts{};
  /// The fixed symbols that its alphabet has besides Σ.
  Word extra{};
};

/// A part of a pattern.
struct Item {
  enum class Is {
    /// A variable.
    word,
    /// The image of one under the map `term`.
    image,
    /// One symbol.
    label,
    /// A word of the heading, or the image of a label.
    given,
  };

  Is is = Is::word;
  std::size_t variable = 0;
  bool is_mirrored = false;
  Tree term{};
};

using Items = std::vector<Item>;

/// A definition, and what its parameters stand for.
struct Setting {
  const Definition& definition;
  std::map<std::size_t, Union> operands{};
  /// Also the variables that are one symbol.
  std::map<std::size_t, Items> words{};
  std::map<std::size_t, std::size_t> maps{};
  Word extra{};
};

Items items_of(const Node& pattern, const Setting& setting, Fresh& fresh);

/// Close to how it was written.
std::string text_of(const Node& tree, const Definition& definition);

struct Membership {
  Node pattern;
  Net net;
};

/// The words of `pattern` for those values of `variables` that meet the condition and the memberships.
struct Problem {
  Node pattern;
  Node condition;
  Mask variables = 0;
  std::vector<Membership> memberships{};
  /// Whether the result is only taken from other words, so that it may have some with strange symbols.
  bool is_denied = false;
};

/// `visible * |x| + offset` against `hidden * |y|`.
struct Tie {
  enum class Relation { equal, at_least, at_most };

  std::int64_t visible = 1;
  std::int64_t hidden = 1;
  std::int64_t offset = 0;
  Relation relation = Relation::equal;

  /// With x and y swapped.
  Tie flipped() const;
};

/// What a comparison of lengths or of counts says: that a pattern is in a net, or that two variables are
/// tied.
struct Measurement {
  std::optional<Membership> membership{};
  std::array<std::size_t, 2> variables{};
  Tie tie{};
};

Measurement measured(const Node& comparison, const Setting& setting, Fresh& fresh);

/// A problem without disjunctions, equations of words, and negations.
struct Sorted {
  Node pattern;
  Mask variables = 0;
  std::vector<Membership> memberships{};
  std::vector<Measurement> ties{};
  /// On the symbols that variables stand for, and those unknowns.
  Trees conditions{};
  Trees labels{};
  std::optional<Node> blocks{};
};

class Translator {
 public:
  Translator(Style style, Fresh& source) : fresh(source), style_(style) {}

  Fresh& fresh;

  Union language(const Node& tree, const Setting& setting);
  Union solved(const Problem& problem, const Setting& setting);
  Net lined_up(const Sorted& problem, const Setting& setting);

  /// The words of the group at `shown`, where each group of the blocks is in its net, if it has one.
  Net blocks(const Node& blocks, const std::vector<std::optional<Net>>& nets, std::size_t shown,
             const Setting& setting);

  /// The words x that are so tied to some word y of the net.
  Net tied_to(const Net& net, const Tie& tie, const std::string& x, const std::string& y);

  Union united(const Union& left, const Union& right);
  Union without(Union kept, const Union& denied);

  /// Its complement over Σ, if it is the language of a dfa.
  std::optional<Net> flipped(const Union& language);

  static Net one_net(const Union& language);
  Net tidy(Net net) {
    return style_.grain != Style::Grain::fine ? coarsened(std::move(net), fresh) : pruned(std::move(net));
  }
  Trees terms_of(const Word& fixed) const;

  /// A state of that kind, with an unknown in each place. These are added to the list.
  Tree cut(const Net& net, std::size_t kind, Trees& unknowns);
  Tree unknown(Sort sort, const std::string& name);

  /// The same whenever it is asked for the same variable.
  bool chooses(const Variable* about);
  std::size_t choices() const { return choices_.size(); }

 private:
  Union builtin(const Node& call, const Setting& setting);
  Union boolean(std::string_view name, const Union& left, const Union& right);
  Net by_nets(const Node& call, std::string_view name, const std::vector<Union>& operands);
  Net unary(std::string_view name, const Net& net);
  Net quotient(const Net& net, const Net& by, bool is_left);
  Union called(const Node& call, const Setting& setting);

  Style style_;
  std::vector<const Variable*> choices_;
  std::size_t cuts_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace kleenecheck::detail::rules
