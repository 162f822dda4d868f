"""Takes a matcher to the workers, so that only those that search with it compile it."""
# mypy: no-implicit-reexport

from __future__ import annotations

import hashlib
import pickle

from .._kmpx import Matcher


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
        if self._matcher is None:
            self._matcher = pickle.loads(self.pickled)
        return self._matcher
