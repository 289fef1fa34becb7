"""Every control on every page has a name that a screen reader can say."""

import re

from accessibility import CONTROL_ROLES, ICON_WIDTH, Widget
from editor import Editor, EditorCase
from signals import write_tone

# For want of a name, GTK gives the widget's type.
UNNAMED = re.compile(r"\s*|(Gtk|Adw|Sfk)[A-Z]\w+|_.*")


def is_control(widget: Widget) -> bool:
    """Plots are images, and so are icons, which their buttons speak for."""
    role = widget.role()
    return role in CONTROL_ROLES or role == "image" and widget.box()[2] > ICON_WIDTH


class Names(EditorCase):
    def list_names(self) -> list[str]:
        def look() -> list[tuple[str, str, tuple[int, ...]]]:
            return [(widget.name(), widget.role(), widget.box())
                    for widget in self.editor.widgets() if is_control(widget)]
        controls = self.editor.wait_for(look, "the controls")
        self.assertEqual([control for control in controls if UNNAMED.fullmatch(control[0])], [])
        return [control[0] for control in controls]

    def test_empty_window(self) -> None:
        self.editor = Editor(self.desktop)
        self.assertIn("Play an Example Morph", self.list_names())
        self.editor.quit()

    def test_keys_lead_past_folded_sections(self) -> None:
        write_tone(self.folder / "tone.wav", 220)
        editor = Editor(self.desktop, "tone.wav")
        editor.find("Nothing is selected")
        editor.click("Interval.*", "text box")
        editor.key(*["Up"] * 5)
        field = editor.find("Window width", "text box")
        editor.wait_for(lambda: field.has_state("focused"), "the focus")
        editor.quit()

    def test_keys_in_a_list_leave_the_inspector_still(self) -> None:
        write_tone(self.folder / "tone.wav", 220)
        editor = Editor(self.desktop, "tone.wav")
        editor.find("Nothing is selected")
        choice = editor.find("Shift pitch", "label")
        folded_top = choice.box()[1]
        editor.click("Display", "label")
        editor.wait_for(lambda: choice.box()[1] > folded_top, "the section to unfold")
        top = editor.find("Analysis", "label").box()[1]
        editor.pick("Shift pitch", 11)
        self.assertEqual(editor.find("Analysis", "label").box()[1], top)
        editor.quit()

    def test_every_page(self) -> None:
        for hz in 220, 450:
            write_tone(self.folder / f"{hz}.wav", hz)
        self.editor = editor = Editor(self.desktop, "220.wav", "450.wav")
        editor.find("Nothing is selected")
        editor.key("ctrl+a")
        editor.find(r"\d+ partials, \d+ breakpoints")
        editor.key("ctrl+j")
        editor.find_in_toast("Dismiss", "button")
        editor.find("1 partial, .*")
        for page in editor.list_pages():
            editor.click(page, "tab")
            editor.wait_for(lambda: editor.find(page, "tab").has_state("selected"), page)
            editor.unfold_everything()
            names = self.list_names()
        self.assertIn("Breakpoint 1", names)

        editor.click("Morph", "tab")
        editor.find("Morph envelope")
        editor.wait_until_exportable()
        for keys, shown in (("ctrl+2", "Noisiness envelope"), ("ctrl+3", "Morph slider"),
                            ("ctrl+alt+a", "Done")):
            editor.key(keys)
            editor.find(shown)
            self.list_names()
        editor.click("Mix", "button")
        editor.find("Weight of 220")
        self.list_names()
        editor.key("Escape")
        editor.quit()
