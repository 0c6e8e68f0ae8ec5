#include "rtl/core/condition.hpp"

#include <new>
#include <stdexcept>
#include <vmsrtl/signals.hpp>

namespace vmsrtl {

void fail(Condition condition) { throw Failure{condition}; }

Condition condition_of_current_exception() {
  try {
    throw;
  } catch (const SignalError&) {
    throw;
  } catch (const Failure& failure) {
    return failure.condition();
  } catch (const std::bad_alloc&) {
    return LIB$_INSVIRMEM;
  } catch (const std::length_error&) {
    return LIB$_INSVIRMEM;
  } catch (const std::exception&) {
    return LIB$_FATERRLIB;
  }
}

}  // namespace vmsrtl
