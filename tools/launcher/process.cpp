#include "tools/launcher/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

#include "rtl/text/files.hpp"

namespace vmsrtl::launcher {
namespace {

volatile std::sig_atomic_t stop_signal = 0;
volatile std::sig_atomic_t running_child = 0;

void pass_on(int signal) {
  stop_signal = signal;
  if (running_child != 0) ::kill(running_child, signal);
}

void handle_stops(void (*handler)(int)) {
  for (const int signal : {SIGHUP, SIGINT, SIGPIPE, SIGTERM}) {
    if (std::signal(signal, handler) == SIG_IGN) static_cast<void>(std::signal(signal, SIG_IGN));
  }
}

void read_all(int descriptor, std::string& output) {
  std::array<char, 65536> buffer{};
  for (ssize_t count = 0; (count = ::read(descriptor, buffer.data(), buffer.size())) > 0;) {
    output.append(buffer.data(), count);
  }
}

}  // namespace

DeferredStop::DeferredStop() { handle_stops(pass_on); }

DeferredStop::~DeferredStop() {
  handle_stops(SIG_DFL);
  if (stop_signal != 0) static_cast<void>(std::raise(stop_signal));
}

int run_command(Words command, std::string* output) {
  if (stop_signal != 0) return 128 + stop_signal;
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  std::array<int, 2> ends{};
  if (output != nullptr && ::pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw FileError::from_errno(command.front(), "cannot make a pipe");
  }
  posix_spawn_file_actions_t actions{};
  ::posix_spawn_file_actions_init(&actions);
  if (output != nullptr) ::posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t child = 0;
  const int failure = ::posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  running_child = child;
  // One that came while the child was starting had nobody to be passed on to.
  if (stop_signal != 0) pass_on(stop_signal);
  if (output != nullptr) {
    ::close(ends[1]);
    read_all(ends[0], *output);
    ::close(ends[0]);
  }
  if (failure != 0) {
    errno = failure;
    throw FileError::from_errno(command.front(), "cannot run the compiler");
  }

  int status = 0;
  const bool has_ended = ::waitpid(child, &status, 0) == child;
  running_child = 0;
  if (!has_ended) throw FileError::from_errno(command.front(), "cannot wait for the compiler");
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace vmsrtl::launcher
