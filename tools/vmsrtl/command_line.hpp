// Declaring and running subcommands. This fronts CLI11, which is too slow to compile in every file.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace vmsrtl::tools {

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_usage = 2;

// Ends the command with exit_usage. Any other exception ends it with exit_failure. Either way its
// text is the error message.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A handle on a command. The variables given to it must outlive the parse: keep them in an object
// that the action owns.
class Command {
 public:
  Command subcommand(const std::string& name, const std::string& summary);

  Command& flag(const std::string& name, bool& value, const std::string& help);
  Command& option(const std::string& name, const std::string& value_name,
                  std::optional<std::string>& value, const std::string& help);
  Command& repeated_option(const std::string& name, const std::string& value_name,
                           std::vector<std::string>& values, const std::string& help);
  Command& argument(const std::string& name, std::string& value, const std::string& help);
  Command& arguments(const std::string& name, std::vector<std::string>& values,
                     std::size_t at_least, const std::string& help);

  // What to run when this command is chosen. It returns the exit code.
  void action(std::function<int()> run);

  // Parses the command line, runs the chosen action, reports its errors and returns the exit code.
  static int run(const std::string& program, const std::string& summary,
                 const std::function<void(Command)>& declare, int argc, char** argv);

 private:
  Command(CLI::App& app, std::function<int()>& chosen) : app_{&app}, chosen_{&chosen} {}

  CLI::App* app_;
  std::function<int()>* chosen_;
};

}  // namespace vmsrtl::tools
