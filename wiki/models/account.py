from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    """Each role may do all that those before it may."""

    READER = "reader", _("reader")
    ANNOTATOR = "annotator", _("annotator")
    EDITOR = "editor", _("editor")
    ADMIN = "admin", _("admin")


class AccountManager(BaseUserManager["Account"]):
    def create_user(
        self, username: str, password: str | None = None, role: str = Role.READER
    ) -> "Account":
        account = self.model(username=self.model.normalize_username(username), role=role)
        account.set_password(password)
        account.save()
        return account

    def create_superuser(self, username: str, password: str | None = None, **_: Any) -> "Account":
        return self.create_user(username, password, Role.ADMIN)


class Account(AbstractBaseUser):
    username = models.CharField(max_length=150, unique=True)
    role = models.CharField(max_length=16, choices=Role, default=Role.READER)
    is_active = models.BooleanField(default=True)

    objects: ClassVar[AccountManager] = AccountManager()

    USERNAME_FIELD = "username"

    def may(self, role: str) -> bool:
        return self.is_active and Role.values.index(self.role) >= Role.values.index(role)
