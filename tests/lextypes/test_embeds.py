from lextypes.embeds import replace_embeds


def replaced(text):
    return replace_embeds(text, lambda embed, is_block: embed.argument)


def test_a_fence_with_a_language_does_not_close_a_block_of_code():
    code = "```\n```tdl\n{{tree mrs/1}}\n```\n"
    assert replaced(code + "{{tree mrs/2}}") == code + "mrs/2"


def test_a_very_long_run_of_backticks_with_another_after_it_opens_no_block():
    line = "`" * 100_000 + "a`" + "a" * 90_000
    assert replaced(line + "\n{{tree mrs/1}}").endswith("\nmrs/1")
