"""How a run of text looks, as far as that changes what it says or whether it is seen."""

from __future__ import annotations

import re
from enum import Enum
from typing import NamedTuple

_WHITE = re.compile(r"(?i)white|#?fff|#?(?:[0f]{2})?(?:f[a-f]){3}|rgba?\( ?(?:25[0-5][, )]+){3}.*")
_NO_COLOUR = ("", "auto", "none", "nil", "transparent", "inherit", "initial", "unset")


class Script(Enum):
    NORMAL = ""
    RAISED = "^"
    LOWERED = "_"


class Look(NamedTuple):
    script: Script = Script.NORMAL
    is_struck: bool = False
    """Or hidden outright."""
    is_white: bool = False
    is_on_colour: bool = False
    """Something may be painted behind it."""

    @property
    def is_seen(self) -> bool:
        return not self.is_struck and (self.is_on_colour or not self.is_white)

    def painted(self, ink: str = "", *grounds: str) -> Look:
        """With colours as any format writes them; an empty one changes nothing."""
        is_on_colour = any(each not in _NO_COLOUR and not _WHITE.fullmatch(each) for each in grounds)
        is_white = bool(_WHITE.fullmatch(ink)) if ink else self.is_white
        return self._replace(is_white=is_white, is_on_colour=self.is_on_colour or is_on_colour)


PLAIN = Look()
