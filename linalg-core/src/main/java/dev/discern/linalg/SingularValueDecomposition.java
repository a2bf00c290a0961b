package dev.discern.linalg;

import dev.discern.linalg.internal.Text;

/** A = U · diag(values) · Vᵀ for an m × n matrix, with k = min(m, n) singular values. */
public final class SingularValueDecomposition {
    private final Matrix u;
    private final double[] values;
    private final Matrix v;

    SingularValueDecomposition(Matrix u, double[] values, Matrix v) {
        this.u = u;
        this.values = values;
        this.v = v;
    }

    /** Returns the left singular vectors as the columns of an m × k matrix; their signs follow those of V. */
    public Matrix u() {
        return u;
    }

    /** Returns the singular values, largest first. */
    public double[] values() {
        return values.clone();
    }

    /**
     * Returns the right singular vectors as the columns of an n × k matrix. In each, the first entry of largest
     * magnitude is positive.
     */
    public Matrix v() {
        return v;
    }

    @Override
    public String toString() {
        return "SingularValueDecomposition[values=" + Text.vector(values) + "]";
    }
}
