"""Run every study."""

from validation import cattaneo_mindlin, friction_block, hertz_line, hertz_point, lame
from validation.command import main

STUDIES = (lame.study, hertz_line.study, hertz_point.study, cattaneo_mindlin.study, friction_block.study)

if __name__ == "__main__":
    raise SystemExit(main(STUDIES))
