package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.Arrays;

/** An image without its background, both as it is and smoothed by a Gaussian: where spots are found and measured. */
final class SpotMap {
    private static final int MAX_STEPS = 100;
    private static final double SETTLED = 1e-4;

    /** Interpolation and the background's estimate leave ripples of less than this share round a deep hollow. */
    private static final double RIPPLE = 0.05;

    private final int width;
    private final int height;
    private final double spotSd;
    private final double[] pixels;
    private final double[] kernel;
    private final Matrix smoothed;
    private final double[] heights;

    SpotMap(Matrix levelled, double spotSd) {
        width = levelled.columns();
        height = levelled.rows();
        this.spotSd = spotSd;
        pixels = MatrixAccess.data(levelled);
        int radius = (int) Math.ceil(3 * spotSd);
        double[] bell = bell(-radius, radius, 0, spotSd);
        double total = Arrays.stream(bell).sum();
        kernel = Arrays.stream(bell).map(weight -> weight / total).toArray();
        smoothed = downColumns(downColumns(levelled.transpose()).transpose());
        heights = MatrixAccess.data(smoothed);
    }

    Matrix smoothed() {
        return smoothed;
    }

    /** What the smoothing multiplies the SD of white noise by. */
    double noiseGain() {
        return Kernels.PORTABLE.dot(kernel, 0, kernel, 0, kernel.length);
    }

    /** Whether a pixel is the highest of its neighbourhood, or the first of equals, and is no ripple. */
    boolean isPeak(int x, int y) {
        int at = y * width + x;
        int apart = (int) Math.ceil(2 * spotSd);
        int near = 2 * apart + 2;
        for (int row = Math.max(0, y - apart); row <= Math.min(height - 1, y + apart); row++) {
            for (int i = row * width + Math.max(0, x - apart); i <= row * width + Math.min(width - 1, x + apart); i++) {
                if (heights[i] > heights[at] || (heights[i] == heights[at] && i < at)) {
                    return false;
                }
            }
        }
        for (int row = Math.max(0, y - near); row <= Math.min(height - 1, y + near); row++) {
            for (int column = Math.max(0, x - near); column <= Math.min(width - 1, x + near); column++) {
                if (-RIPPLE * heights[row * width + column] > heights[at]) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * The centroid of what stands above the background, under a Gaussian window that follows it from a peak. It stays
     * within the window's SD of the peak, so that a brighter neighbour cannot draw it away.
     */
    double[] centroid(int peakX, int peakY) {
        double sd = Math.max(1, spotSd);
        int radius = (int) Math.ceil(4 * sd);
        int left = Math.max(0, peakX - radius);
        int top = Math.max(0, peakY - radius);
        double x = peakX;
        double y = peakY;
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] across = bell(left, Math.min(width - 1, peakX + radius), x, sd);
            double[] down = bell(top, Math.min(height - 1, peakY + radius), y, sd);
            double mass = 0;
            double momentX = 0;
            double momentY = 0;
            for (int j = 0; j < down.length; j++) {
                for (int i = 0; i < across.length; i++) {
                    double weight = down[j] * across[i] * Math.max(0, pixels[(top + j) * width + left + i]);
                    mass += weight;
                    momentX += weight * (left + i - peakX);
                    momentY += weight * (top + j - peakY);
                }
            }
            double nextX = peakX + Math.max(-sd, Math.min(sd, momentX / mass));
            double nextY = peakY + Math.max(-sd, Math.min(sd, momentY / mass));
            boolean settled = Math.abs(nextX - x) + Math.abs(nextY - y) < SETTLED;
            x = nextX;
            y = nextY;
            if (settled) {
                break;
            }
        }
        return new double[] {x, y};
    }

    private static double[] bell(int first, int last, double centre, double sd) {
        double[] weights = new double[last - first + 1];
        Arrays.setAll(weights, i -> StrictMath.exp(-(first + i - centre) * (first + i - centre) / (2 * sd * sd)));
        return weights;
    }

    /** Beyond the rim lies background, which is 0. */
    private Matrix downColumns(Matrix image) {
        int columns = image.columns();
        double[] sums = new double[image.rows() * columns];
        for (int y = 0; y < image.rows(); y++) {
            for (int k = 0; k < kernel.length; k++) {
                int from = y + k - kernel.length / 2;
                if (from >= 0 && from < image.rows()) {
                    Kernels.PORTABLE.addScaled(
                            kernel[k], MatrixAccess.data(image), from * columns, sums, y * columns, columns);
                }
            }
        }
        return MatrixAccess.wrap(image.rows(), columns, sums);
    }
}
