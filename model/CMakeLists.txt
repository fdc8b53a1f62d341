# graphviz/ and system/ each have a stand-in. A program that is linked with one never loads the library's own.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(kleenecheck_left_out "/system/posix[.]cpp$")
else()
  set(kleenecheck_left_out "/system/linux[.]cpp$")
endif()
if(TARGET PkgConfig::graphviz)
  string(APPEND kleenecheck_left_out "|/graphviz/absent[.]cpp$")
else()
  string(APPEND kleenecheck_left_out "|/graphviz/(library|owners|reader)[.]cpp$")
endif()
kleenecheck_layer(model BY_FOLDER)
target_link_libraries(kleenecheck_model PRIVATE
  absl::flat_hash_map absl::flat_hash_set absl::function_ref absl::inlined_vector absl::strings
  Boost::headers fmt::fmt Iconv::Iconv nlohmann_json::nlohmann_json
  PkgConfig::icu PkgConfig::utf8proc pugixml::pugixml Threads::Threads)
if(TARGET PkgConfig::graphviz)
  # The installed package decides what kleenecheck::drawing is.
  target_link_libraries(kleenecheck_model PRIVATE
    $<BUILD_INTERFACE:PkgConfig::graphviz> $<INSTALL_INTERFACE:kleenecheck::drawing>)
endif()

add_library(kleenecheck_no_graphviz OBJECT graphviz/absent.cpp)
kleenecheck_settings(kleenecheck_no_graphviz)
set_target_properties(kleenecheck_no_graphviz PROPERTIES EXPORT_NAME no_graphviz UNITY_BUILD OFF)
target_include_directories(kleenecheck_no_graphviz PRIVATE "${PROJECT_BINARY_DIR}/include")
target_link_libraries(kleenecheck_no_graphviz PRIVATE $<BUILD_INTERFACE:fmt::fmt> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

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
