package dev.discern.optics;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.initiate.HoughGrid;
import dev.discern.tracking.initiate.HoughPlane;
import dev.discern.tracking.initiate.HoughProcessor;
import java.util.Arrays;
import java.util.List;

/**
 * The rotating-prism Hough processor of Casasent and Slaski (1988, Fig. 11). A Dove prism turns the image on a
 * modulator, and at each angle a lens integrates one flash of it onto a row of detectors. A beam splitter sends half of
 * the light to a second, defocused row. A bistable array can threshold each frame's transform, a second modulator is
 * the slit, and a {@link SpaceIntegratingCorrelator} finds the pulses. The host subtracts the known leak of dark
 * pixels.
 *
 * <p>The modulator spans the grid, so a pixel is offsets / pixels columns wide; a grid with fewer than two pixels to a
 * column is refused. A point lights its pixel, and so even with ideal devices its light may land up to √2 pixels from
 * its true ρ: a point that near to a cell's edge shares its vote. Readings may be negative by their noise.
 *
 * <p>Simulating a transform costs angles × (points + offsets), for each frame if they are thresholded. Immutable and
 * thread-safe.
 */
public final class PrismHoughProcessor implements HoughProcessor {
    private static final long serialVersionUID = 1L;

    /** The defocus spreads light over this many detectors, and as many angles are averaged. */
    private static final int BLUR = 5;

    private final OpticalHardware hardware;
    private final double rotationRate;

    private PrismHoughProcessor(OpticalHardware hardware, double rotationRate) {
        this.hardware = hardware;
        this.rotationRate = rotationRate;
    }

    /** Returns the processor built from these devices, with a prism that turns 30 times a second. */
    public static PrismHoughProcessor of(OpticalHardware hardware) {
        return new PrismHoughProcessor(Checks.present("hardware", hardware), 30);
    }

    /** Sets the prism's turns a second. The image turns twice as fast, so a transform takes a quarter of a turn. */
    public PrismHoughProcessor withRotationRate(double perSecond) {
        return new PrismHoughProcessor(hardware, Ranges.check("perSecond", perSecond, 1e-6, 1e6));
    }

    @Override
    public HoughPlane transform(HoughGrid grid, double[][] points, double[] weights) {
        checkFits(grid);
        Checks.vector("weights", weights, Checks.points("points", points, 2).length);
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] < 0) {
                throw Checks.bad("weights[" + i + "]", weights[i], "at least 0");
            }
        }
        var image = new PrismImage(hardware.modulator(), grid, points, weights, false);
        var exposure = new Exposure(hardware, points, weights);
        double[] leak = image.leak(grid.offsets());
        double flicker = exposure.flicker(flash(grid));
        double[][] light = new double[grid.angles()][];
        for (int row = 0; row < light.length; row++) {
            light[row] = leak.clone();
            image.integrate(grid.theta(row), light[row]);
            scale(light[row], exposure.pulse(1, flicker));
        }
        countSweep(grid);
        double brightest = Math.max(1, image.total) + leak[leak.length / 2];
        double gain = exposure.gain(pixelShare() / 2, flash(grid), brightest);
        return read(grid, light, leak, image.votesPerUnit, exposure, gain, brightest);
    }

    @Override
    public HoughPlane transformThresholded(HoughGrid grid, List<double[][]> frames) {
        checkFits(grid);
        List<PrismImage> images = Checks.present("frames", frames).stream()
                .map(frame -> unweighted(grid, Checks.points("a frame", frame, 2), true))
                .toList();
        var exposure = new Exposure(hardware, frames.toArray());
        double[] leak = unweighted(grid, new double[0][], true).leak(grid.offsets());
        double flicker = exposure.flicker(flash(grid));
        double switchGain = exposure.gain(pixelShare(), flash(grid), 1 + leak[leak.length / 2]);
        double[][] light = new double[grid.angles()][grid.offsets()];
        double[] onSwitches = new double[grid.offsets()];
        for (PrismImage image : images) {
            for (int row = 0; row < light.length; row++) {
                System.arraycopy(leak, 0, onSwitches, 0, leak.length);
                image.integrate(grid.theta(row), onSwitches);
                hardware.lenses().spread(onSwitches);
                double writing = exposure.pulse(1, flicker);
                double reading = exposure.pulse(1, flicker);
                for (int k = 0; k < leak.length; k++) {
                    if (exposure.trips(
                            writing * onSwitches[k], leak[k] + 0.5 / image.votesPerUnit, false, switchGain)) {
                        light[row][k] += reading;
                    }
                }
            }
            countSweep(grid);
        }
        // A second diode reads the row of switches, and a detector for each cell gathers its light over the frames.
        double brightest = Math.max(1, images.size());
        double gain = exposure.gain(0.5 / grid.offsets(), flash(grid), brightest);
        return read(grid, light, new double[leak.length], 1, exposure, gain, brightest);
    }

    @Override
    public double[] project(HoughGrid grid, double[][] points, double rho, double theta) {
        checkFits(grid);
        double slit = Checks.finite("rho", rho) / grid.rhoStep();
        PrismImage image = unweighted(grid, Checks.points("points", points, 2), false);
        var exposure = new Exposure(hardware, points, rho, Checks.finite("theta", theta));
        double[] leak = image.leakThroughSlit(slit);
        double[] light = leak.clone();
        image.integrateThroughSlit(slit, theta, light);
        scale(light, exposure.pulse(1, exposure.flicker(flash(grid))));
        double brightest = Math.max(1, image.total) + Arrays.stream(leak).max().orElseThrow();
        exposure.readRow(light, exposure.gain(pixelShare() / 2, flash(grid), brightest), brightest);
        Arrays.setAll(light, k -> (light[k] - leak[k]) * image.votesPerUnit);
        // The prism has to come round to the angle, which takes up to half a turn.
        hardware.count(1, hardware.modulator().frameTime() + 0.5 / rotationRate);
        return light;
    }

    @Override
    public double[][] correlate(double[] signal, int longest) {
        Checks.between("longest", longest, 1, Checks.finite("signal", signal).length);
        Signals.checkSize((long) longest * (signal.length + longest));
        double[][] pulses = new double[longest][];
        for (int row = 0; row < longest; row++) {
            pulses[row] = new double[row + 1];
            Arrays.fill(pulses[row], 1);
        }
        double[][] sums = SpaceIntegratingCorrelator.of(hardware).correlate(signal, pulses);
        Arrays.setAll(sums, row -> Arrays.copyOfRange(sums[row], row, signal.length));
        return sums;
    }

    /** Reads the sharp and the defocused detectors at each angle. */
    private static HoughPlane read(
            HoughGrid grid,
            double[][] light,
            double[] leak,
            double votes,
            Exposure exposure,
            double gain,
            double brightest) {
        double[] softLeak = defocused(leak);
        double[][] soft = new double[light.length][];
        for (int row = 0; row < light.length; row++) {
            soft[row] = defocused(light[row]);
            exposure.readRow(light[row], gain, brightest);
            exposure.readRow(soft[row], gain, brightest);
            for (int k = 0; k < leak.length; k++) {
                light[row][k] = (light[row][k] - leak[k]) * votes;
                soft[row][k] = (soft[row][k] - softLeak[k]) * votes / BLUR;
            }
            Checks.noOverflow("a cell's votes", light[row]);
        }
        // A defocus cannot blur across angles, which come one after another. Past π the image is upside down.
        double[][] blurred = new double[light.length][leak.length];
        for (int row = 0; row < light.length; row++) {
            for (int near = row - BLUR / 2; near <= row + BLUR / 2; near++) {
                double[] other = soft[Math.floorMod(near, light.length)];
                boolean reversed = near < 0 || near >= light.length;
                for (int k = 0; k < leak.length; k++) {
                    blurred[row][k] += other[reversed ? leak.length - 1 - k : k];
                }
            }
        }
        return new HoughPlane(grid, Matrix.of(light), Matrix.of(blurred));
    }

    private static double[] defocused(double[] light) {
        double[] spread = new double[light.length];
        for (int k = 0; k < light.length; k++) {
            double share = light[k] / BLUR;
            for (int to = Math.max(0, k - BLUR / 2); to <= Math.min(light.length - 1, k + BLUR / 2); to++) {
                spread[to] += share;
            }
        }
        return spread;
    }

    private static void scale(double[] light, double factor) {
        Arrays.setAll(light, k -> light[k] * factor);
    }

    private PrismImage unweighted(HoughGrid grid, double[][] points, boolean binary) {
        double[] ones = new double[points.length];
        Arrays.fill(ones, 1);
        return new PrismImage(hardware.modulator(), grid, points, ones, binary);
    }

    private void checkFits(HoughGrid grid) {
        int most = hardware.modulator().pixels() / 2;
        if (Checks.present("grid", grid).offsets() > most) {
            throw Checks.bad(
                    "the number of Hough columns",
                    grid.offsets(),
                    "at most " + most + ": use a larger step in rho or a modulator with more pixels");
        }
    }

    /** The seconds for one angle. */
    private double flash(HoughGrid grid) {
        return 0.25 / rotationRate / grid.angles();
    }

    private double pixelShare() {
        return Math.pow(hardware.modulator().pixels(), -2);
    }

    private void countSweep(HoughGrid grid) {
        hardware.count(grid.angles(), hardware.modulator().frameTime() + 0.25 / rotationRate);
    }

    @Override
    public String toString() {
        return Text.describe("PrismHoughProcessor", "rotationRate", rotationRate, "hardware", hardware);
    }
}
