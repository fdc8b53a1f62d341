# The two programs of a package, which scripts/package bundles with their libraries. Nothing else builds them.
add_executable(kleenecheck_launcher EXCLUDE_FROM_ALL launcher.cpp)
kleenecheck_settings(kleenecheck_launcher)
target_link_options(kleenecheck_launcher PRIVATE -static)

pkg_get_variable(graphviz_folder libgvc libdir)
pkg_check_modules(fontconfig QUIET IMPORTED_TARGET fontconfig)
if(NOT fontconfig_FOUND)
  return()
endif()
add_executable(kleenecheck_bundled EXCLUDE_FROM_ALL bundled_graphviz.cpp $<TARGET_OBJECTS:kleenecheck>)
kleenecheck_settings(kleenecheck_bundled)
get_target_property(libraries kleenecheck LINK_LIBRARIES)
target_link_directories(kleenecheck_bundled PRIVATE "${graphviz_folder}/graphviz")
target_link_libraries(kleenecheck_bundled PRIVATE ${libraries}
  gvplugin_core gvplugin_dot_layout gvplugin_pango PkgConfig::fontconfig PkgConfig::graphviz ${CMAKE_DL_LIBS})
add_dependencies(kleenecheck_bundled kleenecheck)
add_custom_target(kleenecheck_package_parts DEPENDS kleenecheck_bundled kleenecheck_launcher kleenecheck_manual)
