"""The form in which a topic is written."""

from dataclasses import fields

from lextypedb.web.forms import Form, Pressed, Prose, SeenRevision, Text
from lextypedb.writing.topics.topic import TopicFields


class TopicForm(Form):
    name = Text(strip=True)
    title = Prose()
    text = Prose()
    selection = Prose()
    columns = Prose()
    grouped = Pressed()
    word_table = Pressed()
    checks = Prose()
    sentences = Prose()
    summary = Prose()
    base_revision = SeenRevision()
    action = Text()

    def clean_title(self) -> str:
        return " ".join(self.cleaned_data["title"].split())

    def topic_fields(self) -> TopicFields:
        return TopicFields(**{each.name: self.values()[each.name] for each in fields(TopicFields)})
