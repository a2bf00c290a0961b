package dev.discern.linalg.internal;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import org.jspecify.annotations.Nullable;

/** Argument checks. Each returns its argument, allocates only to refuse, and refuses NaN. */
public final class Checks {
    private static final double ASYMMETRY = 1e-9;

    private Checks() {}

    /** Returns the exception "name is value, but must be allowed". */
    public static IllegalArgumentException bad(String name, Object value, String allowed) {
        return new IllegalArgumentException(name + " is " + value + ", but must be " + allowed);
    }

    /** Requires a value that is not null. */
    public static <T> T present(String name, @Nullable T value) {
        if (value == null) {
            throw bad(name, "null", "given");
        }
        return value;
    }

    /** Requires a finite value. */
    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw bad(name, value, "finite");
        }
        return value;
    }

    /** Requires finite values. */
    public static double[] finite(String name, double[] values) {
        int at = firstNotFinite(present(name, values));
        if (at >= 0) {
            throw bad(name + "[" + at + "]", values[at], "finite");
        }
        return values;
    }

    /** Requires a finite value above 0. */
    public static double positive(String name, double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw bad(name, value, "finite and above 0");
        }
        return value;
    }

    /** Requires a finite value of 0 or more. */
    public static double nonNegative(String name, double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw bad(name, value, "finite and at least 0");
        }
        return value;
    }

    /** Requires a value in [0, 1]. */
    public static double probability(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw bad(name, value, "from 0 to 1");
        }
        return value;
    }

    /** Requires a value in (0, 1]. */
    public static double positiveProbability(String name, double value) {
        if (!(value > 0 && value <= 1)) {
            throw bad(name, value, "above 0 and at most 1");
        }
        return value;
    }

    /** Requires a value in (0, 1). */
    public static double openProbability(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw bad(name, value, "above 0 and below 1");
        }
        return value;
    }

    /** Requires a value of at least {@code least}. */
    public static int atLeast(String name, int value, int least) {
        return (int) atLeast(name, (long) value, least);
    }

    /** Requires a value of at least {@code least}. */
    public static long atLeast(String name, long value, long least) {
        if (value < least) {
            throw bad(name, value, "at least " + least);
        }
        return value;
    }

    /** Requires a value in [least, most]. */
    public static int between(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw bad(name, value, "from " + least + " to " + most);
        }
        return value;
    }

    /** Requires an index into something of this size. */
    public static int index(String name, int value, int size) {
        return between(name, value, 0, size - 1);
    }

    /** Requires an array's length to be as expected. */
    public static void length(String name, int length, int expected) {
        if (length != expected) {
            throw bad("the length of " + name, length, String.valueOf(expected));
        }
    }

    /** Requires this many finite values. */
    public static double[] vector(String name, double[] values, int length) {
        length(name, present(name, values).length, length);
        return finite(name, values);
    }

    /** Requires any number of rows, each of {@code dimension} finite values. */
    public static double[][] points(String name, double[][] points, int dimension) {
        for (int i = 0; i < present(name, points).length; i++) {
            if (points[i] == null || points[i].length != dimension || firstNotFinite(points[i]) >= 0) {
                vector(name + "[" + i + "]", points[i], dimension);
            }
        }
        return points;
    }

    /** Requires a matrix of this shape. */
    public static Matrix shape(String name, Matrix matrix, int rows, int columns) {
        if (present(name, matrix).rows() != rows || matrix.columns() != columns) {
            throw bad(name, matrix.rows() + "x" + matrix.columns(), rows + "x" + columns);
        }
        return matrix;
    }

    /** Requires a square matrix. */
    public static Matrix square(String name, Matrix matrix) {
        if (present(name, matrix).rows() != matrix.columns()) {
            throw bad(name, matrix.rows() + "x" + matrix.columns(), "square");
        }
        return matrix;
    }

    /** Requires a matrix that is symmetric but for rounding, and returns it exactly symmetric. */
    public static Matrix symmetric(String name, Matrix matrix) {
        int n = square(name, matrix).rows();
        double[] a = MatrixAccess.data(matrix);
        double rounding = n * Math.ulp(Dense.binaryScale(a));
        boolean exact = true;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double gap = Math.abs(a[i * n + j] - a[j * n + i]);
                if (gap > rounding) {
                    double scale = Math.sqrt(Math.abs(a[i * n + i])) * Math.sqrt(Math.abs(a[j * n + j]));
                    if (gap > ASYMMETRY * Math.max(scale, Math.abs(a[i * n + j]))) {
                        throw bad(name + "(" + i + ", " + j + ")", a[i * n + j], "symmetric with " + a[j * n + i]);
                    }
                }
                exact &= gap == 0;
            }
        }
        return exact ? matrix : Matrix.generate(n, n, (i, j) -> a[i * n + j] / 2 + a[j * n + i] / 2);
    }

    /** Requires a symmetric positive semidefinite matrix of this size, and returns it exactly symmetric. */
    public static Matrix covariance(String name, Matrix matrix, int size) {
        Matrix symmetric = symmetric(name, shape(name, matrix, size, size));
        try {
            symmetric.squareRoot();
        } catch (NumericalException e) {
            throw new IllegalArgumentException(name + " is no covariance, because " + e.getMessage(), e);
        }
        return symmetric;
    }

    /** Requires computed values to be finite, or throws {@link NumericalException}. */
    public static double[] noOverflow(String what, double[] values) {
        if (firstNotFinite(values) >= 0) {
            throw new NumericalException(what + " overflows the range of a double");
        }
        return values;
    }

    private static int firstNotFinite(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }
}
