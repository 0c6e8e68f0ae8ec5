// The subcommands of `vmsrtl`. Each is defined in the file of its name.
#pragma once

#include "tools/vmsrtl/command_line.hpp"

namespace vmsrtl::tools {

void add_hostname_command(Command parent);
void add_message_command(Command parent);

}  // namespace vmsrtl::tools
