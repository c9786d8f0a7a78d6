"""Adding, retyping, respelling and removing lexical entries, as changes that await a patch."""
