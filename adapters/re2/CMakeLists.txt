cmake_minimum_required(VERSION 3.25)
project(re2 LANGUAGES CXX)
include(../cpp/subject.cmake)

find_library(LIBRARY re2 REQUIRED)
add_subject(${LIBRARY})
