package dev.discern.tracking.initiate;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The straight-line Hough transform: a point (x, y) votes for every line ρ = x cos θ + y sin θ through it (Casasent and
 * Slaski, "Optical track initiator for multitarget tracking", 1988, Eq. 1). The {@link HoughGrid} is fitted to the
 * input, and has at most 2²⁴ cells. The cost is O(points × angles + cells). Immutable and thread-safe.
 */
public final class HoughTransform implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double rhoStep;
    private final int angles;
    private final HoughProcessor processor;
    private final boolean parallel;

    private HoughTransform(double rhoStep, int angles, HoughProcessor processor, boolean parallel) {
        this.rhoStep = rhoStep;
        this.angles = angles;
        this.processor = processor;
        this.parallel = parallel;
    }

    /** Returns the digital transform with the paper's cells: Δρ = 2 and Δθ = 1°. */
    public static HoughTransform withDefaults() {
        return new HoughTransform(2, 180, HoughProcessor.digital(), true);
    }

    /** Sets Δρ, which should exceed the points' scatter about their line. */
    public HoughTransform withRhoStep(double rhoStep) {
        return new HoughTransform(Checks.positive("rhoStep", rhoStep), angles, processor, parallel);
    }

    /** Sets the number of angles in [0, π), at least 5. */
    public HoughTransform withAngles(int angles) {
        return new HoughTransform(
                rhoStep, Checks.atLeast("angles", angles, HoughGrid.LEAST_ANGLES), processor, parallel);
    }

    /** Sets what does the voting; the default is {@link HoughProcessor#digital}. */
    public HoughTransform withProcessor(HoughProcessor processor) {
        return new HoughTransform(rhoStep, angles, Checks.present("processor", processor), parallel);
    }

    /** Sets whether the digital processor shares a large job among threads, as it does by default. */
    public HoughTransform withParallel(boolean parallel) {
        return new HoughTransform(rhoStep, angles, processor, parallel);
    }

    /** Transforms points, {@code [point][x, y]}, with one vote each. There may be none. */
    public HoughPlane compute(double[][] points) {
        HoughGrid grid = HoughGrid.covering(points, rhoStep, angles);
        double[] weights = new double[points.length];
        Arrays.fill(weights, 1);
        return processor().transform(grid, points, weights);
    }

    /** Transforms points that vote with a weight of 0 or more each. */
    public HoughPlane compute(double[][] points, double[] weights) {
        return processor().transform(HoughGrid.covering(points, rhoStep, angles), points, weights);
    }

    /** Transforms an image without negative values: the pixel in row y and column x votes with its value. */
    public HoughPlane compute(Matrix image) {
        int width = Checks.present("image", image).columns();
        var grid = HoughGrid.covering(new double[][] {{0, 0}, {width - 1, image.rows() - 1}}, rhoStep, angles);
        double[] pixels = MatrixAccess.data(image);
        double[] weights = Arrays.stream(pixels).filter(value -> value > 0).toArray();
        double[][] points = new double[weights.length][];
        for (int i = 0, lit = 0; i < pixels.length; i++) {
            int y = i / width;
            if (pixels[i] < 0) {
                throw Checks.bad("image(" + y + ", " + i % width + ")", pixels[i], "at least 0");
            } else if (pixels[i] > 0) {
                points[lit++] = new double[] {i % width, y};
            }
        }
        return processor().transform(grid, points, weights);
    }

    /**
     * Transforms scans of 2-D detections so that each scan gives a cell at most one vote (section V). An edge that is
     * seen in one scan then counts no more than a point.
     */
    public HoughPlane computeThresholded(List<Scan> scans) {
        List<double[][]> frames = Checks.present("scans", scans).stream()
                .map(scan -> Checks.present("a scan", scan).detections())
                .toList();
        double[][] points = frames.stream().flatMap(Arrays::stream).toArray(double[][]::new);
        return processor().transformThresholded(HoughGrid.covering(points, rhoStep, angles), frames);
    }

    HoughProcessor processor() {
        return DigitalHough.choose(processor, parallel);
    }

    @Override
    public String toString() {
        return Text.describe("HoughTransform", "rhoStep", rhoStep, "angles", angles, "processor", processor);
    }
}
