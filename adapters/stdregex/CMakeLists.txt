cmake_minimum_required(VERSION 3.25)
project(stdregex LANGUAGES CXX)
include(../cpp/subject.cmake)

add_subject()
add_findings()
