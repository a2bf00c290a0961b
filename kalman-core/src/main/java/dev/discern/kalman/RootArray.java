package dev.discern.kalman;

import java.util.Arrays;

/**
 * The array algorithm of square-root filtering. Blocks are set side by side in a wide matrix A, whose columns are then
 * rotated until it is lower triangular; A · Aᵀ does not change. Givens rotations keep the digits of small entries
 * beside huge ones, which reflections would lose. The cost is O(rows² · columns).
 */
final class RootArray {
    private final int rows;
    private final int columns;
    private final double[] a;

    RootArray(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        a = new double[rows * columns];
    }

    /** Sets a row-major block of a height, with its first entry at a row and a column. */
    RootArray put(int row, int column, double[] block, int height) {
        int width = block.length / height;
        for (int i = 0; i < height; i++) {
            System.arraycopy(block, i * width, a, (row + i) * columns + column, width);
        }
        return this;
    }

    /** Makes a row the unit vector of a column. */
    void isolate(int row, int column) {
        Arrays.fill(a, row * columns, (row + 1) * columns, 0);
        a[row * columns + column] = 1;
    }

    RootArray triangularise() {
        for (int i = 0; i < rows; i++) {
            for (int j = columns - 1; j > i; j--) {
                if (a[i * columns + j] != 0) {
                    rotate(i, j);
                }
            }
        }
        return this;
    }

    private void rotate(int i, int j) {
        double x = a[i * columns + i];
        double y = a[i * columns + j];
        double length = Math.sqrt(x * x + y * y);
        if (!(length > 1e-140 && length < 1e140)) {
            length = Math.hypot(x, y);
        }
        double cos = x / length;
        double sin = y / length;
        a[i * columns + i] = length;
        a[i * columns + j] = 0;
        for (int row = (i + 1) * columns; row < a.length; row += columns) {
            double left = a[row + i];
            a[row + i] = cos * left + sin * a[row + j];
            a[row + j] = cos * a[row + j] - sin * left;
        }
    }

    double[] block(int row, int column, int height, int width) {
        double[] block = new double[height * width];
        for (int i = 0; i < height; i++) {
            System.arraycopy(a, (row + i) * columns + column, block, i * width, width);
        }
        return block;
    }
}
