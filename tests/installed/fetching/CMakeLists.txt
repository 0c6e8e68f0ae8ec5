# A user's project, which fetches vmsrtl and builds it as a subdirectory.
cmake_minimum_required(VERSION 3.25)
project(fetching C CXX)

include(FetchContent)
FetchContent_Declare(vmsrtl GIT_REPOSITORY "${URL}" GIT_TAG "${COMMIT}")
FetchContent_MakeAvailable(vmsrtl)

add_executable(caller "${vmsrtl_SOURCE_DIR}/tests/callers/idioms.c")
target_include_directories(caller PRIVATE "${vmsrtl_SOURCE_DIR}/tests")
target_link_libraries(caller PRIVATE vmsrtl::vmsrtl)
