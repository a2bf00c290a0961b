package dev.discern.linalg.internal;

/**
 * Small-matrix arithmetic on row-major arrays that the caller owns, for loops that must not allocate. Nothing is
 * checked, and no result may share its array with an operand unless the method says so.
 *
 * <p>Products take the form A · Bᵀ, so that both operands are read along rows, and work on 2 × 2 tiles of the result:
 * four independent sums from four loads.
 */
public final class Dense {
    private Dense() {}

    /** Returns the power of two at or just below the largest magnitude, or 1 for zeros: a divisor without rounding. */
    public static double binaryScale(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    }

    /** Writes the transpose of a (rows × columns) to result. */
    public static void transpose(double[] a, int rows, int columns, double[] result) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result[j * rows + i] = a[i * columns + j];
            }
        }
    }

    /** Writes a (rows × columns) times the vector x to result. */
    public static void timesVector(double[] a, int rows, int columns, double[] x, double[] result) {
        for (int i = 0; i < rows; i++) {
            double sum = 0;
            for (int j = 0; j < columns; j++) {
                sum += a[i * columns + j] * x[j];
            }
            result[i] = sum;
        }
    }

    /** Writes base + sign · a · bᵀ to result (rows × columns), which may be base; a and b are {@code inner} wide. */
    public static void addProduct(
            double[] base, double sign, double[] a, double[] b, int rows, int columns, int inner, double[] result) {
        if (ShortProducts.add(base, sign, a, b, rows, columns, inner, false, result)) {
            return;
        }
        for (int i = 0; i < rows; i += 2) {
            int i1 = Math.min(i + 1, rows - 1);
            for (int j = 0; j < columns; j += 2) {
                tile(base, sign, a, b, i, i1, j, Math.min(j + 1, columns - 1), columns, inner, result);
            }
        }
    }

    /** As {@link #addProduct}, for a result known to be symmetric: computes the lower triangle and mirrors it. */
    public static void addSymmetricProduct(
            double[] base, double sign, double[] a, double[] b, int size, int inner, double[] result) {
        if (ShortProducts.add(base, sign, a, b, size, size, inner, true, result)) {
            return;
        }
        for (int i = 0; i < size; i += 2) {
            int i1 = Math.min(i + 1, size - 1);
            for (int j = 0; j <= i; j += 2) {
                tile(base, sign, a, b, i, i1, j, Math.min(j + 1, size - 1), size, inner, result);
            }
        }
        for (int i = 1; i < size; i++) {
            for (int j = 0; j < i; j++) {
                result[j * size + i] = result[i * size + j];
            }
        }
    }

    private static void tile(
            double[] base,
            double sign,
            double[] a,
            double[] b,
            int i0,
            int i1,
            int j0,
            int j1,
            int columns,
            int inner,
            double[] result) {
        double s00 = 0;
        double s01 = 0;
        double s10 = 0;
        double s11 = 0;
        for (int k = 0; k < inner; k++) {
            double a0 = a[i0 * inner + k];
            double a1 = a[i1 * inner + k];
            double b0 = b[j0 * inner + k];
            double b1 = b[j1 * inner + k];
            s00 += a0 * b0;
            s01 += a0 * b1;
            s10 += a1 * b0;
            s11 += a1 * b1;
        }
        s00 = base[i0 * columns + j0] + sign * s00;
        s01 = base[i0 * columns + j1] + sign * s01;
        s10 = base[i1 * columns + j0] + sign * s10;
        s11 = base[i1 * columns + j1] + sign * s11;
        result[i0 * columns + j0] = s00;
        result[i0 * columns + j1] = s01;
        result[i1 * columns + j0] = s10;
        result[i1 * columns + j1] = s11;
    }

    /**
     * Factors a symmetric matrix as L · D · Lᵀ. Writes L below the diagonal of {@code factor}, 1/D on it, and scratch
     * above it. Returns whether the matrix is positive definite to working precision.
     */
    public static boolean factorLdl(double[] a, int size, double[] factor) {
        for (int i = 0; i < size; i++) {
            double pivot = a[i * size + i];
            for (int j = 0; j < i; j++) {
                double sum = a[i * size + j];
                for (int k = 0; k < j; k++) {
                    sum -= factor[k * size + i] * factor[j * size + k];
                }
                factor[j * size + i] = sum;
                factor[i * size + j] = sum * factor[j * size + j];
                pivot -= sum * factor[i * size + j];
            }
            if (!(pivot > 0x1p-51 * a[i * size + i])) {
                return false;
            }
            factor[i * size + i] = 1 / pivot;
        }
        return true;
    }

    /** Writes b · A⁻¹ to result, for b (rows × size) and the factor of A from {@link #factorLdl}. */
    public static void solveLdl(double[] factor, int size, double[] b, int rows, double[] result) {
        int end = rows * size;
        System.arraycopy(b, 0, result, 0, end);
        for (int i = 1; i < size; i++) {
            for (int k = 0; k < i; k++) {
                subtractColumn(result, end, size, i, k, factor[i * size + k]);
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            double inverse = factor[i * size + i];
            for (int at = i; at < end; at += size) {
                result[at] *= inverse;
            }
            for (int k = i + 1; k < size; k++) {
                subtractColumn(result, end, size, i, k, factor[k * size + i]);
            }
        }
    }

    private static void subtractColumn(double[] a, int end, int width, int to, int from, double times) {
        for (int row = 0; row < end; row += width) {
            a[row + to] -= times * a[row + from];
        }
    }

    /** Returns xᵀ · A⁻¹ · x from the factor of A, and overwrites x. */
    public static double inverseFormLdl(double[] factor, int size, double[] x) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double value = x[i];
            for (int k = 0; k < i; k++) {
                value -= factor[i * size + k] * x[k];
            }
            x[i] = value;
            sum += value * value * factor[i * size + i];
        }
        return sum;
    }

    /** Returns ln det A from the factor of A. */
    public static double logDeterminantLdl(double[] factor, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum -= Math.log(factor[i * size + i]);
        }
        return sum;
    }
}
