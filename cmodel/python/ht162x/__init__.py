"""Holtek's HT162x LCD controllers, simulated, for testing drivers. Start with `Chip`."""

from ._chip import Chip
from ._convert import from_c
from ._gpio import GPIO
from ._machine import Pin
from ._micropython import MicroPython
from ._native import lib
from ._results import Diagnostic, Field, Settings

__all__ = ["GPIO", "Chip", "Diagnostic", "Field", "MicroPython", "Pin", "Settings"]
__version__ = from_c(lib.HT162X_VERSION)
