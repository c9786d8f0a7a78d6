from wiki.models.account import Account, Role
from wiki.models.api_token import ApiToken

__all__ = ["Account", "ApiToken", "Role"]
