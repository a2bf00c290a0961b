package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import java.io.Serializable;

/** A matrix that depends on the length of a time step. It must give equal matrices for equal steps. */
@FunctionalInterface
public interface StepMatrix extends Serializable {
    /** Returns the matrix for a time step of 0 or more. */
    Matrix at(double timeStep);
}
