"""Subinterpreters, as mod_wsgi makes them."""
import importlib.util
import subprocess
import sys
import unittest

CHECK = "import kmpx; assert type(kmpx.Matcher('é').find('aé')) is kmpx.Match"
IN_SUBINTERPRETER = f"import _testcapi; assert _testcapi.run_in_subinterp({CHECK!r}) == 0"


@unittest.skipUnless(importlib.util.find_spec("_testcapi"), "it needs CPython's test modules")
class Interpreters(unittest.TestCase):
    def test_each_has_its_own_match_whichever_imports_first(self):
        for steps in ([CHECK, IN_SUBINTERPRETER], [IN_SUBINTERPRETER, CHECK]):
            run = subprocess.run([sys.executable, "-B", "-c", "\n".join(steps * 2)],
                                 capture_output=True, text=True)
            self.assertEqual((run.returncode, run.stderr), (0, ""))
