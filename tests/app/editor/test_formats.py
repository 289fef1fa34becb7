"""Opening and exporting each format of partials, in the real window."""

from editor import Editor, EditorCase

TABLE = "Partial;Time;Frequency;Amplitude;Marker\n1;0;440;0,2;<b>début &\n1;0,5;440;0,2;\n"


class Formats(EditorCase):
    def test_open_a_table_and_export_every_format(self) -> None:
        (self.folder / "<i>&.csv").write_text(TABLE, encoding="utf-16")
        editor = Editor(self.desktop, "<i>&.csv")
        editor.find(r".* 1 partial")
        cases = [
            ("ctrl+alt+x", "a.txt", "Partials.*exact times.*", "SPEAR text: frames"),
            ("ctrl+alt+k", "a.spc", "Enhanced.*", "Kyma SPC: sine"),
            ("ctrl+alt+u", "a.utu", None, "Vutu partials"),
            ("ctrl+alt+c", "a.csv", None, "CSV"),
        ]
        for keys, name, choice, kind in cases:
            editor.begin_export(keys, "Export Partials")
            if choice:
                editor.pick(choice, 1)
            self.assertIsNone(editor.look("RBEP.*"))
            self.assertEqual(self.info(editor.finish_export(name))["format"], kind)
            if name == "a.utu":
                editor.find(r"a\.utu: Vutu drops: markers.*")
        self.assertIsNone(editor.look(".*Vutu drops.*"))
        self.assertEqual(self.info("a.csv")["markers"][0]["name"], "<b>début &")
        editor.quit()
