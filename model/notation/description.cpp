#include <kleenecheck/model/notation/description.hpp>

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): see description.hpp.
namespace kleenecheck::detail {
namespace {

int tightness_of(const Node& term) {
  switch (term.kind) {
    case Kind::add:
    case Kind::subtract:
      return 1;
    case Kind::multiply:
    case Kind::modulo:
      return 2;
    case Kind::power:
    case Kind::factorial:
      return 3;
    default:
      return term.value < 0 ? 0 : 4;
  }
}

std::string format_within(const Node& term, const std::vector<std::string>& numbers, int least_tightness) {
  if (tightness_of(term) < least_tightness) {
    return "(" + format_within(term, numbers, 0) + ")";
  }
  const auto part = [&](std::size_t place, int tightness) {
    return format_within(term.parts[place], numbers, tightness);
  };
  switch (term.kind) {
    case Kind::number:
      return numbers[term.index()];
    case Kind::add:
      return part(0, 1) + "+" + part(1, 1);
    case Kind::subtract:
      return part(0, 1) + "-" + part(1, 2);
    case Kind::multiply: {
      const bool drops_star = term.parts[0].kind == Kind::constant && term.parts[1].kind == Kind::number;
      return part(0, 2) + (drops_star ? "" : "*") + part(1, 3);
    }
    case Kind::modulo:
      return part(0, 2) + "%" + part(1, 3);
    case Kind::power:
      return part(0, 4) + "^" + part(1, 4);
    case Kind::factorial:
      return part(0, 4) + "!";
    case Kind::absolute:
      return "(|" + part(0, 0) + "|)";
    default:
      return std::to_string(term.value);
  }
}

}  // namespace

bool Node::operator==(const Node& other) const {
  bool is_equal = kind == other.kind && value == other.value && parts.size() == other.parts.size();
  for (std::size_t place = 0; is_equal && place < parts.size(); ++place) {
    is_equal = parts[place] == other.parts[place];
  }
  return is_equal;
}

Node Description::add_number(const std::string& name) {
  numbers.push_back(name);
  return number_at(numbers.size() - 1);
}

Letters Description::all_symbols() const {
  Letters result;
  for (const Symbol symbol : alphabet.symbols()) {
    result += static_cast<char>(symbol);
  }
  return result;
}

Word Description::spelled(const Letters& letters) const {
  Word result;
  for (const char letter : letters) {
    result.push_back(alphabet.name(static_cast<Symbol>(letter)));
  }
  return result;
}

Letters Description::letters_of(const Word& word) const {
  Letters letters;
  for (const std::string& symbol : word) {
    letters += static_cast<char>(alphabet.find(symbol).value());
  }
  return letters;
}

Node node(Kind kind, std::vector<Node> parts) { return {kind, 0, std::move(parts)}; }

Node literal(const Letters& letters) {
  Node result;
  for (const char letter : letters) {
    result.parts.push_back({Kind::symbol, letter});
  }
  return result;
}

std::optional<Letters> fixed_word(const Node& pattern) {
  constexpr std::size_t longest = 256;
  if (pattern.kind == Kind::symbol) {
    return Letters(1, static_cast<char>(pattern.value));
  }
  const bool is_repeat = pattern.kind == Kind::repeat;
  if (pattern.is_word() ||
      (is_repeat && (pattern.parts[1].kind != Kind::constant || pattern.parts[1].index() > longest))) {
    return std::nullopt;
  }
  Letters result;
  const std::optional<Letters> base = is_repeat ? fixed_word(pattern.parts[0]) : std::nullopt;
  // Even with the exponent 0 the base counts, since it may have no word at all.
  if (is_repeat && !base) {
    return std::nullopt;
  }
  for (std::size_t place = 0; place < (is_repeat ? pattern.parts[1].index() : pattern.parts.size());
       ++place) {
    const std::optional<Letters> part = is_repeat ? base : fixed_word(pattern.parts[place]);
    if (!part || result.size() + part->size() > longest) {
      return std::nullopt;
    }
    result += *part;
  }
  return result;
}

Node mirrored(Node pattern) {
  if (pattern.is_word()) {
    pattern.kind = pattern.kind == Kind::word ? Kind::mirrored_word : Kind::word;
  } else if (pattern.kind == Kind::repeat) {
    pattern.parts[0] = mirrored(std::move(pattern.parts[0]));
  } else if (pattern.kind == Kind::image || pattern.kind == Kind::mirrored_image) {
    pattern.kind = pattern.kind == Kind::image ? Kind::mirrored_image : Kind::image;
    pattern.parts[0] = mirrored(std::move(pattern.parts[0]));
  } else {
    std::reverse(pattern.parts.begin(), pattern.parts.end());
    for (Node& part : pattern.parts) {
      part = mirrored(std::move(part));
    }
  }
  return pattern;
}

std::vector<Node> flattened(const Node& node, Kind kind) {
  if (node.kind != kind) {
    return {node};
  }
  std::vector<Node> result;
  for (const Node& part : node.parts) {
    for (Node& inner : flattened(part, kind)) {
      result.push_back(std::move(inner));
    }
  }
  return result;
}

std::vector<const Node*> nodes_of(const Node& root) {
  std::vector<const Node*> result = {&root};
  for (std::size_t next = 0; next < result.size(); ++next) {
    for (const Node& part : result[next]->parts) {
      result.push_back(&part);
    }
  }
  return result;
}

std::size_t occurrences_of_word(const Node& root, std::size_t word) {
  std::size_t count = 0;
  for (const Node* part : nodes_of(root)) {
    count += static_cast<std::size_t>(part->is_word() && part->index() == word);
  }
  return count;
}

Node substituted(const Node& root, const Node& name, const Node& value) {
  if (root == name) {
    return value;
  }
  if (root.kind == Kind::mirrored_word && mirrored(root) == name) {
    return mirrored(value);
  }
  Node result{root.kind, root.value};
  for (const Node& part : root.parts) {
    result.parts.push_back(substituted(part, name, value));
  }
  return result;
}

void substitute(Description& description, const Node& name, const Node& value) {
  description.pattern = substituted(description.pattern, name, value);
  description.condition = substituted(description.condition, name, value);
}

std::int64_t scale_of(const Description& description) {
  std::int64_t largest = 1;
  for (const Node* root : {&description.pattern, &description.condition}) {
    for (const Node* part : nodes_of(*root)) {
      if (part->kind == Kind::constant) {
        largest = std::max(largest, part->value);
      }
    }
  }
  return 2 * largest + 2;
}

Letters root_of(const Letters& letters) { return letters.substr(0, (letters + letters).find(letters, 1)); }

std::string format_term(const Node& term, const std::vector<std::string>& numbers) {
  return format_within(term, numbers, 0);
}

std::string format_exponent(const Node& term, const std::vector<std::string>& numbers) {
  return format_within(term, numbers, 4);
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
