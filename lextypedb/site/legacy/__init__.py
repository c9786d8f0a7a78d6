"""The addresses of LTDB, to which other tools and the DELPH-IN wiki link."""
