"""What speaks for a link besides Dice, and which link to propose on the strength of it."""
