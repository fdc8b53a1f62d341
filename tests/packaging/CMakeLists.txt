# The ways of getting kleenecheck, each as a user would go it.
foreach(way prefix deb git light without_apt)
  add_test(NAME Installed.from_${way}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/installed.sh" ${way} "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
  set_tests_properties(Installed.from_${way} PROPERTIES LABELS packages RESOURCE_LOCK install TIMEOUT 1800)
endforeach()
set_tests_properties(Installed.from_prefix Installed.from_git PROPERTIES PROCESSORS 2)

foreach(kind archive wheel npm deb)
  add_test(NAME Package.${kind}
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package.sh" ${kind} "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
  set_tests_properties(Package.${kind} PROPERTIES LABELS packages RESOURCE_LOCK install TIMEOUT 1800 SKIP_RETURN_CODE 77)
endforeach()

# The program and the tests once more, linked with the POSIX side of model/system in the place of the library's.
add_library(kleenecheck_posix_side OBJECT ../../model/system/posix.cpp)
kleenecheck_settings(kleenecheck_posix_side)
set_target_properties(kleenecheck_posix_side PROPERTIES UNITY_BUILD OFF)
target_include_directories(kleenecheck_posix_side PRIVATE "${PROJECT_BINARY_DIR}/include")
foreach(program kleenecheck kleenecheck_tests)
  add_executable(${program}_posix $<TARGET_OBJECTS:${program}>)
  get_target_property(libraries ${program} LINK_LIBRARIES)
  target_link_libraries(${program}_posix PRIVATE kleenecheck_posix_side ${libraries})
  set_target_properties(${program}_posix PROPERTIES LINKER_LANGUAGE CXX RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  add_dependencies(${program}_posix ${program})
endforeach()
add_test(NAME Posix.PassesTheTestsOfProcessesAndMemory COMMAND kleenecheck_tests_posix
  "--gtest_filter=Process.A*:Limits.*:Exit.*:Race.*:Tuned.Subsets*:Languages/Init.*/0")
set_tests_properties(Posix.PassesTheTestsOfProcessesAndMemory PROPERTIES
  ENVIRONMENT "KLEENECHECK_PROGRAM=$<TARGET_FILE:kleenecheck_posix>" TIMEOUT 1800)
