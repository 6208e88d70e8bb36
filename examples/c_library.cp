--| Pass
-- Calls into C's maths library, which every program is linked with. For any other, add its name
-- or its source:  cpc run main.cp -lz helpers.c
open io;
open array;
open string;

-- A pure function may be called late, or not at all if its result is not needed.
foreign pure errorFunction : Double -> Double = "erf";
foreign pure gamma : Double -> Double = "tgamma";

-- The share of a normal distribution that lies within so many standard deviations of its mean.
within (deviations : Double) = errorFunction (deviations / √2.0);

forEach (\d -> println "within \(formatFixed 0 d) σ: \(formatFixed 2 (100.0 * within d))%")
  [1.0; 2.0; 3.0] >>
println "Γ(½)² = \(formatFixed 10 (gamma 0.5 * gamma 0.5))"
