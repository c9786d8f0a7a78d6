"""Reading the MRS off a sign."""
