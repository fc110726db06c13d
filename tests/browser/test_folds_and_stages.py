"""What every view shares: folded controls, code to copy, work in stages, and a plot's tools."""

from infinite_antenna.ui.content.panel import WIRE_GROUP

# Acts as soon as the page shows progress, and gives what that progress said.
WHEN_WORKING = """(action) => new Promise((resolve) => {
  const work = document.querySelector(".view:not([hidden]) .work");
  const observer = new MutationObserver(() => {
    if (work.hidden) return;
    observer.disconnect();
    resolve(work.querySelector("span").textContent);
    document.querySelector(action.then).click();
  });
  observer.observe(work, { attributes: true });
  document.querySelector(action.first).click();
})"""


def test_a_folded_group_opens_when_something_in_it_is_set(visitor):
    group = visitor.go("?view=field").view.locator(f'[data-group="{WIRE_GROUP}"]')
    group.evaluate("(group) => { group.open = false; }")
    assert not visitor.type("Input power", "1 W").field("Material").is_visible()
    assert visitor.click("Show a half-wave dipole").field("Material").is_visible()
    group.locator("summary").press("Enter")
    assert not visitor.type("Input power", "2 W").field("Material").is_visible()


def test_the_code_follows_the_inputs_and_can_be_copied(visitor):
    assert "--power" not in visitor.go("?view=field").code()[1]
    command = visitor.type("Input power", "3 W").code()[1]
    assert "--power 3W" in command
    visitor.click("Copy the command")
    assert visitor.page.evaluate("navigator.clipboard.readText()") == command
    visitor.view.get_by_text("The code for this result").click()


def test_slow_work_gives_way_to_another_view(visitor):
    visitor.go("?view=field&ka=0.11")
    action = {"first": "#view-field .summary .chip", "then": "nav [data-set='view=series']"}
    assert visitor.page.evaluate(WHEN_WORKING, action) == "Refining the map…"
    assert "view=series" in visitor.settle().address
    kept = "__import__('sys').modules['infinite_antenna.ui.views.field.view']._last_map"
    assert visitor.python(f"all(frame.wire.is_plain for frame in {kept})")
    assert visitor.view.locator(".work").is_hidden()


def test_a_long_download_shows_progress_and_can_be_cancelled(visitor):
    saved = []
    visitor.go("?view=field").page.once("download", lambda file: saved.append(file))
    action = {"first": "#view-field [data-action=download]", "then": "#view-field .work button"}
    assert visitor.page.evaluate(WHEN_WORKING, action) == "Making the file…"
    visitor.settle().download("CSV against distance")
    assert [file.suggested_filename.split("_")[0] for file in saved] == ["field-against-distance"]


def test_the_tools_of_a_plot_wait_for_the_pointer_or_the_keyboard(visitor):
    page = visitor.page
    save = visitor.figure("current-1").get_by_role("button", name="Save SVG")
    has_opacity = "([button, value]) => getComputedStyle(button).opacity === value"
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur()")
    page.wait_for_function(has_opacity, arg=[save.element_handle(), "0"])
    save.focus()
    page.wait_for_function(has_opacity, arg=[save.element_handle(), "1"])
    with page.expect_download() as saving:
        page.keyboard.press("Enter")
    assert saving.value.suggested_filename == "current-1.svg"
