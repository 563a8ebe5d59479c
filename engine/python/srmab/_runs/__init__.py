"""`srmab.run` and its results."""
