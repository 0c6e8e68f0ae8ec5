cmake_minimum_required(VERSION 3.25)
project(vmsrtl VERSION 0.1.0 DESCRIPTION "The OpenVMS run-time library for Linux" LANGUAGES C CXX)

option(VMSRTL_FORTRAN "Build the Fortran module, if there is a Fortran compiler" ON)
option(VMSRTL_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
set(VMSRTL_SANITIZE "" CACHE STRING "The value for -fsanitize=, such as address,undefined")
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/tools/cmake")
include(GNUInstallDirs)
include(Settings)
include(Generate)
include(Layers)

# Each layer sees only the headers of those before it.
add_subdirectory(rtl)
add_subdirectory(str)
add_subdirectory(lib)
add_subdirectory(helplib)
include(Libraries)
add_subdirectory(tools)
include(Install)

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
