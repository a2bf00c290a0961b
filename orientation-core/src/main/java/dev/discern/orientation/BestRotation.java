package dev.discern.orientation;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.SingularValueDecomposition;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.Arrays;

/**
 * The Q that maximises tr(QᵀH), which is also the one nearest to H.
 *
 * @param matrix Q: a rotation, unless a reflection is both allowed and better
 * @param unique whether no other allowed Q is as good
 * @param mirrorBetter whether some reflection beats every rotation
 */
record BestRotation(Matrix matrix, boolean unique, boolean mirrorBetter) {
    /** The share of a matrix's size that rounding can account for. */
    static final double ROUNDING = 64 * Math.ulp(1.0);

    /**
     * Solves for a row-major H whose entries are at most about 1. A singular value up to {@code zero} is the
     * arithmetic's own noise and is ignored. One up to {@code doubt} is used, but proves nothing.
     */
    static BestRotation of(double[] h, int dimension, double zero, double doubt, boolean reflect) {
        if (dimension == 2) {
            return planar(h, zero, doubt, reflect);
        }
        BestRotation quick = dimension == 3 ? CofactorIteration.solve(h, doubt, reflect) : null;
        return quick != null ? quick : polar(Matrix.of(dimension, dimension, h), zero, doubt, reflect);
    }

    /** The rotation is c / |c| with c = Σ a* b, and the reflection is the same with the model conjugated. */
    private static BestRotation planar(double[] h, double zero, double doubt, boolean reflect) {
        double direct = Math.hypot(h[0] + h[3], h[2] - h[1]);
        double mirrored = Math.hypot(h[0] - h[3], h[2] + h[1]);
        boolean mirrorBetter = mirrored - direct > 2 * doubt;
        boolean unique = reflect ? Math.abs(mirrored - direct) > 2 * doubt : direct > doubt;
        double sign = reflect && mirrorBetter ? -1 : 1;
        double modulus = sign < 0 ? mirrored : direct;
        double cos = modulus > zero ? (h[0] + sign * h[3]) / modulus : 1;
        double sin = modulus > zero ? (h[2] - sign * h[1]) / modulus : 0;
        double[] q = {cos, 0 - sign * sin, sin, sign * cos};
        return new BestRotation(MatrixAccess.wrap(2, 2, q), unique, mirrorBetter);
    }

    /** The polar factor UVᵀ, with the last singular direction turned round if the determinant demands it. */
    static BestRotation polar(Matrix h, double zero, double doubt, boolean reflect) {
        int d = h.rows();
        SingularValueDecomposition svd = h.svd();
        double[] values = svd.values();
        double sign = handedness(svd);
        boolean mirrorBetter = sign < 0 && values[d - 1] > doubt;
        boolean unique = (reflect ? values[d - 1] : values[d - 2] + sign * values[d - 1]) > doubt;
        int rank = (int) Arrays.stream(values).filter(value -> value > zero).count();
        Matrix q;
        if (rank == 0) {
            q = Matrix.identity(d);
        } else if (rank < d - 1) {
            q = leastTurn(svd, rank, sign);
        } else {
            q = factor(svd, reflect && mirrorBetter ? 1 : sign);
        }
        return new BestRotation(q, unique, mirrorBetter);
    }

    /** H leaves the map between its two null spaces free: takes the one that brings Q nearest to the identity. */
    private static Matrix leastTurn(SingularValueDecomposition svd, int rank, double sign) {
        int d = svd.u().rows();
        Matrix to = svd.u().block(0, rank, d, d - rank);
        Matrix from = svd.v().block(0, rank, d, d - rank);
        SingularValueDecomposition overlap = to.transpose().times(from).svd();
        Matrix free = to.times(factor(overlap, sign * handedness(overlap))).times(from.transpose());
        return svd.u()
                .block(0, 0, d, rank)
                .times(svd.v().block(0, 0, d, rank).transpose())
                .plus(free);
    }

    private static double handedness(SingularValueDecomposition svd) {
        return Math.signum(svd.u().determinant() * svd.v().determinant());
    }

    private static Matrix factor(SingularValueDecomposition svd, double lastSign) {
        Matrix v = svd.v();
        int d = v.rows();
        return svd.u().times(Matrix.generate(d, d, (i, j) -> v.get(j, i) * (i == d - 1 ? lastSign : 1)));
    }
}
