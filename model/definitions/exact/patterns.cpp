// Patterns: that one is in a language, by guessing the states between its variables, and the words that one
// has.
#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

namespace {

std::optional<Text> mapped(const std::optional<Text>& text, const Images& images, Kit& kit) {
  Text result;
  for (const Symbol symbol : text.value_or(Text())) {
    if (!images[index(symbol)]) {
      return std::nullopt;
    }
    kit.charge(1 + images[index(symbol)]->size());
    result.insert(result.end(), images[index(symbol)]->begin(), images[index(symbol)]->end());
  }
  return text ? std::optional(result) : std::nullopt;
}

}  // namespace

void Solver::append(Item item, Items& into) {
  if (item.variable || into.items.empty() || into.items.back().variable) {
    into.items.push_back(std::move(item));
  } else {
    Text& word = into.items.back().word;
    word.insert(word.end(), item.word.begin(), item.word.end());
  }
}

void Solver::flatten_repeat(const Node& repeat, const Box& box, Items& into) {
  const Items base = flatten(repeat.parts[0], box);
  const Branches times = branches_of(repeat.parts[1], box);
  const Branch* only =
      times && times->size() == 1 && times->front().conditions.empty() ? times->data() : nullptr;
  into.are = std::max(into.are, base.are);
  if (only == nullptr || (only->value && !only->value->terms.empty())) {
    into.are = Items::Are::open;
  } else if (!only->value || only->value->constant < 0) {
    into.are = std::max(into.are, Items::Are::undefined);
  }
  for (std::int64_t left = into.are == Items::Are::defined ? only->value->constant : 0; left > 0; --left) {
    kit_.charge(1);
    for (const Item& item : base.items) {
      kit_.charge(1 + item.word.size());
      append(item, into);
    }
  }
}

void Solver::flatten_image(const Node& image, const Box& box, Items& into) {
  Images images = maps_.at(image.index());
  for (std::optional<Text>& text : images) {
    if (text && image.kind == Kind::mirrored_image) {
      std::ranges::reverse(*text);
    }
  }
  Items inner = flatten(image.parts[0], box);
  into.are = std::max(into.are, inner.are);
  for (Item& item : inner.items) {
    if (item.variable) {
      kit_.charge(images.size());
      Images& both = images_.emplace_front(item.images != nullptr ? *item.images : images);
      for (std::optional<Text>& text : std::span(both).first(item.images != nullptr ? both.size() : 0)) {
        text = mapped(text, images, kit_);
      }
      item.images = &both;
    }
    const std::optional<Text> word = mapped(item.word, images, kit_);
    into.are = std::max(into.are, word ? Items::Are::defined : Items::Are::undefined);
    item.word = word.value_or(Text());
    append(std::move(item), into);
  }
}

Solver::Items Solver::flatten(const Node& pattern, const Box& box) {
  Items result;
  for (absl::InlinedVector<const Node*, 8> open = {&pattern}; !open.empty();) {
    const Node& next = *open.back();
    open.pop_back();
    if (next.kind == Kind::sequence) {
      std::for_each(next.parts.rbegin(), next.parts.rend(), [&](const Node& part) { open.push_back(&part); });
    } else if (next.kind == Kind::symbol) {
      append({{kit_.alphabet().find(definition_.symbols[next.index()]).value()}}, result);
    } else if (next.kind == Kind::repeat) {
      flatten_repeat(next, box, result);
    } else if (!next.is_word()) {
      flatten_image(next, box, result);
    } else if (const Text* word = box.slots[next.index()].word) {
      append({next.kind == Kind::word ? *word : Text(word->rbegin(), word->rend())}, result);
    } else {
      append({{}, next.index(), next.kind == Kind::mirrored_word}, result);
    }
  }
  return result;
}

// Whether it asks for no guess.
bool Solver::is_free(const Item& item, const Box& box) const {
  return !item.variable || (variable_at(*item.variable).is_wild &&
                            box.slots[*item.variable].language == nullptr && item.images == nullptr);
}

// Where the items lead from those closed states. Nothing unless all are free.
std::optional<States> Solver::passed(std::span<const Item> items, const Box& box, const Nfa& graph,
                                     States states) {
  if (!std::ranges::all_of(items, [&](const Item& item) { return is_free(item, box); })) {
    return std::nullopt;
  }
  for (const Item& item : items) {
    states = item.variable ? kit_.reach(graph, states) : kit_.after(graph, states, item.word);
  }
  return states;
}

// For each state that the item can lead to and for which `ends_after` is not empty: the values of its
// variable that do so, and those ends. For the last guess, the states are taken together.
std::vector<std::pair<Piece, States>> Solver::stretches(const Item& item, const Box& box, const Nfa& graph,
                                                        const States& from,
                                                        absl::FunctionRef<States(State)> ends_after,
                                                        bool is_last) {
  const Piece* language = box.slots[*item.variable].language;
  Piece paths{item.images != nullptr ? kit_.preimage(graph, *item.images) : graph, from};
  std::map<State, States> ending_in;
  if (language == nullptr) {
    std::ranges::for_each(kit_.reach(paths.graph, from), [&](State state) { ending_in[state] = {state}; });
  } else {
    const Piece read = item.is_mirrored ? kit_.reversed(*language) : *language;
    Kit::Product both = kit_.product(read, paths);
    for (std::size_t state = 0; state < both.pairs.size(); ++state) {
      if (std::ranges::binary_search(read.to, both.pairs[state].first)) {
        ending_in[both.pairs[state].second].push_back(state_at(state));
      }
    }
    paths = std::move(both.piece);
  }
  const Piece base = item.is_mirrored ? kit_.reversed(paths) : paths;
  std::vector<std::pair<Piece, States>> found;
  for (const auto& [state, ends] : ending_in) {
    if (States next = ends_after(state); !next.empty()) {
      Piece& piece =
          (is_last && !found.empty() ? found.back() : found.emplace_back(base, std::move(next))).first;
      States& side = item.is_mirrored ? piece.from : piece.to;
      side.insert(side.end(), ends.begin(), ends.end());
    }
  }
  for (auto& [piece, next] : found) {
    std::ranges::sort(item.is_mirrored ? piece.from : piece.to);
  }
  return found;
}

// Calls `sink` with boxes in which the items lead from the closed `states` to an end of the piece. If it is
// open-ended, they may lead anywhere, and `sink` gets those states.
void Solver::guess(std::span<const Item> items, Box box, const Piece& piece, States states,
                   bool is_open_ended, Sink sink) {
  kit_.charge(4);
  for (; !items.empty() && is_free(items[0], box); items = items.subspan(1)) {
    states = *passed(items.first(1), box, piece.graph, states);
  }
  if (items.empty() || states.empty()) {
    if (is_open_ended ? !states.empty() : meet(states, piece.to)) {
      sink(std::move(box), states);
    }
    return;
  }
  const Item& item = items[0];
  const std::span<const Item> rest = items.subspan(1);
  Box::Slot& slot = box.slots[*item.variable];
  if (!is_open_ended && rest.empty() && !item.is_mirrored && item.images == nullptr) {
    if (narrow(box, *item.variable, keep({piece.graph, states, piece.to}))) {
      sink(std::move(box), piece.to);
    }
    return;
  }
  const bool is_last = !is_open_ended && passed(rest, box, piece.graph, {}).has_value();
  const auto ends_after = [&](State state) {
    const States closed = kit_.closure(piece.graph, {state});
    return !is_last || meet(*passed(rest, box, piece.graph, closed), piece.to) ? closed : States();
  };
  for (auto& [values, next] : stretches(item, box, piece.graph, states, ends_after, is_last)) {
    slot.language = keep(std::move(values));
    guess(rest, box, piece, std::move(next), is_open_ended, sink);
  }
}

void Solver::require_in(const Items& items, const Piece& piece, Boxes& boxes) {
  Boxes found;
  const States start = kit_.closure(piece.graph, piece.from);
  for (Box& box : std::span(boxes).first(items.are == Items::Are::defined ? boxes.size() : 0)) {
    guess(items.items, std::move(box), piece, start, false,
          [&](Box&& narrowed, const States&) { found.push_back(std::move(narrowed)); });
  }
  boxes = std::move(found);
}

// No variable may be in it twice.
Row Solver::row_of(const Items& items, const Box& box) {
  Row row;
  for (const Item& item : items.items) {
    const Piece* piece = item.variable ? &language_of(box, *item.variable) : keep(kit_.word(item.word));
    piece = item.is_mirrored ? keep(kit_.reversed(*piece)) : piece;
    row.push_back(item.images != nullptr ? keep(kit_.image(*piece, *item.images)) : piece);
  }
  return row;
}

Row Solver::result_of(const Box& box) {
  return box.row ? *box.row : Row{&language_of(box, box.result.value())};
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)
