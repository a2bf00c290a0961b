package dev.discern.linalg.internal;

/**
 * The products of {@link Dense} whose inner sums have 2 or 4 terms, as in tracking in the plane, or 6 or 12, as in
 * space. Setting up a loop costs more than such a sum, so the sums are written out, and so are rows of four results.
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
        if (inner == 6) {
            addSix(base, sign, a, b, rows, columns, symmetric, result);
            return true;
        }
        if (inner == 12) {
            addTwelve(base, sign, a, b, rows, columns, symmetric, result);
            return true;
        }
        if ((inner != 2 && inner != 4) || columns == 0) {
            return false;
        }
        if (columns == 4) {
            if (inner == 2) {
                addTwoToFourColumns(base, sign, a, b, rows, result);
            } else {
                addFourToFourColumns(base, sign, a, b, rows, result);
            }
            if (symmetric) {
                result[1] = result[4];
                result[2] = result[8];
                result[3] = result[12];
                result[6] = result[9];
                result[7] = result[13];
                result[11] = result[14];
            }
            return true;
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

    private static void addTwoToFourColumns(
            double[] base, double sign, double[] a, double[] b, int rows, double[] result) {
        for (int i = 0; i < rows; i++) {
            double a0 = a[2 * i];
            double a1 = a[2 * i + 1];
            int at = 4 * i;
            result[at] = base[at] + sign * (a0 * b[0] + a1 * b[1]);
            result[at + 1] = base[at + 1] + sign * (a0 * b[2] + a1 * b[3]);
            result[at + 2] = base[at + 2] + sign * (a0 * b[4] + a1 * b[5]);
            result[at + 3] = base[at + 3] + sign * (a0 * b[6] + a1 * b[7]);
        }
    }

    private static void addFourToFourColumns(
            double[] base, double sign, double[] a, double[] b, int rows, double[] result) {
        for (int i = 0; i < rows; i++) {
            double a0 = a[4 * i];
            double a1 = a[4 * i + 1];
            double a2 = a[4 * i + 2];
            double a3 = a[4 * i + 3];
            int at = 4 * i;
            result[at] = base[at] + sign * (a0 * b[0] + a1 * b[1] + a2 * b[2] + a3 * b[3]);
            result[at + 1] = base[at + 1] + sign * (a0 * b[4] + a1 * b[5] + a2 * b[6] + a3 * b[7]);
            result[at + 2] = base[at + 2] + sign * (a0 * b[8] + a1 * b[9] + a2 * b[10] + a3 * b[11]);
            result[at + 3] = base[at + 3] + sign * (a0 * b[12] + a1 * b[13] + a2 * b[14] + a3 * b[15]);
        }
    }

    private static void addSix(
            double[] base,
            double sign,
            double[] a,
            double[] b,
            int rows,
            int columns,
            boolean symmetric,
            double[] result) {
        for (int i = 0; i < rows; i++) {
            double a0 = a[6 * i];
            double a1 = a[6 * i + 1];
            double a2 = a[6 * i + 2];
            double a3 = a[6 * i + 3];
            double a4 = a[6 * i + 4];
            double a5 = a[6 * i + 5];
            int end = symmetric ? i + 1 : columns;
            for (int j = 0; j < end; j++) {
                int q = 6 * j;
                double sum =
                        (a0 * b[q] + a1 * b[q + 1] + a2 * b[q + 2]) + (a3 * b[q + 3] + a4 * b[q + 4] + a5 * b[q + 5]);
                double value = base[i * columns + j] + sign * sum;
                result[i * columns + j] = value;
                if (symmetric) {
                    result[j * columns + i] = value;
                }
            }
        }
    }

    private static void addTwelve(
            double[] base,
            double sign,
            double[] a,
            double[] b,
            int rows,
            int columns,
            boolean symmetric,
            double[] result) {
        for (int i = 0; i < rows; i++) {
            double a0 = a[12 * i];
            double a1 = a[12 * i + 1];
            double a2 = a[12 * i + 2];
            double a3 = a[12 * i + 3];
            double a4 = a[12 * i + 4];
            double a5 = a[12 * i + 5];
            double a6 = a[12 * i + 6];
            double a7 = a[12 * i + 7];
            double a8 = a[12 * i + 8];
            double a9 = a[12 * i + 9];
            double a10 = a[12 * i + 10];
            double a11 = a[12 * i + 11];
            int end = symmetric ? i + 1 : columns;
            for (int j = 0; j < end; j++) {
                int q = 12 * j;
                double sum = (a0 * b[q] + a1 * b[q + 1] + a2 * b[q + 2])
                        + (a3 * b[q + 3] + a4 * b[q + 4] + a5 * b[q + 5])
                        + (a6 * b[q + 6] + a7 * b[q + 7] + a8 * b[q + 8])
                        + (a9 * b[q + 9] + a10 * b[q + 10] + a11 * b[q + 11]);
                double value = base[i * columns + j] + sign * sum;
                result[i * columns + j] = value;
                if (symmetric) {
                    result[j * columns + i] = value;
                }
            }
        }
    }
}
