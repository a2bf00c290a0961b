package dev.discern.chaos;

import dev.discern.linalg.NumericalException;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;

/** The root of a function that changes sign between two points. */
final class Roots {
    private static final int MAX_EVALUATIONS = 10_000;

    private Roots() {}

    /** Finds it to the last digits, or to an absolute accuracy where that is coarser. */
    static double between(UnivariateFunction function, double lower, double upper, double accuracy) {
        try {
            return new BrentSolver(2e-16, accuracy, 0).solve(MAX_EVALUATIONS, function, lower, upper);
        } catch (MathIllegalArgumentException | MathIllegalStateException e) {
            throw new NumericalException("no root was found from " + lower + " to " + upper + ": " + e.getMessage());
        }
    }
}
