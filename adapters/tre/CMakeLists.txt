cmake_minimum_required(VERSION 3.25)
project(tre LANGUAGES CXX)
include(../cpp/subject.cmake)

find_library(LIBRARY tre REQUIRED)
add_subject(${LIBRARY})
add_findings(${LIBRARY})
