// Patterns as rows of items, and the trees of a definition as text.
#include <fmt/format.h>

#include <kleenecheck/solver/prove/claims/translator.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::rules {
namespace {

Items items_of_word(const Node& word, const Setting& setting) {
  const bool is_mirrored = word.kind == Kind::mirrored_word;
  const auto known = setting.words.find(word.index());
  if (known == setting.words.end()) {
    return {{Item::Is::word, word.index(), is_mirrored}};
  }
  if (is_mirrored && std::ranges::count(known->second, Item::Is::given, &Item::is) > 0) {
    throw OutOfReach("a word of the heading is reversed");
  }
  return is_mirrored ? Items(known->second.rbegin(), known->second.rend()) : known->second;
}

Item image_of(Item item, const Tree& map) {
  if (item.is == Item::Is::word) {
    return {Item::Is::image, item.variable, item.is_mirrored, map};
  }
  if (item.is != Item::Is::label) {
    throw OutOfReach("a map is applied to an image, or to a word of the heading");
  }
  return {Item::Is::given, 0, false, tree(Form::parameter, {std::move(item.term)}, map.index)};
}

}  // namespace

Items items_of(const Node& pattern, const Setting& setting, Fresh& fresh) {
  constexpr std::size_t most_items = 16;
  if (pattern.is_word()) {
    return items_of_word(pattern, setting);
  }
  if (pattern.kind == Kind::symbol) {
    const Word& symbols = fresh.construction().symbols;
    const auto place =
        std::ranges::find(symbols, setting.definition.symbols[pattern.index()]) - symbols.begin();
    return {{Item::Is::label, 0, false, {Form::fixed, static_cast<std::size_t>(place)}}};
  }
  const bool is_repeat = pattern.kind == Kind::repeat;
  if (pattern.kind == Kind::mirrored_image || (is_repeat && (pattern.parts[1].kind != Kind::constant ||
                                                             pattern.parts[1].index() - 1 >= most_items))) {
    throw OutOfReach("a pattern has a reversed image, or an exponent that is no small constant");
  }
  Items items;
  for (std::size_t place = 0; place < (is_repeat ? pattern.parts[1].index() : pattern.parts.size());
       ++place) {
    for (const Item& item : items_of(pattern.parts[is_repeat ? 0 : place], setting, fresh)) {
      items.push_back(pattern.kind == Kind::image
                          ? image_of(item, {Form::parameter, setting.maps.at(pattern.index())})
                          : item);
    }
  }
  return items.size() <= most_items ? items : throw OutOfReach("a pattern is too long");
}

std::string text_of(const Node& tree, const Definition& definition) {
  static const std::map<Kind, std::string> separators = {
      {Kind::sequence, " "}, {Kind::repeat, "^"},     {Kind::add, " + "},    {Kind::subtract, " - "},
      {Kind::multiply, "*"}, {Kind::modulo, " mod "}, {Kind::equal, " = "},  {Kind::unequal, " != "},
      {Kind::less, " < "},   {Kind::at_most, " <= "}, {Kind::same, " = "},   {Kind::different, " != "},
      {Kind::all, " and "},  {Kind::any, " or "},     {Kind::member, " in "}};
  Word parts;
  for (const Node& part : tree.parts) {
    const bool is_loose = part.parts.size() > 1 && tree.parts.size() > 1 &&
                          (part.kind == Kind::all || part.kind == Kind::any || tree.kind == Kind::repeat ||
                           (tree.kind >= Kind::subtract && tree.kind <= Kind::modulo));
    parts.push_back(fmt::format(fmt::runtime(is_loose ? "({})" : "{}"), text_of(part, definition)));
  }
  if (separators.contains(tree.kind)) {
    return tree.kind == Kind::sequence && parts.empty() ? "ε" : join(parts, separators.at(tree.kind));
  }
  switch (tree.kind) {
    case Kind::symbol:
      return "'" + definition.symbols[tree.index()] + "'";
    case Kind::word:
    case Kind::operand:
      return definition.variables[tree.index()].name;
    case Kind::mirrored_word:
      return "rev(" + definition.variables[tree.index()].name + ")";
    case Kind::image:
      return definition.variables[tree.index()].name + "(" + parts[0] + ")";
    case Kind::constant:
      return std::to_string(tree.value);
    case Kind::length:
      return "|" + parts[0] + "|";
    case Kind::count:
      return "count(" + join(parts, ", ") + ")";
    case Kind::negation:
      return "not (" + parts[0] + ")";
    case Kind::call:
      return definition.callee(tree).name + "(" + join(parts, ", ") + ")";
    default:
      return tree.kind == Kind::alphabet ? "Σ" : "…";
  }
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
