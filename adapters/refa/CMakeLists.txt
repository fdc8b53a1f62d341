cmake_minimum_required(VERSION 3.25)
project(refa LANGUAGES NONE)
include(../launcher.cmake)

find_program(NODE node REQUIRED)
find_program(NPM npm REQUIRED)

# Node looks for node_modules above the file that imports, so each file is copied to beside it.
# install_copy(FOLDER [NPM OPTION]...) leaves FOLDER/installed.
function(install_copy folder)
  foreach(file package.json package-lock.json eslint.config.mjs tsconfig.json subject.mjs findings/reproduce.mjs)
    configure_file(${file} ${folder}/${file} COPYONLY)
  endforeach()
  add_custom_command(OUTPUT ${folder}/installed DEPENDS package.json package-lock.json
    COMMAND "${NPM}" ci --ignore-scripts --no-audit --no-fund --no-update-notifier --loglevel=error ${ARGN}
    COMMAND "${CMAKE_COMMAND}" -E touch installed
    WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/${folder}" VERBATIM)
endfunction()

install_copy(run --omit=dev)
add_custom_target(subject ALL DEPENDS run/installed)
write_launcher("${PROJECT_BINARY_DIR}/../refa" "'${NODE}' \"$here/refa.build/run/subject.mjs\"")

add_custom_target(findings)
add_dependencies(findings subject)
write_launcher("${PROJECT_BINARY_DIR}/reproduce" "'${NODE}' \"$here/run/findings/reproduce.mjs\"")

# The project's other JavaScript is checked here too, since this is where the tools are.
install_copy(check --include=dev)
configure_file(../../cli/templates/subject.mjs check/others/subject.mjs COPYONLY)
configure_file(../../properties/reports/page.js check/others/page.js COPYONLY)
add_custom_target(lint DEPENDS check/installed
  COMMAND "${NODE}" node_modules/eslint/bin/eslint.js --max-warnings 0 .
  COMMAND "${NODE}" node_modules/typescript/bin/tsc
  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/check" VERBATIM)
