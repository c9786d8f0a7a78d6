from treebank.models.item import Item, ItemQuerySet
from treebank.models.profile import Profile, ProfileContent, StoredProfile
from treebank.models.usage import Form, TypeChoice, Usage

__all__ = [
    "Form",
    "Item",
    "ItemQuerySet",
    "Profile",
    "ProfileContent",
    "StoredProfile",
    "TypeChoice",
    "Usage",
]
