"""For grammar developers: health, snapshots, replay, editing entries, and patches."""
