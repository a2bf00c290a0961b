package dev.discern.sdt;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What Wald's approximations need to know of a step Z. They take the walk to stop exactly on a bound.
 *
 * @param drift E[Z]
 * @param meanSquare E[Z²]
 * @param exponent the h other than 0 with E[exp(hZ)] = 1; 0 without drift, and infinite if all steps go one way
 */
record Steps(double drift, double meanSquare, double exponent) {
    /**
     * Below this product of exponent and band, the expected sample number is taken at its limit, for it nears 0 / 0.
     */
    private static final double LEVEL = 1e-7;

    static Steps discrete(double[] values, double[] chances) {
        int[] possible =
                IntStream.range(0, values.length).filter(i -> chances[i] > 0).toArray();
        ToDoubleFunction<DoubleUnaryOperator> mean = f -> IntStream.of(possible)
                .mapToDouble(i -> chances[i] * f.applyAsDouble(values[i]))
                .sum();
        double drift = mean.applyAsDouble(z -> z);
        double side = -Math.signum(drift);
        // E[exp(hZ)] exceeds 1 once any one term does, which brackets the root.
        double far = IntStream.of(possible)
                .filter(i -> side * values[i] > 0)
                .mapToDouble(i -> -Math.log(chances[i]) / Math.abs(values[i]))
                .min()
                .orElse(drift == 0 ? 0 : Double.POSITIVE_INFINITY);
        double size = far == 0 || Double.isInfinite(far)
                ? far
                : Bisection.root(h -> mean.applyAsDouble(z -> Math.expm1(side * h * z)), 0, far);
        return new Steps(drift, mean.applyAsDouble(z -> z * z), side * size);
    }

    /** The chance of leaving by the lower bound; NaN for a walk that never moves. */
    double chanceOfNull(SequentialBounds bounds) {
        double band = bounds.upper() - bounds.lower();
        if (Math.abs(exponent) < Double.MIN_NORMAL) {
            return meanSquare == 0 ? Double.NaN : bounds.upper() / band;
        }
        double h = -Math.abs(exponent);
        double ratio = Math.expm1(h * bounds.upper()) / Math.expm1(h * band);
        return exponent > 0 ? ratio : ratio * Math.exp(-h * bounds.lower());
    }

    double expectedSamples(SequentialBounds bounds) {
        if (Math.abs(exponent) * (bounds.upper() - bounds.lower()) < LEVEL) {
            return -bounds.lower() * bounds.upper() / meanSquare;
        }
        double chance = chanceOfNull(bounds);
        return (chance * bounds.lower() + (1 - chance) * bounds.upper()) / drift;
    }
}
