package dev.discern.orientation;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The caller's matched points, for the length of one call. Unweighted points in space are checked by the loop that
 * first reads them, which saves a pass over memory; all others are checked here.
 */
final class Pairs {
    private static final int MOST_AXES = 1000;

    final double[][] model;
    final double[][] data;
    final int dimension;

    /** Scaled so that the largest is about 1, or null if all are equal. */
    final double @Nullable [] weights;

    private Pairs(double[][] model, double[][] data, double @Nullable [] weights) {
        this.model = model;
        this.data = data;
        this.weights = weights;
        dimension = model[0].length;
    }

    static Pairs of(double[][] model, double[][] data) {
        Checks.atLeast("the number of points in model", Checks.present("model", model).length, 1);
        Checks.length("data", Checks.present("data", data).length, model.length);
        dimension("the length of model[0]", Checks.present("model[0]", model[0]).length);
        var pairs = new Pairs(model, data, null);
        return pairs.isPlainSpatial() ? pairs : pairs.checked();
    }

    static Pairs of(double[][] model, double[][] data, double[] weights) {
        return of(model, data).checked().weighted(scaledWeights(weights, model.length));
    }

    static int dimension(String name, int dimension) {
        return Checks.between(name, dimension, 2, MOST_AXES);
    }

    /** Checks weights, and returns them over a power of two, so that their size cannot overflow a sum. */
    static double[] scaledWeights(double[] weights, int count) {
        double unit = Dense.binaryScale(Checks.vector("weights", weights, count));
        double[] scaled = new double[count];
        double total = 0;
        for (int i = 0; i < count; i++) {
            if (weights[i] < 0) {
                throw Checks.bad("weights[" + i + "]", weights[i], "at least 0");
            }
            scaled[i] = weights[i] / unit;
            total += scaled[i];
        }
        Checks.positive("the sum of weights", total);
        return scaled;
    }

    int size() {
        return model.length;
    }

    double weight(int pair) {
        return weights == null ? 1 : weights[pair];
    }

    boolean isPlainSpatial() {
        return dimension == 3 && weights == null;
    }

    Pairs checked() {
        Checks.points("model", model, dimension);
        Checks.points("data", data, dimension);
        return this;
    }

    Pairs weighted(double[] newWeights) {
        return new Pairs(model, data, newWeights);
    }

    /** The first pair of the largest weight. */
    int heaviest() {
        int best = 0;
        for (int i = 1; weights != null && i < weights.length; i++) {
            best = weights[i] > weights[best] ? i : best;
        }
        return best;
    }

    /** The power of two at or below the largest coordinate of the pairs that count. */
    double unit() {
        double largest = 0;
        for (int i = 0; i < size(); i++) {
            for (int k = 0; k < dimension && weight(i) > 0; k++) {
                largest = Math.max(largest, Math.max(Math.abs(model[i][k]), Math.abs(data[i][k])));
            }
        }
        return Dense.binaryScale(new double[] {largest});
    }

    Pairs over(double unit) {
        return new Pairs(over(model, unit), over(data, unit), weights);
    }

    private static double[][] over(double[][] points, double unit) {
        return Arrays.stream(points)
                .map(point -> Arrays.stream(point).map(value -> value / unit).toArray())
                .toArray(double[][]::new);
    }
}
