package dev.discern.orientation;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The total-least-squares fit, for noise in both the model and the data (Roberts and Repperger, "On the absolute
 * orientation problem in computer vision", section III.C). Immutable and thread-safe.
 *
 * <p>It finds the corrections with the least Σ w (|δa|² / modelSd² + |δb|² / dataSd²) for which a transform maps a + δa
 * exactly onto b + δb. The rotation is that of {@link AbsoluteOrientation}, and so is the cost. A fitted scale is not:
 * it is free of the shrinkage that a noisy model causes there. If the data do not vary with the model, there may be no
 * best scale, which throws {@link NumericalException}.
 */
public final class TotalOrientation implements Serializable {
    private static final long serialVersionUID = 1L;

    private final AbsoluteOrientation orientation;
    private final double modelSd;
    private final double dataSd;

    private TotalOrientation(AbsoluteOrientation orientation, double modelSd, double dataSd) {
        this.orientation = orientation;
        this.modelSd = modelSd;
        this.dataSd = dataSd;
    }

    /** Returns the fit of this kind of transform, with equal noise in both sets, as in the paper. */
    public static TotalOrientation of(AbsoluteOrientation orientation) {
        return new TotalOrientation(Checks.present("orientation", orientation), 1, 1);
    }

    /** Sets the SD of each set's noise, in its own units. Only their ratio matters, and one of them may be 0. */
    public TotalOrientation withNoise(double modelSd, double dataSd) {
        Checks.nonNegative("modelSd", modelSd);
        Checks.nonNegative("dataSd", dataSd);
        Checks.positive("the larger of modelSd and dataSd", Math.max(modelSd, dataSd));
        return new TotalOrientation(orientation, modelSd, dataSd);
    }

    /** Fits finite points, given as {@code [point][axis]} and matched by their index. */
    public Result fit(double[][] model, double[][] data) {
        return fit(Pairs.of(model, data));
    }

    /** Fits with a weight of 0 or more for each pair. */
    public Result fit(double[][] model, double[][] data, double[] weights) {
        return fit(Pairs.of(model, data, weights));
    }

    @Override
    public String toString() {
        return Text.describe("TotalOrientation", "of", orientation, "modelSd", modelSd, "dataSd", dataSd);
    }

    private Result fit(Pairs pairs) {
        LeastSquares plain = orientation.method();
        double larger = Math.max(modelSd, dataSd);
        var fit = new LeastSquares(
                        plain.scales(), plain.translates(), plain.reflects(), modelSd / larger, dataSd / larger)
                .fit(pairs);
        SimilarityTransform transform = fit.transform();
        // Each residual is shared out by the variances that the two sets have in the data's units.
        double residualSd = Math.hypot(transform.scale() * modelSd, dataSd);
        double gain = (transform.scale() * modelSd / residualSd) * (modelSd / residualSd);
        Matrix back = transform.orthogonal().transpose().times(gain);
        double[][] model = new double[pairs.size()][];
        double[] residual = new double[pairs.dimension];
        for (int i = 0; i < model.length; i++) {
            double[] a = pairs.model[i];
            double[] b = pairs.data[i];
            Arrays.setAll(residual, k -> b[k] - transform.coordinate(a, k));
            double[] corrected = back.times(residual);
            Arrays.setAll(corrected, k -> a[k] + corrected[k]);
            model[i] = corrected;
        }
        return new Result(fit, Matrix.of(model));
    }

    /** The fit, and both point sets as corrected by it. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final AbsoluteOrientation.Result fit;
        private final Matrix model;

        private Result(AbsoluteOrientation.Result fit, Matrix model) {
            this.fit = fit;
            this.model = model;
        }

        /** Returns the transform and its evidence. Its residuals are those of the points as they were given. */
        public AbsoluteOrientation.Result fit() {
            return fit;
        }

        /** Returns the corrected model points, a + δa. */
        public double[][] correctedModel() {
            return model.toArray();
        }

        /** Returns the corrected data points, b + δb, which are the images of the corrected model points. */
        public double[][] correctedData() {
            return fit.transform().apply(model.toArray());
        }

        @Override
        public String toString() {
            return Text.describe("TotalOrientation", "pairs", model.rows(), "fit", fit);
        }
    }
}
