"""Fixtures for the tests of the page, which go from a tap in Chromium to the strip's light."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from served import Served
from visits import Visit


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=next(found, None), args=["--disable-background-networking"]
        )


@pytest.fixture
def serve(tmp_path, free_port):
    return lambda **changes: Served(tmp_path, free_port, **changes)


@pytest.fixture
def light(serve):
    with serve() as served:
        yield served


@pytest.fixture
def visit(browser, free_port):
    """Opens the page. No visit may raise an error, or ask anything of another origin."""
    visits = []

    def new_visit(*arguments, **options):
        visits.append(Visit(browser, free_port, *arguments, **options))
        return visits[-1]

    yield new_visit
    for each in visits:
        each.page.context.close()
    for each in visits:
        assert each.errors == []
        assert {request.url.split("/")[2] for request in each.requests} == {
            f"127.0.0.1:{free_port}"
        }
