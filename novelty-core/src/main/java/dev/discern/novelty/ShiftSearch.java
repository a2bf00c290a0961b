package dev.discern.novelty;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The residual of a frame under every shift, by least squares over the pixels where it overlaps the model.
 *
 * <p>The normal equations of all shifts come at once: the frame's products with each shifted image by FFT, and the
 * products of two images over each overlap from one summed-area table.
 */
final class ShiftSearch {
    private static final double MAX_WORK = 1e8;
    private static final double UNEXPLAINED = 0.1;
    private static final double RIDGE = 1e-12;
    private static final double ROUNDING = 1e-9;

    private final int rows;
    private final int columns;
    private final int reachX;
    private final int reachY;
    private final int shifts;
    private final int rank;

    /**
     * For images i ≥ j, their product over the model's side of each overlap. The images are the eigenimages, the mean
     * and the frame. The frame's side of an overlap is the model's side under the opposite shift.
     */
    private final double[][][] overlaps;

    /** For the eigenimages and the mean, their product with the frame under each shift. */
    private final double[][] correlations;

    ShiftSearch(Matrix frame, int maxShift, Subspace subspace, double[] mean) {
        rows = frame.rows();
        columns = frame.columns();
        reachX = Math.min(maxShift, columns / 2);
        reachY = Math.min(maxShift, rows / 2);
        rank = subspace.rank();
        if ((2.0 * reachX + 1) * (2.0 * reachY + 1) * (rank + 2) * (rank + 2) > MAX_WORK) {
            throw Checks.bad(
                    "maxShift", maxShift, "smaller at rank " + rank + ", so that shifts × (rank + 2)² is at most 1e8");
        }
        shifts = (2 * reachX + 1) * (2 * reachY + 1);
        double[][] images = new double[rank + 2][];
        Arrays.setAll(images, k -> k < rank ? subspace.direction(k) : MatrixAccess.data(frame));
        images[rank] = Arrays.copyOf(mean, rows * columns);
        overlaps = new double[rank + 2][rank + 2][];
        double[] table = new double[(rows + 1) * (columns + 1)];
        for (int i = 0; i < images.length; i++) {
            for (int j = 0; j <= i; j++) {
                overlaps[i][j] = overlapSums(images[i], images[j], table);
            }
        }
        double[][][] spectrum = spectrum(images[rank + 1]);
        correlations = new double[rank + 1][];
        Arrays.setAll(
                correlations, k -> k == rank && mean.length == 0 ? new double[shifts] : correlate(spectrum, images[k]));
    }

    NoveltyKind best(double novelty, double threshold) {
        int centre = shifts / 2;
        int best = centre;
        double least = novelty;
        for (int shift = 0; shift < shifts; shift++) {
            int opposite = shifts - 1 - shift;
            double energy = energy(opposite);
            long area = (long) (columns - Math.abs(dx(shift))) * (rows - Math.abs(dy(shift)));
            if (2 * area < (long) rows * columns || !(2 * energy > energy(centre))) {
                continue;
            }
            int at = shift;
            double shifted = residual(shift, opposite, k -> correlations[k][at]) / energy;
            boolean better =
                    shifted < least - ROUNDING || (shifted < least + ROUNDING && distance(shift) < distance(best));
            // Merely pushing something new out of view is no explanation: the same pixels must fit worse unshifted.
            if (better
                    && residual(opposite, opposite, k -> overlaps[rank + 1][k][opposite]) / energy
                            > 2 * shifted + ROUNDING) {
                best = shift;
                least = shifted;
            }
        }
        boolean explained = best != centre && least <= Math.max(threshold, UNEXPLAINED * novelty);
        return new NoveltyKind(
                explained ? NoveltyKind.Type.SHIFT : NoveltyKind.Type.NEW_VIEW, dx(best), dy(best), novelty, least);
    }

    /** The energy of the unshifted frame about the mean, in one region. */
    private double energy(int region) {
        return overlaps[rank + 1][rank + 1][region]
                - 2 * overlaps[rank + 1][rank][region]
                + overlaps[rank][rank][region];
    }

    /** What is left of a region of the frame, given its products with a region of the eigenimages and the mean. */
    private double residual(int modelRegion, int frameRegion, IntToDoubleFunction products) {
        double energy = overlaps[rank + 1][rank + 1][frameRegion]
                - 2 * products.applyAsDouble(rank)
                + overlaps[rank][rank][modelRegion];
        double[] gram = new double[rank * rank];
        double[] right = new double[rank];
        for (int i = 0; i < rank; i++) {
            right[i] = products.applyAsDouble(i) - overlaps[rank][i][modelRegion];
            for (int j = 0; j <= i; j++) {
                gram[i * rank + j] = overlaps[i][j][modelRegion] + (i == j ? RIDGE : 0);
                gram[j * rank + i] = gram[i * rank + j];
            }
        }
        double[] factor = new double[rank * rank];
        boolean solvable = rank > 0 && Dense.factorLdl(gram, rank, factor);
        return Math.max(0, energy - (solvable ? Dense.inverseFormLdl(factor, rank, right) : 0));
    }

    private double[] overlapSums(double[] a, double[] b, double[] table) {
        int stride = columns + 1;
        for (int y = 0; y < rows; y++) {
            double sum = 0;
            for (int x = 0; x < columns; x++) {
                sum += a[y * columns + x] * b[y * columns + x];
                table[(y + 1) * stride + x + 1] = table[y * stride + x + 1] + sum;
            }
        }
        double[] sums = new double[shifts];
        for (int shift = 0; shift < shifts; shift++) {
            int left = Math.max(0, -dx(shift));
            int right = columns - Math.max(0, dx(shift));
            int top = Math.max(0, -dy(shift)) * stride;
            int bottom = (rows - Math.max(0, dy(shift))) * stride;
            sums[shift] = table[bottom + right] - table[bottom + left] - table[top + right] + table[top + left];
        }
        return sums;
    }

    /** The 2-D transform as {@code [x][real or imaginary][y]}, padded so that no shift wraps around. */
    private double[][][] spectrum(double[] image) {
        double[][][] spectrum = new double[padded(columns + reachX)][2][padded(rows + reachY)];
        for (int y = 0; y < rows; y++) {
            double[][] line = new double[2][spectrum.length];
            System.arraycopy(image, y * columns, line[0], 0, columns);
            transform(line, TransformType.FORWARD);
            for (int x = 0; x < spectrum.length; x++) {
                spectrum[x][0][y] = line[0][x];
                spectrum[x][1][y] = line[1][x];
            }
        }
        Arrays.stream(spectrum).forEach(line -> transform(line, TransformType.FORWARD));
        return spectrum;
    }

    private double[] correlate(double[][][] frame, double[] image) {
        double[][][] product = spectrum(image);
        int height = product[0][0].length;
        for (int x = 0; x < product.length; x++) {
            double[] real = product[x][0];
            double[] imaginary = product[x][1];
            for (int y = 0; y < height; y++) {
                double both = frame[x][0][y] * real[y] + frame[x][1][y] * imaginary[y];
                imaginary[y] = frame[x][1][y] * real[y] - frame[x][0][y] * imaginary[y];
                real[y] = both;
            }
            transform(product[x], TransformType.INVERSE);
        }
        double[] sums = new double[shifts];
        double[][] line = new double[2][product.length];
        for (int shift = 0; shift < shifts; shift++) {
            if (dx(shift) == -reachX) {
                int y = Math.floorMod(dy(shift), height);
                Arrays.setAll(line[0], x -> product[x][0][y]);
                Arrays.setAll(line[1], x -> product[x][1][y]);
                transform(line, TransformType.INVERSE);
            }
            sums[shift] = line[0][Math.floorMod(dx(shift), product.length)];
        }
        return sums;
    }

    private static void transform(double[][] line, TransformType direction) {
        FastFourierTransformer.transformInPlace(line, DftNormalization.STANDARD, direction);
    }

    private static int padded(int size) {
        return Integer.highestOneBit(2 * size - 1);
    }

    private int dx(int shift) {
        return shift % (2 * reachX + 1) - reachX;
    }

    private int dy(int shift) {
        return shift / (2 * reachX + 1) - reachY;
    }

    private double distance(int shift) {
        return Math.hypot(dx(shift), dy(shift));
    }
}
