#include "fuzz/target.hpp"

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "rtl/text/format.hpp"
#include "support/scratch.hpp"

namespace vmsrtl::fuzz {

std::map<std::string_view, Target::Function>& Target::all() {
  static std::map<std::string_view, Function> targets;
  return targets;
}

void require(bool is_true, std::string_view claim) {
  if (is_true) return;
  std::fputs(format("untrue: {}\n", claim).c_str(), stderr);
  std::abort();
}

bool succeeded(Condition status) {
  require(status != LIB$_FATERRLIB && status != LIB$_INSVIRMEM, "only foreseen errors are thrown");
  return (status & STS$M_SUCCESS) != 0;
}

std::vector<std::string> lines_of(std::string_view input, std::size_t at_least) {
  std::vector<std::string> lines;
  while (!input.empty() || lines.size() < at_least) {
    lines.emplace_back(input.substr(0, input.find('\n')));
    input.remove_prefix(std::min(lines.back().size() + 1, input.size()));
  }
  return lines;
}

const std::string& scratch_folder() {
  static const test::ScratchFolder folder;
  return folder.path();
}

// Not ScratchFolder::write, which waits for the disk.
std::string write_scratch(const std::string& name, std::string_view contents) {
  const std::filesystem::path path = scratch_folder() + '/' + name;
  std::filesystem::create_directories(path.parent_path());
  require(static_cast<bool>(std::ofstream{path} << contents << std::flush), "a file is written");
  return path;
}

}  // namespace vmsrtl::fuzz
