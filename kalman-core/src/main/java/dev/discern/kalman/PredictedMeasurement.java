package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;

/**
 * The distribution of the next measurement, given a state. It is factored once, so scoring a detection costs O(m²) for
 * m measured values. Immutable.
 */
public final class PredictedMeasurement {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);
    private static final double ROUNDING = 1e-9;

    private final GaussianState prior;
    private final MeasurementUpdate prepared;
    private final double[] posteriorCovariance;
    private final int m;
    private final double logPeak;

    PredictedMeasurement(GaussianState prior, Sensor sensor) {
        this.prior = prior;
        prepared = new MeasurementUpdate(sensor);
        posteriorCovariance = new double[prior.covariance.length];
        prepared.prepare(prior.mean, prior.covariance, posteriorCovariance);
        m = Checks.noOverflow("the predicted measurement", prepared.expected).length;
        logPeak = -0.5 * (m * LOG_TWO_PI + Dense.logDeterminantLdl(prepared.factor, m));
    }

    /** Returns the expected measurement. */
    public double[] mean() {
        return prepared.expected.clone();
    }

    /** Returns S, the covariance of the innovation. */
    public Matrix covariance() {
        return MatrixAccess.wrap(m, m, prepared.innovationCovariance);
    }

    /** Returns the squared Mahalanobis distance of a measurement, which is χ² with m degrees if the model holds. */
    public double squaredDistance(double... measurement) {
        return Dense.inverseFormLdl(prepared.factor, m, innovation(measurement));
    }

    /** Returns the natural logarithm of the density at a measurement. */
    public double logLikelihood(double... measurement) {
        return logPeak - 0.5 * squaredDistance(measurement);
    }

    /** Updates the state with a measurement. */
    public KalmanUpdate update(double... measurement) {
        double[] innovation = innovation(measurement);
        return new KalmanUpdate(
                corrected(innovation, posteriorCovariance),
                innovation,
                covariance(),
                MatrixAccess.wrap(prior.dimension(), m, prepared.gain),
                squaredDistance(measurement),
                logLikelihood(measurement));
    }

    /**
     * Updates the state with detections of which at most one is right (probabilistic data association). The result has
     * the exact mean and covariance of the mixture of all the outcomes.
     *
     * @param probabilities for each detection, the chance that it is the right one; what they lack of 1 is the chance
     *     that none is
     */
    public GaussianState update(double[][] detections, double[] probabilities) {
        Checks.points("detections", detections, m);
        Checks.vector("probabilities", probabilities, detections.length);
        double detected = 0;
        double[] combined = new double[m];
        double[][] innovations = new double[detections.length][];
        for (int j = 0; j < detections.length; j++) {
            detected += Checks.nonNegative("a probability", probabilities[j]);
            innovations[j] = innovation(detections[j]);
            for (int i = 0; i < m; i++) {
                combined[i] += probabilities[j] * innovations[j][i];
            }
        }
        if (detected > 1 + ROUNDING) {
            throw Checks.bad("the sum of probabilities", detected, "at most 1");
        }
        double missed = Math.max(0, 1 - detected);
        double[] covariance = new double[posteriorCovariance.length];
        for (int i = 0; i < covariance.length; i++) {
            covariance[i] = missed * prior.covariance[i] + detected * posteriorCovariance[i];
        }
        double[] shift = new double[prior.dimension()];
        addSpread(covariance, missed, combined, shift);
        for (int j = 0; j < detections.length; j++) {
            for (int i = 0; i < m; i++) {
                innovations[j][i] -= combined[i];
            }
            addSpread(covariance, probabilities[j], innovations[j], shift);
        }
        return corrected(combined, covariance);
    }

    private void addSpread(double[] covariance, double weight, double[] deviation, double[] shift) {
        int n = shift.length;
        Dense.timesVector(prepared.gain, n, m, deviation, shift);
        Dense.addSymmetricProduct(covariance, weight, shift, shift, n, 1, covariance);
    }

    private double[] innovation(double[] measurement) {
        double[] innovation = new double[m];
        prepared.innovation(measurement, innovation);
        return innovation;
    }

    private GaussianState corrected(double[] innovation, double[] covariance) {
        double[] mean = new double[prior.dimension()];
        prepared.correct(prior.mean, innovation, mean);
        return new GaussianState(mean, covariance);
    }

    @Override
    public String toString() {
        return Text.describe("PredictedMeasurement", "mean", prepared.expected);
    }
}
