"""The class kmpx.Replacer."""
# mypy: no-implicit-reexport

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any, AnyStr, Generic, Literal, final, overload

from ._kmpx import Matcher
from ._pickles import FORMAT, check_format

if TYPE_CHECKING:
    from ._kmpx import _Buffer


def _split(pairs: Any) -> tuple[list[Any], list[Any]]:
    if isinstance(pairs, (str, bytes)) or not isinstance(pairs, Iterable):
        raise TypeError("pairs must be a mapping or an iterable of (old, new), "
                        f"not {type(pairs).__name__}")
    olds, news = [], []
    for index, pair in enumerate(pairs.items() if hasattr(pairs, "items") else pairs):
        # A string of two characters would unpack, as would a mapping's keys. A set has no order.
        if type(pair) is not tuple and (
                isinstance(pair, (str, bytes, Mapping, Set)) or not hasattr(pair, "__iter__")):
            raise TypeError(f"pair {index} must be (old, new), not {type(pair).__name__}")
        items = tuple(pair)
        if len(items) != 2:
            raise ValueError(f"pair {index} must be (old, new), but its length is {len(items)}")
        olds.append(items[0])
        news.append(items[1])
    return olds, news


@final
class Replacer(Generic[AnyStr]):
    """Compiled replacements: a mapping from old to new, or an iterable of (old, new).

    All are str, or all are bytes. The options are those of Matcher. A replacer never changes.
    Threads may share it, and it can be pickled.
    """

    _encoded: tuple[bytes, ...] | None = None

    def __init__(
        self,
        pairs: Mapping[AnyStr, AnyStr] | Iterable[tuple[AnyStr, AnyStr]],
        *,
        prefer: Literal["longest", "first"] = "longest",
        ignore_case: bool = False,
        whole_words: bool = False,
        normalize: bool = False,
    ) -> None:
        olds, news = _split(pairs)
        self._matcher = Matcher(
            olds, overlapping=False, prefer=prefer, ignore_case=ignore_case,
            whole_words=whole_words, normalize=normalize)
        self._replacements = self._matcher._gather_replacements(news)

    @overload
    def replace(self: Replacer[str], text: str) -> str: ...

    @overload
    def replace(self: Replacer[bytes], text: _Buffer) -> bytes: ...

    def replace(self, text: str | _Buffer) -> str | bytes:
        """Return the text with its matches replaced. A replacement is not searched again."""
        return self._matcher._replace_gathered(text, self._replacements)

    @property
    def _encoded_replacements(self) -> tuple[bytes, ...]:
        """As an Arrow column holds them. A lone surrogate is an error, since none may hold that."""
        if self._encoded is None:
            self._encoded = tuple(
                new.encode() if isinstance(new, str) else new for new in self._replacements)
        return self._encoded

    def __repr__(self) -> str:
        described = repr(self._matcher).replace(", overlapping=False", "")
        return described.replace("Matcher", "Replacer").replace("pattern", "pair")

    def __copy__(self) -> Replacer[AnyStr]:
        return self

    def __deepcopy__(self, memo: object) -> Replacer[AnyStr]:
        return self

    def __getstate__(self) -> tuple[Any, ...]:
        return FORMAT, self._matcher, self._replacements

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        check_format(state[0], "Replacer")
        _, self._matcher, replacements = state
        self._replacements = self._matcher._gather_replacements(replacements)


# A pickle of a replacer should name its public home.
Replacer.__module__ = "kmpx"
