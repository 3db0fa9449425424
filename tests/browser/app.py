"""What a user does on any page of the app."""

from playwright.sync_api import expect

from twoclub.core.problems import PROBLEMS
from twoclub.ui.shell.navigation import MENUS


def go_to(page, title):
    if menu := next(menu for menu, titles in MENUS.items() if title in titles):
        page.get_by_test_id("stTopNavSection").filter(has_text=menu).click()
        page.get_by_test_id("stTopNavPopover").get_by_role("menuitem", name=title).click()
    else:
        page.get_by_test_id("stTopNavLink").filter(has_text=title).click()


def settle(page):
    """Wait until the page has finished running: to look at it, never before a click."""
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def open_tab(page, title):
    page.get_by_role("tab", name=title, exact=True).click()
    expect(page.get_by_role("tab", name=title, exact=True, selected=True)).to_be_visible()


def open_home(page, tab):
    """From the Load page, whether or not it shows a graph."""
    leave = page.get_by_role("button", name="Open another graph")
    expect(leave.or_(page.get_by_role("tab", name="Upload")).first).to_be_visible()
    if leave.is_visible():
        leave.click()
    open_tab(page, tab)


def press(page, label):
    """A button of the app, and not one of those that Streamlit puts above a table."""
    named = page.get_by_role("button", name=label).and_(page.locator(":not([kind=elementToolbar])"))
    named.filter(visible=True).first.click()


def choose(page, label, option):
    """Pick an option of a select box."""
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option, exact=True).click()


def choose_problem(page, key):
    """On Clusters, while it deletes vertices."""
    problem = PROBLEMS[key]
    if problem.deletes_vertices:
        diameters(page).get_by_role("radio", name=str(problem.diameter)).click()
    else:
        press(page, "Solver")
        switch(page, problem.choice)
        page.keyboard.press("Escape")


def diameters(page):
    return page.get_by_role("radiogroup", name="Members at most")


def upload(page, file):
    """From the Load page."""
    drop(page, file)
    expect(page.get_by_role("heading", name=file.name)).to_be_visible()


def upload_text(page, name, text):
    """From the Load page. It does not wait for the graph."""
    drop(page, {"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def drop(page, file):
    open_home(page, "Upload")
    page.locator(".st-key-home input[type=file]").set_input_files(file)


def sees(page, text):
    expect(page.get_by_text(text).filter(visible=True).first).to_be_visible()


def click_row(page, key, row):
    """Click a row of a table that has rows of 28 pixels; the table is drawn on a canvas."""
    table = page.locator(f"[class*=st-key-{key}] .dvn-scroller")
    table.click(position={"x": 90, "y": 35 + 28 * row + 14}, delay=50)


def download(page, label):
    """The file that a button hands over."""
    with page.expect_download() as coming:
        press(page, label)
    return coming.value.path()


def switch(page, label):
    """Click a toggle, or one option of a segmented control."""
    page.get_by_text(label, exact=True).filter(visible=True).first.click()
