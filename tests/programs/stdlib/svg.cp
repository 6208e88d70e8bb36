--| Pass
open io;
open svg;

orange : Color = rgb 999 128 (-5);
corners : [Point] = [point 0.0 0.0; point 10.0 0.12345; point (-0.0001) 1e3];

shapes E = trait [self : ShapeSig<E>] => {
  shapes = Group [
    Rect { x = 1.0; y = 2.0; width = 30.0; height = 40.5 };
    Circle { x = 1.0; y = 2.0; radius = 3.0 };
    Polygon corners; Polygon []; Line corners; Group [];
    Text { x = 5.0; y = 5.0; size = 10.0 } "<é> & 5%";
    Text { x = 5.0; y = 5.0; size = 10.0; align = "right" } "";
  ];
};

styles E = trait [self : StyleSig<E>] => {
  styled (e : E) = Fill orange (Stroke 0xFF 1.5 (Translate (point 1.0 2.0) (Rotate 90.0 (Scale 0.0005 e))));
};

figure E = trait [self : SvgSig<E> & TextSig<E> & { shapes : E; styled : E -> E }] => {
  body = `See \Picture{ width = 100.0; height = 50.0; description = "a <figure>" }(styled self.shapes).`;
};

type All = Html & Latex & Plain;
body = (new htmlDoc , latexDoc , plainDoc , htmlSvg , latexSvg , plainSvg , shapes @All , styles @All , figure @All).body;

println body.html >> println body.latex >> println body.plain
