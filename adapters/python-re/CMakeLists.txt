cmake_minimum_required(VERSION 3.25)
project(python-re LANGUAGES NONE)
include(../launcher.cmake)

find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(PYTHON python3 REQUIRED)
configure_file(subject.py subject.py COPYONLY)
write_launcher("${PROJECT_BINARY_DIR}/../python-re"
  "env 'PYTHONPATH=${PROJECT_SOURCE_DIR}/../../modules/python' '${PYTHON}' \"$here/python-re.build/subject.py\"")

add_custom_target(findings)
write_launcher("${PROJECT_BINARY_DIR}/reproduce" "'${PYTHON}' '${PROJECT_SOURCE_DIR}/findings/reproduce.py'")
