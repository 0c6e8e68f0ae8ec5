#include "rtl/text/settings.hpp"

#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

#include "rtl/text/code_pages.hpp"
#include "rtl/text/files.hpp"
#include "rtl/text/format.hpp"
#include "rtl/text/text_file.hpp"

namespace vmsrtl {
namespace {

void collect(const toml::node& node, const std::vector<std::string>& key, const std::string& path,
             std::vector<Setting>& settings) {
  if (const toml::table* table = node.as_table()) {
    for (const auto& [name, child] : *table) {
      std::vector<std::string> child_key = key;
      child_key.emplace_back(name.str());
      collect(child, child_key, path, settings);
    }
    return;
  }
  Setting setting{key, {}, node.is_array(), node.source().begin.line};
  const auto add = [&](const toml::node& value) {
    if (!value.is_string()) {
      throw FileError{path, setting.line, format("the value of {} must be in quotes", key.back())};
    }
    setting.values.push_back(value.as_string()->get());
  };
  if (setting.is_list) {
    for (const toml::node& element : *node.as_array()) add(element);
  } else {
    add(node);
  }
  settings.push_back(std::move(setting));
}

}  // namespace

std::vector<Setting> read_settings(const std::string& path) {
  const TextFile file = read_text_file(path);
  std::string text;
  for (const std::string& line : file.lines) text.append(line).push_back('\n');
  // TOML is UTF-8, but a comment in some other code page should do no harm.
  if (file.encoding == Encoding::eight_bit) text = convert_text(text, "ISO-8859-1", "UTF-8").text;
  try {
    std::vector<Setting> settings;
    collect(toml::parse(text), {}, path, settings);
    return settings;
  } catch (const toml::parse_error& error) {
    throw FileError{path, error.source().begin.line, error.description()};
  }
}

}  // namespace vmsrtl
