// Blocks. Each pattern of a block moves through the language of its variable, and one of them is written out.
#include <bit>

#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

Solver::Tracks Solver::tracks_of(const Node& blocks, const Box& box, const Node* output) {
  Tracks tracks;
  for (const Node& equation : std::span(blocks.parts).subspan(2)) {
    if (&equation != output) {
      tracks.emplace_back(flatten(equation.parts[1], blank(box)),
                          &language_of(box, equation.parts[0].index()));
      if (tracks.back().first.are == Items::Are::open) {
        throw BudgetExceeded("an exponent in a block depends on that block");
      }
    }
  }
  return tracks;
}

// The words of `output`, which is one of the equations `g = P`. Without it, {ε} if the blocks can be had.
Piece Solver::run_blocks(const Node& blocks, const Box& box, const Node* output) {
  Boxes each = {blank(box)};
  each[0].result = output != nullptr ? std::optional(output->parts[0].index()) : std::nullopt;
  const Mask kept = output != nullptr ? free_in(output->parts[0]) : 0;
  const Tracks tracks = tracks_of(blocks, box, output);
  std::vector<States> start;
  std::ranges::transform(tracks, std::back_inserter(start), [&](const auto& track) {
    return kit_.closure(track.second->graph, track.second->from);
  });
  restrict_ranges(blocks.parts[0], each);
  conjoin(blocks.parts[1], true, each);
  conjoin(output != nullptr ? *output : *keep(Node{Kind::all}), true, each);

  Assembly assembly(kit_);
  std::map<std::vector<States>, State> junctions = {{start, assembly.junction()}};
  States ends;
  for (std::vector<decltype(junctions)::const_iterator> open = {junctions.begin()}; !open.empty();) {
    const std::vector<States>& sets = open.back()->first;
    const State source = open.back()->second;
    open.pop_back();
    std::vector<States> next(tracks.size());
    const std::function<void(std::size_t, Box)> move_on = [&](std::size_t track, Box narrowed) {
      if (track == tracks.size()) {
        Boxes settled;
        settle(std::move(narrowed), kept, settled);
        for (const Box& block : settled) {
          const auto [target, is_new] = junctions.try_emplace(next);
          if (is_new) {
            open.emplace_back(target);
            target->second = assembly.junction();
          }
          assembly.add(source, output != nullptr ? result_of(block) : Row(), target->second);
        }
      } else if (tracks[track].first.are == Items::Are::defined) {
        guess(tracks[track].first.items, std::move(narrowed), *tracks[track].second, sets[track], true,
              [&](Box&& moved, const States& reached) {
                next[track] = reached;
                move_on(track + 1, std::move(moved));
              });
      }
    };
    std::ranges::for_each(each, [&](const Box& block) { move_on(0, block); });
    if (std::ranges::equal(
            sets, tracks, [](const States& set, const auto& track) { return meet(set, track.second->to); })) {
      ends.push_back(source);
    }
  }
  return std::move(assembly).build({State{}}, ends);
}

// If at most one of its variables matters elsewhere, the others give that one a language.
bool Solver::multiply_blocks(Box& box, Mask kept, Boxes& into) {
  for (std::size_t place = 0; place < box.pending.size(); ++place) {
    const Node& blocks = *box.pending[place].atom;
    if (blocks.kind != Kind::blocks) {
      continue;
    }
    const Mask held = held_beside(box, kept, bit_of(place)) & free_in(blocks);
    Mask groups = 0;
    const Node* output = nullptr;
    for (const Node& equation : std::span(blocks.parts).subspan(2)) {
      groups |= free_in(equation.parts[0]);
      output = (free_in(equation.parts[0]) & held) != 0 ? &equation : output;
    }
    if ((free_in(blocks) & ~groups & ~box.known) != 0 || std::popcount(held) > 1) {
      continue;
    }
    const Piece* words = keep(run_blocks(blocks, box, output));
    box.pending.erase(box.pending.begin() + place);
    if (output != nullptr ? narrow(box, lowest(held), words) : !kit_.is_empty(*words)) {
      into.push_back(std::move(box));
    }
    return true;
  }
  return false;
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)
