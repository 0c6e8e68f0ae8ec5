// A user's TOML settings file. This fronts toml++, which is too slow to compile in every file.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace vmsrtl {

// A key whose value is a string or a list of strings.
struct Setting {
  std::vector<std::string> key;  // its tables, then its own name
  std::vector<std::string> values;
  bool is_list;
  std::size_t line;
};

// Throws FileError, also for a value of any other type.
std::vector<Setting> read_settings(const std::string& path);

}  // namespace vmsrtl
