kleenecheck_layer(model BY_FOLDER)
target_link_libraries(kleenecheck_model PRIVATE
  absl::flat_hash_map absl::flat_hash_set absl::function_ref absl::inlined_vector absl::strings
  Boost::headers fmt::fmt nlohmann_json::nlohmann_json PkgConfig::graphviz PkgConfig::icu PkgConfig::utf8proc pugixml::pugixml)

# The shipped constructions go into the library as text.
file(GLOB shipped CONFIGURE_DEPENDS rules/library/*.rules)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shipped})
set(entries "")
foreach(path IN LISTS shipped)
  file(READ "${path}" text)
  cmake_path(GET path FILENAME name)
  string(APPEND entries "Rules(R\"rules(${text})rules\", \"${name}\"),\n")
endforeach()
file(CONFIGURE OUTPUT generated/shipped_rules.inc CONTENT "@entries@" @ONLY)
target_include_directories(kleenecheck_model SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

kleenecheck_embed(kleenecheck_model shipped_definitions definitions/identities.laws definitions/usual.laws)
