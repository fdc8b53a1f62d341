cmake_minimum_required(VERSION 3.25)
project(pcre2 LANGUAGES CXX)
include(../cpp/subject.cmake)

find_library(LIBRARY pcre2-8 REQUIRED)
add_subject(${LIBRARY})
add_findings(${LIBRARY})
