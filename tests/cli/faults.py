"""Runs the copy of the command that faults.c is linked into. KMPX_FAULTY names it."""
import os
import subprocess
import tempfile
from pathlib import Path

from harness import PATIENCE_S, CommandTest, environment


class FaultTest(CommandTest):
    def run_faulty(self, fault, *arguments, text=b""):
        """Returns the status, the output as bytes, the errors, and whether the fault came."""
        with tempfile.TemporaryDirectory() as elsewhere:
            mark = Path(elsewhere, "mark")
            done = subprocess.run(
                [Path(os.environ["KMPX_FAULTY"]).resolve(), *arguments], cwd=self.folder,
                input=text, capture_output=True, timeout=PATIENCE_S,
                env=environment({"KMPX_FAULT": fault, "KMPX_FAULT_MARK": str(mark)}))
            return done.returncode, done.stdout, done.stderr.decode(), mark.exists()
