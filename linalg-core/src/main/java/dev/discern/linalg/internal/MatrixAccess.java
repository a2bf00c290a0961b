package dev.discern.linalg.internal;

import dev.discern.linalg.Matrix;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Moves between a {@link Matrix} and its row-major array without a copy, for hot loops that use {@link Dense}. */
public final class MatrixAccess {
    private static volatile @Nullable Wrapper installedWrapper;
    private static volatile @Nullable Function<Matrix, double[]> installedReader;

    private MatrixAccess() {}

    /** The constructor of {@link Matrix}. */
    public interface Wrapper {
        /** Returns a matrix that shares the array. */
        Matrix wrap(int rows, int columns, double[] data);
    }

    /** Called once, by {@link Matrix}. */
    public static void install(Wrapper wrapper, Function<Matrix, double[]> reader) {
        installedWrapper = wrapper;
        installedReader = reader;
    }

    /** Returns a matrix that takes over the array, whose entries must be finite and never change again. */
    public static Matrix wrap(int rows, int columns, double[] data) {
        return Installed.WRAPPER.wrap(rows, columns, data);
    }

    /** Returns the matrix's own array, for reading only. */
    public static double[] data(Matrix matrix) {
        return Installed.READER.apply(matrix);
    }

    /** Constants, so that the compiler sees through both calls. */
    private static final class Installed {
        static {
            Matrix.zeros(1, 1); // initialises Matrix, which installs itself
        }

        static final Wrapper WRAPPER = Objects.requireNonNull(installedWrapper);
        static final Function<Matrix, double[]> READER = Objects.requireNonNull(installedReader);
    }
}
