package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;

/** The sensor z = H · x + v. */
public final class LinearSensor implements Sensor {
    private static final long serialVersionUID = 1L;

    private final Matrix matrix;
    private final Matrix noise;

    private LinearSensor(Matrix matrix, Matrix noise) {
        this.matrix = matrix;
        this.noise = noise;
    }

    /** Returns the sensor with a measurement matrix H and a noise covariance R. */
    public static LinearSensor of(Matrix matrix, Matrix noise) {
        return new LinearSensor(
                matrix,
                Checks.covariance(
                        "noise", noise, Checks.present("matrix", matrix).rows()));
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
    public String toString() {
        return Text.describe("LinearSensor", "states", matrix.columns(), "measured", matrix.rows());
    }
}
