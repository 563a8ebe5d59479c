"""Where the package keeps things."""

import os

PACKAGE = os.path.dirname(os.path.abspath(__file__))
# Laid out like an installation of the C++ program.
PREFIX = os.path.join(PACKAGE, "_prefix")
# The variable that names a plugin's file while it is being imported.
LOADING = "SRMAB_LOADING_PLUGIN"
