"""Readers of [incr tsdb()] profiles. They import no Django."""
