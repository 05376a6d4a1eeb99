"""timex from Python. `Tagger` finds time expressions, and `run_system` puts your own system into experiments."""

from .errors import RowError, TimexError, TimexWarning
from .span import Span
from .system import Document, Token, run_system
from .tagger import Tagger

__all__ = ["Document", "RowError", "Span", "Tagger", "TimexError", "TimexWarning", "Token", "run_system"]
