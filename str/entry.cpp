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

}  // namespace vmsrtl
