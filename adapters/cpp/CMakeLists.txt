cmake_minimum_required(VERSION 3.25)
project(protocol LANGUAGES CXX)
include(subject.cmake)

find_package(nlohmann_json REQUIRED)
add_library(protocol STATIC engine.cpp protocol.cpp)
target_compile_options(protocol PRIVATE -O1)
target_link_libraries(protocol PRIVATE nlohmann_json::nlohmann_json)
