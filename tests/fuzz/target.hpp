// A fuzz target gives one parser any bytes. The parser must answer, or refuse them with its own
// kind of error. Any other exception ends the run, as does a claim that is untrue.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rtl/core/condition.hpp"

namespace vmsrtl::fuzz {

// Define one at namespace scope. Its name is also that of its folder under data/.
struct Target {
  using Function = void (*)(std::string_view input);

  Target(std::string_view name, Function function) { all()[name] = function; }

  static std::map<std::string_view, Function>& all();
};

void require(bool is_true, std::string_view claim);

// An entry point turns every exception into a status, so an unforeseen one shows only there.
bool succeeded(Condition status);

// The input's lines, filled up with empty ones.
std::vector<std::string> lines_of(std::string_view input, std::size_t at_least = 0);

// A folder that lasts for the run.
const std::string& scratch_folder();

// Writes a file below it, and returns its path.
std::string write_scratch(const std::string& name, std::string_view contents);

}  // namespace vmsrtl::fuzz
