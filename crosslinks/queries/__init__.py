"""The questions that pages, routes and commands ask about dictionaries and their links."""
