package dev.discern.orientation;

import dev.discern.linalg.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fits matched line segments. The squared distance between two segments is quadratic along them, so its integral is
 * exactly the mean at the two Gauss points, and the fit is that of those points.
 */
final class Segments {
    private static final double GAUSS = (1 - 1 / Math.sqrt(3)) / 2;

    private Segments() {}

    static AbsoluteOrientation.Result fit(
            LeastSquares method, double[][][] model, double[][][] data, double @Nullable [] weights) {
        int count = Checks.atLeast("the number of segments in model", Checks.present("model", model).length, 1);
        Checks.length("data", Checks.present("data", data).length, count);
        Checks.length("model[0]", Checks.present("model[0]", model[0]).length, 2);
        int d = Pairs.dimension("the length of model[0][0]", Checks.present("model[0][0]", model[0][0]).length);
        double[][] from = gaussPoints("model", model, d);
        double[][] to = gaussPoints("data", data, d);
        double[] shares = Pairs.scaledWeights(weights == null ? lengths(model) : weights, count);
        double[] doubled = new double[2 * count];
        Arrays.setAll(doubled, i -> shares[i / 2]);
        var fit = method.fit(Pairs.of(from, to, doubled));
        double[] atPoints = fit.residuals();
        double[] distances = new double[count];
        Arrays.setAll(distances, i -> Math.hypot(atPoints[2 * i], atPoints[2 * i + 1]) / Math.sqrt(2));
        return new AbsoluteOrientation.Result(
                fit.transform(), fit.rmsd(), distances, fit.isUnique(), fit.mirrorFitsBetter());
    }

    private static double[] lengths(double[][][] segments) {
        double[] lengths = new double[segments.length];
        for (int i = 0; i < lengths.length; i++) {
            for (int k = 0; k < segments[i][0].length; k++) {
                lengths[i] = Math.hypot(lengths[i], segments[i][1][k] - segments[i][0][k]);
            }
        }
        Checks.positive("the total length of model", Arrays.stream(lengths).sum());
        return lengths;
    }

    private static double[][] gaussPoints(String name, double[][][] segments, int dimension) {
        double[][] points = new double[2 * segments.length][dimension];
        for (int i = 0; i < segments.length; i++) {
            String segment = name + "[" + i + "]";
            double[][] ends = Checks.points(segment, segments[i], dimension);
            Checks.length(segment, ends.length, 2);
            for (int k = 0; k < dimension; k++) {
                double inset = GAUSS * ends[1][k] - GAUSS * ends[0][k];
                points[2 * i][k] = ends[0][k] + inset;
                points[2 * i + 1][k] = ends[1][k] - inset;
            }
        }
        return points;
    }
}
