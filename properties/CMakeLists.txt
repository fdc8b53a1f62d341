kleenecheck_layer(properties)
target_link_libraries(kleenecheck_properties
  PUBLIC kleenecheck::generators
  PRIVATE absl::cleanup absl::flat_hash_map absl::inlined_vector Boost::headers fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
          simdjson::simdjson Threads::Threads)
target_compile_definitions(kleenecheck_properties PRIVATE KLEENECHECK_VERSION="${PROJECT_VERSION}")
kleenecheck_embed(kleenecheck_properties page_parts reports/page.css reports/page.js)
