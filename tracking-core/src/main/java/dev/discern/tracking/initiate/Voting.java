package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Parallel;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;

/**
 * Fills a Hough plane in O(points × angles). A job owns whole rows, which stay in the cache and make the result the
 * same for any number of threads. The rows at θ and π − θ share their two products. Adding 1.5 · 2³² to a column's
 * number leaves it in the double's bits with 20 binary places, so a shift takes the place of a checked conversion; it
 * also keeps the rounding of sin θ and cos θ from scattering points that lie exactly between two columns.
 */
final class Voting {
    static final int BLUR = 5;

    private static final double SHIFTER = 0x1.8p32;
    private static final int PLACES = 20;
    private static final int STRANDS = 16;
    private static final int BLOCK = 512;
    private static final long VOTES_WORTH_THREADS = 500_000;

    private final HoughGrid grid;
    private final boolean parallel;
    private final double[] xs;
    private final double[] ys;
    private final double[] votes;
    private final double bias;

    Voting(HoughGrid grid, double[][] points, boolean parallel) {
        this.grid = Checks.present("grid", grid);
        xs = new double[Checks.present("points", points).length];
        ys = new double[xs.length];
        this.parallel = parallel && (long) xs.length * grid.angles() >= VOTES_WORTH_THREADS;
        double reach = grid.offsets() / 2.0 - 0.25;
        for (int i = 0; i < xs.length; i++) {
            double[] point = points[i];
            if (point == null || point.length != 2) {
                Checks.vector("points[" + i + "]", points[i], 2);
            }
            xs[i] = (points[i][0] - grid.centreX()) / grid.rhoStep();
            ys[i] = (points[i][1] - grid.centreY()) / grid.rhoStep();
            if (!(xs[i] * xs[i] + ys[i] * ys[i] <= reach * reach)) {
                throw outside(grid, points[i]);
            }
        }
        votes = new double[grid.angles() * grid.offsets()];
        bias = SHIFTER + grid.offsets() / 2.0;
    }

    static IllegalArgumentException outside(HoughGrid grid, double[] point) {
        return Checks.bad(
                "a point", Text.vector(point), "within " + Text.number(grid.radius()) + " of the grid's centre");
    }

    HoughPlane weighted(double[] weights) {
        Parallel.forEach(grid.angles() / 2 + 1, parallel, () -> row -> {
            if (row == 0 || 2 * row == grid.angles()) {
                addRow(row, weights);
            } else {
                addRowAndMirror(row, weights);
            }
        });
        return plane();
    }

    /**
     * Gives each point one vote. Integers count faster, and a mask spares their bounds check. Neighbours in the input
     * often vote for one cell and would wait for each other, so distant parts of it are interleaved.
     */
    HoughPlane counted() {
        double[][] x = blocks(xs);
        double[][] y = blocks(ys);
        Parallel.forEach(grid.angles() / 2 + 1, parallel, () -> {
            int[] counts = new int[2 * Integer.highestOneBit(grid.offsets())];
            int[] mirrored = new int[counts.length];
            double[] shifted = new double[BLOCK];
            double[] shiftedMirror = new double[BLOCK];
            return row -> {
                double cos = Math.cos(grid.theta(row));
                double sin = Math.sin(grid.theta(row));
                for (int block = 0; block < x.length; block++) {
                    project(x[block], y[block], cos, sin, bias, shifted, shiftedMirror);
                    count(x[block].length, shifted, counts, shiftedMirror, mirrored);
                }
                boolean hasMirror = row > 0 && 2 * row != grid.angles();
                for (int j = 0; j < grid.offsets(); j++) {
                    votes[row * grid.offsets() + j] = counts[j];
                    if (hasMirror) {
                        votes[(grid.angles() - row) * grid.offsets() + j] = mirrored[j];
                    }
                }
                Arrays.fill(counts, 0);
                Arrays.fill(mirrored, 0);
            };
        });
        return plane();
    }

    /** Interleaves values, and cuts them into arrays of their own, over which the compiler vectorises. */
    private static double[][] blocks(double[] values) {
        int strand = values.length / STRANDS;
        double[][] blocks = new double[(values.length + BLOCK - 1) / BLOCK][];
        for (int b = 0, i = 0; b < blocks.length; b++) {
            blocks[b] = new double[Math.min(BLOCK, values.length - i)];
            for (int k = 0; k < blocks[b].length; k++, i++) {
                blocks[b][k] = values[i < strand * STRANDS ? i % STRANDS * strand + i / STRANDS : i];
            }
        }
        return blocks;
    }

    private static void project(
            double[] x, double[] y, double cos, double sin, double bias, double[] row, double[] mirror) {
        for (int i = 0; i < x.length; i++) {
            double across = x[i] * cos;
            double up = y[i] * sin;
            row[i] = up + across + bias;
            mirror[i] = up - across + bias;
        }
    }

    private static void count(int points, double[] row, int[] counts, double[] mirror, int[] mirrored) {
        for (int i = 0; i < points; i++) {
            counts[(int) (Double.doubleToRawLongBits(row[i]) >> PLACES) & (counts.length - 1)]++;
            mirrored[(int) (Double.doubleToRawLongBits(mirror[i]) >> PLACES) & (mirrored.length - 1)]++;
        }
    }

    /** The points are those of consecutive frames of these sizes. */
    HoughPlane oncePerFrame(int[] sizes) {
        Parallel.forEach(grid.angles(), parallel, () -> row -> {
            double cos = Math.cos(grid.theta(row));
            double sin = Math.sin(grid.theta(row));
            int[] lastFrame = new int[grid.offsets()];
            int i = 0;
            for (int frame = 1; frame <= sizes.length; frame++) {
                for (int end = i + sizes[frame - 1]; i < end; i++) {
                    int column = whole(xs[i] * cos + ys[i] * sin + bias);
                    votes[row * lastFrame.length + column] += lastFrame[column] == frame ? 0 : 1;
                    lastFrame[column] = frame;
                }
            }
        });
        return plane();
    }

    private void addRow(int row, double[] weights) {
        double cos = Math.cos(grid.theta(row));
        double sin = Math.sin(grid.theta(row));
        double start = bias + (double) row * grid.offsets();
        for (int i = 0; i < xs.length; i++) {
            votes[whole(xs[i] * cos + ys[i] * sin + start)] += weights[i];
        }
    }

    private void addRowAndMirror(int row, double[] weights) {
        double cos = Math.cos(grid.theta(row));
        double sin = Math.sin(grid.theta(row));
        double start = bias + (double) row * grid.offsets();
        double mirrorStart = bias + (double) (grid.angles() - row) * grid.offsets();
        double[] x = xs;
        double[] y = ys;
        double[] cells = votes;
        for (int i = 0; i < x.length; i++) {
            double across = x[i] * cos;
            double up = y[i] * sin;
            double weight = weights[i];
            cells[whole(up + across + start)] += weight;
            cells[whole(up - across + mirrorStart)] += weight;
        }
    }

    private static int whole(double shifted) {
        return (int) (Double.doubleToRawLongBits(shifted) >> PLACES) & Integer.MAX_VALUE;
    }

    private HoughPlane plane() {
        int width = grid.offsets();
        double[] blurred = new double[votes.length];
        Parallel.forEach(grid.angles(), parallel, () -> {
            double[] sums = new double[width + BLUR - 1];
            return row -> blurRow(row, sums, blurred);
        });
        return new HoughPlane(
                grid, MatrixAccess.wrap(grid.angles(), width, votes), MatrixAccess.wrap(grid.angles(), width, blurred));
    }

    private void blurRow(int row, double[] sums, double[] blurred) {
        int width = grid.offsets();
        Arrays.fill(sums, 0);
        for (int near = row - BLUR / 2; near <= row + BLUR / 2; near++) {
            int first = grid.cell(near, 0);
            if (near >= 0 && near < grid.angles()) {
                for (int j = 0; j < width; j++) {
                    sums[j + BLUR / 2] += votes[first + j];
                }
            } else {
                for (int j = 0; j < width; j++) {
                    sums[j + BLUR / 2] += votes[first - j];
                }
            }
        }
        for (int j = 0; j < width; j++) {
            blurred[row * width + j] =
                    (sums[j] + sums[j + 1] + sums[j + 2] + sums[j + 3] + sums[j + 4]) / (BLUR * BLUR);
        }
    }
}
