package dev.discern.tracking.associate;

import dev.discern.linalg.Matrix;
import java.io.Serializable;

/**
 * What computes the inner products of the JPDA recursion, for {@link Jpda#withProcessor}. {@code Matrix::times} is the
 * exact one. Implementations are immutable and thread-safe.
 */
@FunctionalInterface
public interface InnerProductProcessor extends Serializable {
    /**
     * Returns the inner product of each row with one vector, which it must not change. The recursion passes no negative
     * value, and takes a negative result as 0.
     */
    double[] compute(Matrix rows, double[] vector);
}
