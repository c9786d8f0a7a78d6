"""The pages that edit a discussion, and add comments and pins."""
