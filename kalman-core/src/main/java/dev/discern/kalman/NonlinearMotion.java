package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A motion model from functions: x′ = f(x, Δt) + w. Immutable if they are. */
public final class NonlinearMotion implements MotionModel {
    private static final long serialVersionUID = 1L;

    private final int states;
    private final Move<double[]> move;
    private final StepMatrix noise;
    private final @Nullable Move<Matrix> jacobian;

    /**
     * A function of a state and a time step.
     *
     * @param <T> the next state, or its derivative
     */
    @FunctionalInterface
    public interface Move<T> extends Serializable {
        /** Returns the value at a state, which is a copy that the function may change. */
        T at(double[] state, double timeStep);
    }

    private NonlinearMotion(int states, Move<double[]> move, StepMatrix noise, @Nullable Move<Matrix> jacobian) {
        this.states = states;
        this.move = move;
        this.noise = noise;
        this.jacobian = jacobian;
    }

    /**
     * Returns the model with f and Q. Its Jacobian comes from central differences with steps of about 1e-5, so give one
     * if f bends on a scale below 0.01.
     */
    public static NonlinearMotion of(int stateDimension, Move<double[]> move, StepMatrix noise) {
        return new NonlinearMotion(
                Checks.atLeast("stateDimension", stateDimension, 1),
                Checks.present("move", move),
                Checks.present("noise", noise),
                null);
    }

    /** Sets the derivative of f with respect to the state. */
    public NonlinearMotion withJacobian(Move<Matrix> jacobian) {
        return new NonlinearMotion(states, move, noise, Checks.present("jacobian", jacobian));
    }

    @Override
    public int stateDimension() {
        return states;
    }

    @Override
    public double[] move(double[] state, double timeStep) {
        return Checks.vector(
                "the moved state", move.at(Checks.vector("state", state, states).clone(), timeStep), states);
    }

    @Override
    public Matrix jacobian(double[] state, double timeStep) {
        return jacobian(state, timeStep, Turns.NONE);
    }

    /** With the filter's angles, f may wrap its own result. */
    Matrix jacobian(double[] state, double timeStep, double[] turns) {
        Checks.vector("state", state, states);
        return jacobian == null
                ? Derivatives.of(x -> move(x, timeStep), state, turns)
                : jacobian.at(state.clone(), timeStep);
    }

    @Override
    public Matrix noise(double timeStep) {
        return noise.at(timeStep);
    }

    @Override
    public String toString() {
        return Text.describe("NonlinearMotion", "states", states);
    }
}
