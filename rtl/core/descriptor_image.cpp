#include <vmsrtl/descriptor_image.h>

#include <boost/endian/buffers.hpp>
#include <cstdint>

#include "rtl/core/arguments.hpp"

namespace vmsrtl {
namespace {

namespace endian = boost::endian;

struct ShortImage {
  endian::little_uint16_buf_t length;
  std::uint8_t data_type;
  std::uint8_t class_code;
  endian::little_uint32_buf_t address;
};

// It begins as a short image whose length is MBO and whose address is MBMO.
struct WideImage {
  ShortImage head;
  endian::little_uint64_buf_t length;
  endian::little_uint64_buf_t address;
};

static_assert(sizeof(ShortImage) == VMSRTL_IMAGE_SIZE_32);
static_assert(sizeof(WideImage) == VMSRTL_IMAGE_SIZE_64);

constexpr std::uint16_t must_be_one = 1;
constexpr std::uint32_t must_be_minus_one = UINT32_MAX;

bool marks_wide_form(const ShortImage& head) {
  return head.length.value() == must_be_one && head.address.value() == must_be_minus_one;
}

ShortImage make_head(const vmsrtl_descriptor_image& image, std::uint64_t length,
                     std::uint64_t address) {
  if (length > UINT16_MAX || address > UINT32_MAX) fail(LIB$_INVSTRDES);
  return {endian::little_uint16_buf_t{static_cast<std::uint16_t>(length)}, image.data_type,
          image.class_code, endian::little_uint32_buf_t{static_cast<std::uint32_t>(address)}};
}

void encode(const vmsrtl_descriptor_image& image, void* bytes) {
  if (image.size == sizeof(WideImage)) {
    store_unaligned(bytes, WideImage{make_head(image, must_be_one, must_be_minus_one),
                                     endian::little_uint64_buf_t{image.length},
                                     endian::little_uint64_buf_t{image.address}});
    return;
  }
  const ShortImage head = make_head(image, image.length, image.address);
  if (image.size != sizeof(ShortImage) || marks_wide_form(head)) fail(LIB$_INVSTRDES);
  store_unaligned(bytes, head);
}

vmsrtl_descriptor_image decode(const void* bytes, std::size_t size) {
  if (size < sizeof(ShortImage)) fail(LIB$_INVSTRDES);
  const auto head = load_unaligned<ShortImage>(bytes);
  if (!marks_wide_form(head)) {
    return {sizeof head, head.data_type, head.class_code, head.length.value(),
            head.address.value()};
  }
  if (size < sizeof(WideImage)) fail(LIB$_INVSTRDES);
  const auto wide = load_unaligned<WideImage>(bytes);
  return {sizeof wide, head.data_type, head.class_code, wide.length.value(), wide.address.value()};
}

}  // namespace
}  // namespace vmsrtl

unsigned int vmsrtl_descriptor_encode(const vmsrtl_descriptor_image* image, void* bytes,
                                      size_t capacity) {
  using namespace vmsrtl;
  return returning_errors([&] {
    if (capacity < required(image)->size) fail(LIB$_INVARG);
    encode(*image, required(bytes));
    return SS$_NORMAL;
  });
}

unsigned int vmsrtl_descriptor_decode(const void* bytes, size_t size,
                                      vmsrtl_descriptor_image* image) {
  using namespace vmsrtl;
  return returning_errors([&] {
    *required(image) = decode(required(bytes), size);
    return SS$_NORMAL;
  });
}
