package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A sensor from functions: z = h(x) + v. Immutable if they are. */
public final class NonlinearSensor implements Sensor {
    private static final long serialVersionUID = 1L;

    private final Settings settings;

    /**
     * A function of a state.
     *
     * @param <T> the measurement, or its derivative
     */
    @FunctionalInterface
    public interface Measure<T> extends Serializable {
        /** Returns the value at a state, which is a copy that the function may change. */
        T at(double[] state);
    }

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        final int states;
        final Measure<double[]> measure;
        final Matrix noise;

        @Nullable
        Measure<Matrix> jacobian;

        double[] noiseMean;
        double[] turns = Turns.NONE;

        Settings(int states, Measure<double[]> measure, Matrix noise) {
            this.states = states;
            this.measure = measure;
            this.noise = noise;
            noiseMean = new double[noise.rows()];
        }
    }

    private NonlinearSensor(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns the sensor with h and R. Its Jacobian comes from central differences with steps of about 1e-5, so give
     * one if h bends on a scale below 0.01.
     */
    public static NonlinearSensor of(int stateDimension, Measure<double[]> measure, Matrix noise) {
        return new NonlinearSensor(new Settings(
                Checks.atLeast("stateDimension", stateDimension, 1),
                Checks.present("measure", measure),
                Checks.covariance("noise", noise, Checks.present("noise", noise).rows())));
    }

    /** Sets the derivative of h with respect to the state. */
    public NonlinearSensor withJacobian(Measure<Matrix> jacobian) {
        return with(next -> next.jacobian = Checks.present("jacobian", jacobian));
    }

    /** Sets the mean of the noise, which is a known bias; the default is 0. */
    public NonlinearSensor withNoiseMean(double... mean) {
        return with(next -> next.noiseMean =
                Checks.vector("mean", mean, measurementDimension()).clone());
    }

    /** Declares a component of the measurement an angle, with a full turn of 360 for degrees or 2π for radians. */
    public NonlinearSensor withAngle(int component, double fullTurn) {
        return with(next -> next.turns = Turns.with(next.turns, measurementDimension(), component, fullTurn));
    }

    @Override
    public int stateDimension() {
        return settings.states;
    }

    @Override
    public double[] measure(double[] state) {
        return Checks.vector("the sensor's value", settings.measure.at(copy(state)), measurementDimension());
    }

    @Override
    public Matrix jacobian(double[] state) {
        return settings.jacobian == null
                ? Derivatives.of(this::measure, copy(state), settings.turns)
                : settings.jacobian.at(copy(state));
    }

    @Override
    public Matrix noise() {
        return settings.noise;
    }

    @Override
    public double[] noiseMean() {
        return settings.noiseMean.clone();
    }

    @Override
    public double fullTurn(int component) {
        return Turns.at(settings.turns, Checks.index("component", component, measurementDimension()));
    }

    private double[] copy(double[] state) {
        return Checks.vector("state", state, settings.states).clone();
    }

    private NonlinearSensor with(Consumer<Settings> change) {
        return new NonlinearSensor(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe("NonlinearSensor", "states", settings.states, "measured", measurementDimension());
    }
}
