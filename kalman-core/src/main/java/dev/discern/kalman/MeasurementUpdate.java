package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The arithmetic of an update, on the caller's arrays: with a linear sensor it allocates nothing. Immutable.
 *
 * <p>The gain comes from a solve. The covariance is Joseph's (I − KH) P (I − KH)ᵀ + K R Kᵀ, arranged as T − (T Hᵀ − K
 * R) Kᵀ with T = P − K H P, so that n states and m measured values cost O(n² m) and not O(n³). In a mild update the
 * second term is far below what matters, and is left out.
 */
final class MeasurementUpdate implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double MILD = 1e3;

    final KalmanSettings settings;
    final int n;
    final int m;
    final double[] noise;

    /** Empty unless the filter is factorised. */
    final double[] noiseRoot;

    /** Of the measurement. */
    final double[] turns;

    private final Sensor sensor;
    private final double[] noiseMean;
    private final double[] zeros;

    /** Of R, or empty if that is singular. */
    private final double[] noiseFactor;

    MeasurementUpdate(KalmanSettings settings) {
        this.settings = settings;
        sensor = settings.sensor;
        n = settings.motion.stateDimension();
        if (sensor.stateDimension() != n) {
            throw Checks.bad("the sensor's state dimension", sensor.stateDimension(), "the motion's " + n);
        }
        m = sensor.measurementDimension();
        Matrix r = sensor instanceof LinearSensor
                ? sensor.noise()
                : Checks.covariance("the sensor's noise", sensor.noise(), m);
        noise = MatrixAccess.data(r);
        noiseRoot = settings.factorised ? MatrixAccess.data(r.squareRoot()) : new double[0];
        noiseMean =
                Checks.vector("the sensor's noise mean", sensor.noiseMean(), m).clone();
        turns = Turns.measured(sensor, settings.turns);
        zeros = new double[m * n];
        double[] factor = new double[m * m];
        noiseFactor = Dense.factorLdl(noise, m, factor) ? factor : new double[0];
    }

    static NumericalException singular() {
        return new NumericalException("the innovation covariance is singular: some combination of the measured "
                + "values has neither sensor noise nor uncertainty in the state (if it merely has very "
                + "little, use Kalman.squareRoot)");
    }

    /** Writes the expected measurement, and returns H. */
    double[] linearise(double[] mean, double[] expected) {
        Matrix jacobian;
        if (sensor instanceof LinearSensor linear) {
            jacobian = linear.matrix();
            Dense.timesVector(MatrixAccess.data(jacobian), m, n, mean, expected);
        } else {
            jacobian = Checks.shape("the sensor's Jacobian", sensor.jacobian(mean.clone()), m, n);
            System.arraycopy(measure(mean.clone()), 0, expected, 0, m);
        }
        addNoiseMean(expected);
        return MatrixAccess.data(jacobian);
    }

    /** The measurement without its noise, but for the noise's mean, of a state with this root. */
    GaussianImage image(double[] mean, double[] root) {
        if (settings.sigmaPoints == null || sensor instanceof LinearSensor) {
            double[] expected = new double[m];
            return GaussianImage.ofTangent(expected, linearise(mean, expected), root, n);
        }
        GaussianImage image = settings.sigmaPoints.transform(this::measure, mean, root, turns, false);
        addNoiseMean(image.mean);
        return image;
    }

    /** Writes H · P to projected, and S and its factor. */
    void project(double[] h, double[] r, double[] covariance, double[] projected, double[] s, double[] factor) {
        Dense.addProduct(zeros, 1, h, covariance, m, n, n, projected);
        Dense.addSymmetricProduct(r, 1, projected, h, m, n, s);
        if (!Dense.factorLdl(s, m, factor)) {
            Checks.noOverflow("the innovation covariance", s);
            throw singular();
        }
    }

    /** Writes the gain and the next covariance from the results of {@link #project}. The scratch has n · m values. */
    void reduce(
            double[] h,
            double[] r,
            double[] covariance,
            double[] projected,
            double[] s,
            double[] factor,
            double[] scratch,
            double[] gain,
            double[] nextCovariance) {
        Dense.transpose(projected, m, n, scratch);
        Dense.solveLdl(factor, m, scratch, n, gain);
        if (r == noise && isMild(s)) {
            Dense.addSymmetricProduct(covariance, -1, gain, scratch, n, m, nextCovariance);
            return;
        }
        Dense.addProduct(covariance, -1, gain, scratch, n, n, m, nextCovariance);
        Dense.addProduct(zeros, 1, nextCovariance, h, n, m, n, scratch);
        Dense.addProduct(scratch, -1, gain, r, n, m, m, scratch);
        Dense.addSymmetricProduct(nextCovariance, -1, scratch, gain, n, m, nextCovariance);
        if (Covariances.cancelled(covariance, nextCovariance, n)) {
            Matrix k = Matrix.of(n, m, Checks.noOverflow("the gain", gain));
            Matrix kept = Matrix.identity(n).minus(k.times(MatrixAccess.wrap(m, n, h)));
            Covariances.addTransformed(new double[n * n], kept, covariance, nextCovariance);
            Covariances.addTransformed(nextCovariance, k, r, nextCovariance);
        }
    }

    /**
     * The product of S's diagonal over det R bounds both the factor by which a variance shrinks in any direction, and
     * the loss of digits in the gain. While it is small, P − K H P loses about three digits at most.
     */
    private boolean isMild(double[] s) {
        double bound = 1;
        for (int i = 0; i < noiseFactor.length; i += m + 1) {
            bound *= s[i] * noiseFactor[i];
        }
        return noiseFactor.length > 0 && bound < MILD;
    }

    double[] innovation(double[] measurement, double[] expected, double[] result) {
        Checks.vector("measurement", measurement, m);
        for (int i = 0; i < m; i++) {
            result[i] = measurement[i] - expected[i];
        }
        return Turns.wrap(result, turns);
    }

    double[] correct(double[] mean, double[] gain, double[] innovation, double[] nextMean) {
        Dense.timesVector(gain, n, m, innovation, nextMean);
        for (int i = 0; i < n; i++) {
            nextMean[i] += mean[i];
        }
        return Turns.wrap(nextMean, settings.turns);
    }

    /** The components that a measurement lacks, if gaps are allowed. */
    int[] missing(double[] measurement) {
        Checks.length("measurement", Checks.present("measurement", measurement).length, m);
        for (int i = 0; settings.gaps && i < m; i++) {
            if (Double.isNaN(measurement[i])) {
                return IntStream.range(i, m)
                        .filter(k -> Double.isNaN(measurement[k]))
                        .toArray();
            }
        }
        return PredictedMeasurement.COMPLETE;
    }

    private double[] measure(double[] state) {
        return Checks.vector("the sensor's value", sensor.measure(state), m);
    }

    private void addNoiseMean(double[] expected) {
        for (int i = 0; i < m; i++) {
            expected[i] += noiseMean[i];
        }
        Turns.wrap(expected, turns);
    }
}
