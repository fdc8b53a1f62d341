// Values as the messages of a Worker. A struct takes part through `fields_of`, which ties all its members. A
// structured binding does that best, since it stops compiling when a member is added.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include <kleenecheck/model/json/json.hpp>
#include <kleenecheck/solver/query.hpp>

namespace kleenecheck {

inline auto fields_of(Query& query) {
  auto& [title, script, is_satisfiable] = query;
  return std::tie(title, script, is_satisfiable);
}

}  // namespace kleenecheck

namespace kleenecheck::detail {

template <typename Value, template <typename...> typename Template>
inline constexpr bool is_a = false;

template <template <typename...> typename Template, typename... Parts>
inline constexpr bool is_a<Template<Parts...>, Template> = true;

template <typename Value>
concept HasFields = requires(Value& value) {
  fields_of(value);
};

/// It changes nothing. An automaton must be over named symbols.
template <typename Value>
Json packed(Value& value) {
  Json parts = Json::array();
  if constexpr (std::is_base_of_v<Nfa, Value> || std::is_same_v<Value, Alphabet>) {
    return to_json(value);
  } else if constexpr (is_a<Value, std::optional>) {
    if (value) {
      parts.push_back(packed(*value));
    }
    return parts;
  } else if constexpr (is_a<Value, std::vector>) {
    for (auto& element : value) {
      parts.push_back(packed(element));
    }
    return parts;
  } else if constexpr (HasFields<Value>) {
    std::apply([&](auto&... fields) { (parts.push_back(packed(fields)), ...); }, fields_of(value));
    return parts;
  } else {
    return value;
  }
}

template <typename Value>
Value unpacked(const Json& message) {
  if constexpr (std::is_base_of_v<Nfa, Value>) {
    const nlohmann::json unordered = message;
    return Value(read_automaton(Field(unordered), {.states = SIZE_MAX}));
  } else if constexpr (std::is_same_v<Value, Alphabet>) {
    return Alphabet(message.get<Word>());
  } else if constexpr (is_a<Value, std::optional>) {
    return message.empty() ? Value() : Value(unpacked<typename Value::value_type>(message[0]));
  } else if constexpr (is_a<Value, std::vector>) {
    Value elements;
    for (const Json& element : message) {
      elements.push_back(unpacked<typename Value::value_type>(element));
    }
    return elements;
  } else if constexpr (HasFields<Value>) {
    Value value;
    auto part = message.begin();
    std::apply([&]<typename... Fields>(Fields&... fields) { ((fields = unpacked<Fields>(*part++)), ...); },
               fields_of(value));
    return value;
  } else {
    return message.get<Value>();
  }
}

}  // namespace kleenecheck::detail
