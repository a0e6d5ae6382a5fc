"""The 9,720 instances of TTPLib (Polyakovskiy et al., 2014), with their best known values.

`ttpsolve.load` builds one by its name. The values are for display: no solver reads them.
"""

from ttpsolve._package.pickles import make_public as _make_public
from ttpsolve.catalogue._entry import Entry
from ttpsolve.catalogue._gecco import Box, gecco_box
from ttpsolve.catalogue._identify import identify
from ttpsolve.catalogue._names import entries

__all__ = ["Box", "Entry", "entries", "gecco_box", "identify"]

_make_public(__name__)
