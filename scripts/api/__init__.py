"""Reads latqmc.h and the table of settings, and writes the files that repeat them."""
