"""Ways to make a child process's writes fail."""

import contextlib
import os
import resource


@contextlib.contextmanager
def closed_pipe():
    """The writing end of a pipe whose reader has gone."""
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as file:
        yield file


def size_limit(size):
    """A preexec_fn after which no file can grow past `size` bytes, as if its disk were full."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
