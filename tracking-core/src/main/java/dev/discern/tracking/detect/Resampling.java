package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;

/**
 * Values between samples, by the polynomial through the eight nearest. It is exact at whole positions, and an image
 * takes one pass of eight taps for each axis. Beyond an end the samples are reflected through the last one, which
 * continues their slope.
 */
final class Resampling {
    /** The pixels at an image's edge within which interpolation is poor. */
    static final int RIM = 2;

    private static final int TAPS = 8;
    private static final int BEFORE = TAPS / 2 - 1;

    private Resampling() {}

    /** The values at a position and at the whole steps after it. */
    static double[] run(double[] samples, double position, int count) {
        int whole = (int) Math.floor(position);
        double[] weights = weights(position - whole);
        double[] run = new double[count];
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < TAPS; k++) {
                run[i] += weights[k] * extended(samples, 0, samples.length, whole + i - BEFORE + k);
            }
        }
        return run;
    }

    /** The image whose pixel (x, y) is this one's at (x + dx, y + dy). */
    static Matrix shifted(Matrix image, double dx, double dy) {
        return alongRows(alongRows(image, dx).transpose(), dy).transpose();
    }

    /** The pixels that stay clear of the image's rim under a shift. */
    static Box overlap(Matrix image, double dx, double dy) {
        int left = rim(-dx);
        int top = rim(-dy);
        return new Box(left, top, image.columns() - left - rim(dx), image.rows() - top - rim(dy));
    }

    private static int rim(double outward) {
        return outward == 0 ? 0 : (int) Math.max(0, Math.ceil(outward + RIM));
    }

    private static Matrix alongRows(Matrix image, double shift) {
        if (shift == 0) {
            return image;
        }
        int width = image.columns();
        int whole = (int) Math.floor(shift);
        double[] weights = weights(shift - whole);
        double[] pixels = MatrixAccess.data(image);
        double[] moved = new double[pixels.length];
        double[] line = new double[width + TAPS - 1];
        for (int row = 0; row < pixels.length; row += width) {
            for (int i = 0; i < line.length; i++) {
                line[i] = extended(pixels, row, width, whole - BEFORE + i);
            }
            for (int k = 0; k < TAPS; k++) {
                Kernels.BEST.addScaled(weights[k], line, k, moved, row, width);
            }
        }
        return MatrixAccess.wrap(image.rows(), width, Checks.noOverflow("the shifted image", moved));
    }

    private static double extended(double[] samples, int from, int length, int index) {
        if (index >= 0 && index < length) {
            return samples[from + index];
        }
        int end = index < 0 ? 0 : length - 1;
        int mirrored = end + Math.max(-BEFORE, Math.min(BEFORE, end - index));
        return 2 * samples[from + end] - samples[from + Math.max(0, Math.min(length - 1, mirrored))];
    }

    private static double[] weights(double fraction) {
        double[] weights = new double[TAPS];
        for (int k = 0; k < TAPS; k++) {
            weights[k] = 1;
            for (int j = 0; j < TAPS; j++) {
                weights[k] *= j == k ? 1 : (fraction + BEFORE - j) / (k - j);
            }
        }
        return weights;
    }
}
