# The compiler settings that every target of this project shares.
function(kleenecheck_settings target)
  # With CMAKE_UNITY_BUILD, the target is one translation unit, or with BY_FOLDER each of its folders is. That is the
  # default, since reading the libraries' headers takes most of the time. So a file's own names must be unique there.
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(RELATIVE_PATH path)
    set(group all)
    if("BY_FOLDER" IN_LIST ARGN)
      string(REGEX MATCH "^[^/]*" group "${path}")
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)

  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # g++ 12 sees an impossible memcpy in `"text" + std::string(...)` once it is inlined.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # Later ones take a list in braces, in one branch of ?:, for a pointer that may dangle. Those that must are still shown.
    target_compile_options(${target} PRIVATE -Wdangling-pointer=1)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # g++ takes the unused storage of an absl::InlinedVector or an empty rc::Maybe for uninitialized.
    target_compile_options(${target} PRIVATE -Wno-maybe-uninitialized)
  endif()
  if(KLEENECHECK_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(KLEENECHECK_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${KLEENECHECK_SANITIZE} -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${KLEENECHECK_SANITIZE})
  endif()
endfunction()

# Makes kleenecheck::<layer> from every source file below the current folder, but those of `kleenecheck_left_out`. A link in the build's
# include/kleenecheck/ gives the headers, which sit beside their sources, their installed spelling.
function(kleenecheck_layer layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  if(kleenecheck_left_out)
    list(FILTER sources EXCLUDE REGEX "${kleenecheck_left_out}")
  endif()
  add_library(kleenecheck_${layer} STATIC ${sources})
  add_library(kleenecheck::${layer} ALIAS kleenecheck_${layer})
  kleenecheck_settings(kleenecheck_${layer} ${ARGN})
  set_target_properties(kleenecheck_${layer} PROPERTIES EXPORT_NAME ${layer})

  set(include "${PROJECT_BINARY_DIR}/include")
  file(MAKE_DIRECTORY "${include}/kleenecheck")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${include}/kleenecheck/${layer}" SYMBOLIC)
  target_include_directories(kleenecheck_${layer} PUBLIC "$<BUILD_INTERFACE:${include}>")
endfunction()

# Gives the target <name>.inc, which defines a map of that name from each file's path, as given, to its text.
function(kleenecheck_embed target name)
  set(entries "")
  foreach(path IN LISTS ARGN)
    file(READ "${CMAKE_CURRENT_SOURCE_DIR}/${path}" text)
    string(APPEND entries "{\"${path}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  file(CONFIGURE OUTPUT generated/${name}.inc @ONLY
       CONTENT "const std::map<std::string_view, std::string_view> @name@ = {\n@entries@};\n")
  target_include_directories(${target} SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
endfunction()
