// Simplifies a description's pattern and condition.
#include <kleenecheck/model/notation/letter_roles.hpp>
#include <kleenecheck/model/notation/values.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_nodes = 4000;

/// Whether every word that `pattern` can stand for is made of `symbols`.
bool stays_within(const Description& description, const Node& pattern, const Letters& symbols) {
  for (const Node* part : nodes_of(pattern)) {
    Letters used = part->is_word() ? description.words[part->index()].symbols : "";
    used += part->kind == Kind::symbol ? *fixed_word(*part) : "";
    if (used.find_first_not_of(symbols) != Letters::npos) {
      return false;
    }
  }
  return true;
}

/// Uses one equation `w = PATTERN`, if there is one. What stays of it says that the pattern has no negative
/// exponent.
bool use_equation(Description& description) {
  std::vector<Node> conjuncts = flattened(description.condition, Kind::all);
  for (Node& equation : conjuncts) {
    for (std::size_t side = 0; equation.kind == Kind::same && side < 2; ++side) {
      const std::vector<Node> name = flattened(equation.parts[side], Kind::sequence);
      const Node value = equation.parts[1 - side];
      if (name.size() != 1 || name[0].kind != Kind::word || occurrences_of_word(value, name[0].index()) > 0 ||
          !stays_within(description, value, description.words[name[0].index()].symbols)) {
        continue;
      }
      equation = has_a_word(value);
      Description changed = description;
      changed.condition = node(Kind::all, conjuncts);
      substitute(changed, name[0], value);
      const bool is_small =
          nodes_of(changed.pattern).size() + nodes_of(changed.condition).size() < most_nodes;
      if (is_small) {
        description = std::move(changed);
      }
      return is_small;
    }
  }
  return false;
}

/// Whether the order of the word's symbols cannot matter.
bool is_only_counted(const Description& description, std::size_t word) {
  for (const Node& item : flattened(description.pattern, Kind::sequence)) {
    const Node* base = &item;
    while (base->kind == Kind::repeat) {
      base = base->parts.data();
    }
    if (occurrences_of_word(*base, word) > 0) {
      return false;
    }
  }
  for (const Node* root : {&description.pattern, &description.condition}) {
    for (const Node* part : nodes_of(*root)) {
      const bool sees_order =
          part->compares_words() || (part->kind == Kind::count && part->parts[1].parts.size() > 1);
      if (sees_order && occurrences_of_word(*part, word) > 0) {
        return false;
      }
    }
  }
  return true;
}

/// A word whose order cannot matter might as well be sorted.
void sort_words(Description& description) {
  for (std::size_t word = description.words.size(); word-- > 0;) {
    if (description.words[word].symbols.size() > 1 && !is_only_counted(description, word)) {
      continue;
    }
    Node sorted;
    const bool is_used =
        occurrences_of_word(description.pattern, word) + occurrences_of_word(description.condition, word) > 0;
    for (const char letter : is_used ? description.words[word].symbols : "") {
      sorted.parts.push_back(node(Kind::repeat, {literal({letter}), description.add_number()}));
    }
    substitute(description, word_at(word), sorted);
    substitute(description, word_at(description.words.size() - 1), word_at(word));
    description.words[word] = description.words.back();
    description.words.pop_back();
  }
}

/// Where a word lies in the text depends on the exponents, so they must not depend on what it holds.
void name_counting_exponents(Description& description) {
  std::vector<Node> conjuncts = {description.condition};
  for (std::vector<Node*> open = {&description.pattern}; !open.empty();) {
    Node& next = *open.back();
    open.pop_back();
    if (next.kind == Kind::repeat) {
      bool counts = false;
      for (const Node* part : nodes_of(next.parts[1])) {
        counts = counts || part->kind == Kind::count;
      }
      if (counts) {
        const Node name = description.add_number();
        conjuncts.push_back(node(Kind::equal, {name, next.parts[1]}));
        next.parts[1] = name;
      }
      open.push_back(next.parts.data());
    } else {
      for (Node& part : next.parts) {
        open.push_back(&part);
      }
    }
  }
  description.condition = node(Kind::all, std::move(conjuncts));
}

}  // namespace

void simplify(Description& description) {
  while (use_equation(description)) {
  }
  sort_words(description);
  name_counting_exponents(description);
}

}  // namespace kleenecheck::detail
