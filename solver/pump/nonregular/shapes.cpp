// Simple patterns in the place of a description's words.
#include <algorithm>
#include <set>

#include <kleenecheck/solver/pump/nonregular/word_families.hpp>

namespace kleenecheck::detail {
namespace {

/// A row of bases, each there once or any number of times.
struct Template {
  struct Part {
    Letters base;
    bool is_repeated = true;
  };

  std::size_t rank;
  std::vector<Part> parts;
};

/// Words whose powers have many of the factors that the description counts.
std::set<Letters> counted_bases(const Description& language, const Letters& symbols) {
  std::set<Letters> bases;
  for (const Node* part : nodes_of(language.condition)) {
    const Letters factor = part->kind == Kind::count ? *fixed_word(part->parts[1]) : "";
    if (factor.size() > 1 && factor.find_first_not_of(symbols) == Letters::npos) {
      bases.insert(root_of(factor));
      for (const char symbol : symbols) {
        bases.insert(root_of(factor + symbol));
      }
    }
  }
  return bases;
}

void add_two_symbol_templates(const Letters& c, const Letters& d, const Letters& symbols,
                              std::vector<Template>& all) {
  all.push_back({1, {{c}, {d}}});
  all.push_back({1, {{c}, {d, false}}});
  all.push_back({2, {{c}, {d, false}, {c}}});
  all.push_back({2, {{c + d}}});
  all.push_back({2, {{d, false}, {c}}});
  all.push_back({3, {{c + d}, {c, false}}});
  all.push_back({3, {{c}, {d, false}, {c}, {d, false}}});
  all.push_back({3, {{c}, {d}, {c}}});
  all.push_back({4, {{d, false}, {c}, {d, false}}});
  all.push_back({4, {{c + d}, {d + c}}});
  for (const char third : symbols) {
    if (third != c[0] && third != d[0]) {
      all.push_back({2, {{c}, {d}, {{third}}}});
    }
  }
}

std::vector<Template> templates_for(const Description& language, const Letters& symbols) {
  std::vector<Template> all = {{2, {}}};
  // Of many symbols, those that the description counts come first, and only the first few are combined.
  Letters chosen = symbols;
  std::stable_partition(chosen.begin(), chosen.end(), [&](char symbol) {
    const std::vector<const Node*> parts = nodes_of(language.condition);
    return std::ranges::any_of(parts, [&](const Node* part) { return *part == Node{Kind::symbol, symbol}; });
  });
  chosen.resize(std::min<std::size_t>(chosen.size(), 5));
  Template sorted{3, {}};
  for (const char c : chosen) {
    all.push_back({0, {{{c}}}});
    sorted.parts.push_back({{c}});
    for (const char d : chosen) {
      if (c != d) {
        add_two_symbol_templates({c}, {d}, chosen, all);
      }
    }
  }
  all.push_back(sorted);
  const std::set<Letters> bases = counted_bases(language, symbols);
  for (const Letters& first : bases) {
    for (const char symbol : chosen) {
      all.push_back({2, {{first}, {{symbol}}}});
    }
    for (const Letters& second : bases) {
      if (first != second) {
        all.push_back({1, {{first}, {second}}});
      }
    }
  }
  return all;
}

}  // namespace

std::vector<Description> shapes_of(const Description& language, std::size_t rank) {
  constexpr std::size_t most_shapes = 3000;
  std::vector<std::pair<Description, std::size_t>> partial = {{language, 0}};
  for (std::size_t word = 0; word < language.words.size(); ++word) {
    const bool is_last = word + 1 == language.words.size();
    const std::vector<Template> templates = templates_for(language, language.words[word].symbols);
    std::vector<std::pair<Description, std::size_t>> longer;
    for (const auto& [shape, used] : partial) {
      for (const Template& choice : templates) {
        if (used + choice.rank > rank || (is_last && used + choice.rank < rank) ||
            longer.size() == most_shapes) {
          continue;
        }
        Description& filled = longer.emplace_back(shape, used + choice.rank).first;
        Node value;
        for (const Template::Part& part : choice.parts) {
          value.parts.push_back(
              node(Kind::repeat, {literal(part.base), part.is_repeated ? filled.add_number() : constant(1)}));
        }
        substitute(filled, word_at(word), value);
      }
    }
    partial = std::move(longer);
  }
  std::vector<Description> shapes;
  for (auto& [shape, used] : partial) {
    if (used == rank) {
      shape.words.clear();
      shapes.push_back(std::move(shape));
    }
  }
  return shapes;
}

}  // namespace kleenecheck::detail
