// Alphabets, and words as they are typed.
#include <kleenecheck/model/alphabet.hpp>

#include <algorithm>
#include <stdexcept>

#include <kleenecheck/model/automata/classes.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck {
namespace {

bool all_single_characters(std::span<const std::string> names) {
  return std::ranges::all_of(names, [](const std::string& name) {
    return detail::character_count(name) == 1 || detail::lone_code(name);
  });
}

}  // namespace

Alphabet::Alphabet(std::vector<std::string> names, std::shared_ptr<const detail::Classes> classes) {
  std::vector<Symbol> by_name(names.size());
  for (std::size_t position = 0; position < names.size(); ++position) {
    if (names[position].empty()) {
      throw std::invalid_argument("a symbol cannot be the empty string");
    }
    by_name[position] = symbol_at(position);
  }
  std::sort(by_name.begin(), by_name.end(),
            [&](Symbol left, Symbol right) { return names[index(left)] < names[index(right)]; });
  const auto twin = std::adjacent_find(by_name.begin(), by_name.end(), [&](Symbol left, Symbol right) {
    return names[index(left)] == names[index(right)];
  });
  if (twin != by_name.end()) {
    throw std::invalid_argument("the symbol " + detail::quote(names[index(*twin)]) + " is listed twice");
  }
  table_ = std::make_shared<const Table>(Table{std::move(names), std::move(by_name), std::move(classes)});
}

std::optional<Symbol> Alphabet::find(std::string_view name) const {
  if (!table_) {
    return std::nullopt;
  }
  const auto found =
      std::lower_bound(table_->by_name.begin(), table_->by_name.end(), name,
                       [&](Symbol symbol, std::string_view wanted) { return this->name(symbol) < wanted; });
  if (found == table_->by_name.end() || this->name(*found) != name) {
    return table_->classes ? table_->classes->find(name) : std::nullopt;
  }
  return *found;
}

bool Alphabet::contains(const Alphabet& other) const {
  if (classes() != nullptr || other.classes() != nullptr) {
    return other.size() == 0 || *this == other || detail::common_refinement(*this, other) == *this;
  }
  return *this == other ||
         std::ranges::all_of(other.names(), [&](const std::string& name) { return find(name).has_value(); });
}

Alphabet Alphabet::merged(const Alphabet& other) const {
  if (table_ == other.table_ || !other.table_) {
    return *this;
  }
  if (classes() != nullptr || other.classes() != nullptr) {
    return other.size() == 0 || *this == other ? *this : detail::common_refinement(*this, other);
  }
  if (contains(other)) {
    return *this;
  }
  if (size() < other.size() && std::equal(names().begin(), names().end(), other.names().begin())) {
    return other;
  }
  std::vector<std::string> all(names().begin(), names().end());
  for (const std::string& name : other.names()) {
    if (!find(name)) {
      all.push_back(name);
    }
  }
  return Alphabet(std::move(all));
}

bool Alphabet::operator==(const Alphabet& other) const {
  if (table_ == other.table_) {
    return true;
  }
  const bool has_both = classes() != nullptr && other.classes() != nullptr;
  return (has_both ? classes()->sets == other.classes()->sets && classes()->other == other.classes()->other
                   : classes() == other.classes()) &&
         std::equal(names().begin(), names().end(), other.names().begin(), other.names().end());
}

Word parse_word(std::string_view text, const Alphabet& alphabet) {
  if (text == "ε" && std::ranges::count(alphabet.names(), text) == 0) {
    return {};
  }
  return all_single_characters(alphabet.names()) ? detail::characters(text) : detail::split(text, " \t");
}

std::string format_word(const Word& word, const Alphabet& alphabet) {
  const bool run_together = all_single_characters(alphabet.names()) && all_single_characters(word);
  return detail::join(word, run_together ? "" : " ");
}

}  // namespace kleenecheck
