// Typed access to a JSON value, with errors that name its place.
#include <fmt/format.h>

#include <cmath>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/json/json.hpp>

namespace kleenecheck::detail {

void Field::fail(const std::string& cause) const {
  std::string path;
  for (const Field* field = this; field->parent_ != nullptr; field = field->parent_) {
    if (field->key_.data() == nullptr) {
      path.insert(0, fmt::format("[{}]", field->position_));
    } else {
      path.insert(0, (field->parent_->parent_ == nullptr ? "" : ".") + printable(field->key_));
    }
  }
  throw FieldError(path, cause);
}

std::string Field::text() const {
  if (value_->is_structured()) {
    // Not dumped: that would recurse as deep as the input says.
    return value_->is_array() ? "an array" : "an object";
  }
  return value_->is_string() ? value_->get<std::string>() : value_->dump();
}

void Field::expect(bool condition, std::string_view wanted) const {
  if (!condition) {
    fail(fmt::format("expected {}, found {}", wanted, value_->is_string() ? quote(text(), 40) : text()));
  }
}

Field Field::operator[](std::string_view key) const& {
  expect(value_->is_object(), "an object");
  const auto found = value_->find(key);
  if (found == value_->end()) {
    fail(fmt::format("the field {} is missing", quote(key)));
  }
  return {*found, *this, found.key(), 0};
}

Field Field::operator[](std::size_t position) const& {
  expect(position < size(), "a longer array");
  return {(*value_)[position], *this, {}, position};
}

std::optional<Field> Field::find(std::string_view key) const& {
  expect(value_->is_object(), "an object");
  const auto found = value_->find(key);
  if (found == value_->end() || found->is_null()) {
    return std::nullopt;
  }
  return (*this)[key];
}

std::size_t Field::size() const {
  expect(value_->is_array(), "an array");
  return value_->size();
}

std::vector<std::string> Field::keys() const {
  expect(value_->is_object(), "an object");
  std::vector<std::string> keys;
  for (auto entry = value_->begin(); entry != value_->end(); ++entry) {
    keys.push_back(entry.key());
  }
  return keys;
}

bool Field::boolean() const {
  expect(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

double Field::number() const {
  expect(value_->is_number(), "a number");
  return value_->get<double>();
}

std::uint64_t Field::natural(std::uint64_t most) const {
  // Some writers have only floating-point numbers, and print 2 as 2.0.
  const bool whole_float =
      value_->is_number_float() && number() >= 0 && number() < 0x1p63 && number() == std::floor(number());
  expect(value_->is_number_unsigned() || whole_float || *value_ == 0, "a whole number from 0");
  const auto value = value_->get<std::uint64_t>();
  if (value > most) {
    fail(fmt::format("{} is above the limit of {}", value, most));
  }
  return value;
}

const std::string& Field::string() const {
  expect(value_->is_string(), "a string");
  return value_->get_ref<const std::string&>();
}

std::vector<std::string> Field::strings() const {
  std::vector<std::string> result;
  for (std::size_t position = 0; position < size(); ++position) {
    const Field element = (*this)[position];
    const std::uint64_t code = element.value_->is_number_unsigned() ? element.natural() : 0;
    result.push_back(code <= last_code_point && is_surrogate(static_cast<char32_t>(code))
                         ? encoded(static_cast<char32_t>(code))
                         : element.string());
  }
  return result;
}

namespace {

std::string dumped(const Json& json) try { return json.dump(); } catch (const Json::type_error&) {
  Json mended = json;
  for (std::vector<Json*> pending = {&mended}; !pending.empty();) {
    Json& value = *pending.back();
    pending.pop_back();
    if (value.is_structured()) {
      std::transform(value.begin(), value.end(), std::back_inserter(pending),
                     [](Json& part) { return &part; });
    } else if (const auto code = lone_code(value.is_string() ? value.get<std::string>() : "");
               code && is_surrogate(*code)) {
      value = std::uint32_t{*code};
    }
  }
  return mended.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string to_line(const Json& json) {
  std::string line = dumped(json);
  // Each character that reorders text starts with one of these bytes.
  if (line.find('\xE2') == std::string::npos && line.find('\xD8') == std::string::npos) {
    return line;
  }
  std::string escaped;
  for (std::string_view rest = line; !rest.empty();) {
    const std::string_view character = take_character(rest);
    escaped += reorders_text(code_of(character)) ? printable(character) : character;
  }
  return escaped;
}

}  // namespace kleenecheck::detail
