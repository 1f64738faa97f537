"""scripts/install-packages, with stand-ins for dpkg and apt."""

import shutil
import unittest

from desktop import ROOT, Desktop

INSTALL = str(ROOT / "scripts/install-packages")
JACK = "libjack-jackd2-dev|libjack-dev"
# As on a system with JACK 1, which JACK 2's packages would replace.
APT_WITH_JACK_1 = """case "$*" in
*jackd2*) case "$*" in *--no-remove*) exit 100 ;; *) echo removed >>"$HOME/done" ;; esac ;;
*--simulate* | *update*) ;;
*) echo "$*" >>"$HOME/done" ;;
esac"""


class Packages(unittest.TestCase):
    def setUp(self) -> None:
        self.desktop = Desktop()
        self.addCleanup(self.desktop.close)
        self.desktop.write("done", "")
        self.bin = self.desktop.folder / "bin"
        self.bin.mkdir()
        for tool in ("bash", "env", "grep"):
            (self.bin / tool).symlink_to(str(shutil.which(tool)))
        self.desktop.env["PATH"] = str(self.bin)

    def fake(self, tool: str, script: str) -> None:
        (self.bin / tool).write_text(f"#!/bin/sh\n{script}\n")
        (self.bin / tool).chmod(0o755)

    def with_jack_1(self, installed: str) -> None:
        self.fake("dpkg-query", f"echo installed {installed}")
        self.fake("apt-get", APT_WITH_JACK_1)
        self.fake("sudo", 'exec "$@"')

    def done(self) -> str:
        return (self.desktop.folder / "done").read_text()

    def test_the_headers_of_jack_1_will_do(self) -> None:
        self.with_jack_1("libjack-dev")
        self.desktop.run(INSTALL, JACK)
        self.assertEqual(self.done(), "")

    def test_beside_jack_1_its_own_headers_are_installed(self) -> None:
        self.with_jack_1("cmake")
        self.desktop.run(INSTALL, "cmake", JACK, "lv2-dev")
        self.assertTrue(self.done().endswith("--no-install-recommends libjack-dev lv2-dev\n"))

    def test_what_needs_a_removal_is_refused(self) -> None:
        self.with_jack_1("cmake")
        result = self.desktop.attempt(INSTALL, "jackd2")
        self.assertEqual((result.returncode, self.done()), (1, ""))
        self.assertIn("no package was removed", result.stderr)

    def test_without_apt_one_message_lists_all_that_is_missing(self) -> None:
        self.fake("cmake", "")
        self.assertEqual(self.desktop.attempt(INSTALL, "cmake", JACK, "libfmt-dev").stderr, "")
        result = self.desktop.attempt(INSTALL, "g++", "cmake", JACK, "ninja-build", "pkg-config")
        self.assertEqual(result.returncode, 1)
        self.assertEqual([line.split()[0] for line in result.stderr.splitlines() if line[0] == " "],
                         ["g++", "ninja-build", "pkg-config"])
