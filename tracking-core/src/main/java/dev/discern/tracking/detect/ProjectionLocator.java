package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Locates up to 12 copies of one object from a few projection correlations (Casasent and Song 1988, section V). Each
 * correlation gives the lines on which the copies lie, even where they overlap; the lines' crossings give the possible
 * layouts; and least squares over all projections ranks them. Several layouts can have the same projections, so the
 * result lists all that fit. The search is local, so look at its residual too.
 *
 * <p>The image must be a sum of whole copies, as bright as the template, and noise of mean 0. Immutable and
 * thread-safe.
 */
public final class ProjectionLocator implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MAX_OBJECTS = 12;

    /** How far a crossing may lie from a line at first, in pixels. It doubles until some layout passes. */
    private static final double TOLERANCE = 3;

    private static final int MAX_DOUBLINGS = 24;

    /** A layout is ruled out if the best is 1000 times as likely: 2 ln 1000 residual variances better. */
    private static final double RULED_OUT = 13.8;

    private static final double ROUNDING = 1e-9;

    private final Matrix template;
    private final List<Direction> directions;
    private final Correlator correlator;

    private ProjectionLocator(Matrix template, List<Direction> directions, Correlator correlator) {
        this.template = template;
        this.directions = directions;
        this.correlator = correlator;
    }

    /** Returns the locator of an object, pictured on a background of 0, with the angles 0, π/2, π/4 and 3π/4. */
    public static ProjectionLocator of(Matrix template) {
        if (Checks.present("template", template).norm() == 0) {
            throw Checks.bad("template", "blank", "the picture of an object");
        }
        return new ProjectionLocator(
                template, Direction.distinct(0, Math.PI / 2, Math.PI / 4, 3 * Math.PI / 4), Correlator.digital());
    }

    /** Sets the angles of the projections, in radians: from 2 to 360, no two along one line. */
    public ProjectionLocator withAngles(double... angles) {
        return new ProjectionLocator(template, Direction.distinct(angles), correlator);
    }

    /** Sets what correlates the image's projections; the default is {@link Correlator#digital()}. */
    public ProjectionLocator withCorrelator(Correlator correlator) {
        return new ProjectionLocator(template, directions, Checks.present("correlator", correlator));
    }

    /**
     * Counts and locates the copies in an image. The count is the median of what fits each projection best.
     *
     * @throws NumericalException if there seem to be more than 12, or their lines cross in too many ways
     */
    public Result locate(Matrix image) {
        return search(image, -1);
    }

    /**
     * Locates a known number of copies, from 0 to 12.
     *
     * @throws NumericalException if their lines cross in too many ways
     */
    public Result locate(Matrix image, int count) {
        return search(image, Checks.between("count", count, 0, MAX_OBJECTS));
    }

    private Result search(Matrix image, int given) {
        double unit = 1 / Pixels.scale(template);
        Box box = Box.around(List.of(template), 0);
        Matrix object = box.cut(template).times(unit);
        Matrix scene = Checks.present("image", image).times(unit);
        List<Projection> signals = directions.stream()
                .map(each -> Projection.of(scene, each, 0, 0))
                .toList();
        List<LineFit> fits = new ArrayList<>();
        for (int a = 0; a < signals.size(); a++) {
            Projection filter = Projection.of(object, directions.get(a), 0, 0);
            fits.add(new LineFit(
                    signals.get(a).correlate(List.of(filter), correlator).get(0), filter.correlate(filter)));
        }
        int count = given >= 0
                ? given
                : (int) Pixels.median(
                        fits.stream().mapToDouble(fit -> fit.count(MAX_OBJECTS)).toArray());
        if (count > MAX_OBJECTS) {
            throw new NumericalException("the image holds more than " + MAX_OBJECTS
                    + " objects, or is brighter than the template: remove its background, or search it in parts");
        }
        Crossings crossings = cross(fits.stream().map(fit -> fit.lines(count)).toArray(double[][]::new));
        List<LayoutFit> ranked = crossings.layouts().stream()
                .map(start -> new LayoutFit(object, directions, signals, start))
                .sorted(Comparator.comparingDouble(LayoutFit::misfit))
                .toList();
        double energy = signals.stream().mapToDouble(Projection::energy).sum();
        int bins = signals.stream().mapToInt(signal -> signal.values().length).sum();
        double least = ranked.get(0).misfit();
        List<LayoutFit> kept = new ArrayList<>(ranked.subList(0, 1));
        for (LayoutFit layout : ranked) {
            if (layout.misfit() <= least * (1 + RULED_OUT / bins) + ROUNDING * energy
                    && kept.stream().noneMatch(layout::resembles)) {
                kept.add(layout);
            }
        }
        double toCentreX = (template.columns() - 1) / 2.0 - box.left();
        double toCentreY = (template.rows() - 1) / 2.0 - box.top();
        return new Result(
                kept.stream().map(layout -> layout.points(toCentreX, toCentreY)).toArray(double[][][]::new),
                kept.size() == 1 && crossings.isComplete(),
                Math.sqrt(least / energy));
    }

    private Crossings cross(double[][] lines) {
        for (int doublings = 0; doublings < MAX_DOUBLINGS; doublings++) {
            var crossings = new Crossings(directions, lines, Math.scalb(TOLERANCE, doublings));
            if (!crossings.layouts().isEmpty()) {
                return crossings;
            }
        }
        throw new NumericalException("no layout of the objects was found: search the image in parts");
    }

    @Override
    public String toString() {
        return Text.describe("ProjectionLocator", "angles", Direction.angles(directions));
    }

    /** Where the copies are. A position is the (x, y) of the template's centre, for shifts by whole pixels. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double[][][] layouts;
        private final boolean unique;
        private final double residual;

        private Result(double[][][] layouts, boolean unique, double residual) {
            this.layouts = layouts;
            this.unique = unique;
            this.residual = residual;
        }

        /** Returns the best layout as {@code [copy][axis]}, in order of x. It is a guess unless {@link #isUnique()}. */
        public double[][] positions() {
            return copy(layouts[0]);
        }

        /** Returns each layout that is at least a thousandth as likely as the best, best first; at most 200. */
        public List<double[][]> layouts() {
            return Arrays.stream(layouts).map(Result::copy).toList();
        }

        /** Returns whether the search ran to its end and left one layout. If not, add an angle. */
        public boolean isUnique() {
            return unique;
        }

        /** Returns the norm of what the best layout leaves of the projections, over theirs. NaN for a blank image. */
        public double residual() {
            return Double.isFinite(residual) ? residual : Double.NaN;
        }

        private static double[][] copy(double[][] points) {
            return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        }

        @Override
        public String toString() {
            return Text.describe(
                    "Locations",
                    "objects",
                    layouts[0].length,
                    "layouts",
                    layouts.length,
                    "unique",
                    unique,
                    "residual",
                    residual());
        }
    }
}
