"""Loads plugins that are written in Python, and calls them for the engine."""
