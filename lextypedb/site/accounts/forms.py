"""The forms of logins and accounts."""

from lextypedb.web.forms import Form, Pressed, Text


class LoginForm(Form):
    username = Text()
    password = Text()


class LanguageForm(Form):
    language = Text()


class OwnAccountForm(Form):
    """`action` says which of the page's buttons was pressed."""

    action = Text()
    current_password = Text()
    new_password = Text()
    new_password_again = Text()
    label = Text()
    token = Text()


class NewAccountForm(Form):
    name = Text()
    role = Text()


class AccountForm(Form):
    action = Text()
    role = Text()
    revoke_tokens = Pressed()


class AccessForm(Form):
    grammar = Text()
    access = Text()
