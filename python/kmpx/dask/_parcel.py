"""Takes a matcher to the workers, and compiles it once in each process."""
# mypy: no-implicit-reexport

from __future__ import annotations

import hashlib
import pickle
import threading

from .._kmpx import Matcher

# A matcher can be large, so a process keeps only the last few for parcels that come again.
MAX_KEPT = 4

_kept: dict[str, Matcher] = {}  # By digest. The one that was opened last comes last.
_lock = threading.Lock()


class Parcel:
    """A pickled matcher. Dask may copy, spill or resend it, and none of that compiles it."""

    def __init__(self, matcher: Matcher) -> None:
        self.pickled = pickle.dumps(matcher)
        self.digest = hashlib.sha256(self.pickled).hexdigest()[:32]
        self._matcher: Matcher | None = matcher

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_matcher": None}

    def __sizeof__(self) -> int:
        """Dask's scheduler weighs the cost of moving it by this."""
        return len(self.pickled)

    def open(self) -> Matcher:
        # The worker's other threads wait here, and do not compile it too.
        if self._matcher is None:
            with _lock:
                matcher = _kept.pop(self.digest, None) or pickle.loads(self.pickled)
                self._matcher = _kept[self.digest] = matcher
                if len(_kept) > MAX_KEPT:
                    del _kept[next(iter(_kept))]
        return self._matcher
