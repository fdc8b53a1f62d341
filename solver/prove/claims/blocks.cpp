// Blocks. Between two of them, the net is in a hub, which holds one state for each group. One block is braces
// of its own, in which each group's pattern leads from its state in one hub to that in the next.
#include <kleenecheck/solver/prove/claims/translator.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::rules {
namespace {

class Blocks {
 public:
  Blocks(const Node& blocks, const std::vector<std::optional<Net>>& nets, std::size_t shown,
         const Setting& setting, Translator& translator)
      : blocks_(blocks),
        nets_(nets),
        shown_(shown),
        setting_(setting),
        translator_(translator),
        fresh_(translator.fresh) {}

  Net net() {
    constexpr std::size_t most_hubs = 12;
    const Net hubs = all_hubs();
    if (hubs.kinds.size() > most_hubs) {
      throw OutOfReach("the claim has too many cases");
    }
    Net result = hubs;
    for (std::size_t pair = 0; pair < hubs.kinds.size() * hubs.kinds.size(); ++pair) {
      add_block(result, hubs, pair / hubs.kinds.size(), pair % hubs.kinds.size());
    }
    return pruned(std::move(result));
  }

 private:
  const Node& pattern_of(std::size_t group) const { return blocks_.parts[group + 2].parts[1]; }
  std::string group_text(std::size_t group) const {
    return "(" + text_of(pattern_of(group), setting_.definition) + ")...";
  }

  /// They have the nets' marks and ε-edges.
  Net all_hubs() {
    Net hubs = only_the_empty_word();
    for (std::size_t group = 0; group < nets_.size(); ++group) {
      if (const std::optional<Net>& net = nets_[group]) {
        hubs = paired(hubs, named(*net, group_text(group)), false, fresh_);
      }
    }
    const auto describe = [&](Meaning& meaning) {
      meaning.pattern = {phrase(group_text(shown_))};
      for (const Node& condition : flattened(blocks_.parts[1], Kind::all)) {
        meaning.conditions.push_back(phrase(text_of(condition, setting_.definition)));
      }
    };
    std::ranges::for_each(hubs.kinds, describe, &Net::Kind::meaning);
    describe(hubs.whole);
    return hubs;
  }

  void add_block(Net& result, const Net& hubs, std::size_t source, std::size_t target) {
    Trees unknowns;
    const std::array ends = {translator_.cut(hubs, source, unknowns),
                             translator_.cut(hubs, target, unknowns)};
    Problem problem{pattern_of(shown_), blocks_.parts[1], free_in(blocks_.parts[0])};
    std::array rest = ends;
    for (std::size_t group = nets_.size(); group-- > 0;) {
      if (const std::optional<Net>& net = nets_[group]) {
        const Tree from = take_last(rest[0], *net);
        const Tree to = take_last(rest[1], *net);
        problem.memberships.insert(problem.memberships.begin(),
                                   {pattern_of(group), between(*net, from, to, fresh_)});
      }
    }
    // What the other groups hold must be words too.
    for (std::size_t group = 0; group < nets_.size(); ++group) {
      const Items items = items_of(pattern_of(group), setting_, fresh_);
      if (!nets_[group] && std::ranges::count(items, Item::Is::image, &Item::is) > 0) {
        throw OutOfReach("an image is part of the result");
      }
    }
    const Tree before = hubs.language_at(ends[0]);
    Net block = Translator::one_net(translator_.solved(problem, setting_));
    for (Net::Kind& kind : block.kinds) {
      kind.meaning = meaning_of(phrase("concat(\n, \n)", {before, language_of(kind.meaning)}));
    }
    const std::size_t first = result.kinds.size();
    for (const Rule& mark : absorb(result, block)) {
      const bool is_start = mark.says == Rule::Says::initial;
      result.add(Rule::Says::edge,
                 {is_start ? ends[0] : mark.head[0], {Form::epsilon}, is_start ? mark.head[0] : ends[1]},
                 mark.condition);
    }
    result = for_any_values(std::move(result), unknowns, first);
  }

  /// Undoes the last pairing of a hub, which was with `net`.
  static Tree take_last(Tree& hub, const Net& net) {
    const std::size_t kind = hub.index % net.kinds.size();
    const auto first = hub.parts.end() - std::ssize(net.kinds[kind].places);
    Tree state = tree(Form::state, {first, hub.parts.end()}, kind);
    hub.parts.erase(first, hub.parts.end());
    hub.index /= net.kinds.size();
    return state;
  }

  const Node& blocks_;
  const std::vector<std::optional<Net>>& nets_;
  std::size_t shown_;
  const Setting& setting_;
  Translator& translator_;
  Fresh& fresh_;
};

}  // namespace

Net Translator::blocks(const Node& blocks, const std::vector<std::optional<Net>>& nets, std::size_t shown,
                       const Setting& setting) {
  return Blocks(blocks, nets, shown, setting, *this).net();
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
