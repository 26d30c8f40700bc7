"""A person at a page, in the words that the browser tests use."""

from playwright.sync_api import expect

_PASTE = """(cell, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
}"""


class Visitor:
    def __init__(self, page, site):
        self.page, self.site, self.faults, self.questions = page, site, [], []
        self.sentence = page.locator(".answer .sentence")
        self.answer = page.locator(".answer")
        self.notice = page.locator(".notice")
        self.trouble = page.locator(".trouble")
        self.agrees = True
        page.on("console", self._logged)
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("request", self._requested)
        page.on("dialog", self._asked)

    def _logged(self, message):
        if message.type == "error":
            self.faults.append(message.text)

    def _requested(self, request):
        origin = "/".join(self.site.split("/")[:3])
        if not request.url.removeprefix("blob:").startswith((origin, "data:")):
            self.faults.append(f"request to {request.url}")

    def _asked(self, dialog):
        self.questions.append(dialog.message)
        return dialog.accept() if self.agrees else dialog.dismiss()

    def go(self, path):
        self.page.goto(self.site + path)
        expect(self.page.locator("main h1")).to_be_visible()
        return self.settled()

    def follow(self, name):
        self.page.locator("nav").get_by_role("link", name=name, exact=True).click()
        expect(self.page.locator("nav .current")).to_have_text(name)
        return self.settled()

    def settled(self):
        expect(self.page.locator("[aria-busy=true]")).to_have_count(0)
        return self

    def field(self, path):
        return self.page.locator(f".field[data-path='{path}']")

    def box(self, path, which=0):
        return self.field(path).locator("input[type=text]").nth(which)

    def type(self, path, text, which=0):
        self.box(path, which).fill(text)
        self.box(path, which).press("Enter")

    def slide(self, path, *keys):
        for key in keys:
            self.field(path).get_by_role("slider").press(key)

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def unfold(self, title):
        self.page.locator("summary").get_by_text(title, exact=True).click()

    def tab(self, name):
        self.page.get_by_role("tab", name=name, exact=True).click()
        return self.page.get_by_role("tabpanel")

    def cell(self, path, row, key):
        return self.page.locator(f".grid[data-path='{path}'] [row-index='{row}'] [col-id='{key}']")

    def edit_cell(self, path, row, key, text):
        self.cell(path, row, key).dblclick()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.type(text + "\n")

    def paste(self, cell, text):
        cell.click()
        cell.evaluate(_PASTE, text)

    def upload(self, name, content, button):
        with self.page.expect_file_chooser() as chooser:
            self.click(button)
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    def download(self, button):
        with self.page.expect_download() as started:
            self.click(button)
        return started.value.path().read_bytes()

    def value(self, path):
        return self.page.evaluate("path => ramplan.draft.at(path)", path)

    def until(self, condition):
        """Playwright's own waiting needs `eval`, which the page's security policy forbids."""
        for _attempt in range(200):
            if self.page.evaluate(condition):
                return
            self.page.wait_for_timeout(100)
        raise AssertionError(f"never true: {condition}")
