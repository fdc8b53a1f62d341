cmake_minimum_required(VERSION 3.25)
project(glibc LANGUAGES CXX)
include(../cpp/subject.cmake)

add_subject()
add_findings()
