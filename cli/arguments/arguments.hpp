// From the command line and the config file to values. A Command declares its flags once, and its help, the
// man page and the completions follow from that. Flags that several commands share come in groups.
#pragma once

#include "cli/arguments/command_line.hpp"
#include "cli/arguments/config.hpp"
#include "cli/arguments/corpus.hpp"
#include "cli/arguments/destination.hpp"
#include "cli/arguments/machines.hpp"
#include "cli/arguments/operands.hpp"
#include "cli/arguments/report_files.hpp"
