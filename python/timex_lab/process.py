"""One `timex tag` that answers each line of JSON with another."""

from __future__ import annotations

import json
import os
import queue
import subprocess
import threading
import weakref
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Any

from .errors import TimexError

LAST_LINES = 12
GRACE_SECONDS = 2


def feed(pipe: IO[bytes], requests: queue.SimpleQueue[bytes | None]) -> None:
    # If timex has stopped, the end of its output tells the caller.
    with suppress(OSError), pipe:
        while (request := requests.get()) is not None:
            rest = memoryview(request)
            while rest:
                rest = rest[pipe.write(rest) :]


def drain(pipe: IO[bytes], take: Callable[[bytes], None]) -> None:
    """Hands on each line, and then an empty one."""
    with pipe, open(pipe.fileno(), "rb", closefd=False) as lines:
        for line in lines:
            take(line)
    take(b"")


def stop(child: subprocess.Popen[bytes], requests: queue.SimpleQueue[bytes | None], owner: int) -> None:
    if os.getpid() != owner:
        return
    requests.put(None)
    child.terminate()
    try:
        child.wait(GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        child.kill()
        child.wait()


class Process:
    """Each pipe has a thread, so that none can fill up and block timex, and no wait is without a limit."""

    def __init__(self, words: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        try:
            # In a session of its own, Ctrl-C at an idle prompt does not end it.
            child = subprocess.Popen(words, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True)
        except OSError as error:
            raise TimexError(f"cannot start {words[0]}: {error.strerror}.") from error
        self.child = child
        self.owner = os.getpid()
        self.requests: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self.answers: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        errors: deque[str] = deque(maxlen=LAST_LINES)
        warnings: deque[str] = deque(maxlen=LAST_LINES)
        self.errors, self.warnings = errors, warnings

        # The threads must not hold `self`, or a tagger that is dropped would keep its process.
        def note(line: bytes) -> None:
            text = line.decode(errors="replace").rstrip()
            if text.startswith("warning: "):
                warnings.append(text.removeprefix("warning: "))
            elif text and not text.startswith(("error: stdin:", "hint: ")):
                errors.append(text.removeprefix("error: "))

        self.noting = threading.Thread(target=drain, args=(child.stderr, note), daemon=True)
        self.noting.start()
        threading.Thread(target=drain, args=(child.stdout, self.answers.put), daemon=True).start()
        threading.Thread(target=feed, args=(child.stdin, self.requests), daemon=True).start()
        self.close = weakref.finalize(self, stop, child, self.requests, self.owner)

    def is_usable(self) -> bool:
        """A forked Python shares the pipes but not the threads, so it needs a process of its own."""
        return self.close.alive and os.getpid() == self.owner and self.child.poll() is None

    def answer(self, timeout: float | None) -> dict[str, Any]:
        try:
            line = self.answers.get(timeout=timeout)
        except queue.Empty:
            raise TimexError(f"timex gave no answer in {timeout} s, and was stopped. Raise `timeout`.") from None
        if not line.endswith(b"\n"):
            self.noting.join(GRACE_SECONDS)
            self.close()
            raise TimexError("\n".join(self.errors) or f"timex stopped with status {self.child.returncode}.")
        with suppress(ValueError):
            if isinstance(answer := json.loads(line), dict) and ("id" in answer or "error" in answer):
                return answer
        raise TimexError(f"timex wrote a line that is no answer: {line[:80]!r}. Does a plugin print?")

    def ask(self, lines: Sequence[bytes], timeout: float | None) -> list[dict[str, Any]]:
        try:
            self.requests.put(b"".join(lines))
            return [self.answer(timeout) for _ in lines]
        except BaseException:
            # After Ctrl-C too: answers that are still to come would be taken for those of later texts.
            self.close()
            raise
