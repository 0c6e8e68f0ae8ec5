// Storing a string with each of its bytes mapped to another.
#pragma once

#include <array>
#include <numeric>
#include <string_view>

#include "rtl/core/destination.hpp"

namespace vmsrtl {

class Translation {
 public:
  // Byte n becomes table[n], and bytes past the table's end stay as they are.
  explicit Translation(std::string_view table = "") noexcept {
    std::iota(table_.begin(), table_.end(), 0);
    table.copy(reinterpret_cast<char*>(table_.data()), table_.size());
  }

  void set(char from, char to) noexcept {
    table_[static_cast<unsigned char>(from)] = static_cast<unsigned char>(to);
  }
  char operator()(char c) const noexcept {
    return static_cast<char>(table_[static_cast<unsigned char>(c)]);
  }

  void apply(char* out, std::string_view text) const noexcept {
    for (const char c : text) *out++ = (*this)(c);
  }

 private:
  std::array<unsigned char, 256> table_;
};

// `map(char* out, string_view text)` must be correct when `out` is the text itself. A string mapped
// onto itself, which is the usual Fortran call, then needs no temporary.
template <class Map>
Stored store_mapped(Destination destination, std::string_view text, Map map) {
  const bool is_in_place = text.data() == destination.storage();
  return destination.build(text.size(), {&text, is_in_place ? 0U : 1U},
                           [&](char* out, std::size_t count) { map(out, text.substr(0, count)); });
}

inline Stored store_translated(Destination destination, std::string_view text,
                               const Translation& translation) {
  return store_mapped(destination, text,
                      [&](char* out, std::string_view part) { translation.apply(out, part); });
}

}  // namespace vmsrtl
