package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * The distribution of the next measurement, given a state. It is factored once, so scoring a detection costs O(m²) for
 * m measured values. Angles are compared the short way round. A measurement must be complete here; {@link
 * Kalman#update} takes one with gaps. Immutable.
 */
public final class PredictedMeasurement implements Serializable {
    static final int[] COMPLETE = {};
    private static final long serialVersionUID = 1L;
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);
    private static final double ROUNDING = 1e-9;

    private final GaussianState prior;
    private final MeasurementUpdate step;
    private final Correction correction;
    private final double logPeak;

    PredictedMeasurement(GaussianState prior, MeasurementUpdate step, int[] missing) {
        this.prior = prior;
        this.step = step;
        correction = Correction.of(step, prior, missing);
        Checks.noOverflow("the predicted measurement", correction.expected);
        logPeak = -0.5 * ((step.m - missing.length) * LOG_TWO_PI + Dense.logDeterminantLdl(correction.factor, step.m));
    }

    /** Returns the expected measurement. An angle lies within half a turn of 0. */
    public double[] mean() {
        return correction.expected.clone();
    }

    /** Returns S, the covariance of the innovation. */
    public Matrix covariance() {
        return MatrixAccess.wrap(step.m, step.m, correction.innovationCovariance);
    }

    /** Returns the full turn of a component of the measurement that is an angle, and 0 for any other. */
    public double fullTurn(int component) {
        return Turns.at(step.turns, Checks.index("component", component, step.m));
    }

    /** Returns the squared Mahalanobis distance of a measurement, which is χ² with m degrees if the model holds. */
    public double squaredDistance(double... measurement) {
        return Dense.inverseFormLdl(correction.factor, step.m, innovation(measurement));
    }

    /** Returns the natural logarithm of the density at a measurement. */
    public double logLikelihood(double... measurement) {
        return logPeak - 0.5 * squaredDistance(measurement);
    }

    /** Updates the state with a measurement. */
    public KalmanUpdate update(double... measurement) {
        return updateWithout(COMPLETE, measurement);
    }

    /** Updates the state with a measurement that lacks the same components as this prediction. */
    KalmanUpdate updateWithout(int[] missing, double[] measurement) {
        int n = step.n;
        int m = step.m;
        double[] filled = missing.length == 0 ? measurement : measurement.clone();
        double[] s = missing.length == 0 ? correction.innovationCovariance : correction.innovationCovariance.clone();
        for (int i : missing) {
            filled[i] = correction.expected[i];
            s[i * m + i] = 0;
        }
        double[] innovation = innovation(filled);
        double[] gain = new double[n * m];
        double[] covariance = new double[n * n];
        correction.complete(step, prior, gain, covariance);
        double[] mean = step.correct(prior.mean, gain, innovation, new double[n]);
        double distance = Dense.inverseFormLdl(correction.factor, m, innovation.clone());
        for (int i : missing) {
            innovation[i] = Double.NaN;
        }
        return new KalmanUpdate(
                new GaussianState(mean, covariance, correction.root(), step.settings.turns),
                innovation,
                MatrixAccess.wrap(m, m, s),
                MatrixAccess.wrap(n, m, gain),
                distance,
                logPeak - 0.5 * distance);
    }

    /**
     * Updates the state with detections of which at most one is right (probabilistic data association). The result has
     * the exact mean and covariance of the mixture of all the outcomes.
     *
     * @param probabilities for each detection, the chance that it is the right one; what they lack of 1 is the chance
     *     that none is
     */
    public GaussianState update(double[][] detections, double[] probabilities) {
        int n = step.n;
        int m = step.m;
        Checks.points("detections", detections, m);
        Checks.vector("probabilities", probabilities, detections.length);
        double detected = 0;
        double[] combined = new double[m];
        double[] innovation = new double[m];
        for (int j = 0; j < detections.length; j++) {
            detected += Checks.nonNegative("a probability", probabilities[j]);
            step.innovation(detections[j], correction.expected, innovation);
            for (int i = 0; i < m; i++) {
                combined[i] += probabilities[j] * innovation[i];
            }
        }
        if (detected > 1 + ROUNDING) {
            throw Checks.bad("the sum of probabilities", detected, "at most 1");
        }
        double missed = Math.max(0, 1 - detected);
        double[] gain = new double[n * m];
        double[] covariance = new double[n * n];
        correction.complete(step, prior, gain, covariance);
        for (int i = 0; i < covariance.length; i++) {
            covariance[i] = missed * prior.covariance[i] + detected * covariance[i];
        }
        double[] mean = new double[n];
        addSpread(covariance, missed, gain, combined, mean);
        for (int j = 0; j < detections.length; j++) {
            step.innovation(detections[j], correction.expected, innovation);
            for (int i = 0; i < m; i++) {
                innovation[i] -= combined[i];
            }
            addSpread(covariance, probabilities[j], gain, innovation, mean);
        }
        return new GaussianState(step.correct(prior.mean, gain, combined, mean), covariance, null, step.settings.turns);
    }

    private void addSpread(double[] covariance, double weight, double[] gain, double[] deviation, double[] scratch) {
        Dense.timesVector(gain, step.n, step.m, deviation, scratch);
        Dense.addSymmetricProduct(covariance, weight, scratch, scratch, step.n, 1, covariance);
    }

    private double[] innovation(double[] measurement) {
        return step.innovation(measurement, correction.expected, new double[step.m]);
    }

    @Override
    public String toString() {
        return Text.describe("PredictedMeasurement", "mean", correction.expected);
    }
}
