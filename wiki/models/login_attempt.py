from django.db import models
from django.utils import timezone


class LoginAttempt(models.Model):
    """A password that was wrong or is being checked, counted against one allowance."""

    # A keyed hash, since people type passwords into the name field.
    allowance = models.CharField(max_length=64, db_index=True)
    made = models.DateTimeField(default=timezone.now)
