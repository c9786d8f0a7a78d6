"""Word forms: how a grammar spells them, and which entries and rules make them."""
