#include "tools/vmsrtl/json.hpp"

#include "rtl/text/format.hpp"
#include "rtl/text/utf8.hpp"
#include "tools/vmsrtl/console.hpp"

namespace vmsrtl::tools {

Json::Json(std::string_view value) : text_{"\""} {
  while (!value.empty()) {
    const std::string_view character = value.substr(0, utf8_sequence_length(value));
    const std::size_t length = std::max<std::size_t>(character.size(), 1);
    if (character == "\n") {
      text_ += "\\n";
    } else if (character.empty() || is_control_character(character)) {
      // A two-byte control character's code point is its second byte.
      text_ += format("\\u{:04x}", static_cast<unsigned char>(value[length - 1]));
    } else {
      text_.append(character == "\"" || character == "\\" ? "\\" : "").append(character);
    }
    value.remove_prefix(length);
  }
  text_ += '"';
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json result;
  for (const auto& [name, value] : members) {
    result.text_ += (result.text_.empty() ? "" : ", ") + Json{name}.text_ + ": " + value.text_;
  }
  result.text_ = '{' + result.text_ + '}';
  return result;
}

Json Json::array(const std::vector<Json>& elements) {
  Json result;
  for (const Json& element : elements) {
    result.text_ += (result.text_.empty() ? "" : ", ") + element.text_;
  }
  result.text_ = '[' + result.text_ + ']';
  return result;
}

void print_json(const Json& value) { print_raw(value.text() + '\n'); }

}  // namespace vmsrtl::tools
