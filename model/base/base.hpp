// Text, files and time: what every layer needs, and nothing about automata. Text is UTF-8 from the moment
// that a file is read, and every file is read and written through files.hpp.
#pragma once

#include <kleenecheck/model/base/char_set.hpp>
#include <kleenecheck/model/base/descriptor.hpp>
#include <kleenecheck/model/base/files.hpp>
#include <kleenecheck/model/base/source.hpp>
#include <kleenecheck/model/base/stopwatch.hpp>
#include <kleenecheck/model/base/text.hpp>
#include <kleenecheck/model/base/token_line.hpp>
#include <kleenecheck/model/base/unicode.hpp>
