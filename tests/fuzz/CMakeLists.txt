# The targets are a library, so that the tests can run the saved inputs through them without libFuzzer.
add_library(kleenecheck_fuzz_targets STATIC targets.cpp)
kleenecheck_settings(kleenecheck_fuzz_targets)
target_include_directories(kleenecheck_fuzz_targets PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(kleenecheck_fuzz_targets
  PUBLIC kleenecheck::solver
  PRIVATE absl::inlined_vector fmt::fmt nlohmann_json::nlohmann_json)

add_library(kleenecheck_fuzz_entry OBJECT EXCLUDE_FROM_ALL entry.cpp)
kleenecheck_settings(kleenecheck_fuzz_entry)
target_link_libraries(kleenecheck_fuzz_entry PUBLIC kleenecheck_fuzz_targets)

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_executable(kleenecheck_fuzzer EXCLUDE_FROM_ALL)
  set_target_properties(kleenecheck_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  target_link_libraries(kleenecheck_fuzzer PRIVATE kleenecheck_fuzz_entry)
  target_link_options(kleenecheck_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
