package dev.discern.tracking.simulate;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.TrackPoint;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Simulates a shaking camera that sees faint points cross a textured background (Casasent 1989, section 1.1). The
 * background has a mean of 128 and is a sum of Gaussian bumps, evaluated exactly at each frame's shift, so no
 * interpolation enters the truth. Targets keep their velocity, on a path that stays in view if it can. A scene holds at
 * most 1e8 pixels. Immutable and thread-safe.
 */
public final class FrameSimulator implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double MAX_PIXELS = 1e8;
    private static final int MAX_SIDE = 8192;
    private static final int MAX_TARGETS = 1000;
    private static final double MEAN = 128;

    /** The SDs beyond which a Gaussian is left out. */
    private static final int TAIL = 6;

    private final int width;
    private final int height;
    private final Settings settings;

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        int frames = 20;
        int targets = 5;
        double flux = 12;
        double blur = 0.3;
        double slowest = 1.5;
        double fastest = 3;
        double textureSd = 20;
        double grain = 3;
        double jitter = 2;
        double noiseSd = 1;
    }

    private record Target(double x, double y, double vx, double vy) {}

    private FrameSimulator(int width, int height, Settings settings) {
        this.width = width;
        this.height = height;
        this.settings = settings;
    }

    /** Returns the simulator for frames of this size, at most 8192 on a side. */
    public static FrameSimulator of(int width, int height) {
        return new FrameSimulator(
                Checks.between("width", width, 1, MAX_SIDE),
                Checks.between("height", height, 1, MAX_SIDE),
                new Settings());
    }

    /** Sets the number of frames, at most 10,000; the default is 20. */
    public FrameSimulator withFrames(int frames) {
        return with(next -> next.frames = Checks.between("frames", frames, 1, 10_000));
    }

    /** Sets the number of targets, at most 1,000; the default is 5. */
    public FrameSimulator withTargets(int targets) {
        return with(next -> next.targets = Checks.between("targets", targets, 0, MAX_TARGETS));
    }

    /** Sets the grey levels that a target adds, summed over all pixels; the default is 12. Below 0 it is dark. */
    public FrameSimulator withFlux(double flux) {
        return with(next -> next.flux = Checks.finite("flux", flux));
    }

    /** Sets the SD in pixels of a target's Gaussian image, which each pixel integrates; the default is 0.3. */
    public FrameSimulator withTargetSd(double sd) {
        return with(next -> next.blur = Checks.positive("sd", sd));
    }

    /** Sets the range of the targets' speeds, in pixels a frame; the default is 1.5 to 3. */
    public FrameSimulator withSpeeds(double slowest, double fastest) {
        if (Checks.nonNegative("slowest", slowest) > Checks.nonNegative("fastest", fastest)) {
            throw Checks.bad("slowest", slowest, "at most fastest, " + fastest);
        }
        return with(next -> {
            next.slowest = slowest;
            next.fastest = fastest;
        });
    }

    /** Sets the background's SD in grey levels (default 20), and its bumps' SD in pixels (3), which is at least 1. */
    public FrameSimulator withTexture(double sd, double grain) {
        if (Checks.finite("grain", grain) < 1) {
            throw Checks.bad("grain", grain, "at least 1");
        }
        return with(next -> {
            next.textureSd = Checks.nonNegative("sd", sd);
            next.grain = grain;
        });
    }

    /** Sets the largest shift from the first frame, uniform on each axis: at most 1,000 pixels, and by default 2. */
    public FrameSimulator withJitter(double pixels) {
        if (Checks.nonNegative("pixels", pixels) > 1000) {
            throw Checks.bad("pixels", pixels, "at most 1000");
        }
        return with(next -> next.jitter = pixels);
    }

    /** Sets the SD of the sensor's white Gaussian noise, in grey levels; the default is 1. */
    public FrameSimulator withNoiseSd(double sd) {
        return with(next -> next.noiseSd = Checks.nonNegative("sd", sd));
    }

    /** Returns the scene for a seed. */
    public FrameScene simulate(long seed) {
        double pixels = (double) width * height * settings.frames;
        if (pixels > MAX_PIXELS) {
            throw Checks.bad("the scene's pixels", pixels, "at most 1e8: use fewer or smaller frames");
        }
        Random random = Seeds.random(seed);
        Matrix bumps = Matrix.generate(bumps(height), bumps(width), (i, j) -> random.nextGaussian());
        List<Target> targets = new ArrayList<>();
        for (int i = 0; i < settings.targets; i++) {
            double speed = settings.slowest + (settings.fastest - settings.slowest) * random.nextDouble();
            double heading = 2 * Math.PI * random.nextDouble();
            double vx = speed * StrictMath.cos(heading);
            double vy = speed * StrictMath.sin(heading);
            targets.add(new Target(start(width, vx, random), start(height, vy, random), vx, vy));
        }
        Matrix shifts = Matrix.generate(
                settings.frames, 2, (time, axis) -> time == 0 ? 0 : settings.jitter * (2 * random.nextDouble() - 1));
        List<Matrix> frames = new ArrayList<>();
        List<TrackPoint> truth = new ArrayList<>();
        for (int time = 0; time < settings.frames; time++) {
            double dx = shifts.get(time, 0);
            double dy = shifts.get(time, 1);
            Matrix texture = spread(spread(bumps.transpose(), width, dx).transpose(), height, dy);
            double[] frame = MatrixAccess.data(texture).clone();
            for (int i = 0; i < frame.length; i++) {
                frame[i] = MEAN + settings.textureSd * frame[i] + settings.noiseSd * random.nextGaussian();
            }
            for (int i = 0; i < targets.size(); i++) {
                double x = targets.get(i).x + time * targets.get(i).vx;
                double y = targets.get(i).y + time * targets.get(i).vy;
                draw(frame, x + dx, y + dy);
                if (Math.abs(x + dx - (width - 1) / 2.0) < width / 2.0
                        && Math.abs(y + dy - (height - 1) / 2.0) < height / 2.0) {
                    truth.add(TrackPoint.of(time, i + 1L, x, y));
                }
            }
            frames.add(MatrixAccess.wrap(height, width, Checks.noOverflow("a frame", frame)));
        }
        return new FrameScene(frames, shifts, truth);
    }

    private int bumps(int side) {
        return (int) ((side + 2 * settings.jitter) / settings.grain) + 2 * TAIL + 2;
    }

    /** Turns rows of bumps, one grain apart, into rows of pixels of the same variance. */
    private Matrix spread(Matrix bumps, int rows, double shift) {
        int columns = bumps.columns();
        double[] pixels = new double[rows * columns];
        double norm = Math.sqrt(Math.sqrt(Math.PI));
        for (int row = 0; row < rows; row++) {
            double at = (row - shift + settings.jitter) / settings.grain + TAIL;
            for (int k = (int) at - TAIL + 1; k <= (int) at + TAIL; k++) {
                double weight = StrictMath.exp(-(at - k) * (at - k) / 2) / norm;
                Kernels.PORTABLE.addScaled(
                        weight, MatrixAccess.data(bumps), k * columns, pixels, row * columns, columns);
            }
        }
        return MatrixAccess.wrap(rows, columns, pixels);
    }

    /** A start from which the whole path stays clear of the rim, or else is centred. */
    private double start(int side, double velocity, Random random) {
        double travel = velocity * (settings.frames - 1);
        double room = Math.max(0, side - 1 - Math.abs(travel) - 4 * (settings.jitter + 1));
        return (side - 1 - travel) / 2 + room * (random.nextDouble() - 0.5);
    }

    private void draw(double[] frame, double x, double y) {
        double reach = TAIL * settings.blur + 1;
        int left = (int) Math.max(0, x - reach);
        double[] across = IntStream.rangeClosed(left, (int) Math.min(width - 1, x + reach))
                .mapToDouble(column -> share(column - x))
                .toArray();
        for (int row = (int) Math.max(0, y - reach);
                across.length > 0 && row <= Math.min(height - 1, y + reach);
                row++) {
            Kernels.PORTABLE.addScaled(
                    settings.flux * share(row - y), across, 0, frame, row * width + left, across.length);
        }
    }

    private double share(double distance) {
        double unit = Math.sqrt(2) * settings.blur;
        return Erf.erf((distance - 0.5) / unit, (distance + 0.5) / unit) / 2;
    }

    private FrameSimulator with(Consumer<Settings> change) {
        return new FrameSimulator(width, height, Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "FrameSimulator",
                "width",
                width,
                "height",
                height,
                "frames",
                settings.frames,
                "targets",
                settings.targets);
    }
}
