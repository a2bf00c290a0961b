package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * An image's local mean and SD, untouched by the spots in it. Each tile gives both from its pixels within 3 SD of their
 * centre, starting from the median, and they are interpolated linearly between the tiles' centres.
 */
final class LocalLevels {
    private static final double CLIP = 3;

    /** The SD of a unit normal that is cut off at ±3. */
    private static final double CLIPPED_SD = 0.98658;

    private static final int ROUNDS = 2;

    private final int width;
    private final int height;
    private final double[][] means;
    private final double[][] sds;

    LocalLevels(Matrix image, int tileSide) {
        width = image.columns();
        height = image.rows();
        int across = (int) Math.max(1, Math.round((double) width / tileSide));
        int down = (int) Math.max(1, Math.round((double) height / tileSide));
        means = new double[down][across];
        sds = new double[down][across];
        for (int row = 0; row < down; row++) {
            for (int column = 0; column < across; column++) {
                measure(
                        MatrixAccess.data(
                                Box.tile(image, column, across, row, down).cut(image)),
                        row,
                        column);
            }
        }
    }

    private void measure(double[] values, int row, int column) {
        double mean = Pixels.median(values);
        double sd = Pixels.robustSd(values, mean);
        for (int round = 0; round < ROUNDS && sd > 0; round++) {
            int count = 0;
            double sum = 0;
            double squares = 0;
            for (double value : values) {
                double deviation = value - mean;
                if (Math.abs(deviation) <= CLIP * sd) {
                    count++;
                    sum += deviation;
                    squares += deviation * deviation;
                }
            }
            if (count > 0) {
                mean += sum / count;
                sd = Math.sqrt(Math.max(0, squares - sum * sum / count) / count) / CLIPPED_SD;
            }
        }
        means[row][column] = mean;
        sds[row][column] = sd;
    }

    /** The mean at each pixel. Its slope carries on beyond the outermost centres. */
    double[] mean() {
        return interpolated(means, true);
    }

    /** The SD at each pixel. A tile never counts as quieter than its neighbourhood, since that is mostly chance. */
    double[] sd() {
        double[][] steady = new double[sds.length][sds[0].length];
        for (int row = 0; row < sds.length; row++) {
            for (int column = 0; column < sds[0].length; column++) {
                var near = DoubleStream.builder();
                for (int i = Math.max(0, row - 1); i <= Math.min(sds.length - 1, row + 1); i++) {
                    Arrays.stream(sds[i], Math.max(0, column - 1), Math.min(sds[i].length, column + 2))
                            .forEach(near);
                }
                steady[row][column] =
                        Math.max(sds[row][column], Pixels.median(near.build().toArray()));
            }
        }
        return interpolated(steady, false);
    }

    private double[] interpolated(double[][] tiles, boolean extrapolate) {
        double[][] wide = Arrays.stream(tiles)
                .map(row -> stretched(row, width, extrapolate))
                .toArray(double[][]::new);
        double[] pixels = new double[width * height];
        for (int y = 0; y < height; y++) {
            double at = amongTiles(y, height, tiles.length, extrapolate);
            int above = before(at, tiles.length);
            double[] below = wide[Math.min(above + 1, tiles.length - 1)];
            for (int x = 0; x < width; x++) {
                pixels[y * width + x] = wide[above][x] + (at - above) * (below[x] - wide[above][x]);
            }
        }
        return pixels;
    }

    private static double[] stretched(double[] tiles, int length, boolean extrapolate) {
        double[] line = new double[length];
        for (int i = 0; i < length; i++) {
            double at = amongTiles(i, length, tiles.length, extrapolate);
            int k = before(at, tiles.length);
            line[i] = tiles[k] + (at - k) * (tiles[Math.min(k + 1, tiles.length - 1)] - tiles[k]);
        }
        return line;
    }

    private static double amongTiles(int pixel, int length, int tiles, boolean extrapolate) {
        double at = (pixel + 0.5) * tiles / length - 0.5;
        return extrapolate ? at : Math.max(0, Math.min(tiles - 1, at));
    }

    private static int before(double at, int tiles) {
        return Math.max(0, Math.min(tiles - 2, (int) at));
    }
}
