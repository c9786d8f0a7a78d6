"""For annotators: choosing and comparing types, consistency, corpus search, and agreement."""
