"""The morph envelope in the real window."""

import numpy as np


class EnvelopeLane:
    """Its accessible description is the envelope. Its points are not widgets, so their places
    follow from the margins around the plot."""

    LEFT, RIGHT, EDGE = 60, 10, 4
    SNAP = np.array([8, 2])  # times snap to landmarks

    def __init__(self, editor, duration_s):
        self.editor, self.duration_s = editor, duration_s
        editor.click("Morph", "tab")
        self.widget = editor.find("Morph envelope")
        editor.wait_until_exportable()

    def points(self):
        pairs = self.widget.description().split(",")
        return [tuple(map(float, pair.split(":")[:2])) for pair in pairs]

    def place(self, time_s, value):
        x, y, width, height = self.editor.box(self.widget)
        return (x + self.LEFT + (width - self.LEFT - self.RIGHT) * time_s / self.duration_s,
                y + self.EDGE + (height - 2 * self.EDGE) * (1 - value))

    def drag(self, index, time_s, value, **pace):
        """Returns where the point came to rest."""
        before = self.points()
        self.editor.drag(self.place(*before[index]), self.place(time_s, value), **pace)

        def has_arrived():
            miss = np.subtract(self.place(*self.points()[index]), self.place(time_s, value))
            return np.all(np.abs(miss) <= self.SNAP)

        self.editor.wait_for(has_arrived, f"a point of {before} to reach {time_s}:{value}")
        assert len(self.points()) == len(before), f"the drag missed its point: {self.points()}"
        return self.points()[index]
