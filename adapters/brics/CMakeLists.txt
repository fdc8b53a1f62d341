cmake_minimum_required(VERSION 3.25)
project(brics_subject LANGUAGES NONE)

find_package(Java 17 REQUIRED COMPONENTS Development)
include(UseJava)
find_jar(AUTOMATON_JAR automaton)
find_jar(GSON_JAR gson)

set(CMAKE_JAVA_COMPILE_FLAGS -encoding UTF-8 -Xlint:all,-path,-classfile -Werror)
add_jar(subject Subject.java INCLUDE_JARS ${AUTOMATON_JAR} ${GSON_JAR})
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/brics" @ONLY CONTENT [[
#!/bin/sh
# One compiler tier and one collector thread start faster, and a subject is often restarted.
exec '@Java_JAVA_EXECUTABLE@' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData \
  -cp "$(dirname "$0")/brics.build/subject.jar:@AUTOMATON_JAR@:@GSON_JAR@" Subject
]])
file(COPY "${PROJECT_BINARY_DIR}/brics" DESTINATION "${PROJECT_BINARY_DIR}/.."
     FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
