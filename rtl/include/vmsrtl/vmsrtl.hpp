// The whole C++ interface. It needs C++17.
#pragma once

#include <libdef.h>
#include <ssdef.h>

#include <vmsrtl/host.hpp>
#include <vmsrtl/signals.hpp>
#include <vmsrtl/status.hpp>
#include <vmsrtl/strings.hpp>

#if __has_include(<fmt/core.h>)
#include <vmsrtl/fmt.hpp>
#endif
