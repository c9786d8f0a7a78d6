"""Which type is this? The candidate lexical types of each word of a pasted sentence."""
