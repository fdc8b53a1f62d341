file(GLOB sources CONFIGURE_DEPENDS main.cpp arguments/*.cpp commands/*.cpp output/*.cpp)
add_executable(kleenecheck ${sources})
add_executable(kleenecheck::kleenecheck ALIAS kleenecheck)
kleenecheck_settings(kleenecheck)
set_target_properties(kleenecheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
set_source_files_properties(arguments/command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS KLEENECHECK_VERSION="${PROJECT_VERSION}")
file(RELATIVE_PATH to_modules "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/kleenecheck")
target_compile_definitions(kleenecheck PRIVATE KLEENECHECK_MODULES="${to_modules}")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/modules" "${PROJECT_BINARY_DIR}/kleenecheck-modules" SYMBOLIC)
target_include_directories(kleenecheck PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(kleenecheck PRIVATE
  kleenecheck::solver absl::inlined_vector CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json Threads::Threads tomlplusplus::tomlplusplus)
kleenecheck_embed(kleenecheck templates templates/subject.py templates/subject.mjs templates/subject.cpp
  templates/KleenecheckSubject.java templates/kleenecheck.toml templates/github.yml templates/gitlab.yml
  templates/install.sh ../adapters/python-re/subject.py ../adapters/v8/subject.mjs)
