kleenecheck_layer(properties)
target_link_libraries(kleenecheck_properties
  PUBLIC kleenecheck::generators
  PRIVATE absl::inlined_vector Boost::headers fmt::fmt nlohmann_json::nlohmann_json)
