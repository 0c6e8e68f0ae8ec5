// A folder that lasts for one test.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

#include "rtl/text/files.hpp"

namespace vmsrtl::test {

class ScratchFolder {
 public:
  ScratchFolder() : path_{std::filesystem::temp_directory_path() / "vmsrtl-test-XXXXXX"} {
    if (::mkdtemp(path_.data()) == nullptr) throw std::runtime_error{"cannot make " + path_};
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { std::filesystem::remove_all(path_); }

  const std::string& path() const { return path_; }

  // Writes a file below the folder, making its parents, and returns its path.
  std::string write(const std::string& name, std::string_view contents) const {
    const std::filesystem::path file = path_ + '/' + name;
    std::filesystem::create_directories(file.parent_path());
    replace_file(file, contents);
    return file;
  }

 private:
  std::string path_;
};

}  // namespace vmsrtl::test
