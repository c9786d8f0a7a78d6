"""The Python API, which `lextypedb` exports. docs/python.md is its manual.

A program may name these classes before it has opened a home, and so before Django is set up. So
whatever needs the models is imported inside the method that uses it. Each such method works within
`with self._source.reading() as scope`, and calls the function that the pages call.
"""
