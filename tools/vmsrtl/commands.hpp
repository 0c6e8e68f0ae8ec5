// The subcommands of `vmsrtl`. Each NAME_command.cpp adds its own by defining a Subcommand.
#pragma once

#include <vector>

#include "tools/vmsrtl/command_line.hpp"

namespace vmsrtl::tools {

class Subcommand {
 public:
  using Declare = void (*)(Command parent);

  explicit Subcommand(Declare declare) { all().push_back(declare); }

  static void declare_all(Command parent) {
    for (const Declare declare : all()) declare(parent);
  }

 private:
  static std::vector<Declare>& all() {
    static std::vector<Declare> subcommands;
    return subcommands;
  }
};

}  // namespace vmsrtl::tools
