"""What commands and pages run on: the data folder, database, workers, indexes and terminal."""
