"""What a user does on any page of the app."""

from playwright.sync_api import expect


def go_to(page, title):
    page.get_by_test_id("stTopNavLink").filter(has_text=title).click()


def settle(page):
    """Wait until the page has finished running: to look at it, never before a click."""
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def open_tab(page, title):
    page.get_by_role("tab", name=title, exact=True).click()
    expect(page.get_by_role("tab", name=title, exact=True, selected=True)).to_be_visible()


def press(page, label):
    page.get_by_role("button", name=label).filter(visible=True).first.click()


def choose(page, label, option):
    """Pick an option of a select box."""
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option, exact=True).click()


def upload(page, file):
    """From the Load page."""
    open_tab(page, "Upload")
    page.locator("input[type=file]").first.set_input_files(file)
    expect(page.get_by_role("heading", name=file.name)).to_be_visible()


def upload_text(page, name, text):
    """From the Load page. It does not wait for the graph."""
    open_tab(page, "Upload")
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    page.locator("input[type=file]").first.set_input_files(file)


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
