package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An image summed along parallel lines, as a function of r = x cos θ + y sin θ (Casasent and Song 1988, Eq. 1). Angle 0
 * gives the sums of the columns, and π/2 those of the rows. Immutable.
 *
 * <p>Bins lie at the multiples of max(|cos θ|, |sin θ|), so that a uniform image shows no ripple. A pixel is shared
 * linearly between its two nearest bins, which keeps the image's sum and centroid. At multiples of π/4 every pixel
 * falls on one bin, and the correlation of two projections is exactly the projection of the 2-D correlation (Eq. 3).
 */
public final class Projection implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Direction direction;
    private final int first;
    private final double[] values;

    private Projection(Direction direction, int first, double[] values) {
        this.direction = direction;
        this.first = first;
        this.values = values;
    }

    /** Projects an image at an angle in radians, in one pass over its pixels. */
    public static Projection of(Matrix image, double angle) {
        return of(Checks.present("image", image), Direction.of(Checks.finite("angle", angle)), 0, 0);
    }

    /** Projects an image whose first pixel lies at (left, top). */
    static Projection of(Matrix image, Direction direction, int left, int top) {
        int width = image.columns();
        int height = image.rows();
        double[] pixels = MatrixAccess.data(image);
        DoubleSummaryStatistics corners = IntStream.range(0, 4)
                .mapToDouble(k -> direction.bins(left + k % 2 * (width - 1), top + k / 2 * (height - 1)))
                .summaryStatistics();
        int first = (int) Math.floor(corners.getMin());
        double[] values = new double[(int) Math.ceil(corners.getMax()) - first + 1];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double at = direction.bins(left + x, top + y) - first;
                int bin = (int) at;
                double share = (at - bin) * pixels[y * width + x];
                values[bin] += pixels[y * width + x] - share;
                if (at > bin) {
                    values[bin + 1] += share;
                }
            }
        }
        return new Projection(direction, first, Checks.noOverflow("the projection", values));
    }

    /**
     * Returns the projection correlation with a reference at the same angle. Its position r is how far the reference
     * has been moved along the axis.
     */
    public Projection correlate(Projection reference) {
        if (Checks.present("reference", reference).angle() != angle()) {
            throw Checks.bad("the angle of reference", reference.angle(), "this projection's, " + angle());
        }
        return correlate(List.of(reference), Correlator.digital()).get(0);
    }

    /** Correlates with a bank of references at this angle, in one call of the correlator. */
    List<Projection> correlate(List<Projection> references, Correlator correlator) {
        double[][] bank = references.stream().map(Projection::values).toArray(double[][]::new);
        double[][] rows = DigitalCorrelator.checked(correlator, values(), bank);
        return IntStream.range(0, rows.length)
                .mapToObj(r -> new Projection(direction, first - references.get(r).first - bank[r].length + 1, rows[r]))
                .toList();
    }

    /** Returns the angle θ. */
    public double angle() {
        return direction.angle();
    }

    /** Returns the distance between bins in pixels, from 1/√2 to 1. */
    public double spacing() {
        return direction.spacing();
    }

    /** Returns the sum in each bin. */
    public double[] values() {
        return values.clone();
    }

    /** Returns each bin's r, ascending. */
    public double[] positions() {
        return IntStream.range(first, first + values.length)
                .mapToDouble(bin -> bin * spacing())
                .toArray();
    }

    /** Returns the value at any r: linear between bins, and falling to 0 one bin beyond each end. */
    public double at(double position) {
        return atBin(Checks.finite("position", position) / spacing());
    }

    /** The value on the line through a point. */
    double through(int x, int y) {
        return atBin(direction.bins(x, y));
    }

    private double atBin(double bin) {
        double at = bin - first;
        if (at <= -1 || at >= values.length) {
            return 0;
        }
        int below = (int) (at + 1) - 1;
        double share = at - below;
        return (below < 0 || below == values.length ? 0 : (1 - share) * values[below])
                + (below + 1 < values.length ? share * values[below + 1] : 0);
    }

    double dot(Projection other) {
        int from = Math.max(first, other.first);
        int length = Math.min(first + values.length, other.first + other.values.length) - from;
        return length <= 0 ? 0 : Kernels.PORTABLE.dot(values, from - first, other.values, from - other.first, length);
    }

    /** The sum with a multiple of another, over the bins of both. */
    Projection plus(double factor, Projection other) {
        int from = Math.min(first, other.first);
        double[] sum = new double[Math.max(first + values.length, other.first + other.values.length) - from];
        System.arraycopy(values, 0, sum, first - from, values.length);
        Kernels.PORTABLE.addScaled(factor, other.values, 0, sum, other.first - from, other.values.length);
        return new Projection(direction, from, sum);
    }

    double energy() {
        return Kernels.PORTABLE.dot(values, 0, values, 0, values.length);
    }

    @Override
    public String toString() {
        return Text.describe("Projection", "angle", angle(), "values", values);
    }
}
