// A command's standard output and standard error.
#pragma once

#include <string_view>

namespace vmsrtl::tools {

// Prints a line. Control characters in it are shown, not obeyed.
void print_line(std::string_view text);

// Prints bytes that are already safe, or that the user asked for as they are.
void print_raw(std::string_view bytes);

// Prints "vmsrtl: text" on standard error.
void print_error(std::string_view text);

// Throws if any of standard output was lost, as on a full disk.
void finish_output();

}  // namespace vmsrtl::tools
