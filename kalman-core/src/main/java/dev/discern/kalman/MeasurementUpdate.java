package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;

/**
 * The arithmetic of an update, on scratch that is reused: with a linear sensor it allocates nothing.
 *
 * <p>The gain comes from a solve. The covariance is Joseph's (I − KH) P (I − KH)ᵀ + K R Kᵀ, arranged as T − (T Hᵀ − K
 * R) Kᵀ with T = P − K H P, so that n states and m measured values cost O(n² m) and not O(n³).
 */
final class MeasurementUpdate {
    private final Sensor sensor;
    private final int n;
    private final int m;
    private final double[] noise;
    private final double[] zeros;
    private final double[] cross;
    private final double[] scratch;
    private double[] jacobian;

    final double[] expected;
    final double[] innovationCovariance;
    final double[] factor;
    final double[] gain;

    MeasurementUpdate(Sensor sensor) {
        this.sensor = sensor;
        n = sensor.stateDimension();
        m = sensor.measurementDimension();
        noise = MatrixAccess.data(sensor.noise());
        zeros = new double[m * Math.max(n, m)];
        cross = new double[n * m];
        scratch = new double[n * m];
        jacobian = sensor instanceof LinearSensor linear ? MatrixAccess.data(linear.matrix()) : zeros;
        expected = new double[m];
        innovationCovariance = new double[m * m];
        factor = new double[m * m];
        gain = new double[n * m];
    }

    /** Computes all that does not depend on the measurement: the four visible arrays and the new covariance. */
    void prepare(double[] mean, double[] covariance, double[] nextCovariance) {
        if (sensor instanceof LinearSensor) {
            Dense.timesVector(jacobian, m, n, mean, expected);
        } else {
            jacobian = MatrixAccess.data(Checks.shape("the sensor's Jacobian", sensor.jacobian(mean.clone()), m, n));
            System.arraycopy(Checks.vector("the sensor's value", sensor.measure(mean.clone()), m), 0, expected, 0, m);
        }
        Dense.addProduct(zeros, 1, jacobian, covariance, m, n, n, scratch);
        Dense.addSymmetricProduct(noise, 1, scratch, jacobian, m, n, innovationCovariance);
        if (!Dense.factorLdl(innovationCovariance, m, factor)) {
            throw new NumericalException("the innovation covariance is singular: some combination of the measured "
                    + "values has neither sensor noise nor uncertainty in the state");
        }
        Dense.transpose(scratch, m, n, cross);
        Dense.solveLdl(factor, m, cross, n, gain);

        Dense.addProduct(covariance, -1, gain, cross, n, n, m, nextCovariance);
        Dense.addProduct(zeros, 1, nextCovariance, jacobian, n, m, n, scratch);
        Dense.addProduct(scratch, -1, gain, noise, n, m, m, scratch);
        Dense.addSymmetricProduct(nextCovariance, -1, scratch, gain, n, m, nextCovariance);
        if (Covariances.cancelled(covariance, nextCovariance, n)) {
            Matrix k = Matrix.of(n, m, Checks.noOverflow("the gain", gain));
            Matrix kept = Matrix.identity(n).minus(k.times(MatrixAccess.wrap(m, n, jacobian)));
            Covariances.addTransformed(new double[n * n], kept, covariance, nextCovariance);
            Covariances.addTransformed(nextCovariance, k, noise, nextCovariance);
        }
    }

    void innovation(double[] measurement, double[] result) {
        Checks.vector("measurement", measurement, m);
        for (int i = 0; i < m; i++) {
            result[i] = measurement[i] - expected[i];
        }
    }

    void correct(double[] mean, double[] innovation, double[] nextMean) {
        Dense.timesVector(gain, n, m, innovation, nextMean);
        for (int i = 0; i < n; i++) {
            nextMean[i] += mean[i];
        }
    }
}
