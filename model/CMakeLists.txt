kleenecheck_layer(model)
target_link_libraries(kleenecheck_model PRIVATE
  absl::flat_hash_map absl::flat_hash_set absl::inlined_vector
  Boost::headers fmt::fmt nlohmann_json::nlohmann_json PkgConfig::graphviz pugixml::pugixml)
