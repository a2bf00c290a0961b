package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The bipolar correlation c(x, y) = Σ image(x + i, y + j) · reference(i, j) at every lag with any overlap, and the
 * measures of its peak (Casasent and Song 1988, Eq. 5). A signal counts as an image of one row. No mean is removed and
 * nothing is normalised. Long inputs go through the FFT, and a result has at most 2²⁵ values. Immutable.
 */
public final class CrossCorrelation implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Matrix values;
    private final int firstX;
    private final int firstY;
    private final int peakColumn;
    private final int peakRow;

    private CrossCorrelation(Matrix values, int firstX, int firstY) {
        this.values = values;
        this.firstX = firstX;
        this.firstY = firstY;
        int peak = Pixels.largest(MatrixAccess.data(values));
        peakColumn = peak % values.columns();
        peakRow = peak / values.columns();
    }

    /** Correlates a signal with a reference. */
    public static CrossCorrelation of(double[] signal, double[] reference) {
        Checks.atLeast("the length of reference", Checks.finite("reference", reference).length, 1);
        double[] row = Correlator.digital().correlate(signal, reference)[0];
        return new CrossCorrelation(MatrixAccess.wrap(1, row.length, row), 1 - reference.length, 0);
    }

    /** Correlates an image with a reference. */
    public static CrossCorrelation of(Matrix image, Matrix reference) {
        int width = Checks.present("image", image).columns()
                - 1
                + Checks.present("reference", reference).columns();
        int height = image.rows() - 1 + reference.rows();
        DigitalCorrelator.checkSize((long) width * height);
        double[] plane = Correlator.digital().correlate(unrolled(image, width), unrolled(reference, width))[0];
        return new CrossCorrelation(
                MatrixAccess.wrap(height, width, plane), 1 - reference.columns(), 1 - reference.rows());
    }

    /** With rows as far apart as the result is wide, the 1-D correlation is the 2-D one, row after row. */
    private static double[] unrolled(Matrix image, int stride) {
        double[] line = new double[(image.rows() - 1) * stride + image.columns()];
        for (int y = 0; y < image.rows(); y++) {
            System.arraycopy(MatrixAccess.data(image), y * image.columns(), line, y * stride, image.columns());
        }
        return line;
    }

    /** Returns all values. For a reference of w columns and h rows, the first is at the lag (1 − w, 1 − h). */
    public Matrix values() {
        return values;
    }

    /** Returns the value with the reference's first pixel at (x, y), which is 0 where the two do not overlap. */
    public double at(int x, int y) {
        long column = (long) x - firstX;
        long row = (long) y - firstY;
        boolean inside = column >= 0 && column < values.columns() && row >= 0 && row < values.rows();
        return inside ? values.get((int) row, (int) column) : 0;
    }

    /** Returns the largest value, with its sign. */
    public double peak() {
        return values.get(peakRow, peakColumn);
    }

    /** Returns the peak's lag in x; of equal peaks, the first one's. */
    public int peakX() {
        return firstX + peakColumn;
    }

    /** Returns the peak's lag in y, which is 0 for signals. */
    public int peakY() {
        return firstY + peakRow;
    }

    /**
     * Returns Eq. 5a: the peak over the SD (divisor n) of the values that lie more than {@code radius} from it in x or
     * y. The paper's radius is 16. NaN if there are fewer than two such values, and infinite if they are all equal.
     */
    public double snr(int radius) {
        double[] away = select(Checks.atLeast("radius", radius, 0) + 1L, Long.MAX_VALUE);
        return away.length < 2 ? Double.NaN : peak() / Math.sqrt(StatUtils.populationVariance(away));
    }

    /**
     * Returns Eq. 5b: the peak over the mean of the other values within {@code radius} of it in x and y. The paper's
     * radius is 5. Negative if that mean is, and NaN if there are no such values.
     */
    public double psr(int radius) {
        return peak() / StatUtils.mean(select(1, Checks.atLeast("radius", radius, 1)));
    }

    /** Returns the plane's projection over the lags: what the paper calls the integrated 2-D correlation. */
    public Projection project(double angle) {
        return Projection.of(values, Direction.of(Checks.finite("angle", angle)), firstX, firstY);
    }

    private double[] select(long nearest, long farthest) {
        double[] data = MatrixAccess.data(values);
        int width = values.columns();
        return IntStream.range(0, data.length)
                .filter(i -> {
                    int distance = Math.max(Math.abs(i % width - peakColumn), Math.abs(i / width - peakRow));
                    return distance >= nearest && distance <= farthest;
                })
                .mapToDouble(i -> data[i])
                .toArray();
    }

    @Override
    public String toString() {
        return Text.describe("CrossCorrelation", "peak", peak(), "x", peakX(), "y", peakY());
    }
}
