package dev.discern.linalg;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable dense matrix of finite doubles, with at least one row and one column. Indices start at 0. An image is a
 * matrix with row = y and column = x.
 *
 * <p>Arguments are copied, and so is every array that is handed out. Arithmetic that overflows throws {@link
 * NumericalException}.
 */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long MAX_ENTRIES = 1L << 30;

    static {
        MatrixAccess.install(Matrix::new, matrix -> matrix.data);
    }

    private final int rows;
    private final int columns;
    private final double[] data;

    Matrix(int rows, int columns, double[] data) {
        this.rows = rows;
        this.columns = columns;
        this.data = data;
    }

    /** The value of each entry of a matrix. */
    @FunctionalInterface
    public interface Entries {
        /** Returns the entry at a row and a column. */
        double at(int row, int column);
    }

    /** Returns the matrix with these rows, which must be equally long. */
    public static Matrix of(double[]... rows) {
        Checks.atLeast("the number of rows", Checks.present("rows", rows).length, 1);
        int columns = Checks.present("rows[0]", rows[0]).length;
        Checks.points("rows", rows, columns);
        double[] data = allocate(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, data, i * columns, columns);
        }
        return new Matrix(rows.length, columns, data);
    }

    /** Returns the matrix whose entries are given row after row. */
    public static Matrix of(int rows, int columns, double... entries) {
        checkSize(rows, columns);
        return new Matrix(
                rows, columns, Checks.vector("entries", entries, rows * columns).clone());
    }

    /** Returns the matrix with the given entries; at most 2³⁰ of them. */
    public static Matrix generate(int rows, int columns, Entries entries) {
        double[] data = allocate(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                double value = entries.at(i, j);
                if (!Double.isFinite(value)) {
                    throw Checks.bad("entry (" + i + ", " + j + ")", value, "finite");
                }
                data[i * columns + j] = value;
            }
        }
        return new Matrix(rows, columns, data);
    }

    /** Returns a matrix of zeros. */
    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, allocate(rows, columns));
    }

    /** Returns the identity matrix of a size. */
    public static Matrix identity(int size) {
        return generate(size, size, (i, j) -> i == j ? 1 : 0);
    }

    /** Returns the square matrix with this diagonal and zeros elsewhere. */
    public static Matrix diagonal(double... diagonal) {
        Checks.finite("diagonal", diagonal);
        return generate(diagonal.length, diagonal.length, (i, j) -> i == j ? diagonal[i] : 0);
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns one entry. */
    public double get(int row, int column) {
        return data[Checks.index("row", row, rows) * columns + Checks.index("column", column, columns)];
    }

    /** Returns one row. */
    public double[] row(int row) {
        Checks.index("row", row, rows);
        return Arrays.copyOfRange(data, row * columns, (row + 1) * columns);
    }

    /** Returns one column. */
    public double[] column(int column) {
        double[] values = new double[rows];
        Arrays.setAll(values, row -> get(row, column));
        return values;
    }

    /** Returns the entries as {@code [row][column]}. */
    public double[][] toArray() {
        double[][] array = new double[rows][];
        Arrays.setAll(array, this::row);
        return array;
    }

    /** Returns the part of the given height and width whose top left entry is at a row and a column. */
    public Matrix block(int row, int column, int height, int width) {
        Checks.between("height", height, 1, rows - Checks.index("row", row, rows));
        Checks.between("width", width, 1, columns - Checks.index("column", column, columns));
        return generate(height, width, (i, j) -> data[(row + i) * columns + column + j]);
    }

    /** Returns the transpose. */
    public Matrix transpose() {
        double[] result = new double[data.length];
        Dense.transpose(data, rows, columns, result);
        return new Matrix(columns, rows, result);
    }

    /** Returns the sum with a matrix of the same shape. */
    public Matrix plus(Matrix other) {
        return plusScaled(other, 1);
    }

    /** Returns this minus a matrix of the same shape. */
    public Matrix minus(Matrix other) {
        return plusScaled(other, -1);
    }

    /** Returns this with every entry multiplied by a factor. */
    public Matrix times(double factor) {
        Checks.finite("factor", factor);
        double[] result = new double[data.length];
        Kernels.BEST.addScaled(factor, data, 0, result, 0, data.length);
        return computed(rows, columns, result);
    }

    /** Returns the product with a column vector. */
    public double[] times(double[] vector) {
        Checks.vector("vector", vector, columns);
        double[] result = new double[rows];
        Dense.timesVector(data, rows, columns, vector, result);
        return Checks.noOverflow("the product", result);
    }

    /** Returns the matrix product, with this on the left. */
    public Matrix times(Matrix other) {
        Checks.shape("other", other, columns, Checks.present("other", other).columns);
        checkSize(rows, other.columns);
        return Ejml.multiply(this, other);
    }

    /** Returns the Frobenius norm: the root of the sum of the squared entries. */
    public double norm() {
        return Ejml.norm(this);
    }

    /** Returns the determinant of a square matrix. */
    public double determinant() {
        return Ejml.determinant(Checks.square("matrix", this));
    }

    /**
     * Returns the X with this · X = right, or the least-squares X when there are more rows than columns. The method is
     * QR with column pivoting, after rows (if square) and columns are scaled to like size.
     *
     * @throws NumericalException if the columns are linearly dependent to working precision
     */
    public Matrix solve(Matrix right) {
        Checks.shape("right", right, rows, Checks.present("right", right).columns);
        Checks.atLeast("the number of rows", rows, columns);
        return Ejml.solve(this, right);
    }

    /** Returns the x with this · x = right, as {@link #solve(Matrix)} does. */
    public double[] solve(double[] right) {
        return solve(new Matrix(rows, 1, Checks.vector("right", right, rows))).data;
    }

    /**
     * Returns the lower triangular L with a positive diagonal and L · Lᵀ = this, which must be symmetric.
     *
     * @throws NumericalException if this is not positive definite
     */
    public Matrix cholesky() {
        return Ejml.cholesky(Checks.symmetric("matrix", this));
    }

    /**
     * Returns a square S with S · Sᵀ = this, which must be symmetric and may be singular. S is the Cholesky factor
     * where that exists, and otherwise comes from the eigenvectors of the correlation matrix.
     *
     * @throws NumericalException if this is not positive semidefinite, beyond rounding
     */
    public Matrix squareRoot() {
        return Ejml.squareRoot(Checks.symmetric("matrix", this));
    }

    /** Returns the thin QR decomposition. */
    public QrDecomposition qr() {
        return Ejml.qr(this);
    }

    /** Returns the eigenvalues and eigenvectors of this matrix, which must be symmetric. */
    public EigenDecomposition symmetricEigen() {
        return Ejml.eigen(Checks.symmetric("matrix", this));
    }

    /** Returns the thin singular value decomposition. */
    public SingularValueDecomposition svd() {
        return Ejml.svd(this);
    }

    /** Two matrices are equal when they have the same shape and their entries are {@code ==}. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Matrix that) || rows != that.rows || columns != that.columns) {
            return false;
        }
        for (int i = 0; i < data.length; i++) {
            if (data[i] != that.data[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = rows;
        for (double value : data) {
            hash = 31 * hash + Double.hashCode(value + 0.0);
        }
        return hash;
    }

    /** Returns the shape, then up to eight rows and columns, aligned, to six digits. */
    @Override
    public String toString() {
        int shownRows = Math.min(rows, Text.SHOWN);
        int shownColumns = Math.min(columns, Text.SHOWN);
        int[] widths = new int[shownColumns];
        for (int i = 0; i < shownRows; i++) {
            for (int j = 0; j < shownColumns; j++) {
                widths[j] = Math.max(widths[j], Text.number(get(i, j)).length());
            }
        }
        var text = new StringBuilder("Matrix " + rows + "x" + columns);
        for (int i = 0; i < shownRows; i++) {
            text.append('\n');
            for (int j = 0; j < shownColumns; j++) {
                String cell = Text.number(get(i, j));
                text.append(" ".repeat(2 + widths[j] - cell.length())).append(cell);
            }
            text.append(shownColumns < columns ? "  ..." : "");
        }
        return text.append(shownRows < rows ? "\n  ..." : "").toString();
    }

    double[] data() {
        return data;
    }

    static Matrix computed(int rows, int columns, double[] data) {
        return new Matrix(rows, columns, Checks.noOverflow("the matrix", data));
    }

    private Matrix plusScaled(Matrix other, double factor) {
        Checks.shape("other", other, rows, columns);
        double[] result = data.clone();
        Kernels.BEST.addScaled(factor, other.data, 0, result, 0, result.length);
        return computed(rows, columns, result);
    }

    private static double[] allocate(int rows, int columns) {
        checkSize(rows, columns);
        return new double[rows * columns];
    }

    private static void checkSize(int rows, int columns) {
        long entries = (long) Checks.atLeast("rows", rows, 1) * Checks.atLeast("columns", columns, 1);
        if (entries > MAX_ENTRIES) {
            throw Checks.bad("rows x columns", entries, "at most " + MAX_ENTRIES);
        }
    }
}
