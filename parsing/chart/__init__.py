"""Bottom-up chart parsing, in which edges that behave alike are packed into one."""
