from wiki.models.account import Account, Role
from wiki.models.api_token import ApiToken
from wiki.models.document import Document, Reference, Relation, Revision
from wiki.models.login_attempt import LoginAttempt

__all__ = [
    "Account",
    "ApiToken",
    "Document",
    "LoginAttempt",
    "Reference",
    "Relation",
    "Revision",
    "Role",
]
