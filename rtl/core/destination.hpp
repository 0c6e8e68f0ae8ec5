// Writing through a caller's string descriptor.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "rtl/core/descriptor.hpp"
#include "rtl/core/string_heap.hpp"

namespace vmsrtl {

struct Stored {
  std::size_t length;  // without padding
  bool truncated;
};

// A string about to be written, once. Every write is correct when a source overlaps the
// destination, and one that fails leaves the destination as it was.
//
// A caller may pass the descriptor's own length field as a routine's resultant length, so store
// that length after the write, never before.
class Destination {
 public:
  // Fails with LIB$_INVSTRDES.
  explicit Destination(Descriptor* descriptor)
      : fields_{descriptor}, string_{locate_string(fields_)} {}

  StringKind kind() const noexcept { return string_.kind; }
  std::size_t limit() const noexcept { return string_.limit; }
  std::size_t current_length() const noexcept { return std::min(string_.length, string_.limit); }

  // The ordinary copy rule.
  Stored assign(std::string_view text);

  // The node-name routines' rule: a dynamic string that is long enough keeps its length and is
  // blank padded.
  Stored assign_without_shrinking(std::string_view text);

  // Stores a result of `length` bytes that `fill(char* out, size_t count)` computes from `sources`.
  // It is asked for the first `count` bytes only, and `out` overlaps none of the sources.
  template <class Fill>
  Stored build(std::size_t length, std::span<const std::string_view> sources, Fill fill) {
    const std::size_t count = std::min(length, string_.limit);
    if (count == 0) return finish(0, length);
    if (can_write_in_place(count, sources)) {
      fill(string_.text, count);
    } else {
      Block block{string_heap::allocate(count)};
      fill(block.get(), count);
      adopt(std::move(block), count);
    }
    return finish(count, length);
  }

 private:
  struct Release {
    void operator()(char* text) const noexcept { string_heap::release(text); }
  };
  using Block = std::unique_ptr<char, Release>;

  bool can_write_in_place(std::size_t count, std::span<const std::string_view> sources) const;
  void adopt(Block block, std::size_t count) noexcept;
  Stored finish(std::size_t count, std::size_t wanted) noexcept;

  WritableDescriptorFields fields_;
  StringLocation string_;
};

// Makes a descriptor of any class a dynamic string of `length` unspecified bytes. Fails with
// LIB$_INSVIRMEM, or with LIB$_INVSTRDES if its form cannot describe that many.
void allocate_dynamic_string(Descriptor* descriptor, std::uint64_t length);

// Zeroes the length and pointer of `count` adjacent descriptors of one form, whatever their class,
// and frees what the heap gave them.
void free_dynamic_strings(Descriptor* first, std::size_t count = 1);

}  // namespace vmsrtl
