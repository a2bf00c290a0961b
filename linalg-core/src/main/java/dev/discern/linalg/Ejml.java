package dev.discern.linalg;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.IndexSort;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/** The calls into EJML, which overwrites its inputs, reports failure by a boolean and leaves spectra unordered. */
final class Ejml {
    /** Magnitudes this close count as equal in the sign rule, so that rounding cannot flip a vector. */
    private static final double SIGN_TIE = 1e-10;

    private static final double NEGATIVE_ROUNDING = 1e-9;

    private Ejml() {}

    static Matrix multiply(Matrix a, Matrix b) {
        var product = new DMatrixRMaj(a.rows(), b.columns());
        CommonOps_DDRM.mult(view(a), view(b), product);
        return matrix(product);
    }

    static double norm(Matrix a) {
        return NormOps_DDRM.normF(view(a));
    }

    static double determinant(Matrix a) {
        return CommonOps_DDRM.det(view(a).copy());
    }

    static Matrix solve(Matrix a, Matrix b) {
        double[] rowScale = new double[a.rows()];
        Arrays.setAll(rowScale, i -> a.rows() == a.columns() ? Dense.binaryScale(a.row(i)) : 1);
        Matrix byRow = Matrix.generate(a.rows(), a.columns(), (i, j) -> a.get(i, j) / rowScale[i]);
        double[] columnScale = new double[a.columns()];
        Arrays.setAll(columnScale, j -> Dense.binaryScale(byRow.column(j)));
        var left = view(byRow);
        CommonOps_DDRM.divideCols(left, columnScale);
        var right = view(b).copy();
        CommonOps_DDRM.divideRows(rowScale, right);

        var solver = LinearSolverFactory_DDRM.leastSquaresQrPivot(false, false);
        if (!solver.setA(left) || !fullRank(solver.getDecomposition(), a)) {
            throw new NumericalException("the matrix is singular: its columns are linearly dependent");
        }
        var solution = new DMatrixRMaj(a.columns(), b.columns());
        solver.solve(right, solution);
        CommonOps_DDRM.divideRows(columnScale, solution);
        return matrix(solution);
    }

    private static boolean fullRank(QRPDecomposition_F64<DMatrixRMaj> qr, Matrix a) {
        int last = a.columns() - 1;
        if (qr.getRank() <= last) {
            return false;
        }
        DMatrixRMaj r = qr.getR(null, true);
        return Math.abs(r.get(last, last)) > a.rows() * Math.ulp(1.0) * Math.abs(r.get(0, 0));
    }

    static Matrix cholesky(Matrix a) {
        var cholesky = DecompositionFactory_DDRM.chol(a.rows(), true);
        if (!cholesky.decompose(view(a).copy())) {
            throw new NumericalException("the matrix is not positive definite");
        }
        return matrix(cholesky.getT(null));
    }

    static Matrix squareRoot(Matrix a) {
        int n = a.rows();
        var cholesky = DecompositionFactory_DDRM.chol(n, true);
        if (cholesky.decompose(view(a).copy())) {
            return matrix(cholesky.getT(null));
        }
        // On the correlation matrix, variables in very different units keep their accuracy.
        double[] sd = new double[n];
        Arrays.setAll(sd, i -> Math.sqrt(a.get(i, i) > 0 ? a.get(i, i) : Dense.binaryScale(a.data())));
        var eigen = eigen(Matrix.generate(n, n, (i, j) -> a.get(i, j) / sd[i] / sd[j]));
        double[] values = eigen.values();
        if (values[n - 1] < -NEGATIVE_ROUNDING * n) {
            throw new NumericalException("the matrix is not positive semidefinite: scaled to a unit diagonal, it has "
                    + "the eigenvalue " + Text.number(values[n - 1]));
        }
        Matrix vectors = eigen.vectors();
        return Matrix.generate(
                n, n, (i, j) -> a.get(i, i) > 0 ? sd[i] * vectors.get(i, j) * Math.sqrt(Math.max(0, values[j])) : 0);
    }

    static QrDecomposition qr(Matrix a) {
        double scale = Dense.binaryScale(a.data());
        // The plain Householder routine reports a zero column as failure, yet completes a valid decomposition.
        var qr = new QRDecompositionHouseholderColumn_DDRM();
        qr.decompose(scaled(a, scale));
        DMatrixRMaj q = qr.getQ(null, true);
        DMatrixRMaj r = qr.getR(null, true);
        double[] signs = new double[r.numRows];
        Arrays.setAll(signs, i -> r.get(i, i) < 0 ? -1 : 1);
        CommonOps_DDRM.multCols(q, signs);
        CommonOps_DDRM.multRows(signs, r);
        CommonOps_DDRM.scale(scale, r);
        return new QrDecomposition(matrix(q), matrix(r));
    }

    static EigenDecomposition eigen(Matrix a) {
        int n = a.rows();
        double scale = Dense.binaryScale(a.data());
        var eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(scaled(a, scale))) {
            throw new NumericalException("the eigenvalue iteration did not converge");
        }
        double[] values = new double[n];
        var vectors = new DMatrixRMaj(n, n);
        for (int j = 0; j < n; j++) {
            values[j] = eigen.getEigenvalue(j).real;
            CommonOps_DDRM.insert(eigen.getEigenVector(j), vectors, 0, j);
        }
        int[] order = descending(values);
        return new EigenDecomposition(arranged(values, order, scale), arranged(vectors, order, signs(vectors)));
    }

    static SingularValueDecomposition svd(Matrix a) {
        double scale = Dense.binaryScale(a.data());
        var svd = DecompositionFactory_DDRM.svd(a.rows(), a.columns(), true, true, true);
        if (!svd.decompose(scaled(a, scale))) {
            throw new NumericalException("the singular value iteration did not converge");
        }
        double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
        int[] order = descending(values);
        DMatrixRMaj v = svd.getV(null, false);
        double[] signs = signs(v);
        return new SingularValueDecomposition(
                arranged(svd.getU(null, false), order, signs),
                arranged(values, order, scale),
                arranged(v, order, signs));
    }

    private static int[] descending(double[] values) {
        return IndexSort.order(Arrays.stream(values).map(value -> -value).toArray());
    }

    private static double[] signs(DMatrixRMaj vectors) {
        double[] signs = new double[vectors.numCols];
        for (int j = 0; j < signs.length; j++) {
            double leading = 0;
            for (int i = 0; i < vectors.numRows; i++) {
                if (Math.abs(vectors.get(i, j)) > Math.abs(leading) + SIGN_TIE) {
                    leading = vectors.get(i, j);
                }
            }
            signs[j] = leading < 0 ? -1 : 1;
        }
        return signs;
    }

    private static double[] arranged(double[] values, int[] order, double scale) {
        return Checks.noOverflow(
                "the spectrum",
                Arrays.stream(order).mapToDouble(j -> values[j] * scale).toArray());
    }

    private static Matrix arranged(DMatrixRMaj vectors, int[] order, double[] signs) {
        return Matrix.generate(vectors.numRows, order.length, (i, j) -> signs[order[j]] * vectors.get(i, order[j]));
    }

    private static DMatrixRMaj scaled(Matrix a, double scale) {
        var copy = view(a).copy();
        CommonOps_DDRM.divide(copy, scale);
        return copy;
    }

    private static DMatrixRMaj view(Matrix a) {
        return DMatrixRMaj.wrap(a.rows(), a.columns(), a.data());
    }

    private static Matrix matrix(DMatrixRMaj a) {
        int size = a.getNumElements();
        return Matrix.computed(a.numRows, a.numCols, a.data.length == size ? a.data : Arrays.copyOf(a.data, size));
    }
}
