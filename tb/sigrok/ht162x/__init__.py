"""
The Holtek HT1621 and its relatives (HT1620, HT1622, HT16220, HT1623, HT1625,
HT1626, and clones such as the TM1621) drive segment LCDs.

The host pulls CS low and sends a frame, one bit of DATA on each rising edge
of WR. A frame starts with an ID: 100 for commands, 101 for a write or a
read-modify-write, and 110 for a read. RD clocks the chip's answers, so it can
be left out if the host never reads.

Choose the chip in the options, because the width of an address and the set of
commands depend on it. Addresses are shown in decimal and data in hexadecimal.
"""

# This package keeps to Python 3.4, which sigrok bundles on Windows. Its types are in comments.
from .pd import Decoder

__all__ = ["Decoder"]
