"""The site's routes, read from the URL configuration so that none can be overlooked."""

import functools
from urllib.parse import unquote, urlsplit

from django.urls import Resolver404, URLResolver, get_resolver, resolve

GRAMMAR = "<grammar:grammar>"
API = "api/v1/"


@functools.cache
def all_routes():
    """Each as its pattern, such as `<grammar:grammar>/types/<path:name>`."""

    def walk(patterns, prefix):
        for each in patterns:
            route = prefix + str(each.pattern)
            if isinstance(each, URLResolver):
                yield from walk(each.url_patterns, route)
            else:
                yield route

    return list(dict.fromkeys(walk(get_resolver().url_patterns, "")))


def match_of(address):
    try:
        return resolve(unquote(urlsplit(address).path))
    except Resolver404:
        return None


def route_of(address):
    return (match := match_of(address)) and match.route


def name_of(address):
    return (match := match_of(address)) and match.view_name


def is_of_a_grammar(route):
    return "grammar>" in route
