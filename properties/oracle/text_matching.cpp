// Where a regex of a real dialect matches in a text, by the definition of each operator. A node is a relation
// between the places of the text: concatenation composes two, and a repeat takes powers.
#include <kleenecheck/properties/oracle/oracle.hpp>

namespace kleenecheck::detail::oracle {
namespace {

using Places = Ends::value_type;

template <typename Holds>
Ends staying_where(std::size_t places, Holds holds) {
  Ends ends(places);
  for (std::size_t place = 0; place < places; ++place) {
    ends[place][place] = holds(place);
  }
  return ends;
}

Ends composed(const Ends& first, const Ends& second) {
  Ends ends(first.size());
  for (std::size_t start = 0; start < first.size(); ++start) {
    // No relation goes back, so the search begins at `start`.
    for (std::size_t middle = start, left = first[start].count(); left > 0; ++middle) {
      if (first[start].test(middle)) {
        ends[start] |= second[middle];
        --left;
      }
    }
  }
  return ends;
}

Ends united(Ends first, const Ends& second) {
  std::ranges::transform(first, second, first.begin(), std::bit_or());
  return first;
}

// The powers of a relation that never goes back stop changing once they outnumber the places.
Ends repeated(const Ends& once, const TextNode& node) {
  const Ends none = staying_where(once.size(), [](std::size_t /*place*/) { return true; });
  Ends ends = none;
  const auto apply = [&](Ends factor, std::uint64_t times) {
    for (times = std::min<std::uint64_t>(times, once.size()); times > 0; times /= 2) {
      if (times % 2 == 1) {
        ends = composed(ends, factor);
      }
      if (times > 1) {
        factor = composed(factor, factor);
      }
    }
  };
  apply(once, node.least);
  apply(united(none, once), node.most - node.least);
  return ends;
}

Ends ends_of(const TextNode& node, const TextRegex& regex, const std::vector<Ends>& earlier,
             const std::u32string& text) {
  const std::size_t places = text.size() + 1;
  switch (node.kind) {
    case TextNode::Kind::set: {
      Ends ends(places);
      for (std::size_t place = 0; place < text.size(); ++place) {
        ends[place][place + 1] = regex.sets[node.left].contains(text[place]);
      }
      return ends;
    }
    case TextNode::Kind::concat:
      return composed(earlier[node.left], earlier[node.right]);
    case TextNode::Kind::either:
      return united(earlier[node.left], earlier[node.right]);
    case TextNode::Kind::repeat:
      return repeated(earlier[node.left], node);
    case TextNode::Kind::ahead:
      return staying_where(
          places, [&](std::size_t place) { return earlier[node.left][place].any() != node.is_negative; });
    case TextNode::Kind::behind:
      return staying_where(places, [&](std::size_t place) {
        return std::ranges::any_of(earlier[node.left], [&](const Places& ends) { return ends[place]; }) !=
               node.is_negative;
      });
    default:
      return staying_where(places, [](std::size_t /*place*/) { return true; });
  }
}

}  // namespace

Ends matches_in(const TextRegex& regex, const Word& text) {
  std::u32string units;
  std::vector<std::size_t> places = {0};  // Those between whole characters.
  for (const std::string& character : text) {
    const char32_t code = lone_code(character).value_or(UINT32_MAX);
    if (regex.reads_code_units && code > 0xFFFF && code <= last_code_point) {
      units += {0xD7C0 + (code >> 10U), 0xDC00 + (code & 0x3FFU)};
    } else {
      units += code;
    }
    places.push_back(units.size());
  }
  if (units.size() >= Places().size()) {
    throw BudgetExceeded("a text is too long to match by the definition");
  }
  std::vector<Ends> all;
  all.reserve(regex.nodes.size());
  for (const TextNode& node : regex.nodes) {
    all.push_back(ends_of(node, regex, all, units));
  }
  Ends ends(places.size());
  for (std::size_t start = 0; start < (regex.is_sticky ? 1 : places.size()); ++start) {
    for (std::size_t end = start; end < places.size(); ++end) {
      ends[start][end] = all[regex.root][places[start]][places[end]];
    }
  }
  return ends;
}

}  // namespace kleenecheck::detail::oracle
