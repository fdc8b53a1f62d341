cmake_minimum_required(VERSION 3.25)
project(v8 LANGUAGES NONE)
include(../js/subject.cmake)

add_subject()
