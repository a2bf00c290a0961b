package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;

/** The sensor z = H · x + v. */
public final class LinearSensor implements Sensor {
    private static final long serialVersionUID = 1L;

    private final Matrix matrix;
    private final Matrix noise;
    private final double[] noiseMean;

    private LinearSensor(Matrix matrix, Matrix noise, double[] noiseMean) {
        this.noiseMean = noiseMean;
        this.matrix = matrix;
        this.noise = noise;
    }

    /** Returns the sensor with a measurement matrix H and a noise covariance R. */
    public static LinearSensor of(Matrix matrix, Matrix noise) {
        return new LinearSensor(
                matrix,
                Checks.covariance(
                        "noise", noise, Checks.present("matrix", matrix).rows()),
                new double[matrix.rows()]);
    }

    /** Sets the mean of the noise, which is a known bias; the default is 0. */
    public LinearSensor withNoiseMean(double... mean) {
        return new LinearSensor(
                matrix, noise, Checks.vector("mean", mean, matrix.rows()).clone());
    }

    /** Returns H. */
    public Matrix matrix() {
        return matrix;
    }

    @Override
    public int stateDimension() {
        return matrix.columns();
    }

    @Override
    public double[] measure(double[] state) {
        return matrix.times(state);
    }

    @Override
    public Matrix jacobian(double[] state) {
        return matrix;
    }

    @Override
    public Matrix noise() {
        return noise;
    }

    @Override
    public double[] noiseMean() {
        return noiseMean.clone();
    }

    @Override
    public String toString() {
        return Text.describe("LinearSensor", "states", matrix.columns(), "measured", matrix.rows());
    }
}
