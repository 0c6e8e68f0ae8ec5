#include "tools/vmsrtl/commands.hpp"

int main(int argc, char** argv) {
  using namespace vmsrtl::tools;
  return Command::run("vmsrtl", "The OpenVMS run-time library for Linux", Subcommand::declare_all,
                      argc, argv);
}
