#include "tools/vmsrtl/commands.hpp"

int main(int argc, char** argv) {
  using namespace vmsrtl::tools;
  const auto declare = [](Command vmsrtl) {
    add_hostname_command(vmsrtl);
    add_message_command(vmsrtl);
  };
  return Command::run("vmsrtl", "The OpenVMS run-time library for Linux", declare, argc, argv);
}
