# What the subjects in JavaScript share. They have one list of packages between them.
include("${CMAKE_CURRENT_LIST_DIR}/../launcher.cmake")
find_program(NODE node REQUIRED)
find_program(NPM npm REQUIRED)

# Node looks for node_modules above the file that imports, so the adapters are copied to beside it.
# install_copy(FOLDER [NPM OPTION]...) leaves FOLDER/installed.
function(install_copy folder)
  set(shared "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  foreach(file package.json package-lock.json eslint.config.mjs tsconfig.json)
    configure_file("${shared}/${file}" ${folder}/${file} COPYONLY)
  endforeach()
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${shared}/.." "${shared}/../*/subject.mjs"
       "${shared}/../*/findings/*.mjs")
  foreach(file IN LISTS sources)
    configure_file("${shared}/../${file}" ${folder}/sources/${file} COPYONLY)
  endforeach()
  # Our module is where npm would put it.
  file(GLOB module CONFIGURE_DEPENDS "${shared}/../../modules/javascript/kleenecheck/*")
  foreach(file IN LISTS module)
    cmake_path(GET file FILENAME name)
    configure_file("${file}" ${folder}/sources/node_modules/kleenecheck/${name} COPYONLY)
  endforeach()
  add_custom_command(OUTPUT ${folder}/installed DEPENDS "${shared}/package.json" "${shared}/package-lock.json"
    COMMAND "${NPM}" ci --ignore-scripts --no-audit --no-fund --no-update-notifier --loglevel=error ${ARGN}
    COMMAND "${CMAKE_COMMAND}" -E touch installed
    WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/${folder}" VERBATIM)
endfunction()

# Builds the command of this project's name from subject.mjs. The target `findings` is for findings/reproduce.mjs.
function(add_subject)
  install_copy(run --omit=dev)
  add_custom_target(subject ALL DEPENDS run/installed)
  set(copy run/sources/${PROJECT_NAME})
  write_launcher("${PROJECT_BINARY_DIR}/../${PROJECT_NAME}" "'${NODE}' \"$here/${PROJECT_NAME}.build/${copy}/subject.mjs\"")

  add_custom_target(findings)
  add_dependencies(findings subject)
  write_launcher("${PROJECT_BINARY_DIR}/reproduce" "'${NODE}' \"$here/${copy}/findings/reproduce.mjs\"")
endfunction()
