"""Runs a program on a pseudo-terminal."""

import fcntl
import os
import select
import struct
import subprocess
import termios


class Terminal:
    """The terminal is the program's controlling one, and any stream that `options` leaves alone."""

    def __init__(self, *command, rows=24, columns=80, **options):
        self.master, self.slave = os.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        self.first_mode = termios.tcgetattr(self.slave)
        self.unread = b""
        self.process = subprocess.Popen(
            [str(word) for word in command], env={**os.environ, "TERM": "vt100"},
            start_new_session=True, preexec_fn=lambda: fcntl.ioctl(2, termios.TIOCSCTTY, 0),
            **{"stdin": self.slave, "stdout": self.slave, "stderr": self.slave} | options)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def type(self, keys):
        os.write(self.master, keys.encode())

    def read_through(self, text):
        """What is shown up to the end of `text`, with LF for CR LF."""
        while text.encode() not in self.unread:
            if not select.select([self.master], [], [], 60)[0]:
                raise AssertionError(f"{text!r} never came after {self.unread!r}")
            self.unread += os.read(self.master, 4096)
        before, found, self.unread = self.unread.partition(text.encode())
        return (before + found).decode().replace("\r\n", "\n")

    def finish(self):
        """The exit code, and whatever else was shown."""
        code = self.process.wait(60)
        os.write(self.slave, b"<end>")
        return code, self.read_through("<end>").removesuffix("<end>")

    def mode_is_restored(self):
        return termios.tcgetattr(self.slave) == self.first_mode
