from django.db import models

from lextypes.models.snapshot import SnapshotRow


class SourceBlob(models.Model):
    """The text of a file, compressed, and stored once however many snapshots have it."""

    digest = models.CharField(primary_key=True, max_length=128)
    data = models.BinaryField()

    @property
    def text(self) -> str:
        import zstandard

        return zstandard.decompress(bytes(self.data)).decode()


class SourceFile(SnapshotRow):
    path = models.TextField()
    encoding = models.TextField()
    lines = models.PositiveIntegerField()
    blob = models.ForeignKey(SourceBlob, on_delete=models.PROTECT, related_name="files")

    class Meta:
        indexes = [models.Index(fields=["snapshot", "path"], name="source_file_path")]
