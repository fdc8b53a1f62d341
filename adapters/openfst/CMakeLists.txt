cmake_minimum_required(VERSION 3.25)
project(openfst_subject LANGUAGES CXX)

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
find_package(nlohmann_json REQUIRED)
find_library(FST_LIBRARY fst REQUIRED)

add_executable(openfst subject.cpp)
# OpenFst 1.7's headers do not compile as C++20.
set_target_properties(openfst PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/..")
target_compile_options(openfst PRIVATE -O1 -Wall -Wextra -Wshadow -Wconversion $<$<BOOL:$ENV{CI}>:-Werror>)
target_link_libraries(openfst PRIVATE nlohmann_json::nlohmann_json ${FST_LIBRARY} ${CMAKE_DL_LIBS})
