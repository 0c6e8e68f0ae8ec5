#include "str/entry.hpp"

namespace vmsrtl {

Condition as_str_condition(Condition condition) {
  switch (condition) {
    case LIB$_INVSTRDES:
      return STR$_ILLSTRCLA;
    case LIB$_INSVIRMEM:
      return STR$_INSVIRMEM;
    case LIB$_FATERRLIB:
      return STR$_FATINTERR;
    default:
      return condition;
  }
}

void DescriptorList::refuse(std::string_view routine, std::size_t count) {
  const dsc$descriptor_s name{static_cast<unsigned short>(routine.size()), DSC$K_DTYPE_T,
                              DSC$K_CLASS_S, const_cast<char*>(routine.data())};
  stop_with(STR$_WRONUMARG, {count, reinterpret_cast<std::uintptr_t>(&name)});
}

}  // namespace vmsrtl
