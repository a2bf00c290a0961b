package dev.discern.linalg.internal;

/**
 * The products of {@link Dense} whose inner sums have 2 or 4 terms, as in tracking in the plane, or a multiple of 6, as
 * in space. Setting up a loop costs more than such a sum, so the sums are written out.
 */
final class ShortProducts {
    private ShortProducts() {}

    /** Returns whether the product was a short one, and has been written. */
    static boolean add(
            double[] base,
            double sign,
            double[] a,
            double[] b,
            int rows,
            int columns,
            int inner,
            boolean symmetric,
            double[] result) {
        if (inner > 0 && inner % 6 == 0) {
            for (int i = 0; i < rows; i += 2) {
                int next = Math.min(i + 1, rows - 1);
                for (int k = 0; k < inner; k += 6) {
                    addSix(
                            k == 0 ? base : result,
                            sign,
                            a,
                            b,
                            i,
                            next,
                            k,
                            symmetric ? next + 1 : columns,
                            columns,
                            inner,
                            result);
                }
            }
            if (symmetric) {
                Dense.mirror(result, rows);
            }
            return true;
        }
        if ((inner != 2 && inner != 4) || columns == 0) {
            return false;
        }
        int i = 0;
        int j = 0;
        while (i < rows) {
            int p = i * inner;
            int q = j * inner;
            double sum = a[p] * b[q] + a[p + 1] * b[q + 1];
            if (inner == 4) {
                sum = sum + a[p + 2] * b[q + 2] + a[p + 3] * b[q + 3];
            }
            double value = base[i * columns + j] + sign * sum;
            result[i * columns + j] = value;
            if (symmetric) {
                result[j * columns + i] = value;
            }
            if (++j == (symmetric ? i + 1 : columns)) {
                j = 0;
                i++;
            }
        }
        return true;
    }

    /** Six terms from k of two rows' sums. The twelve values of a stay in registers, so a load serves two products. */
    private static void addSix(
            double[] base,
            double sign,
            double[] a,
            double[] b,
            int row,
            int next,
            int k,
            int count,
            int columns,
            int inner,
            double[] result) {
        int p = row * inner + k;
        int q = next * inner + k;
        double u0 = sign * a[p];
        double u1 = sign * a[p + 1];
        double u2 = sign * a[p + 2];
        double u3 = sign * a[p + 3];
        double u4 = sign * a[p + 4];
        double u5 = sign * a[p + 5];
        double v0 = sign * a[q];
        double v1 = sign * a[q + 1];
        double v2 = sign * a[q + 2];
        double v3 = sign * a[q + 3];
        double v4 = sign * a[q + 4];
        double v5 = sign * a[q + 5];
        int upper = row * columns;
        int lower = next * columns;
        for (int j = 0; j < count; j++) {
            int at = j * inner + k;
            double x = b[at];
            double first = base[upper + j] + u0 * x;
            double second = base[lower + j] + v0 * x;
            x = b[at + 1];
            first += u1 * x;
            second += v1 * x;
            x = b[at + 2];
            first += u2 * x;
            second += v2 * x;
            x = b[at + 3];
            first += u3 * x;
            second += v3 * x;
            x = b[at + 4];
            first += u4 * x;
            second += v4 * x;
            x = b[at + 5];
            first += u5 * x;
            second += v5 * x;
            result[upper + j] = first;
            result[lower + j] = second;
        }
    }
}
