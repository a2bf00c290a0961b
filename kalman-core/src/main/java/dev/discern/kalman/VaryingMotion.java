package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Text;

record VaryingMotion(int stateDimension, StepMatrix transitions, StepMatrix noises) implements LinearMotion {
    @Override
    public Matrix transition(double timeStep) {
        return transitions.at(timeStep);
    }

    @Override
    public Matrix noise(double timeStep) {
        return noises.at(timeStep);
    }

    @Override
    public String toString() {
        return Text.describe("LinearMotion", "states", stateDimension);
    }
}
