# What `cmake --install` and CPack put where.
include(CMakePackageConfigHelpers)

set(layers model generators properties solver)
list(TRANSFORM layers PREPEND kleenecheck_ OUTPUT_VARIABLE libraries)
install(TARGETS kleenecheck ${libraries} kleenecheck_no_graphviz EXPORT kleenecheck-targets
        OBJECTS DESTINATION "${CMAKE_INSTALL_LIBDIR}/kleenecheck" INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
foreach(layer IN LISTS layers)
  file(GLOB headers "${PROJECT_SOURCE_DIR}/${layer}/*.hpp")
  install(FILES ${headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/kleenecheck/${layer}")
endforeach()

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/kleenecheck")
write_basic_package_version_file(kleenecheck-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT kleenecheck-targets NAMESPACE kleenecheck:: DESTINATION "${package}")
install(FILES cmake/kleenecheck-config.cmake cmake/dependencies.cmake
              "${PROJECT_BINARY_DIR}/kleenecheck-config-version.cmake" DESTINATION "${package}")

# The program writes these itself, so they have every flag that it has.
add_custom_command(OUTPUT kleenecheck.1 kleenecheck.bash kleenecheck.fish DEPENDS kleenecheck
  COMMAND kleenecheck --man > kleenecheck.1
  COMMAND kleenecheck --completion bash > kleenecheck.bash
  COMMAND kleenecheck --completion fish > kleenecheck.fish)
add_custom_target(kleenecheck_manual ALL DEPENDS kleenecheck.1)
# With that, this one target makes all that is installed.
add_dependencies(kleenecheck_manual kleenecheck_no_graphviz)
install(FILES "${PROJECT_BINARY_DIR}/kleenecheck.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${PROJECT_BINARY_DIR}/kleenecheck.bash" RENAME kleenecheck
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES "${PROJECT_BINARY_DIR}/kleenecheck.fish" DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
install(DIRECTORY modules/ DESTINATION "${CMAKE_INSTALL_DATADIR}/kleenecheck" PATTERN __pycache__ EXCLUDE)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The kleenecheck project")
set(CPACK_PACKAGE_DESCRIPTION "It holds automata libraries against their language equations, proves constructions
for automata of every size, and settles whether a language is regular.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
# Only a project that links the libraries needs these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libabsl-dev, libboost-dev, libfmt-dev, libgraphviz-dev, libicu-dev, libpugixml-dev, \
librapidcheck-dev, libsimdjson-dev, libutf8proc-dev, libz3-dev, nlohmann-json3-dev, pkgconf")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, libgmock-dev")
include(CPack)
