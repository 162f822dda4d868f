"""What the command's tests share. KMPX in the environment names the binary under test."""
import contextlib
import fcntl
import itertools
import json
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
import time
import tty
import unittest
from pathlib import Path

KMPX = str(Path(os.environ["KMPX"]).resolve())
# Only turns a hang into a failure. No test depends on how fast the command is.
PATIENCE_S = 120
# The command's reads end at multiples of this, whichever power of two up to it they are.
READ_EDGE = 1 << 18
# A sanitized command takes ten times as long to start, so CI then runs one in so many of the cases
# that a test draws or enumerates.
THINNING = int(os.environ.get("KMPX_THINNING", 1))


def thinned(cases):
    return itertools.islice(cases, 0, None, THINNING)


def occurrences(text, pattern, overlap=True):
    """The model: the start of every match."""
    starts = []
    start = text.find(pattern)
    while start >= 0:
        starts.append(start)
        start = text.find(pattern, start + (1 if overlap else len(pattern)))
    return starts


def single_bytes(data):
    return [data[at:at + 1] for at in range(len(data))]


def unread_bytes(pipe):
    return struct.unpack("i", fcntl.ioctl(pipe, termios.FIONREAD, bytes(4)))[0]


def peak_memory_kib(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0])


def environment(extra=None):
    kept = {name: value for name, value in os.environ.items()
            if name not in ("COLUMNS", "NO_COLOR")}
    return kept | {"TERM": "xterm"} | (extra or {})


class CommandTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, data):
        (self.folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return name

    @contextlib.contextmanager
    def start(self, *arguments, env=None, **options):
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with subprocess.Popen([KMPX, *arguments], cwd=self.folder, env=environment(env), bufsize=0,
                              **(streams | options)) as process:
            try:
                yield process
            finally:
                process.kill()

    def run_kmpx(self, *arguments, text=b"", **options):
        """Returns the status, the output and the errors. Both must be valid UTF-8."""
        with self.start(*arguments, **options) as process:
            data = text.encode() if isinstance(text, str) else text
            out, err = process.communicate(data, timeout=PATIENCE_S)
        return process.returncode, (out or b"").decode(), err.decode()

    def run_in_pieces(self, pieces, *arguments, pause_s=0.0):
        """As run_kmpx(), but each piece of the input is read before the next is written."""
        with self.start(*arguments) as process:
            for piece in pieces:
                process.stdin.write(piece)
                while unread_bytes(process.stdin) and process.poll() is None:
                    time.sleep(0.0002)
                time.sleep(pause_s)
            out, err = process.communicate(timeout=PATIENCE_S)
        return process.returncode, out.decode(), err.decode()

    def output(self, *arguments, status=0, **options):
        actual, out, err = self.run_kmpx(*arguments, **options)
        self.assertEqual((actual, err), (status, ""))
        return out

    def offsets(self, *arguments, **options):
        out = self.output("find", "--format", "offsets", *arguments, **options)
        return [int(line) for line in out.split()]

    def objects(self, *arguments, **options):
        out = self.output(*arguments, "--json", **options)
        return [json.loads(line) for line in out.splitlines()]

    def assert_error(self, arguments, message, out="", **options):
        status, actual, err = self.run_kmpx(*arguments, **options)
        self.assertEqual((status, actual), (2, out))
        self.assertRegex(err, rf"\Akmpx: {message}[^\n]*\n\Z")

    def read_until(self, stream, ending):
        """Reads what a running command has printed, up to `ending` or the end of its output."""
        data = b""
        while not data.endswith(ending):
            self.assertTrue(select.select([stream], [], [], PATIENCE_S)[0], f"stuck at {data!r}")
            try:
                piece = stream.read(1)
            except OSError:  # How a pseudo-terminal reports its end.
                break
            if not piece:
                break
            data += piece
        return data

    def on_terminal(self, *arguments, width=80, env=None):
        """The output of a command whose standard output is a terminal."""
        near, far = pty.openpty()
        tty.setraw(far)
        fcntl.ioctl(far, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
        with open(near, "rb", 0) as screen, self.start(*arguments, stdout=far, env=env) as process:
            os.close(far)
            shown = self.read_until(screen, b"\0")
            self.assertEqual(process.wait(PATIENCE_S), 0)
        return shown.decode()
