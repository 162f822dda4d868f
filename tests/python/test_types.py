"""The stubs describe the extension, and everything public has a docstring."""
import inspect
import subprocess
import sys
import tempfile
import unittest

import kmpx


class Types(unittest.TestCase):
    def test_stubtest_passes(self):
        # Following Dask's own annotations would take most of the time, and is not the point.
        with tempfile.NamedTemporaryFile("w", suffix=".ini") as settings:
            settings.write("[mypy]\n[mypy-dask.*,fsspec.*]\nfollow_imports = skip\n"
                           "ignore_missing_imports = true\n")
            settings.flush()
            with tempfile.TemporaryDirectory() as folder:
                result = subprocess.run([sys.executable, "-B", "-m", "mypy.stubtest", "kmpx",
                                         "--mypy-config-file", settings.name], cwd=folder,
                                        capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_docstrings_and_signatures(self):
        for owner in (kmpx, kmpx.Matcher, kmpx.Stream):
            for name in getattr(owner, "__all__", vars(owner)):
                if not name.startswith("_"):
                    self.assertTrue(getattr(owner, name).__doc__, name)
        self.assertEqual(str(inspect.signature(kmpx.Matcher("a").replace)), "(text, replacements)")
