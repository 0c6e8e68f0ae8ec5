// Finding a library from the name that a VMS program gives it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vmsrtl::help {

// A path, or a specification such as SYS$HELP:MAIL.HLB;1. Any part may be empty.
struct FileSpec {
  std::string folder;  // with its final '/' or ':'
  std::string name;
  std::string type;  // with its dot

  static FileSpec parse(std::string_view text);
};

// The path of the file that `given` means. It may be a logical name or start with one. `defaults`,
// such as "SYS$HELP:.HLB", supplies the parts left off. The file's name may be in either case.
std::optional<std::string> find_file(std::string_view given, std::string_view defaults);

}  // namespace vmsrtl::help
