package dev.discern.linalg.internal;

/**
 * The products of {@link Dense} whose inner sums have 2 or 4 terms, as in tracking in the plane. Setting up a loop
 * costs more than such a sum, so the sums are written out, and one flat loop visits the result.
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
}
