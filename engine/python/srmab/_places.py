"""Where the package keeps things."""

import os

from . import _engine

PACKAGE = os.path.dirname(os.path.abspath(__file__))
# Laid out like an installation of the C++ program. It is beside the engine, since
# `pip install -e` leaves the other modules in the source.
PREFIX = os.path.join(os.path.dirname(os.path.abspath(_engine.__file__)), "_prefix")
# The variable that names a plugin's file while it is being imported.
LOADING = "SRMAB_LOADING_PLUGIN"
