# Checks all of the project's JavaScript.
cmake_minimum_required(VERSION 3.25)
project(js LANGUAGES NONE)
include(subject.cmake)

install_copy(check --include=dev)
configure_file(../../cli/templates/subject.mjs check/sources/subject.mjs COPYONLY)
configure_file(../../properties/reports/page.js check/sources/page.js COPYONLY)
foreach(file index.cjs index.d.cts laws.cjs subject.cjs)
  configure_file(../../modules/javascript/kleenecheck/${file} check/sources/module/${file} COPYONLY)
endforeach()
configure_file(../../tests/modules/sample.cjs check/tests/sample.cjs COPYONLY)
add_custom_target(lint DEPENDS check/installed
  COMMAND "${NODE}" node_modules/eslint/bin/eslint.js --max-warnings 0 .
  COMMAND "${NODE}" node_modules/typescript/bin/tsc
  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/check" VERBATIM)
