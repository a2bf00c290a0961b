package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;

/** Motion x′ = F(Δt) · x + w. A filter reuses F and Q for as long as the time step stays the same. */
public interface LinearMotion extends MotionModel {
    /** Returns a model in discrete time: every prediction applies this F and Q, whatever its time step. */
    static LinearMotion of(Matrix transition, Matrix noise) {
        int size = Checks.square("transition", transition).rows();
        return new FixedMotion(transition, Checks.covariance("noise", noise, size));
    }

    /** Returns a model whose F and Q depend on the time step. */
    static LinearMotion of(int stateDimension, StepMatrix transition, StepMatrix noise) {
        return new VaryingMotion(
                Checks.atLeast("stateDimension", stateDimension, 1),
                Checks.present("transition", transition),
                Checks.present("noise", noise));
    }

    /** Returns F for a time step. */
    Matrix transition(double timeStep);

    @Override
    default double[] move(double[] state, double timeStep) {
        return transition(timeStep).times(state);
    }

    @Override
    default Matrix jacobian(double[] state, double timeStep) {
        return transition(timeStep);
    }
}
