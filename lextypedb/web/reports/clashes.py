"""The causes of clashes, and what a reader adds to a message that it has met many times."""

from django.utils.translation import gettext_noop

WORDINGS = (
    # What is added to another message
    gettext_noop("%(cause)s The file has %(count)s more problems of this kind."),
    gettext_noop("%(cause)s No more than %(count)s of this kind are listed."),
    gettext_noop("%(cause)s So it is in %(count)s more lines, from this one on."),
    gettext_noop("%(count)s more rows have a problem like this: %(cause)s"),
    # Causes of clashes
    gettext_noop("In %(name)s, %(cause)s"),
    gettext_noop("%(name)s needs %(origin)s, which cannot be expanded: %(cause)s"),
    gettext_noop("%(name)s cannot be expanded: %(cause)s"),
    gettext_noop("It meets no root. In %(name)s, %(cause)s"),
    gettext_noop("It meets no root"),
    gettext_noop("at the top, %(first)s and %(second)s do not unify"),
    gettext_noop("at %(path)s, %(first)s and %(second)s do not unify"),
    gettext_noop("at the top, a value contains itself"),
    gettext_noop("at %(path)s, a value contains itself"),
    gettext_noop("its expansion never ends: %(chain)s"),
    gettext_noop("it passes the limit of %(most)s nodes in one structure"),
    gettext_noop("it passes the limit of %(most)s features in one path"),
    gettext_noop("the regular expression %(pattern)s passes the limit of %(most)s s on %(text)s"),
    gettext_noop("%(entry)s spells nothing, not “%(form)s”"),
    gettext_noop("%(entry)s spells %(spelled)s, not “%(form)s”"),
    gettext_noop("It is shown without its expanded structure."),
)
