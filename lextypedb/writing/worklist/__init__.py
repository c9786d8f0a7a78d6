"""What most needs writing."""
