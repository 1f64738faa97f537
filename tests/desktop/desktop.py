"""A private desktop: a folder, an environment that reaches no real server, and its processes."""

import contextlib
import ctypes
import os
import pathlib
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable

ROOT = pathlib.Path(__file__).resolve().parents[2]
LUTHIER = str(pathlib.Path(os.environ["LUTHIER_BUILD"]) / "luthier")
PATIENCE = 60  # seconds; so long that only a hang explains it


def eventually(done: Callable[[], object], what: Callable[[], str]) -> None:
    """Polls until `done`, and fails with the text of `what` if it never is."""
    deadline = time.monotonic() + PATIENCE
    while not done():
        if time.monotonic() > deadline:
            raise AssertionError(what())
        time.sleep(0.05)


def _end_with_parent() -> None:
    pr_set_pdeathsig = 1
    ctypes.CDLL(None).prctl(pr_set_pdeathsig, signal.SIGKILL)


class Process:
    """A program that runs beside a test. All that it prints goes to a file."""

    def __init__(self, command: list[str], log: pathlib.Path, env: dict[str, str]) -> None:
        self.log = log
        with log.open("wb") as output:
            self.popen = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=env,
                cwd=log.parent, preexec_fn=_end_with_parent)

    def output(self) -> str:
        return self.log.read_text(errors="replace")

    def expect(self, text: str, times: int = 1) -> None:
        """Waits until it has printed `text` so many times."""
        def failure() -> str:
            return f"wanted {text!r} {times} times in:\n{self.output()}"

        eventually(lambda: self.popen.poll() is not None or self.output().count(text) >= times,
                   failure)
        assert self.output().count(text) >= times, failure()

    def wait(self) -> int:
        eventually(lambda: self.popen.poll() is not None, lambda: f"it hangs:\n{self.output()}")
        return self.popen.returncode

    def signal(self, number: int) -> None:
        self.popen.send_signal(number)

    def interrupt(self) -> int:
        self.signal(signal.SIGINT)
        return self.wait()

    def stop(self) -> None:
        self.signal(signal.SIGCONT)
        self.popen.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.popen.wait(5)
        self.popen.kill()
        self.popen.wait()


class Desktop:
    def __init__(self) -> None:
        self._temporary = tempfile.TemporaryDirectory(prefix="luthier-")
        self.folder = pathlib.Path(self._temporary.name)
        self._processes: list[Process] = []
        self._started = 0
        home = str(self.folder)
        self.env = {
            "PATH": "/usr/bin:/bin",
            "LC_ALL": "C",
            "LUTHIER_FUSE": "off",  # each desktop has an empty cache, and would compile anew
            "HOME": home,
            "XDG_RUNTIME_DIR": home,
            "PIPEWIRE_RUNTIME_DIR": home,
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={home}/bus",
            "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={home}/bus",
            "PULSE_SERVER": f"unix:{home}/pulse/native",
            "JACK_DEFAULT_SERVER": "luthier-test-none",
            "JACK_NO_START_SERVER": "1",
            "ALSA_CONFIG_PATH": "/dev/null",
        }

    def close(self) -> None:
        for process in reversed(self._processes):
            process.stop()
        self._temporary.cleanup()

    def write(self, name: str, text: str) -> None:
        """Replaces a file in one step, as an editor does."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.with_suffix(".new").write_text(text)
        path.with_suffix(".new").replace(path)

    def start(self, *command: str) -> Process:
        self._started += 1
        self._processes = [each for each in self._processes if each.popen.poll() is None]
        log = self.folder / f"{self._started}.log"
        self._processes.append(Process(list(command), log, self.env))
        return self._processes[-1]

    def attempt(self, *command: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(command, env=self.env, cwd=self.folder, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, timeout=PATIENCE, check=False)

    def run(self, *command: str) -> str:
        """Runs a command that must succeed, and returns its standard output."""
        result = self.attempt(*command)
        assert result.returncode == 0, f"{command} failed:\n{result.stdout}{result.stderr}"
        return result.stdout
