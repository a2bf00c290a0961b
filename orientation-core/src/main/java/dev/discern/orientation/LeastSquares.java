package dev.discern.orientation;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The fit behind every method of this package: moments, then the rotation, scale and translation, then residuals.
 *
 * @param scales whether the scale is fitted
 * @param translates whether the translation is fitted
 * @param reflects whether a reflection is allowed
 * @param modelSd the SD of the model's noise, at most 1; it bears only on the scale
 * @param dataSd that of the data's noise
 */
record LeastSquares(boolean scales, boolean translates, boolean reflects, double modelSd, double dataSd)
        implements Serializable {
    /** Coordinates beyond this, or all below its inverse, are rescaled so that their squares stay in range. */
    private static final double EXTREME = 0x1p200;

    /** A mean square below this share of the variances has lost too many digits to cancellation. */
    private static final double CANCELLED = 1e-5;

    /** An RMSD below this share of the means' size shows the rounding of the transform itself. */
    private static final double ROUNDED = 1e-7;

    AbsoluteOrientation.Result fit(Pairs pairs) {
        return fit(pairs, true);
    }

    AbsoluteOrientation.Result fit(Pairs pairs, boolean residuals) {
        Moments moments = Moments.of(pairs, translates);
        double variances = moments.modelVariance + moments.dataVariance;
        if (!(variances < EXTREME && variances > 1 / EXTREME)) {
            double unit = pairs.checked().unit();
            if (unit > EXTREME || unit < 1 / EXTREME) {
                return inUnits(fit(pairs.over(unit)), unit, residuals);
            }
        }
        BestRotation best = rotation(moments);
        double[] q = MatrixAccess.data(best.matrix());
        double covariance = Moments.dot(q, moments.cross);
        double scale = scales ? scale(moments, covariance) : 1;
        int d = pairs.dimension;
        double[] translation = new double[d];
        Dense.timesVector(q, d, d, moments.modelMean, translation);
        for (int k = 0; k < d; k++) {
            translation[k] = moments.dataMean[k] - scale * translation[k];
        }
        var transform = new SimilarityTransform(best.matrix(), reflects && best.mirrorBetter(), scale, translation);
        double rmsd = residuals ? Double.NaN : rmsd(moments, scale, covariance);
        double[] distances = null;
        if (Double.isNaN(rmsd)) {
            distances = new double[pairs.size()];
            rmsd = Residuals.measure(pairs, transform, distances);
        }
        return new AbsoluteOrientation.Result(
                transform, rmsd, residuals ? distances : null, best.unique(), best.mirrorBetter());
    }

    /** The RMSD from the moments alone, or NaN where they cannot give eight digits of it. */
    private static double rmsd(Moments moments, double scale, double covariance) {
        double variances = moments.dataVariance + scale * scale * moments.modelVariance;
        double square = variances - 2 * scale * covariance;
        double offsets = Moments.dot(moments.dataMean, moments.dataMean)
                + scale * scale * Moments.dot(moments.modelMean, moments.modelMean);
        return square > CANCELLED * variances && square > ROUNDED * ROUNDED * offsets ? Math.sqrt(square) : Double.NaN;
    }

    private BestRotation rotation(Moments moments) {
        int d = moments.modelMean.length;
        double modelRadius = Math.sqrt(moments.modelVariance);
        double dataRadius = Math.sqrt(moments.dataVariance);
        if (modelRadius * dataRadius < Double.MIN_NORMAL) {
            return new BestRotation(Matrix.identity(d), false, false);
        }
        double[] correlation = new double[d * d];
        double factor = 1 / (modelRadius * dataRadius);
        for (int k = 0; k < correlation.length; k++) {
            correlation[k] = factor * moments.cross[k];
        }
        // Far from the origin the coordinates were rounded coarsely, which can lift points off their line or plane.
        double offsets = Math.sqrt(Moments.dot(moments.modelMean, moments.modelMean)) / modelRadius
                + Math.sqrt(Moments.dot(moments.dataMean, moments.dataMean)) / dataRadius;
        double doubt = 8 * BestRotation.ROUNDING + Math.ulp(1.0) * offsets;
        return BestRotation.of(correlation, d, BestRotation.ROUNDING, doubt, reflects);
    }

    /** Minimises (B − 2sC + s²A) / (dataSd² + s² modelSd²), for the variances A and B and the covariance C. */
    private double scale(Moments moments, double covariance) {
        if (moments.modelVariance == 0) {
            return 1;
        }
        double c = Math.max(0, covariance);
        if (modelSd == 0) {
            return c / moments.modelVariance;
        }
        double modelShare = modelSd * modelSd;
        double dataShare = dataSd * dataSd;
        double half = (moments.modelVariance * dataShare - moments.dataVariance * modelShare) / 2;
        double root = Math.hypot(half, c * modelSd * dataSd);
        if (half <= 0 && c == 0) {
            throw new NumericalException("no scale is best, because the data do not vary with the model");
        }
        return half > 0 ? c * dataShare / (root + half) : (root - half) / (c * modelShare);
    }

    private static AbsoluteOrientation.Result inUnits(AbsoluteOrientation.Result fit, double unit, boolean residuals) {
        var small = fit.transform();
        var transform = new SimilarityTransform(
                small.orthogonal(), small.isReflection(), small.scale(), times(small.translation(), unit));
        double[] distances = Checks.noOverflow("a residual", times(fit.residuals(), unit));
        return new AbsoluteOrientation.Result(
                transform, fit.rmsd() * unit, residuals ? distances : null, fit.isUnique(), fit.mirrorFitsBetter());
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
