#include "helplib/file_spec.hpp"

#include <sys/stat.h>

#include <cerrno>

#include "rtl/sys/logical_names.hpp"
#include "rtl/text/ascii.hpp"

namespace vmsrtl::help {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr int most_translations = 10;

// One that we may not look at counts, so that opening it reports the true cause.
bool is_file(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 ? !S_ISDIR(status.st_mode) : errno == EACCES;
}

std::optional<std::string> file_in(std::string folder, const std::string& file) {
  for (int i = 0; i < most_translations && folder.ends_with(':'); ++i) {
    folder.pop_back();
    const auto translation = translate_logical_name(ascii::upper(folder));
    if (!translation) return std::nullopt;
    folder = *translation;
  }
  if (!folder.empty() && !folder.ends_with('/')) folder += '/';

  const FileSpec spec = FileSpec::parse(file);
  for (const std::string& spelling :
       {file, spec.name + ascii::lower(spec.type), ascii::lower(file), ascii::upper(file)}) {
    if (is_file(folder + spelling)) return folder + spelling;
  }
  return std::nullopt;
}

std::optional<std::string> find_with_defaults(std::string_view given, const FileSpec& defaults) {
  const FileSpec spec = FileSpec::parse(given);
  const std::string file = (spec.name.empty() ? defaults.name : spec.name) +
                           (spec.type.empty() ? defaults.type : spec.type);
  if (spec.folder.empty() && !defaults.folder.empty()) {
    if (auto path = file_in(defaults.folder, file)) return path;
  }
  return file_in(spec.folder, file);
}

}  // namespace

FileSpec FileSpec::parse(std::string_view text) {
  const std::size_t slash = text.rfind('/');
  const std::size_t start = (slash == npos ? text.rfind(':') : slash) + 1;
  std::string_view file = text.substr(start);
  file = file.substr(0, file.find(';'));
  const std::size_t dot = std::min(file.rfind('.'), file.size());
  return {std::string{text.substr(0, start)}, std::string{file.substr(0, dot)},
          std::string{file.substr(dot)}};
}

std::optional<std::string> find_file(std::string_view given, std::string_view defaults) {
  std::string name{given};
  if (name.find('\0') != npos) return std::nullopt;
  if (is_file(name)) return name;
  // A file comes before a logical name, because any variable in the environment can be one.
  for (int i = 0; i < most_translations; ++i) {
    if (auto path = find_with_defaults(name, FileSpec::parse(defaults))) return path;
    auto translation = translate_logical_name(ascii::upper(name));
    if (!translation) break;
    name = std::move(*translation);
    if (is_file(name)) return name;
  }
  return std::nullopt;
}

}  // namespace vmsrtl::help
