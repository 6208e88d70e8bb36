--| Fails: a picture cannot hold the number NaN
open svg;
open new htmlSvg in (Circle { x = 0.0 / 0.0; y = 0.0; radius = 1.0 }).html
