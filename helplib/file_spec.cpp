#include "helplib/file_spec.hpp"

#include <rmsdef.h>

#include <algorithm>

#include "lib/file_search.hpp"
#include "rtl/text/folders.hpp"

namespace vmsrtl::help {
namespace {

constexpr auto npos = std::string_view::npos;

// One that we may not look at counts, so that opening it reports the true cause.
std::optional<std::string> translated(std::string_view given, std::string_view defaults) {
  try {
    files::Match match = files::translate_file_spec(given, defaults);
    if (is_file(match.path) || match.outcome.status == RMS$_PRV) return std::move(match.path);
  } catch (const Failure&) {
    // What is not a specification names no file.
  }
  return std::nullopt;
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
  if (given.find('\0') != npos) return std::nullopt;
  if (std::string path{given}; is_file(path)) return path;
  if (auto path = translated(given, defaults)) return path;
  return translated(given, defaults.substr(FileSpec::parse(defaults).folder.size()));
}

}  // namespace vmsrtl::help
