"""The pages of logins and accounts."""
