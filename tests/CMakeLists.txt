find_package(benchmark REQUIRED)
find_package(GTest REQUIRED)
include(GoogleTest)

add_subdirectory(fuzz)
add_subdirectory(peers)

function(kleenecheck_test_program target)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  list(FILTER sources EXCLUDE REGEX "/compatibility/client/")
  add_executable(${target} ${sources})
  kleenecheck_settings(${target} BY_FOLDER)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE
    kleenecheck::solver absl::inlined_vector fmt::fmt nlohmann_json::nlohmann_json PkgConfig::z3)
  target_compile_definitions(${target} PRIVATE KLEENECHECK_SOURCE="${PROJECT_SOURCE_DIR}")
endfunction()

kleenecheck_test_program(kleenecheck_tests support planted model generators properties solver cli modules adapters compatibility docs)
# The tests spend their time in the libraries, so optimising their own code would only slow the build.
target_compile_options(kleenecheck_tests PRIVATE -O0)
target_compile_definitions(kleenecheck_tests PRIVATE KLEENECHECK_PROGRAM="$<TARGET_FILE:kleenecheck>")
target_link_libraries(kleenecheck_tests PRIVATE GTest::gmock kleenecheck_fuzz_targets pugixml::pugixml rapidcheck_gtest)
add_dependencies(kleenecheck_tests kleenecheck)
# The timeout only ends a hang. Under the sanitizers, the longest tests take minutes on a quick machine.
gtest_discover_tests(kleenecheck_tests DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 1800)

# The tests build these as a user would. This target only gives them a place among the files to lint.
file(GLOB examples CONFIGURE_DEPENDS ../examples/cpp/*.cpp ../cli/templates/*.cpp compatibility/client/*.cpp)
add_library(kleenecheck_examples OBJECT EXCLUDE_FROM_ALL ${examples})
kleenecheck_settings(kleenecheck_examples)
set_target_properties(kleenecheck_examples PROPERTIES UNITY_BUILD OFF)
target_link_libraries(kleenecheck_examples PRIVATE kleenecheck::properties GTest::gmock nlohmann_json::nlohmann_json rapidcheck_gtest)

if(NOT KLEENECHECK_SANITIZE)
  add_subdirectory(packaging)
  kleenecheck_test_program(kleenecheck_benchmarks benchmarks planted)
  target_sources(kleenecheck_benchmarks PRIVATE support/exercises.cpp support/python_patterns.cpp support/sandbox.cpp)
  target_compile_definitions(kleenecheck_benchmarks PRIVATE KLEENECHECK_PROGRAM="$<TARGET_FILE:kleenecheck>")
  target_link_libraries(kleenecheck_benchmarks PRIVATE benchmark::benchmark_main)
endif()
