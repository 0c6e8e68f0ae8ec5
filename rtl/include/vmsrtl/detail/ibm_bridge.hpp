// How libvmsrtl-ibm reaches the models in libvmsrtl. The two are released together, and nothing
// else may use this: it can change in any release.
#pragma once

#include <vmsrtl/detail/base.h>

#include <memory>

namespace vmsrtl {

class IbmSystem;

namespace detail {

// The current provider if it is zos: or ibmi:, else null. Throws if VMSRTL_HOST is mistyped.
VMSRTL_API std::shared_ptr<const IbmSystem> current_ibm_system();

// The errno for the exception being handled. A fault in the user's files goes to standard error
// too, since an errno cannot name it.
VMSRTL_API int errno_of_current_exception();

}  // namespace detail
}  // namespace vmsrtl
