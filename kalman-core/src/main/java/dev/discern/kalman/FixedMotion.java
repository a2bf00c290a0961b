package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Text;

record FixedMotion(Matrix fixedTransition, Matrix fixedNoise) implements LinearMotion {
    @Override
    public int stateDimension() {
        return fixedTransition.rows();
    }

    @Override
    public Matrix transition(double timeStep) {
        return fixedTransition;
    }

    @Override
    public Matrix noise(double timeStep) {
        return fixedNoise;
    }

    @Override
    public String toString() {
        return Text.describe("LinearMotion", "states", stateDimension());
    }
}
