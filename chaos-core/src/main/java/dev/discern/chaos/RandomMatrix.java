package dev.discern.chaos;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;

/** A random matrix on one {@link ChaosBasis}. Immutable; the rules of {@link RandomScalar} hold for each entry. */
public final class RandomMatrix implements Serializable {
    private static final long serialVersionUID = 1L;

    // Row after row.
    final double[][] series;
    private final ChaosBasis basis;
    private final int rows;
    private final int columns;

    RandomMatrix(ChaosBasis basis, int rows, int columns, double[][] series) {
        this.basis = basis;
        this.rows = rows;
        this.columns = columns;
        this.series = series;
    }

    /** Returns the matrix whose entries, all on one basis, are given row after row. */
    public static RandomMatrix of(int rows, int columns, RandomScalar... entries) {
        ChaosBasis.checkRoom(Checks.atLeast("rows", rows, 1), Checks.atLeast("columns", columns, 1));
        Checks.length("entries", Checks.present("entries", entries).length, rows * columns);
        RandomVector all = RandomVector.of(entries);
        return new RandomMatrix(all.basis(), rows, columns, all.series);
    }

    /** Returns a constant as a random matrix. */
    public static RandomMatrix constant(ChaosBasis basis, Matrix matrix) {
        double[] data = MatrixAccess.data(Checks.present("matrix", matrix));
        return generate(Checks.present("basis", basis), matrix.rows(), matrix.columns(), e -> Series.constant(data[e]));
    }

    /** Returns a copy with one entry replaced. */
    public RandomMatrix with(int row, int column, RandomScalar entry) {
        basis.checkSame("entry", Checks.present("entry", entry).basis());
        double[][] changed = series.clone();
        changed[place(row, column)] = entry.series;
        return new RandomMatrix(basis, rows, columns, changed);
    }

    /** Returns the basis. */
    public ChaosBasis basis() {
        return basis;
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
    public RandomScalar get(int row, int column) {
        return new RandomScalar(basis, series[place(row, column)]);
    }

    /** Returns one column. */
    public RandomVector column(int column) {
        return new RandomVector(basis, block(0, Checks.index("column", column, columns), rows, 1).series);
    }

    /** Returns the value at possible values of the inputs, in their own units. */
    public Matrix at(double... inputs) {
        return Matrix.of(rows, columns, new RandomVector(basis, series).at(inputs));
    }

    /** Returns the mean. */
    public Matrix mean() {
        return Matrix.generate(rows, columns, (i, j) -> Series.at(series[i * columns + j], 0));
    }

    /** Returns the transpose. */
    public RandomMatrix transpose() {
        return generate(basis, columns, rows, e -> series[e % rows * columns + e / rows]);
    }

    /** Returns the sum with a matrix of the same shape. */
    public RandomMatrix plus(RandomMatrix other) {
        return sum(1, other);
    }

    /** Returns this minus a matrix of the same shape. */
    public RandomMatrix minus(RandomMatrix other) {
        return sum(-1, other);
    }

    /** Returns a multiple. */
    public RandomMatrix times(double factor) {
        Checks.finite("factor", factor);
        return generate(basis, rows, columns, e -> Series.sum(Series.ZERO, factor, series[e]));
    }

    /** Returns the Galerkin product of each entry with a factor. */
    public RandomMatrix times(RandomScalar factor) {
        basis.checkSame("factor", Checks.present("factor", factor).basis());
        return generate(basis, rows, columns, e -> factor.times(new RandomScalar(basis, series[e])).series);
    }

    /** Returns the Galerkin product with a column vector. */
    public RandomVector times(RandomVector vector) {
        return times(Checks.present("vector", vector).column()).column(0);
    }

    /** Returns the Galerkin matrix product, with this on the left. Entries that are 0 or constant cost little. */
    public RandomMatrix times(RandomMatrix other) {
        Checks.present("other", other).checked("other", basis, columns, other.columns);
        return generate(basis, rows, other.columns, e -> entryOfProduct(e / other.columns, other, e % other.columns));
    }

    /** This · other, where that is known to be symmetric. */
    RandomMatrix symmetricProduct(RandomMatrix other) {
        double[][] product = new double[rows * rows][];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j <= i; j++) {
                product[i * rows + j] = entryOfProduct(j, other, i);
                product[j * rows + i] = product[i * rows + j];
            }
        }
        return new RandomMatrix(basis, rows, rows, product);
    }

    RandomMatrix block(int row, int column, int height, int width) {
        return generate(basis, height, width, e -> series[(row + e / width) * columns + column + e % width]);
    }

    RandomMatrix above(RandomMatrix lower) {
        return generate(
                basis,
                rows + lower.rows,
                columns,
                e -> e < series.length ? series[e] : lower.series[e - series.length]);
    }

    RandomMatrix beside(RandomMatrix right) {
        return transpose().above(right.transpose()).transpose();
    }

    RandomMatrix checked(String name, ChaosBasis wanted, int wantedRows, int wantedColumns) {
        wanted.checkSame(name, basis);
        if (rows != wantedRows || columns != wantedColumns) {
            throw Checks.bad(name, rows + "x" + columns, wantedRows + "x" + wantedColumns);
        }
        return this;
    }

    private double[] entryOfProduct(int row, RandomMatrix other, int column) {
        TripleProducts products = basis.products();
        int length = 0;
        for (int k = 0; k < columns; k++) {
            length = Math.max(
                    length, products.length(series[row * columns + k], other.series[k * other.columns + column]));
        }
        double[] sum = new double[length];
        for (int k = 0; k < columns; k++) {
            products.addProduct(series[row * columns + k], other.series[k * other.columns + column], sum);
        }
        return Series.finished(sum);
    }

    private RandomMatrix sum(double sign, RandomMatrix other) {
        Checks.present("other", other).checked("other", basis, rows, columns);
        return generate(basis, rows, columns, e -> Series.sum(series[e], sign, other.series[e]));
    }

    private int place(int row, int column) {
        return Checks.index("row", row, rows) * columns + Checks.index("column", column, columns);
    }

    private static RandomMatrix generate(ChaosBasis basis, int rows, int columns, IntFunction<double[]> entries) {
        double[][] series = new double[ChaosBasis.checkRoom(rows, columns) * columns][];
        Arrays.setAll(series, entries);
        return new RandomMatrix(basis, rows, columns, series);
    }

    @Override
    public String toString() {
        return Text.describe("RandomMatrix", "rows", rows, "columns", columns, "terms", basis.size());
    }
}
