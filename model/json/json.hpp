// JSON that is read with errors that name the field and the line, and the JSON form of an automaton. A
// document is parsed once, and its reader then walks Fields, each of which knows the way to itself.
#pragma once

#include <nlohmann/json.hpp>

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include <kleenecheck/model/errors.hpp>
#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::detail {

/// What we write keeps its fields in order. What we read need not.
using Json = nlohmann::ordered_json;

/// A value that is not what its place asks for. `what()` names the place and the cause.
class FieldError : public std::runtime_error {
 public:
  FieldError(std::string place, const std::string& cause)
      : runtime_error(place.empty() ? cause : place + ": " + cause), path(std::move(place)) {}

  /// Such as `inputs[0].final[2]`.
  std::string path;
};

/// A value together with the way to it. A field refers to its parent, which must outlive it. Every
/// accessor throws FieldError if the value has another type.
class Field {
 public:
  explicit Field(const nlohmann::json& root) : value_(&root) {}

  Field operator[](std::string_view key) const&;
  Field operator[](std::size_t position) const&;
  Field operator[](std::string_view key) const&& = delete;
  Field operator[](std::size_t position) const&& = delete;

  /// Nothing if the key is absent or null.
  std::optional<Field> find(std::string_view key) const&;

  /// The number of elements of an array.
  std::size_t size() const;
  std::vector<std::string> keys() const;

  bool is_null() const { return value_->is_null(); }
  bool is_array() const { return value_->is_array(); }
  bool is_object() const { return value_->is_object(); }
  bool is_number() const { return value_->is_number(); }
  bool boolean() const;
  double number() const;
  std::uint64_t natural(std::uint64_t most = UINT64_MAX) const;
  const std::string& string() const;
  /// A surrogate, which no string can hold, is its number.
  std::vector<std::string> strings() const;

  /// The string, or else a short account of the value.
  std::string text() const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  Field(const nlohmann::json& value, const Field& parent, std::string_view key, std::size_t position)
      : value_(&value), parent_(&parent), key_(key), position_(position) {}

  void expect(bool condition, std::string_view wanted) const;

  const nlohmann::json* value_;
  const Field* parent_ = nullptr;
  std::string_view key_;  // Without data for an element of an array.
  std::size_t position_ = 0;
};

/// Parses `text` and hands its root to `read`. A syntax error, a key that an object has twice and a
/// FieldError all become an InputError with the line.
void read_document(std::string_view text, const std::string& file,
                   const std::function<void(const Field&)>& read);

/// Reads an automaton as a user wrote it: its alphabet, if given, must hold every symbol on an edge.
Nfa read_automaton(const Field& field, const Budget& budget);

/// Reads an automaton as a subject exported it. Its own alphabet and names are not judged, so they are not
/// read: the result is over `expected`, widened by any other symbols on its edges. Only beside `other` edges
/// does its alphabet count.
Nfa read_exported_automaton(const Field& field, const Alphabet& expected, const Budget& budget);

Alphabet read_alphabet(const Field& field);

/// Without the symbol for all others.
Json to_json(const Alphabet& alphabet);
Json to_json(const Nfa& automaton);

/// The field `alphabet`, or for classes of characters `max`.
void add_alphabet(Json& object, const Alphabet& alphabet);

/// One line. A string that is a surrogate becomes its number. Other bytes that are not UTF-8 become U+FFFD.
std::string to_line(const Json& json);

}  // namespace kleenecheck::detail
