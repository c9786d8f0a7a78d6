import pytest
from django.db.models import F
from django.test import Client

from lextypedb.site.accounts.views import throttle
from wiki.models import LoginAttempt


@pytest.fixture(autouse=True)
def editor(account):
    return account("editor")


def attempt(password, name="editor", address="10.0.0.1", client=None, **more):
    form = {"username": name, "password": password}
    return (client or Client()).post("/login", form, REMOTE_ADDR=address, **more)


def use_up_one_address(**more):
    for _ in range(throttle.PER_NAME_AT_ADDRESS):
        assert attempt("guess", **more).status_code == 200


def test_after_five_wrong_passwords_even_the_right_one_must_wait():
    use_up_one_address()
    refused = attempt("correct horse", "EDITOR")
    assert refused.status_code == 429
    assert 0 < int(refused["Retry-After"]) <= throttle.WINDOW.seconds
    assert attempt("correct horse", address="10.0.0.2").status_code == 302


def test_refused_attempts_do_not_lengthen_the_wait():
    use_up_one_address()
    LoginAttempt.objects.update(made=F("made") - throttle.WINDOW / 2)
    for _ in range(10):
        assert attempt("guess").status_code == 429
    LoginAttempt.objects.update(made=F("made") - throttle.WINDOW / 2)
    assert attempt("correct horse").status_code == 302


def test_guessing_from_many_addresses_does_not_shut_out_a_known_browser():
    known = Client()
    attempt("correct horse", client=known)
    known.post("/logout")
    for host in range(throttle.PER_NAME):
        attempt("guess", address=f"10.0.1.{host}")
    assert attempt("guess", address="10.0.2.1").status_code == 429
    assert attempt("correct horse", client=known).status_code == 302


def test_a_browser_known_for_one_account_gets_no_more_guesses_at_another(account):
    account("reader")
    known = Client()
    attempt("correct horse", "reader", client=known)
    use_up_one_address()
    assert attempt("guess", client=known).status_code == 429


def test_one_address_cannot_try_a_password_on_every_name():
    for number in range(throttle.PER_ADDRESS):
        attempt("guess", f"name{number}")
    assert attempt("guess", "another").status_code == 429


def test_logging_in_forgives_earlier_slips():
    for _ in range(3):
        for _ in range(throttle.PER_NAME_AT_ADDRESS - 1):
            attempt("slip")
        assert attempt("correct horse").status_code == 302


def test_behind_a_proxy_the_address_is_the_one_that_the_proxy_saw(settings):
    settings.PUBLIC_URL = "http://testserver"
    use_up_one_address(HTTP_X_FORWARDED_FOR="192.0.2.1")
    assert attempt("guess", HTTP_X_FORWARDED_FOR="192.0.2.9, 192.0.2.1").status_code == 429
    assert attempt("guess", HTTP_X_FORWARDED_FOR="192.0.2.2").status_code == 200


def test_without_a_proxy_a_forwarded_address_is_not_believed():
    use_up_one_address()
    assert attempt("guess", HTTP_X_FORWARDED_FOR="192.0.2.2").status_code == 429
