// Works one definition out for given arguments. `conjoin` narrows boxes by a condition, and leaves pending
// what ties several variables. `settle` then does away with each of those, exactly if it can.
#pragma once

#include <bit>
#include <forward_list>

#include <kleenecheck/model/definitions/exact/exact.hpp>
#include <kleenecheck/model/definitions/exact/lengths.hpp>

namespace kleenecheck::detail::exact {

/// A language, between two pieces.
struct Bounds {
  Piece lower;
  /// Nothing if `lower` is exact.
  std::optional<Piece> upper{};
  /// What its complement is over.
  Alphabet alphabet{};
  /// For a parameter, the automaton as it was given.
  const Nfa* given = nullptr;

  const Piece& bound(bool is_upper) const { return is_upper && upper ? *upper : lower; }
};

/// An answer, between two.
struct Verity {
  bool surely;
  bool possibly;
  /// Where those two differ: what the short words say, if they say anything.
  std::optional<bool> by_short_words{};
  std::optional<Word> evidence{};
  std::vector<bool> accepted{};
};

/// Values of the variables: each in its language, and such that all that is pending holds.
struct Box {
  struct Slot {
    /// Never empty. Null for all words.
    const Piece* language = nullptr;
    /// If the variable is known.
    const Text* word = nullptr;
    std::int64_t number = 0;
    /// How much of the length that is tried this variable has used, and whether it shows in the result.
    std::uint8_t spent = 0;
    bool is_visible = false;
  };

  struct Pending {
    const Node* atom;
    bool holds;
  };

  absl::InlinedVector<Slot, 6> slots{};
  Mask known = 0;
  absl::InlinedVector<Pending, 3> pending{};
  std::vector<std::pair<Unknown, std::int64_t>> measures{};
  /// The variable whose words are wanted, and those words if they are a concatenation.
  std::optional<std::size_t> result{};
  std::optional<Row> row{};
};

using Boxes = std::vector<Box>;

class Solver {
 public:
  Solver(Kit& kit, const Definition& definition, Consult consult);

  // calls.cpp
  void bind(const Application& use);
  Bounds language() { return language(definition_.body, base_); }  // NOLINT(misc-no-recursion)
  Verity verity(const Node& condition);
  Argument argument(const Node& tree, Variable::Type type);

 private:
  /// A stretch of a pattern: a word, or the image of a variable or of its reverse.
  struct Item {
    Text word{};
    std::optional<std::size_t> variable{};
    bool is_mirrored = false;
    const Images* images = nullptr;
  };

  struct Items {
    /// It is `open` while an exponent is not known.
    enum class Are { defined, undefined, open };

    Are are = Are::defined;
    absl::InlinedVector<Item, 4> items{};

    bool is_ground() const {
      return are != Are::open &&
             std::ranges::none_of(items, [](const Item& item) { return item.variable.has_value(); });
    }
    Text word() const { return items.empty() ? Text() : items[0].word; }
  };

  /// A term's value where the conditions hold. Nothing if it has a negative exponent.
  struct Branch {
    System conditions;
    std::optional<Linear> value;
  };
  using Branches = std::optional<std::vector<Branch>>;

  using Sink = absl::FunctionRef<void(Box&&, const States&)>;

  // calls.cpp
  Bounds language(const Node& tree, const Box& box);
  const Bounds& remembered_language(const Node& tree, const Box& box);
  Bounds built(const Node& builder, const Box& box);
  Bounds builtin_language(const Node& call, const Box& box);
  Solver callee_of(const Node& call, const Box& box);
  Verity answer(const Node& call, const Box& box);
  Answer ask(const Step& step, const Bounds& first, const Bounds* second, bool is_upper);
  Verity builtin_answer(const Node& call, const Box& box);
  void set_word(std::size_t variable, const Text& word);
  Text ground_word(const Node& pattern, const Box& box);
  std::int64_t ground_number(const Node& term, const Box& box);

  // patterns.cpp
  Items flatten(const Node& pattern, const Box& box);
  void flatten_repeat(const Node& repeat, const Box& box, Items& into);
  void flatten_image(const Node& image, const Box& box, Items& into);
  static void append(Item item, Items& into);
  bool is_free(const Item& item, const Box& box) const;
  std::optional<States> passed(std::span<const Item> items, const Box& box, const Nfa& graph, States states);
  std::vector<std::pair<Piece, States>> stretches(const Item& item, const Box& box, const Nfa& graph,
                                                  const States& from,
                                                  absl::FunctionRef<States(State)> ends_after, bool is_last);
  void guess(std::span<const Item> items, Box box, const Piece& piece, States states, bool is_open_ended,
             Sink sink);
  void require_in(const Items& items, const Piece& piece, Boxes& boxes);
  Row row_of(const Items& items, const Box& box);
  Row result_of(const Box& box);

  // terms.cpp
  Branches branches_of(const Node& term, const Box& box);
  Branches measure_of(const Node& term, const Box& box);
  void add_remainders(const System& conditions, const Linear& value, std::int64_t modulus,
                      std::vector<Branch>& into);
  bool add_branches(Kind kind, System conditions, const Linear& left, const Linear& right,
                    std::vector<Branch>& into);
  std::optional<Systems> systems_of(const Box::Pending& comparison, const Box& box);

  // conditions.cpp
  void conjoin(const Node& condition, bool holds, Boxes& boxes);
  void conjoin_parts(const Node& condition, bool holds, Boxes& boxes);
  bool conjoin_words(const Node& atom, bool holds, Boxes& boxes);
  bool conjoin_comparison(const Node& atom, bool holds, Boxes& boxes);
  void conjoin_question(const Node& call, bool holds, Boxes& boxes);
  bool subtract(const Node& condition, Boxes& boxes);
  void complement(std::span<const Box* const> boxes, Mask variables, Box around, Boxes& into);
  void restrict_ranges(const Node& variables, Boxes& boxes);
  bool narrow(Box& box, std::size_t variable, const Piece* language);
  const Piece& language_of(const Box& box, std::size_t variable);
  const Variable& variable_at(std::size_t variable) const;
  static Box blank(const Box& box);

  // settling.cpp. Each rule that applies replaces the box, and returns true.
  void settle(Box box, Mask kept, Boxes& into);
  Boxes solved(const Node& condition, Box box, Mask kept);
  void retry(Box box, Boxes& into);
  static Mask held_beside(const Box& box, Mask kept, Mask pending);
  bool concatenate(Box& box, Mask kept, Boxes& into);
  bool substitute(Box& box, Mask kept, Boxes& into);
  bool solve_lengths(Box& box, Mask kept, Boxes& into);
  bool solve_component(Box& box, Mask held, Mask component, std::span<const std::optional<Systems>> systems,
                       Boxes& into);
  bool name_a_power(Box& box, Boxes& into);
  static std::size_t fresh_variable(Box& box, const Piece* language);

  // blocks.cpp. A track is a block's pattern, and the language of all its blocks in a row.
  using Tracks = std::vector<std::pair<Items, const Piece*>>;
  Tracks tracks_of(const Node& blocks, const Box& box, const Node* output);
  bool multiply_blocks(Box& box, Mask kept, Boxes& into);
  Piece run_blocks(const Node& blocks, const Box& box, const Node* output);

  // actions.cpp
  bool find_readers(const Node& tree, std::size_t variable, const Box& box, std::vector<Nfa>& graphs);
  bool try_actions(const Box& box, std::size_t variable, Boxes& into);

  // trials.cpp
  void try_values(Box box, Mask kept, Boxes& into);
  std::size_t variable_to_try(const Box& box, Mask visible) const;
  void try_short_values(const Box& box, std::size_t variable, std::size_t room, Boxes& into);
  void try_measures(const Box& box, Unknown unknown, std::size_t room, Boxes& into);
  void let_through(Box box, std::size_t variable, std::size_t room, Boxes& into);
  const Piece* longer_than(std::size_t length, Symbol counted, bool with_the_empty_word = false);

  const Piece* keep(Piece piece) { return &pieces_.emplace_front(std::move(piece)); }
  const Node* keep(Node tree) { return &nodes_.emplace_front(std::move(tree)); }

  Kit& kit_;
  const Definition& definition_;
  Consult consult_;
  Alphabet sigma_;
  /// By variable.
  absl::InlinedVector<std::pair<std::size_t, Bounds>, 2> operands_;
  std::map<std::size_t, Images> maps_;
  /// It knows the other parameters.
  Box base_;

  /// Which bound is being worked out, and whether that has made a difference.
  bool is_upper_ = false;
  bool is_inexact_ = false;
  /// Whether it is neither, but what the short values alone give.
  bool is_short_ = false;

  std::map<const Node*, const Bounds*> remembered_;
  std::forward_list<Bounds> languages_;
  std::forward_list<Piece> pieces_;
  std::forward_list<Node> nodes_;
  std::forward_list<Text> texts_;
  std::forward_list<Images> images_;
};

inline std::size_t lowest(Mask variables) { return static_cast<std::size_t>(std::countr_zero(variables)); }

/// Whether it is the equation between the result and its pattern.
inline bool is_result(const Box& box, const Box::Pending& pending) {
  return box.result && pending.atom->kind == Kind::same &&
         lone_variable(pending.atom->parts[0]) == box.result;
}

/// The variables that keep a pattern from being a concatenation of languages.
Mask repeated_in(const Node& pattern);

inline bool is_comparison(const Node& atom) {
  return atom.kind == Kind::equal || atom.kind == Kind::unequal || atom.kind == Kind::less ||
         atom.kind == Kind::at_most;
}

/// For an associative operation, or any other built-in one on languages alone.
Piece combined(Kit& kit, std::string_view name, std::span<const Piece* const> operands);

}  // namespace kleenecheck::detail::exact
