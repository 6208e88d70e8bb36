--| Pass
-- A chart as SVG, made of parts that are stacked as mixins:  cpc run chart.cp > chart.svg
open io;
open array;
open math;
open svg;

type Sample = { label : String; value : Int };

-- How many steps the Collatz sequence takes from n down to 1.
steps (n : Int) : Int = if n == 1 then 0 else 1 + steps (if n % 2 == 0 then n / 2 else 3 * n + 1);

samples : [Sample] = map (\n -> { label = toString n; value = steps n }) (range 2 19);

tick = 5;
ticks = foldl (\most sample -> max most sample.value) 0 samples / tick + 1;
x (index : Int) = 56.0 + 24.0 * toDouble index;
y (value : Double) = 240.0 - 190.0 * value / toDouble (ticks * tick);

type Layers E = { layers : [E] };
type Chart E = Trait<SvgSig<E> => Layers E>;

grid E : Chart E = trait [self : SvgSig<E>] => {
  layers = generate (ticks + 1) (\i ->
    let height = y (toDouble (i * tick)) in
    Group [
      Stroke 0xDDDDDD 1.0 (Line [point 42.0 height; point (x (#samples) - 10.0) height]);
      Text (point 34.0 height , { size = 11.0; align = "right" }) (toString (i * tick))
    ]);
};

bars E (base : Chart E) : Chart E = trait [self : SvgSig<E>] inherits base => {
  override layers =
    super.layers ++
      mapIndexed
        (\i sample ->
          let top = y (toDouble sample.value) in
          Group [
            Fill 0x4C78A8 (Rect { x = x i - 9.0; y = top; width = 18.0; height = y 0.0 - top });
            Text { x = x i; y = 254.0; size = 11.0 } sample.label
          ])
        samples;
};

mean E (base : Chart E) : Chart E = trait [self : SvgSig<E>] inherits base => {
  override layers =
    let height = y (toDouble (sum (map (\sample -> sample.value) samples)) / toDouble (#samples)) in
    super.layers ++ [
      Stroke 0xE45756 2.0 (Line [point 42.0 height; point (x (#samples) - 10.0) height]);
      Fill 0xE45756 (Text { x = 46.0; y = height - 10.0; size = 11.0; align = "left" } "mean");
    ];
};

titled E (title : String) (base : Chart E) = trait [self : SvgSig<E>] inherits base => {
  picture = Picture { width = 500.0; height = 275.0; description = title } (Group [
    Fill 0xFFFFFF (Rect { x = 0.0; y = 0.0; width = 500.0; height = 275.0 });
    Fill 0x333333 (Group (super.layers ++ [Text { x = 260.0; y = 24.0; size = 15.0 } title]));
  ]);
};

println (new htmlSvg , titled "Collatz steps from n to 1" (mean (bars (grid @Html)))).picture.html
