"""The look that all figures share."""

from contextlib import AbstractContextManager

import matplotlib


def figure_style() -> AbstractContextManager[None]:
    return matplotlib.rc_context(
        {
            "text.parse_math": False,  # a $ in a user's name is just a $
            "font.size": 9,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.formatter.useoffset": False,
            "axes.formatter.limits": (-4, 6),
            "grid.color": "#e4e4e4",
            "lines.linewidth": 1.3,
            "legend.frameon": False,
        }
    )
