"""Reads latqmc.h and writes the files that repeat it in other forms."""
