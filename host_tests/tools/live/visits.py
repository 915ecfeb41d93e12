"""Somebody with the page open."""

from playwright.sync_api import expect

SIZES = {
    "phone": (390, 720),
    "small": (360, 550),
    "landscape": (720, 360),
    "desktop": (1280, 800),
}
expect.set_options(timeout=15_000)


class Visit:
    def __init__(self, browser, port, size="phone", *, prepare=None, **options):
        """`prepare` is called with the visit before the page is loaded."""
        self._has_touch = size != "desktop"
        self.page = browser.new_context(
            viewport=dict(zip(("width", "height"), SIZES[size], strict=True)),
            has_touch=self._has_touch,
            is_mobile=self._has_touch,
            **options,
        ).new_page()
        self.page.set_default_timeout(15_000)
        self.devtools = self.page.context.new_cdp_session(self.page)
        self.requests, self.errors = [], []
        self.page.on("request", lambda request: self.requests.append(request))
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.on("console", self._note_blocked)
        self.playing = self.page.get_by_role("status")
        self.notice, self.message = self.page.locator("#notice"), self.page.locator("#message")
        self.dialog = self.page.get_by_role("dialog")
        if prepare:
            prepare(self)
        self.page.goto(f"http://127.0.0.1:{port}/")
        expect(self.find("Light")).to_be_visible()

    def _note_blocked(self, message):
        """What the policy blocks never becomes a request."""
        if "Content Security Policy" in message.text:
            self.errors.append(message.text)

    def find(self, name, role="button"):
        """In the dialog, if one is open."""
        within = self.dialog if self.dialog.count() else self.page
        return within.get_by_role(role, name=name, exact=True)

    def press(self, control, **options):
        (control.tap if self._has_touch else control.click)(**options)

    def tap(self, *names, role="button"):
        for name in names:
            self.press(self.find(name, role))

    def unfold(self, name):
        self.press(self.page.locator("summary", has_text=name))

    def enter(self, name, text):
        self.find(name, "textbox").fill(text)
        self.page.keyboard.press("Enter")

    def place_on(self, slider, share):
        """The point that lies that share of the way along it."""
        surface = self.find(slider, "slider").locator("..")
        surface.click(trial=True)  # which waits until it is in view and takes taps
        box = surface.locator(".rail").bounding_box()
        return box["x"] + share * box["width"], box["y"] + box["height"] / 2

    def slide(self, slider, share):
        pointer = self.page.touchscreen.tap if self._has_touch else self.page.mouse.click
        pointer(*self.place_on(slider, share))

    def expect_reading(self, slider, words):
        expect(self.find(slider, "slider")).to_have_attribute("aria-valuetext", words)

    def expect_chosen(self, name, is_chosen=True):
        expect(self.find(name)).to_have_attribute("aria-pressed", str(is_chosen).lower())

    def touch(self, kind, *point):
        """A real finger's Start, Move or End, which can scroll."""
        points = [{"x": point[0], "y": point[1]}] if point else []
        self.devtools.send(
            "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points}
        )

    def double_tap(self, name, apart_ms):
        self.find(name).click(trial=True)
        box = self.find(name).bounding_box()
        for wait_ms in (apart_ms, 0):
            self.page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
            self.page.wait_for_timeout(wait_ms)

    def changes(self):
        return [each.post_data_json for each in self.requests if each.method == "POST"]

    def await_state(self):
        """Until the page has sent all that it had, and read the state once more."""
        with self.page.expect_request("**/json/si") as asked:
            pass
        asked.value.response().finished()
        with self.page.expect_request("**/json/picture"):
            pass

    def set_hidden(self, is_hidden):
        """As when the phone sleeps or wakes."""
        self.page.evaluate(
            """value => {
                Object.defineProperty(document, "hidden", {value, configurable: true});
                document.dispatchEvent(new Event("visibilitychange"));
            }""",
            is_hidden,
        )
