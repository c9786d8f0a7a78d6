import hashlib
import secrets

from django.db import models
from django.utils import timezone

from lextypes.prepared import prepared
from wiki.models.account import Account


def _digest(secret: str) -> str:
    # A token is 256 random bits, so a slow or salted hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


@prepared
def _holders(digest: str) -> models.QuerySet[Account]:
    return Account.objects.filter(api_tokens__digest=digest, is_active=True)


class ApiTokenManager(models.Manager["ApiToken"]):
    def issue(self, account: Account, label: str = "") -> str:
        """A new token's secret, which is not stored and cannot be shown again."""
        secret = f"ltd_{secrets.token_urlsafe(32)}"
        self.create(account=account, label=label, digest=_digest(secret))
        return secret

    def holder(self, secret: str) -> Account | None:
        return next(iter(_holders(_digest(secret))), None)


class ApiToken(models.Model):
    account = models.ForeignKey(Account, on_delete=models.CASCADE, related_name="api_tokens")
    label = models.CharField(max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(default=timezone.now)

    objects = ApiTokenManager()
