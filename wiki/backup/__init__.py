"""All that people made, as one file. docs/backup.md describes the format."""
