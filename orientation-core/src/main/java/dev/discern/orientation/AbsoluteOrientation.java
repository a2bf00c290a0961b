package dev.discern.orientation;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Finds the transform that best maps model points a onto matched data points b: it minimises Σ w |b − (s·Ra + t)|²
 * (Roberts and Repperger, "On the absolute orientation problem in computer vision"). Immutable and thread-safe.
 *
 * <p>In the plane the angle is arg Σ w ã* b̃, with the centred points as complex numbers. In 3 to 1,000 dimensions R is
 * the {@linkplain Rotation#nearest rotation nearest} to Σ w b̃ãᵀ, which is its polar factor when that does not reflect.
 * Time is O(nd² + d³) for n pairs in d dimensions.
 *
 * <p>Any number of pairs from one is accepted. Where collinear or coincident points leave the rotation free, the
 * smallest of the best rotations is returned, and {@link Result#isUnique} is false.
 *
 * @see RobustOrientation
 * @see TotalOrientation
 */
public final class AbsoluteOrientation implements Serializable {
    private static final long serialVersionUID = 1L;

    private final LeastSquares method;
    private final boolean residuals;

    private AbsoluteOrientation(boolean scales, boolean translates, boolean reflects, boolean residuals) {
        this.residuals = residuals;
        method = new LeastSquares(scales, translates, reflects, 0, 1);
    }

    /** Returns the fit of a rotation and a translation. */
    public static AbsoluteOrientation rigid() {
        return new AbsoluteOrientation(false, true, false, true);
    }

    /**
     * Returns the fit of a rotation, a translation and the scale that leaves the least error in the data. The scale is
     * 1 if the model's points coincide, and 0 if only the data's do.
     */
    public static AbsoluteOrientation similarity() {
        return new AbsoluteOrientation(true, true, false, true);
    }

    /** Sets whether a translation is fitted (the default). Without it the rotation is about the origin. */
    public AbsoluteOrientation withTranslation(boolean translation) {
        return new AbsoluteOrientation(method.scales(), translation, method.reflects(), residuals);
    }

    /** Sets whether a reflection is returned where it fits better than every rotation. By default it is not. */
    public AbsoluteOrientation withReflection(boolean reflection) {
        return new AbsoluteOrientation(method.scales(), method.translates(), reflection, residuals);
    }

    /**
     * Sets whether {@code fit} measures and keeps each pair's residual (the default). Without them a large fit reads
     * the points once and not twice, and its RMSD is right to eight digits: a second pass is made only if the RMSD is
     * so small as to need it. Segments, {@link RobustOrientation} and {@link TotalOrientation} always keep residuals.
     */
    public AbsoluteOrientation withResiduals(boolean residuals) {
        return new AbsoluteOrientation(method.scales(), method.translates(), method.reflects(), residuals);
    }

    /** Fits finite points, given as {@code [point][axis]} and matched by their index. */
    public Result fit(double[][] model, double[][] data) {
        return method.fit(Pairs.of(model, data), residuals);
    }

    /**
     * Fits with a weight of 0 or more for each pair, ideally 1 / variance. Weight 2 equals a repeated pair. A pair of
     * weight 0 has no say, but gets a residual.
     */
    public Result fit(double[][] model, double[][] data, double[] weights) {
        return method.fit(Pairs.of(model, data, weights), residuals);
    }

    /**
     * Fits matched line segments, given as {@code [segment][end][axis]} with their two ends in matching order.
     *
     * <p>Points at the same fraction of two segments correspond, and the squared distance between them is integrated
     * along the model. So a segment counts by its length, and cutting a pair in two changes nothing. There is one
     * residual for each segment: the root mean square along it.
     */
    public Result fitSegments(double[][][] model, double[][][] data) {
        return Segments.fit(method, model, data, null);
    }

    /** Fits matched line segments, with these weights in place of their lengths. */
    public Result fitSegments(double[][][] model, double[][][] data, double[] weights) {
        return Segments.fit(method, model, data, Checks.present("weights", weights));
    }

    @Override
    public String toString() {
        return Text.describe(
                "AbsoluteOrientation",
                "scale",
                method.scales(),
                "translation",
                method.translates(),
                "reflection",
                method.reflects(),
                "residuals",
                residuals);
    }

    LeastSquares method() {
        return method;
    }

    /** The best transform, with the evidence for it. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final SimilarityTransform transform;
        private final double rmsd;
        private final double @Nullable [] residuals;
        private final boolean unique;
        private final boolean mirrorFitsBetter;

        Result(
                SimilarityTransform transform,
                double rmsd,
                double @Nullable [] residuals,
                boolean unique,
                boolean mirror) {
            this.transform = transform;
            this.rmsd = rmsd;
            this.residuals = residuals;
            this.unique = unique;
            this.mirrorFitsBetter = mirror;
        }

        /** Returns the transform that maps the model onto the data. */
        public SimilarityTransform transform() {
            return transform;
        }

        /** Returns the transform's rotation, or throws {@link IllegalStateException} if it is a reflection. */
        public Rotation rotation() {
            return transform.rotation();
        }

        /** Returns the transform's translation. */
        public double[] translation() {
            return transform.translation();
        }

        /** Returns the transform's scale, which is exactly 1 for a rigid fit. */
        public double scale() {
            return transform.scale();
        }

        /** Returns √(Σ w r² / Σ w) of the {@link #residuals} r, in the data's units. It is accurate near 0 too. */
        public double rmsd() {
            return rmsd;
        }

        /**
         * Returns each data point's distance from its transformed model point, or throws {@link IllegalStateException}
         * after {@code withResiduals(false)}.
         */
        public double[] residuals() {
            if (residuals == null) {
                throw new IllegalStateException("the residuals were not kept: fit without withResiduals(false)");
            }
            return residuals.clone();
        }

        /**
         * Returns whether every other allowed rotation or reflection fits worse, by more than the rounding of the
         * coordinates could explain. Coplanar points in space fix a rotation, but tie with their mirror image if
         * reflections are allowed. This is no test of significance: noisy points near a line give true.
         */
        public boolean isUnique() {
            return unique;
        }

        /**
         * Returns whether some reflection fits better than every rotation, whether or not reflections were allowed. It
         * can reveal a swapped or negated axis; for noisy points near a plane it is a matter of chance.
         */
        public boolean mirrorFitsBetter() {
            return mirrorFitsBetter;
        }

        @Override
        public String toString() {
            return Text.describe(
                    "AbsoluteOrientation",
                    "rmsd",
                    rmsd,
                    "unique",
                    unique,
                    "mirrorFitsBetter",
                    mirrorFitsBetter,
                    "transform",
                    transform);
        }
    }
}
